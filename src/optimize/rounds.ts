// The parts of a search: what one round of a descent samples and keeps to, and how its end is judged.

import { at } from "../base/lists.js";
import type { Design } from "../design/design.js";
import type { Discretisation } from "../em/chain.js";
import { evenGridGHz, statesInBand } from "../em/scan.js";
import type { SolverModel } from "../em/solver.js";
import { type Criterion, worstCost } from "../goals/criteria.js";
import { draftHorn, generateHorn } from "../horn/generate.js";
import { type Horn, solverModel } from "../horn/horn.js";
import { cutoffGHz, TE11_ROOT } from "../recipe/formulas.js";
import { type Candidate, rankedCost, steeringCriteria } from "./candidate.js";
import type { Constraints } from "./constraints.js";
import { type Position, type Round, startOf } from "./descent.js";
import type { Stage } from "./family.js";
import { FOCUS, isHeld, isPinned, withinBounds } from "./leeway.js";
import { outsideMatters } from "./outside.js";
import type { WorkerPool } from "./probe.js";
import { besideBand, peaksOf, resonanceExcess } from "./resonances.js";
import { rounded } from "./rounding.js";
import { evenOnly, scanBand } from "./scan.js";
import { affordableSizing, type Fineness, sizing } from "./sizing.js";

/** What is asked, and who solves it. */
export interface SearchProblem {
  readonly pool: WorkerPool;
  readonly given: Design;
  readonly criteria: readonly Criterion[];
  readonly constraints: Constraints;
  readonly isWhole: boolean;
  /** What a shape is judged by. It holds `SEARCH_REACH` beyond the band. Undefined where that model cannot be had. */
  modelOf(design: Design, horn: Horn, discretisation: Discretisation): Promise<SolverModel | undefined>;
}

/** A round keeps the outside that it began with, scaled to the aperture, which may therefore change by only this share. */
const APERTURE_LEEWAY = 0.03;
/** For that, and for the strips beside the band. */
export const SEARCH_REACH = 1.06;

function apertureChange({ outside }: SolverModel, { bore }: Horn): number {
  return outside ? at(bore, -1).endRadiusMm / outside.radiusMm - 1 : 0;
}

/** Whether the round's own leeway, and not the horn, ended its descent. */
export function wasHeldBack({ model }: Round, { family, values }: Position): boolean {
  return Math.abs(apertureChange(model, draftHorn(family.designOf(values)))) > 0.9 * APERTURE_LEEWAY;
}

export type Phase = Stage | "screening";

/** Frequencies for each state in the band. The more a horn can change, the more it takes to pin it down. */
const SAMPLING: Readonly<Record<Phase, number>> = { screening: 0.18, profile: 0.35, converter: 0.35, rings: 0.5 };
const [MOST_PUSHES, MOST_PEAKS] = [4, 3];

/** With what it was scanned by. */
export interface Assessed extends Candidate {
  readonly model: SolverModel;
  readonly discretisation: Discretisation;
}

/** The model, and the design, with the focus where the solver found it, as far as the record's bounds allow. */
function focused(design: Design, model: SolverModel): { design: Design; model: SolverModel } {
  const [found, own] = [model.dish?.focusMm, design.dish?.focusMm];
  if (!design.dish || !model.dish || own === undefined || found === undefined) return { design, model };
  const focusMm = withinBounds(design, FOCUS, found);
  return {
    design: { ...design, dish: { ...design.dish, focusMm } },
    model: { ...model, dish: { ...model.dish, focusMm } },
  };
}

function withoutFreeFocus(design: Design): Design {
  return design.dish && !isPinned(design, FOCUS) ? { ...design, dish: { ...design.dish, focusMm: undefined } } : design;
}

/** Starts are told apart by the matched model, unless their outside matters. */
export async function assess(
  { pool, criteria, constraints, given, modelOf, isWhole }: SearchProblem,
  { family, values }: Position,
  fineness: Fineness,
): Promise<Assessed> {
  const shape = rounded(family.designOf(values), given);
  const [horn, unfocused] = [generateHorn(shape), withoutFreeFocus(shape)];
  const matched = solverModel(unfocused, horn);
  const discretisation = sizing(matched, given.band, fineness);
  const isQuick = fineness === "coarse" && !(isWhole && outsideMatters(shape));
  const own = isQuick ? matched : await modelOf(unfocused, horn, discretisation);
  const { design, model } = focused(shape, own ?? matched);
  const points = await scanBand(pool, { model, criteria, discretisation }, given.band, 20);
  const isAllowed = own !== undefined && constraints.allows(design);
  return { design, model, discretisation, points, cost: rankedCost(criteria, points), isAllowed };
}

/** In a narrow band a free focus follows the shape, at each frequency. In a wide one it stays where the last scan put it. */
function roundFocusMm(design: Design, scanned?: Assessed): number | undefined {
  const { minGHz, maxGHz } = design.band;
  if (isHeld(design, FOCUS)) return (scanned?.design ?? design).dish?.focusMm;
  return maxGHz < 1.15 * minGHz ? undefined : scanned?.model.dish?.focusMm;
}

/** `scanned` is that position's, and lends its feed and outside. Undefined for a horn too large to solve. */
export function roundFrom(
  { pool, criteria, constraints, given, isWhole }: SearchProblem,
  { family, values }: Position,
  phase: Phase,
  goesOn: Round["goesOn"],
  scanned?: Assessed,
): Round | undefined {
  const isQuick = phase === "screening";
  const design = family.designOf(values);
  const draft = draftHorn(design);
  const lent = scanned?.model ?? solverModel(design, draft);
  const solvesOutside = isWhole && outsideMatters(design);
  const model = {
    ...lent,
    bore: draft.bore,
    dish: lent.dish && { ...lent.dish, focusMm: roundFocusMm(design, scanned) },
    ...(solvesOutside && { outside: undefined, outsideProblem: undefined }),
  };
  const discretisation = affordableSizing(model, given.band, isQuick ? "coarse" : "usual");
  const excessesOf = constraints.excessesFrom(family.designOf(startOf(family).values));
  const leewayExcesses = (horn: Horn): number[] =>
    [1, -1].map((side) => side * apertureChange(model, horn) - APERTURE_LEEWAY);
  const pairs = Math.round((statesInBand(model.bore, given.band) * SAMPLING[phase]) / 2);
  // A small feed changes slowly with frequency, and each of its solves is dear.
  const fewest = solvesOutside ? Math.ceil(Math.log(given.band.maxGHz / given.band.minGHz) / 0.12) : isQuick ? 2 : 4;
  return (
    discretisation && {
      pool,
      criteria: steeringCriteria(criteria),
      excessesOf: (own, horn) => [...excessesOf(own, horn), ...leewayExcesses(horn)],
      model,
      solvesOutside,
      stage: isQuick ? "profile" : phase,
      // The outside has no more modes than the scan had.
      discretisation: {
        ...discretisation,
        modeCount: Math.min(discretisation.modeCount, scanned?.discretisation.modeCount ?? Infinity),
      },
      frequenciesGHz: evenGridGHz(given.band, 2 * Math.min(isQuick ? 6 : 15, Math.max(1, fewest, pairs))),
      steps: isQuick && !solvesOutside ? 16 : 8,
      goesOn,
    }
  );
}

/** The round with what a scan has shown: broad peaks are sampled, and narrow ones driven out. */
export async function informed(
  { pool, criteria, given }: SearchProblem,
  round: Round,
  { model, discretisation, points }: Assessed,
  looksBeside: boolean,
): Promise<Round> {
  const task = {
    model,
    criteria,
    discretisation: { ...discretisation, topGHz: 1.03 * given.band.maxGHz },
  };
  const evenCost = worstCost(criteria, evenOnly(points));
  const peaks = peaksOf(criteria, points).filter(({ cost }) => cost > 0.7 * evenCost);
  for (const strip of looksBeside
    ? besideBand(given.band, cutoffGHz(TE11_ROOT, at(model.bore, 0).startRadiusMm))
    : []) {
    const beside = await scanBand(pool, task, strip, 4);
    peaks.push(...peaksOf(criteria, beside).filter(({ isNarrow, cost }) => isNarrow && cost > evenCost));
  }
  const frequenciesOf = (narrow: boolean): number[] =>
    peaks.filter(({ isNarrow }) => isNarrow === narrow).map(({ frequencyGHz }) => frequencyGHz);
  // Rounding can merge a smooth wall's cones, and the draft's directions then do not fit it.
  const pushedGHz =
    model.bore.length === round.discretisation.sizedFor?.length ? frequenciesOf(true).slice(0, MOST_PUSHES) : [];
  return {
    ...round,
    criteria: steeringCriteria(criteria, points),
    frequenciesGHz: [...new Set([...round.frequenciesGHz, ...frequenciesOf(false).slice(0, MOST_PEAKS)])],
    pushes: pushedGHz.map(
      (frequencyGHz) => (directions) => resonanceExcess(pool, task, directions, frequencyGHz, given.band),
    ),
  };
}
