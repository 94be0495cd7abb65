/** An error refuses the input; a warning refuses it only in strict mode; a note never does. */
export type Severity = "error" | "warning" | "note";

/** A new value for one of a record's fields, as it would be typed there. */
export interface ValueEdit {
  readonly path: string;
  readonly value: string | number | boolean;
}

/** Something that hornsmith has to say about a design, or about writing its files. */
export interface Finding {
  readonly severity: Severity;
  /** Stable across releases, unlike the wording of `message` and `remedy`. */
  readonly code: string;
  /** The record's field, such as `corrugations.pitch` or `rings[2].radius`; empty when no field is at fault. */
  readonly path: string;
  readonly message: string;
  readonly remedy: string;
  /** The values that the remedy names, where they were tried and remove the finding without bringing another. */
  readonly edits?: readonly ValueEdit[];
  readonly file?: string;
  /** Counted from 1. For a field that was left out, the line of the nearest enclosing one. */
  readonly line?: number;
  readonly column?: number;
  /** In place of a line, for a value that `--set` or `--over` gave. */
  readonly flag?: string;
  /** The field's value as it was typed. */
  readonly value?: string;
}

type FindingMaker = (code: string, path: string, message: string, remedy: string) => Finding;

function maker(severity: Severity): FindingMaker {
  return (code, path, message, remedy) => ({ severity, code, path, message, remedy });
}

export const error: FindingMaker = maker("error");
export const warning: FindingMaker = maker("warning");
export const note: FindingMaker = maker("note");

export function isError(finding: Finding): boolean {
  return finding.severity === "error";
}

export function refuses(findings: readonly Finding[], strict = false): boolean {
  return findings.some((finding) => isError(finding) || (strict && finding.severity === "warning"));
}

/** Thrown where work cannot go on; the outer shell reports its findings instead of a stack trace. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(readonly findings: readonly Finding[]) {
    super(findings.map(describeFinding).join("\n"));
  }
}

/** `place` is where the fault lies, if in a field or a file. */
export function refuse(code: string, message: string, remedy: string, place?: Partial<Finding>): never {
  throw new Refusal([{ ...error(code, "", message, remedy), ...place }]);
}

export function describeFinding(finding: Finding): string {
  const place = [finding.file, finding.line, finding.column].filter((part) => part !== undefined).join(":");
  const field = finding.value === undefined ? finding.path : `${finding.path} = ${finding.value}`;
  const heading = [[place, finding.flag].filter(Boolean).join(" with "), finding.severity, field]
    .filter(Boolean)
    .join(": ");
  const remedy = finding.remedy ? `\n  → ${finding.remedy}` : "";
  return `${heading} [${finding.code}]\n  ${finding.message}${remedy}`;
}

/** For a `catch`: throws a refusal again with its findings changed, and anything else as it is. */
export function refusingWith(change: (findings: readonly Finding[]) => readonly Finding[]): (cause: unknown) => never {
  return (cause) => {
    throw cause instanceof Refusal ? new Refusal(change(cause.findings)) : cause;
  };
}

/** Anything but a refusal is our own fault. */
export function findingsOf(cause: unknown): readonly Finding[] {
  const message = `hornsmith failed: ${cause instanceof Error ? cause.message : String(cause)}`;
  return cause instanceof Refusal
    ? cause.findings
    : [error("internal-error", "", message, "please report this, with the input")];
}

/** For a `catch`: a refusal's findings as a result. Anything else is thrown again. */
export function asFindings(cause: unknown): { findings: readonly Finding[] } {
  if (cause instanceof Refusal) return { findings: cause.findings };
  throw cause;
}
