// From the sizes in a table's rows to sections, for each of its three shapes.
import { type Finding, warning } from "../base/finding.js";
import { at, neighbours } from "../base/lists.js";
import { decimalSum, largest, mm, smallest, sum } from "../base/numbers.js";
import { SECTION_ROLES, type SectionRecord } from "../record/types.js";
import { refuseTable } from "./grid.js";
import type { Sizes } from "./values.js";

/** Columns that say the same thing twice may differ by their rounding. */
const AGREEMENT_SHARE = 0.01;

function pocketOf({ pocketLength, pocketRadius, line }: Sizes): Pick<SectionRecord, "pocket"> {
  if (pocketLength === undefined && pocketRadius === undefined) return {};
  if (pocketLength === undefined || pocketRadius === undefined) {
    const message = `the pocket has no ${pocketLength === undefined ? "length" : "radius"}`;
    refuseTable("invalid-value", message, "give both pocket_length and pocket_radius, or neither", line);
  }
  return { pocket: { length: pocketLength, radius: pocketRadius } };
}

function fromSections(sizes: readonly Sizes[]): SectionRecord[] {
  return sizes.map((row) => ({
    length: row.length ?? 0,
    radius: row.radius ?? 0,
    endRadius: row.endRadius,
    role: SECTION_ROLES.find((known) => known === row.role),
    ...pocketOf(row),
  }));
}

function fromRings(sizes: readonly Sizes[]): SectionRecord[] {
  const rings = sizes.flatMap(
    ({
      line,
      radius = 0,
      toothRadius = radius,
      slotDepth,
      slotRadius = decimalSum(toothRadius, slotDepth ?? 0),
      pitch,
      ...widths
    }): SectionRecord[] => {
      const slotWidth = widths.slotWidth ?? decimalSum(pitch ?? 0, -(widths.toothWidth ?? 0));
      const toothWidth = widths.toothWidth ?? decimalSum(pitch ?? 0, -slotWidth);
      if (slotRadius <= toothRadius) {
        const message = `the slot, at a radius of ${mm(slotRadius)}, is no deeper than its tooth at ${mm(toothRadius)}`;
        refuseTable("invalid-value", message, "check the order of the columns, and depth against radius", line);
      }
      if (Math.min(slotWidth, toothWidth) <= 0) {
        const message = `the pitch of ${mm(pitch ?? 0)} leaves no room for both a slot and a tooth`;
        refuseTable("no-tooth", message, "check the widths", line);
      }
      for (const [name, stated, implied] of [
        ["depth", slotDepth, slotRadius - toothRadius],
        ["pitch", pitch, slotWidth + toothWidth],
      ] as const) {
        if (stated === undefined || Math.abs(stated / implied - 1) <= AGREEMENT_SHARE) continue;
        const message = `the ${name} is ${mm(stated)}, but the other columns make it ${mm(implied)}`;
        refuseTable("ambiguous-table", message, "mend the row, or skip a column with --columns", line);
      }
      return [
        { length: slotWidth, radius: slotRadius, role: "slot", ...pocketOf({ ...widths, line }) },
        { length: toothWidth, radius: toothRadius, role: "tooth" },
      ];
    },
  );
  const { slotStart = 0 } = at(sizes, 0);
  return slotStart > 0 ? [{ length: slotStart, radius: at(rings, 1).radius, role: "feed" }, ...rings] : rings;
}

const AS_LENGTHS = "if the column holds each section's length, head it length, or name it so with --columns";

/** A staircase advances at every second point. Lengths that are mostly alike hardly ever do. */
function refuseStandstill(sizes: readonly Sizes[]): void {
  const moves = neighbours(sizes).filter(([point, next]) => point.z !== next.z || point.radius !== next.radius);
  const halts = moves.filter(([point, next]) => point.z === next.z);
  const couldBeLengths = sizes.every(({ z = 0 }) => z > 0);
  if (!couldBeLengths || 3 * halts.length <= 2 * moves.length) return;
  const message = `z does not advance at ${halts.length} of the ${sizes.length} points: are these lengths?`;
  refuseTable("ambiguous-table", message, AS_LENGTHS, at(halts, 0)[1].line);
}

function refuseRetreat(sizes: readonly Sizes[]): void {
  const steps = neighbours(sizes).map(([{ z: fromMm = 0 }, { z: toMm = 0, line }]) => ({ fromMm, toMm, line }));
  const back = steps.find(({ fromMm, toMm }) => toMm < fromMm);
  if (!back) return;
  const narrows = (at(sizes, -1).radius ?? 0) < (at(sizes, 0).radius ?? 0);
  const remedy = steps.some(({ fromMm, toMm }) => toMm > fromMm)
    ? "give the bore alone, from the input to the aperture, with no outside and no undercut"
    : narrows
      ? "if the rows start at the aperture, give --reverse (or profile.reverse: true)"
      : "measure z toward the aperture, as by changing its sign";
  const message = `z goes back, from ${mm(back.fromMm)} to ${mm(back.toMm)}`;
  const couldBeLengths = sizes.every(({ z = 0 }) => z > 0);
  refuseTable("invalid-value", message, couldBeLengths ? `${remedy}; or, ${AS_LENGTHS}` : remedy, back.line);
}

/** Lengths that only grow pass for positions, but make a horn shorter than its own radius. An outline may be so too. */
export function checkFlatness(sizes: readonly Sizes[]): Finding[] {
  const positionsMm = sizes.map(({ z = 0 }) => z);
  const [fromMm, totalMm] = [smallest(positionsMm), sum(positionsMm)];
  const spanMm = decimalSum(largest(positionsMm), -fromMm);
  const radiusMm = largest(sizes.map(({ radius = 0 }) => radius));
  if (!(fromMm > 0 && spanMm < radiusMm && 2 * spanMm < totalMm)) return [];
  const message = `z starts at ${mm(fromMm)} and makes a horn only ${mm(spanMm)} long and Ø${mm(2 * radiusMm)} wide: are these lengths, which add up to ${mm(totalMm)}?`;
  const remedy = `${AS_LENGTHS}; if it holds positions, measure them from 0`;
  return [{ ...warning("positions-suspect", "", message, remedy), line: at(sizes, 0).line }];
}

function fromOutline(sizes: readonly Sizes[]): SectionRecord[] {
  refuseStandstill(sizes);
  refuseRetreat(sizes);
  return neighbours(sizes).flatMap(([{ z = 0, radius = 0 }, next]) => {
    const length = decimalSum(next.z ?? 0, -z);
    return length === 0 ? [] : { length, radius, endRadius: next.radius };
  });
}

/** From the last to the first. Cones are turned round too, unless their ends show that only the rows were sorted backward. */
export function reversedSections(sections: readonly SectionRecord[]): SectionRecord[] {
  const joints = (list: readonly SectionRecord[]): number =>
    neighbours(list).filter(([{ radius, endRadius = radius }, next]) => endRadius === next.radius).length;
  const backward = sections.toReversed();
  if (joints(backward) > joints(sections)) return backward;
  return backward.map((section) =>
    section.endRadius === undefined ? section : { ...section, radius: section.endRadius, endRadius: section.radius },
  );
}

export type Shape = "sections" | "rings" | "outline";

/** With `reverse`, the rows start at the aperture, and positions may be measured from either end. */
export function sectionsOf(shape: Shape, sizes: readonly Sizes[], reverse = false): SectionRecord[] {
  if (sizes.length === 0) return [];
  const [first, last] = [at(sizes, 0), at(sizes, -1)];
  if (shape === "sections") return reverse ? reversedSections(fromSections(sizes)) : fromSections(sizes);
  if (!reverse) return (shape === "rings" ? fromRings : fromOutline)(sizes);
  if (shape === "outline")
    return (last.z ?? 0) < (first.z ?? 0) ? fromOutline(sizes.toReversed()) : reversedSections(fromOutline(sizes));
  // Each ring is still a slot and then a tooth. A slot's distance from the aperture is no feed's length.
  const isFromInput = (last.slotStart ?? 0) <= (first.slotStart ?? 0);
  return fromRings(sizes.toReversed().map((ring) => (isFromInput ? ring : { ...ring, slotStart: 0 })));
}
