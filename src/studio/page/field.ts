// What the form knows of a field, and of a group of them.
import type { Edit } from "../../record/edit.js";
import { typedValue } from "../../record/source.js";

export interface Field {
  readonly path: string;
  /** No two fields share one, since remedies name fields by it. */
  readonly label: string;
  /** Where the label is too short to say it. */
  readonly meaning?: string;
  /** Of a plain number. */
  readonly unit?: string;
  /** A length's slider is in wavelengths. */
  readonly slider?: readonly [least: number, most: number, step: number];
  readonly choices?: readonly string[];
  /** Offered for a text field, which takes others too. */
  readonly suggestions?: readonly string[];
  /** What leaving it out means, where that is no value. */
  readonly blank?: string;
  /** Shown only when the design has such a value, or a finding names it. */
  readonly isConditional?: boolean;
  readonly isText?: boolean;
}

export interface Action {
  readonly label: string;
  readonly edits: readonly Edit[];
  /** For one of two buttons that undo each other: whether the part at its first edit's path is there afterwards. */
  readonly adds?: boolean;
}

export interface FieldGroup {
  readonly title: string;
  /** Findings about these parts of the record are shown with it, unless another group owns a smaller part. */
  readonly owns: readonly string[];
  readonly fields: readonly Field[];
  /** For what no single value does, such as adding to a list. */
  readonly actions?: readonly Action[];
  /** Closed until it is asked for, or holds a warning or an error. */
  readonly isFolded?: boolean;
}

/** What decides which fields there are. */
export interface Subject {
  /** As typed. */
  readonly record?: unknown;
  /** The paths that findings name. */
  readonly named?: readonly string[];
  /** The one whose own settings are in view. */
  readonly ring?: number;
}

export const IF_USED = { isConditional: true } as const;
/** Among the guides, stands for `{ width, height }`. */
export const OWN_SIZE = "own size";
export const YES_OR_NO: readonly string[] = ["yes", "no"];

export function length(path: string, label: string, more: Partial<Field> = {}): Field {
  return { path, label, unit: "mm", ...more };
}

export function choice(path: string, label: string, choices: readonly string[], blank?: string): Field {
  return { path, label, choices, blank };
}

export function words(path: string, label: string, more: Partial<Field> = {}): Field {
  return { path, label, isText: true, ...more };
}

/** Where they do not apply, they are shown only to be emptied. */
export function onlyIf(applies: boolean, fields: readonly Field[]): Field[] {
  return fields.map((field) => (applies ? field : { ...field, ...IF_USED }));
}

export function entriesAt({ record }: Subject, path: string): readonly unknown[] {
  const list = typedValue(record, path);
  return Array.isArray(list) ? list : [];
}

/** A field, or else a group. Remedies may leave out the "fabrication" before a shop limit. */
export function fieldIn(groups: readonly FieldGroup[], path: string): Pick<Field, "path" | "label"> | undefined {
  const fields = groups.flatMap((group) => group.fields);
  const group = groups.find(({ owns }) => owns[0] === path);
  return (
    fields.find((field) => field.path === path || field.path === `fabrication.${path}`) ??
    (group && { path, label: group.title })
  );
}

export function isWithin(path: string, part: string): boolean {
  return path === part || path.startsWith(`${part}.`) || path.startsWith(`${part}[`);
}
