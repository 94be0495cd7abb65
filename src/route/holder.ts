// What holds a stack's rings: a sleeve, or dowels. Either way they are pressed between the feed block and a lip.

import type { Finding } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, decimalSum, largest, preferredBelow, roundDownTo, roundUpTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import type { HolePattern } from "../part/flange.js";
import { straightWall } from "../part/outline.js";
import { sizesFor } from "../part/sizes.js";
import type { Tube } from "../part/tube.js";
import { endOf, joined } from "../part/walls.js";
import type { Closure, ErrorSources } from "./chain.js";
import { limiting, type Note, toleranced } from "./characteristic.js";
import { type Fit, fitBeforePlating, fitWall, locatingFit } from "./fits.js";
import { cutTube, hornView } from "./horn-view.js";
import type { Turning } from "./lathe-part.js";
import { etchedMm, thicknessErrorMm } from "./platelets.js";
import { platingErrorMm } from "./plating-notes.js";
import type { Kit, Workpiece } from "./route.js";
import { screwLoadN, torqueNm } from "./screws.js";
import { inUnits, torqueWords } from "./shop-words.js";
import { sectionBetween } from "./spigot.js";
import type { Clamp } from "./stack-clamp.js";
import type { FittedOutside, OutsidesOf, StackEntry } from "./stack-entry.js";
import { radii, SPARE_MM } from "./stack-radii.js";

export interface Holder {
  /** Whatever makes it impossible, before any of its sizes are worked out. */
  checkRoom(workpiece: Workpiece, stack: readonly StackEntry[]): Finding[];
  check(workpiece: Workpiece, stack: readonly StackEntry[]): Finding[];
  errorSources(workpiece: Workpiece, stack: readonly StackEntry[]): Pick<ErrorSources, "offsets" | "loosestCentringMm">;
  outsides(workpiece: Workpiece, stack: readonly StackEntry[]): OutsidesOf;
  /** All but the rings. */
  kit(workpiece: Workpiece, stack: readonly StackEntry[], closure: Closure): Kit;
}

/** In diameters: a twist drill wanders in a deeper hole. */
const DEEP_HOLE = 10;
/** Below the yield of annealed copper, the softest metal that a horn is turned from. */
const LIP_STRESS_MPA = 60;
/** Few torque drivers can be set lower. */
const LEAST_DRIVER_NM = 0.1;
const LEVER_MM = 50;
const GRAMS_PER_N = 101.97;

/** What etching holds on the thickest sheet, or 0 where nothing is etched. */
export function coarsestEtchMm(design: Design, stack: readonly StackEntry[]): number {
  return largest(stack.map((entry) => etchedMm(design, entry)));
}

/** Between the limits of a fitted diameter on any of these rings. They are plated all over, so no fit is masked. */
export function ringRangeMm(design: Design, rings: readonly StackEntry[], machinedMm: number): number {
  return Math.max(decimalSum(machinedMm, 2 * platingErrorMm(design)), 2 * coarsestEtchMm(design, rings));
}

/** `radiusMm` is that of the bore which they lie in. */
export function fittedOutside(design: Design, radiusMm: number, rings: readonly StackEntry[]): FittedOutside {
  const { spigot } = locatingFit(radiusMm);
  const machinedMm = decimalSum(spigot.upperMm, -spigot.lowerMm);
  const rangeMm = ringRangeMm(design, rings, machinedMm);
  if (rangeMm === machinedMm) return { ...spigot, radiusMm };
  return {
    radiusMm: decimalSum(radiusMm, -rangeMm / 4),
    lowerMm: decimalSum(2 * radiusMm, -rangeMm),
    upperMm: 2 * radiusMm,
  };
}

/** The most play of a ring in its bore. */
export function fittedPlayMm({ design, horn }: Workpiece, stack: readonly StackEntry[]): number {
  const { ringMm } = radii(design, horn);
  return decimalSum(locatingFit(ringMm).socket.upperMm, -fittedOutside(design, ringMm, stack).lowerMm);
}

/** The bore that centres rings, from its mouth to the lip. */
export function ringSocket(
  { design, horn, grooves }: Workpiece,
  stack: readonly StackEntry[],
  mouth: Pick<Fit, "freeZMm" | "chamferMm" | "lengthToleranceMm" | "isFacedToSuit" | "suitsStack">,
): Fit {
  const radiusMm = radii(design, horn).ringMm;
  const widthMm = Math.min(1, preferredBelow(0.7 * at(stack, -1).thicknessMm));
  const groove = { name: "UNDERCUT", widthMm, depthMm: Math.min(widthMm, design.fabrication.limits.holeMetal) / 2 };
  return {
    ...locatingFit(radiusMm).socket,
    ...mouth,
    kind: "socket",
    radiusMm,
    rootZMm: at(grooves, -1).endZMm,
    groove,
  };
}

export function drillingNotes({ startZMm, endZMm, diameterMm }: HolePattern, face: string): string[] {
  const depths = Math.round((endZMm - startZMm) / diameterMm);
  const note = `The clamp holes are ${depths} diameters deep: gun-drill them, or drill from both ends. Their position applies at ${face}.`;
  return depths > DEEP_HOLE ? [note] : [];
}

/** For a socket that is faced to suit these rings: enough for their worst length, and a cut. */
export function mouthStockMm(design: Design, rings: readonly StackEntry[]): number {
  return roundUpTo(rings.length * thicknessErrorMm(design) + 0.1, 0.1);
}

/** The part at the aperture, whose lip is the last tooth. */
export function lippedPart(
  workpiece: Workpiece,
  closure: Closure,
  names: Pick<Turning, "id" | "title">,
  socket: Fit,
  holes: readonly HolePattern[],
  notes: readonly Note[],
): Turning {
  const { design, body } = workpiece;
  // The lip is turned, however coarsely the last slot is cut.
  const last = at(workpiece.grooves, -1);
  const tubeOf = (whole: Tube, fit: Fit): Tube => {
    const lip = straightWall(fit.rootZMm, endOf(whole.inner), at(whole.inner, -1).rMm);
    return {
      ...sectionBetween(whole, fit),
      inner: joined(fitWall(fit), lip),
      flanges: whole.flanges.filter(({ faceZMm }) => faceZMm > 0),
      holes,
    };
  };
  const tube = tubeOf(body.tube, socket);
  const view = hornView(workpiece, closure.onParts, tube, last.endZMm);
  const cut = tubeOf(cutTube(workpiece, body.tube), fitBeforePlating(socket, platingAllowanceMm(design)));
  return {
    ...names,
    cut: { ...cut, holes: holes.map((each) => ({ ...each, endZMm: Math.min(each.endZMm, endOf(cut.outside)) })) },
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
        ...notes,
      ],
    },
  };
}

export function stackLengthMm({ grooves }: Workpiece): number {
  return decimalSum(at(grooves, -1).endZMm, -at(grooves, 0).startZMm);
}

export function loadingWords(stack: readonly StackEntry[]): string {
  const facing = stack.some(({ recess }) => recess) ? ", each with any recess upward" : "";
  return `load the rings from the end of the stacking table to its start${facing}`;
}

export function measuringNote(workpiece: Workpiece, stack: readonly StackEntry[]): Note {
  const [{ short }, { worstMm, randomMm }] = [sizesFor(workpiece.design), at(stack, -1)];
  return limiting(
    `The stack is ${short(stackLengthMm(workpiece))} long: ±${short(worstMm)} at worst, and ±${short(Number(brief(randomMm, 2)))} if the errors are random. Measure it, and record the figure.`,
    toleranced("stack-length", "length", stackLengthMm(workpiece), worstMm, { sets: [{ of: "stack" }] }),
  );
}

/** The last ring bears on the lip between its own bore and its outside, and the lip bends as a cantilever. */
export function tighteningNote({ design, horn, grooves }: Workpiece, { bought, fastening }: Clamp): string {
  const [{ ringMm, screw }, { toothWidthMm, floorRadiusMm }] = [radii(design, horn), at(grooves, -1)];
  const lipLoadN = (LIP_STRESS_MPA * toothWidthMm ** 2 * 2 * Math.PI * ringMm) / (3 * (ringMm - floorRadiusMm));
  const loadN = Math.min(lipLoadN / bought.pieces.length, screwLoadN(screw, 200));
  const [heads, tool] = fastening.shape.stud ? ["nuts", "spanner"] : ["screws", "key"];
  const mostNm = torqueNm(screw, loadN);
  const pullG = (GRAMS_PER_N * 1000 * mostNm) / LEVER_MM;
  const pull = inUnits(design, `${brief(pullG, 2)} gf`, `${brief(pullG / 28.35, 2)} ozf`);
  const gauge = ` Without a driver that goes so low, pull the ${tool} with a spring gauge: ${pull}, at ${sizesFor(design).short(LEVER_MM)} from the thread's axis.`;
  return `The threads must be dry, and spin freely. Tighten the ${heads} in turn to ${torqueWords(design, mostNm)}: more would bend the lip, which carries their load.${mostNm < LEAST_DRIVER_NM ? gauge : ""} Only after every check, lock them with a wicking thread locker.`;
}

/** Without an input flange, the clamp stands out of the face that the next part bears on. `dowelsOutMm` is the most by which dowels do. */
export function protrusionNotes({ design, horn, body }: Workpiece, { fastening }: Clamp, dowelsOutMm = 0): string[] {
  const { atLeast, atMost } = sizesFor(design);
  const { boltMm, dowelMm } = radii(design, horn);
  const { headMm = 0, stud } = fastening.shape;
  const standing = [
    { name: stud ? "4 studs with their nuts" : "4 screw heads", outMm: fastening.standsMm - body.barrel.startZMm },
    { name: "2 dowels", outMm: dowelsOutMm },
  ].filter(({ outMm }) => outMm > 0);
  if (standing.length === 0) return [];
  const heights = standing.map(({ name, outMm }) => `${name}, by up to ${atLeast(roundUpTo(outMm, 0.1))}`);
  const clearMm = roundDownTo(2 * (boltMm - SPARE_MM) - Math.max(headMm, dowelMm), 0.1);
  return [
    `THE INPUT FACE IS CLEAR ONLY WITHIN Ø${atMost(clearMm)}. On Ø${sizesFor(design).short(2 * boltMm)} there stand out of it ${heights.join(", and ")}. A wider mating part must be relieved for them.`,
  ];
}
