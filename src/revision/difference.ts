// What a revision changes. For two models, it is `differenceOf(editionOf(a), editionOf(b))`.
import type { Segment } from "../recipe/bore.js";
import { shapeKey } from "../route/part-number.js";
import type { Edition } from "./edition.js";
import { type Change, fieldChanges } from "./field-changes.js";
import { type PartChange, partChanges } from "./part-changes.js";
import { type RingChange, ringChanges } from "./ring-changes.js";

export interface Difference {
  /** No size and no tolerance differs. Against a bare table, only the bore counts. */
  readonly sameShape: boolean;
  readonly fields: readonly Change[];
  readonly rings: readonly RingChange[];
  readonly parts: readonly PartChange[];
}

/** Without the roles, which a table can only guess. */
function boreKey(segments: readonly Segment[]): string {
  return shapeKey(segments.map((segment) => ({ ...segment, role: undefined })));
}

/** The feed, a taper or a smooth wall: whatever of the bore is no ring. */
export function hasSamePlainBore(before: Edition, after: Edition): boolean {
  const keyOf = ({ model: { horn } }: Edition): string =>
    boreKey(horn.bore.filter(({ role }) => role !== "slot" && role !== "tooth")) +
    (before.isBoreOnly || after.isBoreOnly ? "" : shapeKey(horn.transition ?? null));
  return keyOf(before) === keyOf(after);
}

export function differenceOf(before: Edition, after: Edition): Difference {
  const isBare = [before, after].some(({ record, parts }) => !record && parts.length === 0);
  const hasSameBore = boreKey(before.model.horn.bore) === boreKey(after.model.horn.bore);
  return {
    sameShape: hasSameBore && (isBare || (before.shapeHash !== undefined && before.shapeHash === after.shapeHash)),
    fields: before.record && after.record ? fieldChanges(before.record, after.record) : [],
    rings: ringChanges(before.model, after.model, !before.isBoreOnly && !after.isBoreOnly),
    parts: isBare ? [] : partChanges(before.parts, after.parts),
  };
}
