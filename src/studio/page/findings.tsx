// Findings in the page's words, each with the buttons that answer it.

import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import type { Finding } from "../../base/finding.js";
import { listWords } from "../../base/text.js";
import { WARNING_CODES } from "../../base/warning-codes.js";
import { typedValue } from "../../record/source.js";
import { labelsIn } from "../labels.js";
import { choose } from "./choices.js";
import type { Action } from "./field.js";
import { acceptedCodes, fieldNamed, typedRecord, wantedField } from "./form-state.js";
import { findings as liveFindings, shape } from "./live.js";
import { inPageWords, splitAtPaths } from "./page-words.js";
import { applyEdits, text } from "./record.js";

const MOST_FINDINGS = 20;
const MOST_NAMED_EDITS = 3;

/** Asks the editor to show a line. */
export const wantedLine = signal<{ line: number } | undefined>(undefined);

function sentence(words: string): string {
  return `${/^[a-z]+\b(?![.[])/.test(words) ? words.charAt(0).toUpperCase() + words.slice(1) : words}${/[.?]$/.test(words) ? "" : "."}`;
}

/** Its edits were made for the record as it was examined, so they never reach a newer text. */
export function ActionButton({ label, edits, adds, title }: Action & { title?: string }): VNode {
  const examinedText = shape.value?.text;
  const apply = ({ currentTarget }: MouseEvent): void => {
    if (examinedText !== text.peek()) return;
    // The button may go with its finding, and the keyboard must not lose its place.
    (currentTarget as HTMLElement).closest<HTMLElement>(".field, fieldset, .form")?.focus({ preventScroll: true });
    if (adds === undefined) applyEdits(edits);
    else choose(edits[0]?.path ?? "", `${!adds}`, `${adds}`, edits);
  };
  return (
    <button type="button" class="action" title={title} aria-disabled={examinedText !== text.value} onClick={apply}>
      {label}
    </button>
  );
}

/** A field by its label, which leads to it. */
function FieldLink({ path }: { path: string }): VNode {
  const field = fieldNamed(path);
  if (!field) return <>{path}</>;
  const show = (event: MouseEvent): void => {
    event.preventDefault();
    (event.currentTarget as HTMLElement).closest("dialog")?.close();
    wantedField.value = field.path;
  };
  return (
    <a href={`#${field.path}`} title={field.path} onClick={show}>
      {field.label}
    </a>
  );
}

function withLinks(words: string): ComponentChildren {
  return splitAtPaths(words).map((piece, index) =>
    index % 2 ? <FieldLink key={String(index)} path={piece} /> : piece,
  );
}

/** For a design that is not open, whose fields the present form may lack. */
function labelOf(path: string): string {
  return labelsIn(undefined, [path])(path);
}

export function withLabels(words: string): string {
  return splitAtPaths(words)
    .map((piece, index) => (index % 2 ? labelOf(piece) : piece))
    .join("");
}

/** A label of several words would run into the sentence round it. */
function nameOf(path: string): string {
  const name = fieldNamed(path)?.label ?? path;
  return name.split(" ").length > 2 || name.includes(",") ? `“${name}”` : name;
}

function remedyAction({ code, path, remedy, edits }: Finding): Action | undefined {
  if (
    code === "field-does-not-apply" &&
    /^remove it\b/.test(remedy) &&
    typedValue(typedRecord.value, path) !== undefined
  )
    return { label: `Remove ${nameOf(path)}`, edits: [{ path, keepsPlace: true }] };
  if (!edits?.length) return undefined;
  const settings = edits
    .slice(0, MOST_NAMED_EDITS)
    .map((edit) => `${nameOf(edit.path)} to ${String(edit.value).replace("lambda", "λ")}`);
  const more = edits.length - settings.length;
  return { label: `Set ${listWords(more > 0 ? [...settings, `${more} more`] : settings, "and")}`, edits };
}

function Accept({ code }: { code: string }): VNode {
  const codes = acceptedCodes.value;
  if (codes.includes(code)) return <span class="quiet">Accepted</span>;
  const edits = [{ path: `accept[${codes.length}]`, value: code, after: "name" }];
  return <ActionButton label="Accept" title={`Makes a note of every ${code} warning`} edits={edits} />;
}

interface Props {
  readonly findings: readonly Finding[];
  readonly id?: string;
  /** They stand at their field, and need not name it. */
  readonly isPlaced?: boolean;
  /** They are about the open design, though not among the form's own. */
  readonly mayAccept?: boolean;
  /** They are about a design that is not open, so nothing leads into the form. */
  readonly isUnopened?: boolean;
  /** More buttons for each. */
  readonly children?: ComponentChildren;
}

function Item({
  finding,
  isPlaced,
  mayAccept,
  isUnopened,
  children,
}: Omit<Props, "findings"> & { finding: Finding }): VNode {
  const { severity, code, path, line, file } = finding;
  const isLive = liveFindings.value.includes(finding);
  const action = isLive ? remedyAction(finding) : undefined;
  const isAcceptable = (isLive || mayAccept) && severity === "warning" && WARNING_CODES.some((own) => own === code);
  const remedy = inPageWords(finding.remedy);
  const worded = isUnopened ? withLabels : withLinks;
  const label = isUnopened ? labelOf(path) : (fieldNamed(path)?.label ?? path);
  const showLine = (): void => {
    if (line) wantedLine.value = { line };
  };
  return (
    <li class={severity} data-code={code} tabIndex={-1}>
      <b>{[sentence(severity).slice(0, -1), file, !isPlaced && label].filter(Boolean).join(", ")}:</b>{" "}
      {worded(sentence(inPageWords(finding.message)))} {remedy && worded(sentence(remedy))}{" "}
      {line !== undefined && file !== undefined && `(Line ${line}.)`}
      {line !== undefined && file === undefined && !isPlaced && (
        <button type="button" class="link" onClick={showLine}>
          Line {line}
        </button>
      )}
      {(action || isAcceptable) && (
        <div class="actions">
          {action && <ActionButton {...action} />}
          {children}
          {isAcceptable && <Accept code={code} />}
        </div>
      )}
    </li>
  );
}

export function Findings({ findings, id, ...shared }: Props): VNode | null {
  if (findings.length === 0) return null;
  return (
    <ul class="findings" id={id}>
      {findings.slice(0, MOST_FINDINGS).map((finding) => (
        <Item key={finding.path + finding.message} finding={finding} {...shared} />
      ))}
    </ul>
  );
}
