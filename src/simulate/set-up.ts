// What a sweep solves: the model, and its number of modes.
import { error, type Finding, Refusal, refuse, warning } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { brief, largest, smallest } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { checkUnits } from "../design/table.js";
import {
  ACCURACY,
  affordableModes,
  discretise,
  type ErrorEstimate,
  fewestModes,
  type Problem,
  propagatingCount,
  settleModes,
  usualModes,
} from "../em/mode-count.js";
import type { ModelName } from "../em/response.js";
import { solverModel } from "../horn/horn.js";
import type { Model } from "../model/model.js";
import { bandProbesGHz } from "../recipe/band.js";
import { shareError } from "../report/tables.js";
import { chooseModel, namedModel, outsideFindings, settledWithRim } from "./whole-model.js";

const QUICK_MODES = 100;

function firstModes(problem: Problem, asked?: number): number {
  const needed = propagatingCount(problem);
  if (asked !== undefined && Math.max(4, asked) < needed && needed <= LIMITS.modes) {
    const message = `${needed} modes of each kind propagate at ${problem.topGHz} GHz, so ${asked} cannot carry the power`;
    const remedy = `use ${Math.min(LIMITS.modes, fewestModes(problem))} or more, or leave the number out`;
    refuse("too-few-modes", message, remedy);
  }
  const least = asked ?? fewestModes(problem);
  const modes = needed > LIMITS.modes ? undefined : affordableModes(problem, asked ?? usualModes(problem), least);
  if (modes) return modes;
  const message =
    Math.max(least, needed) > LIMITS.modes
      ? `at ${problem.topGHz} GHz this horn needs ${Math.max(least, needed)} modes of each kind, past the limit of ${LIMITS.modes}`
      : `with ${least} modes of each kind this horn is past the solver's limits of ${LIMITS.solverBytes / 1e9} GB and ${LIMITS.guides} sections`;
  refuse("too-large-to-solve", message, "lower the top frequency or the number of modes, or check the sizes' units");
}

/** Inches read for mm make a horn that takes many minutes to solve, and the warning would only come after them. */
function refuseLongSolveOfSlip({ design }: Model, problem: Problem): void {
  const suspect = checkUnits(design);
  const modes = fewestModes(problem);
  if (suspect.length === 0 || modes <= QUICK_MODES || modes > LIMITS.modes) return;
  const message = `this horn needs ${modes} modes of each kind or more, which is slow, and its units are in doubt`;
  const remedy = `check the units; if they are right, ask for the modes, as in --modes ${modes}`;
  throw new Refusal([error("too-large-to-solve", "", message, remedy), ...suspect]);
}

interface Asked {
  readonly model?: ModelName;
  readonly modes?: number;
}

interface SetUp {
  readonly name: ModelName;
  readonly problem: Problem;
  readonly modes: number;
  readonly errorEstimate: ErrorEstimate;
  readonly findings: Finding[];
}

/** Which model, and how many modes, for all these frequencies and the band. The problem still has the bare bore. */
export function settle(model: Model, settings: Asked, frequenciesGHz: readonly number[]): SetUp {
  const { design, horn } = model;
  const { centerGHz, maxGHz } = design.band;
  const problem = {
    model: solverModel(design, horn),
    centerGHz,
    topGHz: Math.max(maxGHz, largest(frequenciesGHz)),
    isLine: design.output === "guide",
  };
  const isFixed = settings.modes !== undefined;
  if (!isFixed) refuseLongSolveOfSlip(model, problem);
  const inside = settleModes(problem, firstModes(problem, settings.modes), bandProbesGHz(design.band), isFixed);
  const lowestGHz = smallest(frequenciesGHz);
  const finest = discretise(problem, inside.errorEstimate.secondModes);
  const { name, findings } = chooseModel(model, settings.model, finest, { lowestGHz });
  const settled = name === "whole" ? settledWithRim(model, problem, inside, isFixed) : inside;
  return { ...settled, name, problem, findings };
}

export function convergenceFindings(estimate: ErrorEstimate, design: Design): Finding[] {
  const [{ s11 }, { words, error: share }] = [estimate, shareError(estimate, design)];
  if (!(s11 > ACCURACY.s11 || share > ACCURACY.gaussicity)) return [];
  const message = `a second solve differs by ${brief(s11, 2)} in S11 and ${brief(share, 2)} in ${words}, more than the usual ${ACCURACY.s11} and ${ACCURACY.gaussicity}`;
  return [warning("not-converged", "", message, "use more modes; close to a resonance, more may not help")];
}

/** Settled, and with the model made. It waits for `afterSolve` between long solves. */
export async function setUp(
  model: Model,
  settings: Asked,
  frequenciesGHz: readonly number[],
  afterSolve: () => Promise<void>,
): Promise<SetUp> {
  const settled = settle(model, settings, frequenciesGHz);
  const { name, problem, modes, findings } = settled;
  const lowestGHz = smallest(frequenciesGHz);
  const named = await namedModel(name, model, discretise(problem, modes), { lowestGHz, afterSolve });
  return {
    ...settled,
    problem: { ...problem, model: named },
    findings: [...findings, ...outsideFindings(model, named)],
  };
}
