// The one way in which a record changes: a list of edits, applied to its text.
import { plainWord } from "../base/text.js";
import { editableDocument, leaveOut, letIn } from "./left-out.js";
import { toGHz, toMm } from "./quantities.js";
import { reprint } from "./reprint.js";
import type { FieldPath, Group } from "./source.js";
import { isGroup, pathSteps, spelling } from "./source.js";
import { mendTyping } from "./typing.js";

export interface Edit {
  /** As findings name fields: `corrugations.pitch`, or `rings[2].radius`. */
  readonly path: string;
  /** Undefined removes the field. */
  readonly value?: unknown;
  /** For a removal: a comment holds the field's place, to which its next value returns. */
  readonly keepsPlace?: boolean;
  /** Replaces the comment at the end of its line; empty text removes it. */
  readonly comment?: string;
  /** For a new top-level field: the one that it goes after. Without that one, it goes last. */
  readonly after?: string;
}

/** An edit for each value in a group, so that its other fields stay. */
export function groupEdits(path: string, group: object, after?: string): Edit[] {
  return Object.entries(group).flatMap(([key, value]) => {
    const own = path ? `${path}.${key}` : key;
    return isGroup(value) && Object.keys(value).length > 0
      ? groupEdits(own, value, after)
      : { path: own, value, after };
  });
}

/** A group that loses its last field goes too. */
function withValue(data: unknown, [step, ...rest]: FieldPath, value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step === "number") {
    const list: unknown[] = Array.isArray(data) ? data : [];
    const item = withValue(list[step], rest, value);
    const changed = list.toSpliced(step, 1, ...(item === undefined ? [] : [item]));
    return changed.length > 0 ? changed : undefined;
  }
  const key = isGroup(data) ? spelling(data, String(step)) : String(step);
  const [old, group] = isGroup(data) ? [data[key], data] : [undefined, {}];
  const inner = withValue(old, rest, value);
  if (inner === old) return data;
  const changed = { ...group, [key]: inner };
  return Object.values(changed).some((each) => each !== undefined) ? changed : undefined;
}

/** The same edits on a record that is no text. */
export function editData(data: unknown, edits: readonly Edit[]): unknown {
  return edits.reduce((own, { path, value }) => withValue(own, pathSteps(path), value), data);
}

function withPlace(text: string, { path, value, keepsPlace }: Edit): string {
  if (value !== undefined) return letIn(text, pathSteps(path));
  return keepsPlace ? leaveOut(text, pathSteps(path)) : text;
}

/**
 * Changes those values and no other character, but for slips of typing that are mended. A removed field that has a comment
 * becomes a comment. Given the record's wavelength, a value that already means what is asked keeps its unit.
 */
export function editRecord(typed: string, edits: readonly Edit[], wavelengthMm?: number): string {
  const text = edits.reduce(withPlace, mendTyping(typed));
  const document = editableDocument(text);
  if (!document) return typed;
  const data = editData(document.toJS(), edits) as Group | undefined;
  const editAt = new Map(edits.map((edit) => [plainWord(edit.path), edit]));
  const edited = reprint(text, document, data ?? {}, {
    means: (old, value) =>
      old === value ||
      (wavelengthMm !== undefined &&
        typeof old === "string" &&
        [toMm(old, wavelengthMm), toGHz(old)].includes(value as number)),
    commentAt: (path) => editAt.get(plainWord(path))?.comment,
    after: (key) => edits.find(({ path, after }) => after && pathSteps(path)[0] === key)?.after,
  });
  return typed.includes("\r\n") ? edited.replaceAll("\n", "\r\n") : edited;
}
