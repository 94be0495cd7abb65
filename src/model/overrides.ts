// `--set` and `--over`: edits that hold for one run, and leave the user's file as it is.
import { type Finding, Refusal, refuse, refusingWith } from "../base/finding.js";
import { excerpt, plainWord } from "../base/text.js";
import { type Edit, editData, editRecord } from "../record/edit.js";
import type { FieldPath, Group, Source } from "../record/source.js";
import { isGroup, objectSource, parseSource, pathSteps, pathText, spelling } from "../record/source.js";
import { type Field, fieldAt } from "../schema/field-at.js";
import { prepare, validateRecord } from "../schema/validate.js";

/** It has either the characters that were typed, or a program's value. Null removes the field. */
export interface Override {
  readonly flag: string;
  readonly path: string;
  readonly typed?: string;
  readonly value?: unknown;
}

interface Applied extends Edit {
  readonly flag: string;
  readonly shown?: string;
  readonly steps: FieldPath;
  /** All below this is the flag's doing, and not the file's. */
  readonly root: FieldPath;
  /** The list's entry that went, after which the others moved up. */
  readonly gap?: FieldPath;
}

function valueAt(data: unknown, steps: FieldPath): unknown {
  return steps.reduce(
    (outer, step) =>
      isGroup(outer) ? outer[spelling(outer, String(step))] : Array.isArray(outer) ? outer[Number(step)] : undefined,
    data,
  );
}

function startsWith(path: FieldPath, start: FieldPath): boolean {
  return start.every((step, index) => plainWord(String(step)) === plainWord(String(path[index] ?? "")));
}

/** The value alone, as the field `value` of a record. A text needs no quotes, whatever signs it holds. */
function valueSource({ typed, value }: Override, { holds }: Field): Source {
  if (typed === undefined) return objectSource({ value });
  if (holds === "text" && !/^(null|".*"|'.*')$/s.test(typed)) return objectSource({ value: typed });
  try {
    return parseSource(`value: ${typed.replace(/[\r\n]/g, " ")}`);
  } catch {
    const remedy = "write it as in the record, such as 0.2lambda, [1, 2] or { width: 1, depth: 2 }";
    refuse("syntax", "the value cannot be read", remedy);
  }
}

function readValue(override: Override, field: Field): unknown {
  const { data, typedText } = valueSource(override, field);
  const { value } = data as Group;
  if (value === null) return undefined;
  const source: Source = {
    ...objectSource(value),
    typedText: (path) => typedText(["value", ...path.slice(field.steps.length)]),
  };
  const findings: Finding[] = [];
  const read = prepare(value, field.schema, field.steps, source, findings);
  if (findings.length > 0) throw new Refusal(findings);
  return read;
}

/** An edit would replace a list by a group or a group by a list, and would put an entry past the end at the end. */
function checkShape(data: unknown, steps: FieldPath, removes: boolean): void {
  for (const [depth, step] of steps.entries()) {
    const [outer, above] = [valueAt(data, steps.slice(0, depth)), pathText(steps.slice(0, depth))];
    if (typeof step !== "number") {
      if (Array.isArray(outer))
        refuse("invalid-value", `${above} is a list here`, `name an entry by its place, from ${above}[0] on`);
      continue;
    }
    if (isGroup(outer)) refuse("invalid-value", `${above} is no list here`, `leave out [${step}]`);
    const count = Array.isArray(outer) ? outer.length : 0;
    if (step < count || (step === count && !removes)) continue;
    const message = `${above} has ${count === 1 ? "1 entry" : `${count || "no"} entries`}, and places in a list count from 0`;
    const example = above === "rings" ? `, as in "rings[${count}]={ ring: ${step}, radius: 3 }"` : "";
    refuse("invalid-value", message, `${above}[${count}] adds one${example}`);
  }
}

function apply(data: unknown, override: Override): { data: unknown; applied: Applied } {
  const { flag, typed, value: given } = override;
  const shown = typed ?? (typeof given === "object" ? undefined : String(given));
  try {
    const field = fieldAt(override.path);
    const { steps } = field;
    const edit = { path: pathText(steps), value: readValue(override, field) };
    checkShape(data, steps, edit.value === undefined);
    const edited = editData(data, [edit]) ?? {};
    const heads = steps.map((_, depth) => steps.slice(0, depth + 1));
    const lengthAt = (own: unknown, head: FieldPath): number =>
      (valueAt(own, head.slice(0, -1)) as unknown[] | undefined)?.length ?? 0;
    const gap = heads.find((head) => typeof head.at(-1) === "number" && lengthAt(edited, head) < lengthAt(data, head));
    const made = edit.value === undefined ? undefined : heads.find((head) => !(valueAt(data, head) instanceof Object));
    return { data: edited, applied: { ...edit, flag, shown, steps, root: made ?? steps, gap } };
  } catch (cause) {
    const named = { path: excerpt(override.path, 100), value: shown && excerpt(shown) };
    return refusingWith((refused) => refused.map((each) => ({ ...each, ...(!each.path && named), flag })))(cause);
  }
}

/** The flag that gave a field, or else the field's path in the file. */
function originOf(path: FieldPath, all: readonly Applied[]): { by?: Applied; path: FieldPath } {
  let [own, maker]: [FieldPath, Applied?] = [path];
  for (const applied of all.toReversed()) {
    const { gap, root, steps } = applied;
    if (gap) {
      const place = gap.length - 1;
      if (startsWith(own, gap.slice(0, -1)) && Number(own[place]) >= Number(gap[place]))
        own = own.with(place, Number(own[place]) + 1);
    } else if (startsWith(own, steps)) return { by: applied, path: own };
    else if (startsWith(own, root)) maker ??= applied;
  }
  return { by: maker, path: own };
}

/** The record with these values in it. Findings on them name their flag, and all others keep the file's own lines. */
export function withOverrides(source: Source, overrides: readonly Override[] = []): Source {
  if (overrides.length === 0 || !isGroup(source.data)) return source;
  let data: unknown = source.data;
  const all = overrides.map((override) => {
    const next = apply(data, override);
    data = next.data;
    return next.applied;
  });
  return {
    data,
    text: source.text && editRecord(source.text, all),
    typedText(path): string | undefined {
      const origin = originOf(path, all);
      return origin.by ? undefined : source.typedText(origin.path);
    },
    locate(finding, path = pathSteps(finding.path)): Finding {
      if (finding.line !== undefined) return finding;
      const { by, path: own } = originOf(path, all);
      if (!by) return source.locate(finding, own);
      const value = own.length === by.steps.length && startsWith(own, by.steps) ? by.shown : valueAt(data, path);
      const isShown = value !== undefined && typeof value !== "object";
      return { ...finding, flag: by.flag, ...(isShown && { value: excerpt(String(value)) }) };
    },
  };
}

/** Refuses a value that has not its field's form. Whether the horn can be made is for its examination to say. */
export function overriddenText(text: string, overrides?: readonly Override[]): string {
  const source = withOverrides(parseSource(text), overrides);
  const faults = validateRecord(source).findings.filter(({ flag }) => flag);
  if (faults.length > 0) throw new Refusal(faults);
  return source.text ?? text;
}
