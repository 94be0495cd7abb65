// The part numbers of a stack's rings, and the notches that follow from them.

import { at } from "../base/lists.js";
import { tidy } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Closure } from "./chain.js";
import { coarsestEtchMm } from "./holder.js";
import { codesOf, shapeKey, substanceOf } from "./part-number.js";
import { etchedMm, thicknessErrorMm } from "./platelets.js";
import { ringToleranceMm } from "./ring-sizes.js";
import type { OutsidesOf, StackEntry } from "./stack-entry.js";

/** Ten such steps stay within the quarter after the first dowel, so that a notch shows the side. */
const NOTCH_STEP_DEG = 8;

/** A ring's tolerances are known only once the chains are closed, so its number comes last. */
export function numberRings(
  design: Design,
  { onParts: { held, grooves } }: Closure,
  stack: readonly StackEntry[],
  outsidesOf: OutsidesOf,
): StackEntry[] {
  const { flatnessMm, runoutMm, roughnessMm } = held;
  const squarenessMm = Math.max(held.squarenessMm, coarsestEtchMm(design, stack));
  const common = { flatnessMm, squarenessMm, runoutMm, roughnessMm, ...substanceOf(design) };
  const keys = stack.map((entry) => {
    const { thicknessMm, boreMm, recess, ring, notchDeg } = entry;
    const { fitted, pinned } = outsidesOf([entry]);
    const holes = pinned?.holes.map((each) => ({ ...each, startZMm: undefined, endZMm: undefined }));
    return shapeKey({
      ...common,
      thicknessMm,
      thicknessErrorMm: thicknessErrorMm(design),
      boreMm,
      toleranceMm: ringToleranceMm(design, entry),
      isEtched: etchedMm(design, entry) > 0,
      recess: recess && {
        ...recess,
        toleranceMm: at(grooves, ring - 1).tolerances.axialMm,
        cornerRadiusMm: design.fabrication.tolerances.cornerRadiusMm,
      },
      outside: notchDeg === undefined ? fitted : { ...pinned, holes },
    });
  });
  return codesOf(keys).map((code, index) => {
    const entry = at(stack, index);
    const stepsDeg = NOTCH_STEP_DEG * Number(code.at(-1));
    return {
      ...entry,
      id: `ring-${code}`,
      notchDeg: entry.notchDeg === undefined ? undefined : tidy(entry.notchDeg + stepsDeg),
    };
  });
}
