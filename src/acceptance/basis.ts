// What the acceptance sheet says of its own prediction: what that rests on, what it leaves out, and where it misses.
import { at } from "../base/lists.js";
import { brief, largest } from "../base/numbers.js";
import { listWords } from "../base/text.js";
import { power, subtract } from "../em/complex.js";
import type { Figures } from "../em/figures.js";
import { type Criterion, costOf, goalOf, judge } from "../goals/criteria.js";
import { amplitudeOfLevel } from "../goals/smooth-terms.js";
import { figureText, goalText } from "../goals/wording.js";
import type { Model } from "../model/model.js";
import { isShapedByOutside } from "../verdict/findings.js";
import { amplitudeOf } from "../verdict/resonances.js";
import { leading, modelText } from "../verdict/verdict.js";
import { mainGraph, reachesLimit, s11Graph } from "./curves.js";
import { mainLimit } from "./limits.js";
import type { Prediction } from "./prediction.js";
import { COVERED_SHARE } from "./spread.js";

const WHOLE = "hornsmith build --model whole";

/** The rim's part of complex S11, where it was solved. */
export function echoOf({ points, withRim }: Prediction): number | undefined {
  return withRim && Math.sqrt(power(subtract(withRim.s11, at(points, 0).s11)));
}

/** The limit's figure where the rim was solved: without it, and with it. */
function rimPair(limit: Criterion, { points }: Prediction, withRim: Figures): [number, number] {
  return [judge(limit, [at(points, 0)]).value, judge(limit, [withRim]).value];
}

/** Whether the rim, if it does as much at the worst frequency, could turn a pass or a fail. */
function rimMayDecide({ design }: Model, prediction: Prediction): boolean {
  const { points, limits, withRim } = prediction;
  if (!withRim) return false;
  const room = amplitudeOfLevel(at(limits, 0).wanted) - largest(points.map(amplitudeOf));
  const main = mainLimit(design, limits);
  const [bare, whole] = rimPair(main, prediction, withRim);
  const meets = (sign: number): boolean => costOf(main, judge(main, points).value + sign * (whole - bare)) <= 1;
  const isTurned = limits.some(
    (each) => each.onlyGHz === undefined && judge(each, [withRim]).cost > 1 && judge(each, points).cost <= 1,
  );
  return isTurned || meets(1) !== meets(-1) || Math.abs(room) < (echoOf(prediction) ?? 0);
}

function figureList(goals: readonly Parameters<typeof goalText>[0][]): string {
  return listWords(goals.map(goalText), "and");
}

/** For the head of the sheet: what its reader must not miss. */
export function cautions(model: Model, prediction?: Prediction): string[] {
  if (!prediction)
    return [
      "NOT SOLVED: there are no curves, and the design is not known to meet these limits. Run hornsmith simulate.",
    ];
  const { design, horn } = model;
  const { verdict, limits, points } = prediction;
  const missed = leading(verdict.goals).filter(({ met, goal }) => !met && limits.some((each) => each.goal === goal));
  const crossed = [
    { goal: "s11" as const, graph: s11Graph(design, prediction) },
    { goal: mainLimit(design, limits).goal, graph: mainGraph(design, prediction) },
  ].filter(({ goal, graph }) => reachesLimit(graph) && !missed.some((each) => each.goal === goal));
  const isRimLarge = design.output !== "guide" && (isShapedByOutside(model) || rimMayDecide(model, prediction));
  const leftOut = [...(isRimLarge ? ["the rim"] : []), ...(horn.transition ? ["the transition"] : [])];
  return [
    missed.length > 0 &&
      `THE DESIGN ITSELF MISSES ITS LIMIT on ${figureList(missed)}, so a perfect part is predicted to fail. Settle that before ordering.`,
    verdict.model === "matched" &&
      leftOut.length > 0 &&
      `A LAB MAY MEASURE OTHERWISE: the prediction leaves out ${listWords(leftOut, "and")}, which can decide for this horn. Make this sheet again with ${WHOLE}.`,
    crossed.length > 0 &&
      `LITTLE ROOM: the spread reaches the limit on ${figureList(crossed)}, so a part within tolerance may fail. hornsmith tolerance gives the yield.`,
    !verdict.scanned &&
      `NOT SCANNED: only ${points.length} frequencies were solved, and the horn may be worse between them. Run hornsmith simulate.`,
  ].filter((text) => text !== false);
}

function rimText(model: Model, prediction: Prediction): string {
  const { verdict, withRim, limits, spreads } = prediction;
  if (verdict.model === "whole" || model.design.output === "guide") return "";
  if (!withRim) return ` A VNA also sees the rim's echo, which was not worked out; ${WHOLE} includes it.`;
  const limit = mainLimit(model.design, limits);
  const [bare, whole] = rimPair(limit, prediction, withRim);
  const [from, to] = [bare, whole].map((value) => figureText(limit.goal, value));
  const echo = echoOf(prediction) ?? 0;
  const moves = from === to ? "" : `, and takes the ${goalOf(limit).words} from ${from} to ${to}`;
  const [spread] = spreads;
  const isBeyond =
    spread && (echo > spread.s11 || spread.main.some(([low, high]) => Math.abs(whole - bare) > (high - low) / 2));
  const beyond = isBeyond ? ` That is more than the spread: ${WHOLE} draws the curves with it.` : "";
  return ` Each graph's cross is solved with them, at ${brief(withRim.frequencyGHz, 6)} GHz: there the rim moves S11 by ${echo < 1e-4 ? "under 0.0001" : brief(echo, 2)}${moves}.${beyond}`;
}

function spreadNote({ design, horn }: Model, { spreads }: Prediction): string {
  if (spreads.length === 0)
    return "The spread from the tolerances was not worked out for this horn: run hornsmith tolerance --no-allocate.";
  const leftOut = [
    "runout, ovality, tilt and gaps",
    "the joint at the port",
    ...(horn.transition ? ["errors of the transition"] : []),
    ...(design.chokes.length > 0 ? ["errors of the chokes"] : []),
    "how resonances move",
    "the errors of solving and measuring",
  ];
  const where = spreads.length > 1 ? `${spreads.length} frequencies, and interpolated` : "one frequency";
  return `The spread holds about ${100 * COVERED_SHARE} % of horns at each frequency, if the bore's sizes scatter within the drawings' tolerances. It is estimated from the fields' slopes at ${where}. It is no limit, and leaves out: ${leftOut.join("; ")}.`;
}

export function basisNotes(model: Model, prediction: Prediction): string[] {
  const { verdict, modeCount, points } = prediction;
  const damped = verdict.resonances.some(({ lossy }) => lossy) ? ", but for its damping of resonances" : "";
  const solved = `The prediction has ${modeCount} modes of each kind, ${points.length} ${points.length > 1 ? "frequencies" : "frequency"} and no wall loss${damped}. Levels of S11 under -50 dB are within its own error.`;
  return [`${solved} ${modelText(model, verdict.model)}${rimText(model, prediction)}`, spreadNote(model, prediction)];
}
