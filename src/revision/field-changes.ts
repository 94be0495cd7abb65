import { isGroup } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";

export type FieldValue = string | number | boolean | null;

/** Null stands for a value that one side lacks. */
export interface Change {
  readonly path: string;
  readonly old: FieldValue;
  readonly new: FieldValue;
}

export type Values = ReadonlyMap<string, FieldValue>;

/** A default that was worked out again from its written value can differ in the last digits. */
function isSame(a: FieldValue, b: FieldValue): boolean {
  return a === b || (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= 1e-12 * Math.abs(a));
}

export function changesOf(before: Values, after: Values): Change[] {
  return [...new Set([...after.keys(), ...before.keys()])]
    .map((path) => ({ path, old: before.get(path) ?? null, new: after.get(path) ?? null }))
    .filter((change) => !isSame(change.old, change.new));
}

function leavesOf(value: unknown, path: string): [string, FieldValue][] {
  if (Array.isArray(value)) return value.flatMap((each, index) => leavesOf(each, `${path}[${index}]`));
  if (!isGroup(value)) return value === undefined ? [] : [[path, value as FieldValue]];
  return Object.entries(value).flatMap(([key, each]) => leavesOf(each, path ? `${path}.${key}` : key));
}

/** A table's rows are left to the rings' comparison. An entry of `rings` goes by its ring, since its place in that list means nothing. */
function valuesOf({ rings = [], profile, ...rest }: DesignRecord): Values {
  return new Map([
    ...leavesOf({ ...rest, profile: { ...profile, sections: undefined } }, ""),
    ...rings.flatMap(({ ring, ...own }) => leavesOf(own, `rings[ring=${ring}]`)),
  ]);
}

/** Of two resolved records. */
export function fieldChanges(before: DesignRecord, after: DesignRecord): Change[] {
  return changesOf(valuesOf(before), valuesOf(after));
}
