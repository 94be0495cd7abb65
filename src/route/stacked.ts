// Flat rings in a sleeve whose lip is the last tooth. The feed block enters the sleeve and is screwed down on them.

import { error, type Finding, refuses } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, decimalSum, largest, preferredBelow, roundUpTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import type { HolePattern } from "../part/flange.js";
import { straightWall } from "../part/outline.js";
import { sizesFor } from "../part/sizes.js";
import type { Tube } from "../part/tube.js";
import { endOf, joined } from "../part/walls.js";
import type { Closure, ErrorSources } from "./chain.js";
import { checkMetal, METAL_LIMITS } from "./common-checks.js";
import { type Fit, fitBeforePlating, fitWall, locatingFit } from "./fits.js";
import { cutTube, hornView } from "./horn-view.js";
import { insertShifts, latheParts, type Turning } from "./lathe-part.js";
import { type RingOutside, ringKit } from "./rings.js";
import type { Kit, Route, Workpiece } from "./route.js";
import { screwLoadN, torqueNm } from "./screws.js";
import { torqueWords } from "./shop-words.js";
import { sectionBetween } from "./spigot.js";
import { checkRoom, checkStack, etchErrorMm, stackOf } from "./stack.js";
import { CHAMFER_MM, checkClamp, clampOf, DEPTH_TOLERANCE_MM, loosestSpigotMm, radii } from "./stack-clamp.js";
import type { StackEntry } from "./stack-entry.js";

function hasRingsToTheEnd({ horn: { bore, rings } }: Workpiece): boolean {
  return (
    rings.length > 0 && bore.slice(at(rings, 0).firstSegment).every(({ role }) => role === "slot" || role === "tooth")
  );
}

/** In diameters: a twist drill wanders in a deeper hole. */
const DEEP_HOLE = 10;
/** Below the yield of annealed copper, the softest metal that a horn is turned from. */
const LIP_STRESS_MPA = 60;

/** What etching holds on the thickest sheet. */
function etchedMm({ fabrication: { cutting, limits } }: Design, stack: readonly StackEntry[]): number | undefined {
  const thickestMm = largest(stack.map((entry) => entry.thicknessMm));
  return cutting === "etched" ? roundUpTo(etchErrorMm(limits.etchShare, thickestMm), 0.001) : undefined;
}

function ringOutside({ design, horn }: Workpiece, stack: readonly StackEntry[]): RingOutside {
  const [radiusMm, errorMm] = [radii(design, horn).ringMm, etchedMm(design, stack)];
  if (errorMm === undefined) return { ...locatingFit(radiusMm).spigot, radiusMm };
  return {
    radiusMm: decimalSum(radiusMm, -errorMm / 2),
    lowerMm: decimalSum(2 * radiusMm, -2 * errorMm),
    upperMm: 2 * radiusMm,
  };
}

function errorSources(workpiece: Workpiece): ErrorSources {
  const { design, horn } = workpiece;
  const stack = stackOf(workpiece);
  const { socket, playMm } = locatingFit(radii(design, horn).ringMm);
  const endsZMm = stack.map(({ startZMm, thicknessMm }) => decimalSum(startZMm, thicknessMm));
  return {
    hasNoOrdinates: true,
    loosestCentringMm: loosestSpigotMm(radii(design, horn)),
    coarsestOnRingsMm: etchedMm(design, stack),
    shifts: [
      ...insertShifts(workpiece),
      { name: "the feed block's length", fromZMm: [at(stack, 0).startZMm] },
      { name: "each ring's thickness", fromZMm: endsZMm, fixedMm: design.fabrication.limits.sheetTolerance },
    ],
    offsets: [
      { name: "the spigot's runout, and the lip's", of: "centringMm", levers: [1, 1] },
      { name: "the spigot's play", eachMm: [playMm] },
      // The check at assembly reads the lip, whose own runout can hide as much tilt.
      { name: "the sleeve's tilt, within its check", of: "centringMm", levers: [1] },
      { name: "a ring's play", eachMm: [decimalSum(socket.upperMm, -ringOutside(workpiece, stack).lowerMm)] },
    ],
  };
}

/** The last ring bears on the lip between its own bore and the sleeve's, and the lip bends as a cantilever. */
function lipLoadN({ grooves }: Workpiece, ringMm: number): number {
  const { toothWidthMm, floorRadiusMm } = at(grooves, -1);
  return (LIP_STRESS_MPA * toothWidthMm ** 2 * 2 * Math.PI * ringMm) / (3 * (ringMm - floorRadiusMm));
}

function feedBlock(workpiece: Workpiece, closure: Closure, spigot: Fit, holes: HolePattern): Turning {
  const { design, body } = workpiece;
  const tubeOf = (whole: Tube, fit: Fit): Tube => ({ ...sectionBetween(whole, undefined, fit), holes: [holes] });
  const allowanceMm = platingAllowanceMm(design);
  const view = hornView(workpiece, closure.onParts, tubeOf(body.tube, spigot), 0, spigot.freeZMm);
  const cut = tubeOf(cutTube(workpiece, body.tube), fitBeforePlating(spigot, allowanceMm));
  const depths = Math.round((holes.endZMm - holes.startZMm) / holes.diameterMm);
  const drilling = `The clamp holes are ${depths} diameters deep: gun-drill them, or drill from both ends. Their position applies at the collar's face toward the spigot.`;
  const notes = [
    ...view.notes,
    "The spigot's face is the first slot's wall.",
    ...(depths > DEEP_HOLE ? [drilling] : []),
  ];
  return {
    id: "feed-block",
    title: "Feed block",
    cut: { ...cut, holes: [{ ...holes, startZMm: Math.max(holes.startZMm, allowanceMm) }] },
    platedFaces: "face A and the spigot's face",
    view: { ...view, fits: [spigot], notes },
  };
}

function sleeve(
  workpiece: Workpiece,
  closure: Closure,
  socket: Fit,
  holes: HolePattern,
  suiting: readonly string[],
): Turning {
  const { design, body } = workpiece;
  const last = at(closure.onParts.grooves, -1);
  const tubeOf = (whole: Tube, fit: Fit): Tube => {
    const lip = straightWall(fit.rootZMm, endOf(whole.inner), at(whole.inner, -1).rMm);
    return {
      ...sectionBetween(whole, fit),
      inner: joined(fitWall(fit), lip),
      flanges: whole.flanges.filter(({ faceZMm }) => faceZMm > 0),
      holes: [holes],
    };
  };
  const tube = tubeOf(body.tube, socket);
  const view = hornView(workpiece, closure.onParts, tube, last.endZMm);
  const cut = tubeOf(cutTube(workpiece, body.tube), fitBeforePlating(socket, platingAllowanceMm(design)));
  return {
    id: "sleeve",
    title: "Sleeve",
    cut: { ...cut, holes: [{ ...holes, endZMm: Math.min(holes.endZMm, endOf(cut.outside)) }] },
    platedFaces: "face A and the aperture's face",
    boreName: "the lip's bore",
    view: {
      ...view,
      held: { ...view.held, runoutMm: closure.mating.centringMm },
      datums: ["the back of the lip", "the axis of the large bore"],
      right: [{ point: at(tube.inner, -1), tolerance: last.tolerances.diameterMm }],
      fits: [socket],
      notes: [
        "The lip is the horn's last tooth, and the rings bear on it. The undercut lets the last one seat, and is narrower than it.",
        ...suiting,
      ],
    },
  };
}

function kit(workpiece: Workpiece, closure: Closure): Kit {
  const { design, horn, grooves } = workpiece;
  const { ringMm, screw } = radii(design, horn);
  const stack = stackOf(workpiece);
  const [stackZMm, lipZMm, { worstMm, randomMm, thicknessMm }] = [
    at(grooves, 0).startZMm,
    at(grooves, -1).endZMm,
    at(stack, -1),
  ];
  const { gapMm, engagementMm, errorMm, isMadeToSuit, clearances, threads, bought, fastening } = clampOf(workpiece);
  const [collarZMm, sleeveZMm] = [clearances.endZMm, threads.startZMm];

  const limits = locatingFit(ringMm);
  const both = { radiusMm: ringMm, chamferMm: CHAMFER_MM, lengthToleranceMm: DEPTH_TOLERANCE_MM };
  const { centringMm: runoutMm, bearingMm } = closure.mating;
  const spigot: Fit = {
    ...both,
    ...limits.spigot,
    kind: "spigot",
    freeZMm: stackZMm,
    rootZMm: collarZMm,
    runoutMm,
    bearingMm,
  };
  const undercutMm = Math.min(1, preferredBelow(0.7 * thicknessMm));
  const groove = {
    name: "UNDERCUT",
    widthMm: undercutMm,
    depthMm: Math.min(undercutMm, design.fabrication.limits.holeMetal) / 2,
  };
  const socket: Fit = { ...both, ...limits.socket, kind: "socket", freeZMm: sleeveZMm, rootZMm: lipZMm, groove };

  const { short, atMost } = sizesFor(design);
  const stackMm = decimalSum(lipZMm, -stackZMm);
  const suiting = isMadeToSuit
    ? [
        `Make the rings first. The depth shown is for a stack of ${short(stackMm)}: measure the clamped stack to ±${short(DEPTH_TOLERANCE_MM)}, and change the depth by as much as that differs.`,
      ]
    : [];
  const rings = ringKit(workpiece, closure, stack, ringOutside(workpiece, stack));
  const loadN = Math.min(lipLoadN(workpiece, ringMm) / bought.pieces.length, screwLoadN(screw, 200));
  const [fasteners, heads] = fastening.shape.stud ? ["studs", "nuts"] : ["screws", "screws"];
  const studding = `Screw each stud into the sleeve to a depth of ${short(fastening.entryMm)}, with a high-strength thread locker, before the feed block goes on.`;
  return {
    ...rings,
    parts: [
      ...latheParts(workpiece, closure, feedBlock(workpiece, closure, spigot, clearances)),
      ...latheParts(workpiece, closure, sleeve(workpiece, closure, socket, threads, suiting)),
      ...rings.parts,
    ],
    bought: [bought],
    assemblyNotes: [
      ...(fastening.shape.stud ? [studding] : []),
      `Stand the sleeve on its lip, and load the rings from the end of the stacking table to its start. The ${fasteners} are shown turned into the section's plane.`,
      `The stack is ${short(stackMm)} long: ±${short(worstMm)} at worst, and ±${short(Number(brief(randomMm, 2)))} if the errors are random. Measure it, and record the figure.`,
      `The collar stands ${short(gapMm)} ±${short(errorMm)} clear of the sleeve, and the spigot enters it by ${short(engagementMm)} ±${short(errorMm)}, so the ${heads} always press the rings.`,
      `Tighten the ${heads} in turn to ${torqueWords(design, torqueNm(screw, loadN))}, with a low-strength thread locker. More would bend the lip, which carries their load.`,
      `Check that the lip's bore runs out no more than ${atMost(decimalSum(2 * runoutMm, limits.playMm))} to the input face and bore. If it does, the rings' faces are wedged one way: turn every second ring by half a turn.`,
    ],
  };
}

function check(workpiece: Workpiece): Finding[] {
  const message = "a stack needs slots and teeth from the feed to the aperture, with nothing between them";
  if (!hasRingsToTheEnd(workpiece))
    return [error("process-needs-rings", "fabrication.process", message, "choose another process")];
  const findings = [checkRoom, checkStack, checkMetal].flatMap((each) => each(workpiece));
  return refuses(findings) ? findings : [...findings, ...checkClamp(workpiece)];
}

const LIMITS = {
  ...METAL_LIMITS,
  sheetTolerance: { meaning: "± on each ring's thickness", fallback: 0.005, isLength: true },
  stackUp: { meaning: "The most worst-case stack-up, as a share of the stack's length", fallback: 0.025 },
  etchShare: { meaning: "± on an etched size, as a share of the sheet's thickness", fallback: 0.15 },
  etchHole: { meaning: "The smallest etched hole over the sheet's thickness", fallback: 1.1 },
};

export const stacked: Route<typeof LIMITS> = {
  limits: LIMITS,
  fields: ["stock", "cutting", "platelets", "holder"],
  errors: { axial: "thicknesses" },
  ringRules: [],
  check,
  leastRadiusMm: (design, horn) => radii(design, horn).sleeveMm,
  mostNeckMm: (design, horn) => radii(design, horn).neckMm,
  errorSources,
  kit,
};
