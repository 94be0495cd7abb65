// Flat rings, pressed between a feed block and a lip that is the last tooth.

import { error, type Finding, refuses } from "../base/finding.js";
import { at } from "../base/lists.js";
import { decimalSum, largest } from "../base/numbers.js";
import type { Closure, ErrorSources } from "./chain.js";
import { checkMetal, METAL_LIMITS } from "./common-checks.js";
import { coarsestEtchMm, type Holder } from "./holder.js";
import { insertShifts } from "./lathe-part.js";
import { depthToleranceMm, etchedCornerMm, thicknessErrorMm } from "./platelets.js";
import { numberRings } from "./ring-numbers.js";
import { checkLastPocket, checkRecesses, RECESS_LIMITS, recessShares } from "./ring-recesses.js";
import { ringKit } from "./rings.js";
import type { Kit, Route, Workpiece } from "./route.js";
import { checkBlock, checkStack, stackOf } from "./stack.js";
import { dowels } from "./stack-dowels.js";
import type { StackEntry } from "./stack-entry.js";
import { radii } from "./stack-radii.js";
import { sleeve } from "./stack-sleeve.js";

function holderOf({ design }: Workpiece): Holder {
  return { sleeve, dowels }[design.fabrication.holder];
}

function hasRingsToTheEnd({ horn: { bore, rings } }: Workpiece): boolean {
  return (
    rings.length > 0 && bore.slice(at(rings, 0).firstSegment).every(({ role }) => role === "slot" || role === "tooth")
  );
}

/** What etching leaves in each ring, if any is etched. */
function etchSources({ design, grooves }: Workpiece, stack: readonly StackEntry[]): ErrorSources {
  if (coarsestEtchMm(design, stack) === 0) return {};
  const coarsestOnRingsMm = grooves.map(() => 0);
  for (const entry of stack)
    coarsestOnRingsMm[entry.ring - 1] = Math.max(
      at(coarsestOnRingsMm, entry.ring - 1),
      coarsestEtchMm(design, [entry]),
    );
  const rounded = stack.filter((entry) => etchedCornerMm(design, entry) > 0);
  return {
    isEtched: true,
    coarsestOnRingsMm,
    coarsest: { cornerRadiusMm: largest(stack.map((entry) => etchedCornerMm(design, entry))) },
    fillets: {
      grooves: rounded.map(({ ring }) => at(grooves, ring - 1)),
      // The slot's other corner is the joint with the ring before.
      perSlot: 1,
      otherwise: "set fabrication.platelets to washers, or fabrication.cutting to machined",
    },
  };
}

function errorSources(workpiece: Workpiece): ErrorSources {
  const { design, grooves } = workpiece;
  const stack = stackOf(workpiece);
  const endsZMm = stack.map(({ startZMm, thicknessMm }) => decimalSum(startZMm, thicknessMm));
  const lastOfRing = new Map(stack.map((entry) => [entry.ring, entry]));
  return {
    ...holderOf(workpiece).errorSources(workpiece, stack),
    recessesMm: grooves.map(({ number, tolerances }) => {
      const entry = lastOfRing.get(number);
      return entry ? depthToleranceMm(design, entry, tolerances.axialMm) : 0;
    }),
    ...etchSources(workpiece, stack),
    shifts: [
      ...insertShifts(workpiece),
      { name: "the feed block's length", fromZMm: [at(stack, 0).startZMm] },
      { name: "each ring's thickness", fromZMm: endsZMm, fixedMm: thicknessErrorMm(design) },
    ],
  };
}

function kit(workpiece: Workpiece, closure: Closure): Kit {
  const [holder, unnumbered] = [holderOf(workpiece), stackOf(workpiece)];
  const outsidesOf = holder.outsides(workpiece, unnumbered);
  const stack = numberRings(workpiece.design, closure, unnumbered, outsidesOf);
  const held = holder.kit(workpiece, stack, closure);
  const rings = ringKit(workpiece, closure, stack, outsidesOf);
  return { ...rings, ...held, parts: [...held.parts, ...rings.parts] };
}

function check(workpiece: Workpiece): Finding[] {
  const message = "a stack needs slots and teeth from the feed to the aperture, with nothing between them";
  if (!hasRingsToTheEnd(workpiece))
    return [error("process-needs-rings", "fabrication.process", message, "choose another process")];
  const [holder, stack] = [holderOf(workpiece), stackOf(workpiece)];
  const ofRoom = holder.checkRoom(workpiece, stack);
  const findings = [
    ...(ofRoom.length > 0 ? ofRoom : checkBlock(workpiece)),
    ...checkStack(workpiece, stack),
    ...checkRecesses(workpiece),
    ...checkMetal(workpiece),
  ];
  return refuses(findings) ? findings : [...findings, ...holder.check(workpiece, stack)];
}

const LIMITS = {
  ...METAL_LIMITS,
  sheetTolerance: { meaning: "± on each ring's thickness", fallback: 0.005, isLength: true },
  stackUp: { meaning: "The most worst-case stack-up, as a share of the stack's length", fallback: 0.025 },
  etchShare: { meaning: "± on an etched size, as a share of the sheet's thickness", fallback: 0.15 },
  etchHole: { meaning: "The smallest etched hole over the sheet's thickness", fallback: 1.1 },
  ...RECESS_LIMITS,
};

export const stacked: Route<typeof LIMITS> = {
  limits: LIMITS,
  fields: ["stock", "cutting", "platelets", "holder"],
  errors: { axial: "thicknesses" },
  ringRules: [],
  limitShares: recessShares,
  checkUndercuts: checkLastPocket,
  check,
  leastRadiusMm: (design, horn) => radii(design, horn).bodyMm,
  mostNeckMm: (design, horn) => radii(design, horn).neckMm,
  errorSources,
  kit,
};
