// The whole horn for the solver: its rectangular feed, its rim and outside, and the roughness of its wall.
import { type Finding, note, refuse, warning } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { brief, largest } from "../base/numbers.js";
import { chainOf, type Discretisation } from "../em/chain.js";
import { decibels, vectorOf } from "../em/complex.js";
import { hasKernels } from "../em/kernels.js";
import { type Problem, settleModes } from "../em/mode-count.js";
import { withModeCount } from "../em/opening.js";
import type { Outlet } from "../em/outlet.js";
import { fitCost } from "../em/outside/cost.js";
import { FIT_ACCURACY, fitOutside, type OutsideFit, outsideAtTop } from "../em/outside/fit.js";
import { type OutsideProblem, outsideUnknowns } from "../em/outside/outside.js";
import type { ModelName } from "../em/response.js";
import { apertureVoltages } from "../em/solution.js";
import { HEADROOM, Solver, type SolverModel } from "../em/solver.js";
import { solverModel } from "../horn/horn.js";
import { roundOutline } from "../part/round-outline.js";
import type { Workpiece } from "../route/route.js";
import { withDish } from "./focus.js";

type Whole = Pick<Workpiece, "design" | "horn" | "body">;
type Settled = ReturnType<typeof settleModes>;

/** One mode more than the aperture has, so that it also serves a horn whose sizes are rounded otherwise. */
function outsideProblem({ horn, body }: Whole, discretisation: Discretisation, topGHz: number): OutsideProblem {
  const { modeCount } = at(chainOf(horn.bore, discretisation), -1);
  return { outline: roundOutline(body.tube), modeCount: modeCount + 1, topGHz };
}

/** Why this horn's outside cannot be solved, if it cannot. */
export function wholeObstacle(whole: Whole, discretisation: Discretisation): string | undefined {
  if (whole.design.output === "guide") return undefined;
  if (!hasKernels()) return "the outside needs WebAssembly with SIMD, which this machine lacks";
  const unknowns = outsideUnknowns(outsideProblem(whole, discretisation, HEADROOM * discretisation.topGHz));
  return unknowns <= LIMITS.outsideUnknowns
    ? undefined
    : `the outside of this horn needs ${unknowns} unknowns, past the limit of ${LIMITS.outsideUnknowns}`;
}

/** By an estimate from the mesh, so that the choice is the same on every machine. */
function outsideSeconds(whole: Whole, discretisation: Discretisation, lowestGHz: number): number {
  if (whole.design.output === "guide") return 0;
  const { solves, solveSeconds } = fitCost(outsideProblem(whole, discretisation, discretisation.topGHz), lowestGHz);
  return solves * solveSeconds;
}

/**
 * The whole model, unless the other is asked for. Where it cannot be had, asking for it is refused. The default gives way there,
 * and where the outside would take longer than `mostSeconds`.
 */
export function chooseModel(
  whole: Whole,
  asked: ModelName | undefined,
  discretisation: Discretisation,
  { lowestGHz = whole.design.band.minGHz, mostSeconds = 120 } = {},
): { name: ModelName; findings: Finding[] } {
  const givenWay = (reason: string, remedy: string): ReturnType<typeof chooseModel> => ({
    name: "matched",
    findings: [note("outside-not-solved", "", `${reason}, so the matched model was used`, remedy)],
  });
  const obstacle = asked === "matched" ? undefined : wholeObstacle(whole, discretisation);
  const remedy = "make the body smaller or the top frequency lower";
  if (obstacle && asked) refuse("too-large-to-solve", obstacle, `use --model matched, or ${remedy}`);
  if (obstacle) return givenWay(obstacle, hasKernels() ? remedy : "");
  const seconds = asked ? 0 : outsideSeconds(whole, discretisation, lowestGHz);
  return seconds > mostSeconds
    ? givenWay(`the outside of this horn would take some ${brief(seconds, 1)} s`, "give --model whole to wait for it")
    : { name: asked ?? "whole", findings: [] };
}

/** The rim's edge can need more modes than the bore does, so they are tested again with it, at the centre. */
export function settledWithRim(whole: Whole, problem: Problem, inside: Settled, isFixed: boolean): Settled {
  if (whole.design.output === "guide") return inside;
  let outside: OutsideFit | undefined;
  const modelFor = (discretisation: Discretisation, finest: Discretisation): SolverModel => {
    if (!outside || outside.modeCount < outsideProblem(whole, discretisation, problem.centerGHz).modeCount)
      outside = outsideAtTop(outsideProblem(whole, finest, problem.centerGHz));
    return { ...problem.model, outside };
  };
  const { modes, errorEstimate } = settleModes(problem, inside.modes, [problem.centerGHz], isFixed, modelFor);
  const worse = (["s11", "gaussicity", "he11"] as const).map((figure) => [
    figure,
    Math.max(errorEstimate[figure], inside.errorEstimate[figure]),
  ]);
  return { modes, errorEstimate: { ...errorEstimate, ...Object.fromEntries(worse) } };
}

/** The model with its rim and outside, for this frequency alone. Undefined where that would take longer than `mostSeconds`. */
export function withRimAt(
  whole: Whole,
  model: SolverModel,
  discretisation: Discretisation,
  frequencyGHz: number,
  mostSeconds: number,
): SolverModel | undefined {
  if (whole.design.output === "guide" || wholeObstacle(whole, discretisation)) return undefined;
  const problem = outsideProblem(whole, discretisation, frequencyGHz);
  if (fitCost(problem, frequencyGHz).solveSeconds > mostSeconds) return undefined;
  return { ...model, outside: outsideAtTop(problem) };
}

/** About a model that `namedModel` made. */
export function outsideFindings({ body }: Whole, { outside }: SolverModel): Finding[] {
  if (!outside) return [];
  const square = "the square flange is solved as a round one of equal area, which bears mostly on the back lobes";
  const rough = `between the frequencies at which the outside was solved, the far field may be off by ${brief(decibels(outside.error ** 2), 2)} dB of its peak`;
  return [
    ...(body.tube.flanges.some(({ design }) => design.figures.side !== undefined)
      ? [note("flange-taken-as-round", "flange", square, "")]
      : []),
    ...(outside.error < FIT_ACCURACY ? [] : [warning("not-converged", "", rough, "sweep a narrower range")]),
  ];
}

/** Power in another mode changes a field by its square root, so even this share is a tenth. */
const TELLING_CONVERTED_SHARE = 0.01;

export function conversionFindings(outlets: readonly Outlet[]): Finding[] {
  const share = largest([0, ...outlets.map(({ convertedShare = 0 }) => convertedShare)]);
  if (share < TELLING_CONVERTED_SHARE) return [];
  const message = `the transition turns up to ${brief(100 * share, 2)} % of the power into other modes. The gain and the efficiency count that as lost, and the pattern leaves it out, though the real horn radiates some of it`;
  return [
    note("transition-converts", "feed.waveguide", message, "use a longer feed.taperLength, or a narrower throat"),
  ];
}

/**
 * It holds from `lowestGHz` to the discretisation's top, and by the factor `reach` beyond both. It waits for `afterSolve` between
 * the outside's solves.
 */
export async function namedModel(
  name: ModelName,
  whole: Whole,
  discretisation: Discretisation,
  { lowestGHz = whole.design.band.minGHz, reach = HEADROOM, afterSolve = async (): Promise<void> => {} } = {},
): Promise<SolverModel> {
  const { design, horn } = whole;
  const { bore, wall } = solverModel(design, horn);
  if (name === "matched") return withDish({ bore, wall }, whole, discretisation);
  const closed = {
    bore,
    wall: wall && { ...wall, roughnessMm: design.fabrication.roughnessMm },
    feed: horn.transition,
  };
  if (design.output === "guide") return closed;
  const problem = outsideProblem(whole, discretisation, reach * discretisation.topGHz);
  const typical = vectorOf(apertureVoltages(new Solver({ bore }, discretisation).solve(design.band.centerGHz)));
  // The focus is the whole band's, whatever part of it is swept.
  const fromGHz = (design.dish ? Math.min(lowestGHz, design.band.minGHz) : lowestGHz) / reach;
  const outside = await fitOutside(problem, fromGHz, withModeCount(typical, problem.modeCount), afterSolve);
  return withDish({ ...closed, outside, outsideProblem: problem }, whole, discretisation);
}
