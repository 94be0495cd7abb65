// The sizes that a drawing tolerances, and the errors that a process adds to them.

import { at, range } from "../base/lists.js";
import type { Design, Tolerances } from "../design/design.js";
import { type Direction, move } from "../em/gradient.js";
import { circlesOf } from "../horn/circles.js";
import type { Horn } from "../horn/horn.js";
import { beforePlating, platingAllowanceMm } from "../horn/plating.js";
import { type Chokes, chokesBeforePlating } from "../part/chokes.js";
import { ordinatesMm } from "../recipe/bore.js";
import type { Shifts } from "../route/chain.js";
import { errorModelOf } from "../route/index.js";
import { plateletsOf } from "../route/platelets.js";

/** Names a tolerance: one of a ring's two, or with ring 0 one of the general two. */
export interface Group {
  readonly ring: number;
  readonly kind: keyof Tolerances;
}

export interface Dimension {
  /** 0 outside the rings. */
  readonly ring: number;
  readonly name: string;
  /** For an error of 1 mm. */
  readonly direction: Direction;
  /** Only if it moves them. */
  movedChokes?(chokes: Chokes, errorMm: number): Chokes;
  /** Its place among the groups, or a ± that no drawing can change. */
  readonly tolerance: { readonly group: number } | { readonly fixedMm: number };
  /** An error that it shares with others, such as its tool's, and the sign with which that enters. */
  readonly common?: { readonly cause: string; readonly sign: number };
}

export function groupsOf({ rings }: Horn): Group[] {
  return range(rings.length + 1).flatMap((ring) =>
    (["diameterMm", "axialMm"] as const).map((kind) => ({ ring, kind })),
  );
}

export function groupOf(ring: number, kind: keyof Tolerances): { group: number } {
  return { group: 2 * ring + Number(kind === "axialMm") };
}

function ringNumbers({ bore, rings }: Horn): number[] {
  const numbers = bore.map(() => 0);
  for (const { number, firstSegment, toothSegment } of rings) numbers.fill(number, firstSegment, toothSegment + 1);
  return numbers;
}

function diameters(horn: Horn): Dimension[] {
  const { bore } = horn;
  const [numbers, ordinates] = [ringNumbers(horn), ordinatesMm(bore)];
  return circlesOf(bore).map(({ ends }) => {
    const moves = ends.map(({ segment, end }) => move(segment, { [end]: 0.5 }));
    const { segment, startRadiusMm } = moves.find((each) => at(numbers, each.segment) > 0) ?? at(moves, 0);
    const [ring, { role }] = [at(numbers, segment), at(bore, segment)];
    const plain = role === "feed" ? "feed Ø" : `Ø at z ${at(ordinates, segment + Number(startRadiusMm === 0))}`;
    return {
      ring,
      name: role === "slot" ? "floor Ø" : role === "tooth" ? "tip Ø" : plain,
      direction: moves,
      tolerance: groupOf(ring, "diameterMm"),
      common: { cause: role === "slot" ? "grooving tool's setting" : "boring tool's setting", sign: 1 },
    };
  });
}

/** Each wall is placed from its part's datum, so its error goes no further. Past a joint, all that follows moves too. */
function ordinates(horn: Horn, jointsZMm: readonly number[]): Dimension[] {
  const [numbers, zMm] = [ringNumbers(horn), ordinatesMm(horn.bore)];
  return horn.bore.flatMap(({ role, pocket }, segment): Dimension | Dimension[] => {
    if (pocket) return recessDepths(horn, at(numbers, segment), segment);
    const next = horn.bore[segment + 1];
    const own = move(segment, { lengthMm: 1 });
    const ring = at(numbers, next?.role === "slot" ? segment + 1 : segment);
    if (jointsZMm.includes(at(zMm, segment + 1)))
      return { ring, name: "joint", direction: [own], tolerance: groupOf(0, "axialMm") };
    // A ring-loaded slot's other walls go with its first.
    const direction = next ? [own, move(segment + (next.pocket ? 2 : 1), { lengthMm: -1 })] : [own];
    if (role !== "slot" && next?.role !== "slot")
      return {
        ring: 0,
        name: next ? `face at z ${at(zMm, segment + 1)}` : "length",
        direction,
        tolerance: groupOf(0, "axialMm"),
      };
    const common = { cause: "grooving tool's width", sign: role === "slot" ? 1 : -1 };
    return { ring, name: role === "slot" ? "Z2" : "Z1", direction, tolerance: groupOf(ring, "axialMm"), common };
  });
}

/** A lip's outside is cut with the floor beside it, so a tool that is set too far out makes both too large. */
function lips(horn: Horn): Dimension[] {
  const numbers = ringNumbers(horn);
  return horn.bore.flatMap(({ pocket }, segment): Dimension[] => {
    if (!pocket) return [];
    const ring = at(numbers, segment);
    const direction = [move(segment, { pocket: { innerRadiusMm: 0.5 } })];
    const common = { cause: "grooving tool's setting", sign: 1 };
    return [{ ring, name: "lip Ø", direction, tolerance: groupOf(ring, "diameterMm"), common }];
  });
}

/** The widths of a slot that is measured from its own first wall. What the slot gains its tooth loses, so nothing adds up. */
function recessDepths({ bore }: Horn, ring: number, slot: number): Dimension[] {
  const shared = { ring, tolerance: groupOf(ring, "axialMm"), common: { cause: "recess's depth setting", sign: 1 } };
  const direction = [move(slot, { lengthMm: 1, pocket: { lengthMm: -1 } }), move(slot + 1, { lengthMm: -1 })];
  if (!at(bore, slot).pocket) return [{ ...shared, name: "slot width", direction }];
  return [
    { ...shared, name: "mouth width", direction },
    { ...shared, name: "pocket width", direction: [move(slot, { pocket: { lengthMm: 1 } })] },
  ];
}

/** In a stack every thickness adds up, and rings of one thickness come from one sheet. A stepped ring's error is its web's. */
function thicknesses(design: Design, horn: Horn): Dimension[] {
  const numbers = ringNumbers(horn);
  const platelets = new Map(plateletsOf(design, horn).map((platelet) => [platelet.segment, platelet]));
  return horn.bore.flatMap(({ role }, segment): Dimension[] => {
    const [ring, direction] = [at(numbers, segment), [move(segment, { lengthMm: 1 })]];
    const platelet = platelets.get(segment);
    if (platelets.get(segment + 1)?.recess) return recessDepths(horn, ring, segment);
    if (!platelet)
      return [
        { ring, name: ring === 0 ? `${role} length` : "lip thickness", direction, tolerance: groupOf(0, "axialMm") },
      ];
    return [
      {
        ring,
        name: `${platelet.recess ? "ring" : role} thickness`,
        direction,
        tolerance: { fixedMm: design.fabrication.limits.sheetTolerance },
        common: { cause: `sheet of ${platelet.thicknessMm} mm`, sign: 1 },
      },
    ];
  });
}

/** An electroform's input face is cut from its mandrel's datum, so its error moves all that the mandrel formed. */
function facings({ bore }: Horn, shifts: readonly Shifts[]): Dimension[] {
  return shifts
    .filter(({ fromZMm }) => fromZMm[0] === 0)
    .map(({ untilZMm = 0 }) => ordinatesMm(bore).indexOf(untilZMm) - 1)
    .filter((last) => last > 0)
    .map((last) => ({
      ring: 0,
      name: "input face",
      direction: [move(0, { lengthMm: 1 }), move(last, { lengthMm: -1 })],
      tolerance: groupOf(0, "axialMm"),
    }));
}

function plating(design: Design, horn: Horn): Dimension[] {
  const thicknessMm = platingAllowanceMm(design);
  if (thicknessMm === 0) return [];
  // A stack's rings are plated loose, on both faces, so each grows and a recess keeps its depth.
  const isStack = errorModelOf(design).axial === "thicknesses";
  const loose = new Set(isStack ? plateletsOf(design, horn).map(({ segment }) => segment) : []);
  const direction = beforePlating(horn, thicknessMm).bore.map(({ lengthMm }, segment) =>
    move(segment, {
      lengthMm: isStack ? 2 * Number(loose.has(segment)) : (at(horn.bore, segment).lengthMm - lengthMm) / thicknessMm,
      startRadiusMm: -1,
      endRadiusMm: -1,
      pocket: { innerRadiusMm: 1 },
    }),
  );
  return [
    {
      ring: 0,
      name: "plating",
      direction,
      movedChokes: (chokes, errorMm) => chokesBeforePlating(chokes, -errorMm),
      tolerance: { fixedMm: design.fabrication.plating?.toleranceMm ?? 0 },
    },
  ];
}

/** `shifts` are those of the route's tolerance chain. */
export function dimensionsOf(design: Design, horn: Horn, shifts: readonly Shifts[]): Dimension[] {
  const jointsZMm = shifts.flatMap(({ fromZMm }) => fromZMm);
  const axial = errorModelOf(design).axial === "thicknesses" ? thicknesses(design, horn) : ordinates(horn, jointsZMm);
  return [...diameters(horn), ...lips(horn), ...axial, ...facings(horn, shifts), ...plating(design, horn)];
}
