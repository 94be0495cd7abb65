// The parts of a search: what one leg of a descent samples and keeps to, and how its end is judged.
import { at } from "../base/lists.js";
import type { Design } from "../design/design.js";
import { draftHorn, generateHorn } from "../horn/generate.js";
import { cutoffGHz, TE11_ROOT } from "../recipe/formulas.js";
import { type Aim, worstLoad } from "./aims.js";
import { type Candidate, rankedLoad, steeringAims } from "./candidate.js";
import type { Constraints } from "./constraints.js";
import { type Leg, type Position, startOf } from "./descent.js";
import type { Stage } from "./family.js";
import type { Crew } from "./probe.js";
import { evenOnly } from "./reading.js";
import { besideBand, peaksOf, resonanceExcess } from "./resonances.js";
import { rounded } from "./rounding.js";
import { evenGridGHz, scanBand, statesInBand } from "./scan.js";
import { affordableSizing, type Fineness, sizing } from "./sizing.js";

/** What is asked, and who solves it. */
export interface Task {
  readonly crew: Crew;
  readonly given: Design;
  readonly aims: readonly Aim[];
  readonly constraints: Constraints;
}

export type Part = Stage | "screening";

/** Frequencies for each state in the band. The more a horn can change, the more it takes to pin it down. */
const SAMPLING: Readonly<Record<Part, number>> = { screening: 0.18, profile: 0.35, converter: 0.35, rings: 0.5 };
const [MOST_PUSHES, MOST_PEAKS] = [4, 3];

export async function assess(
  { crew, aims, constraints, given }: Task,
  { family, values }: Position,
  fineness: Fineness,
): Promise<Candidate> {
  const design = rounded(family.designOf(values), given);
  const { bore } = generateHorn(design);
  const readings = await scanBand(
    crew,
    { bore, aims, discretisation: sizing(bore, given.band, fineness) },
    given.band,
    20,
  );
  return { design, readings, load: rankedLoad(aims, readings), isAllowed: constraints.allows(design) };
}

/** Undefined for a horn too large to solve. */
export function legFrom(
  { crew, aims, constraints, given }: Task,
  { family, values }: Position,
  part: Part,
  goesOn: Leg["goesOn"],
): Leg | undefined {
  const isQuick = part === "screening";
  const { bore } = draftHorn(family.designOf(values));
  const discretisation = affordableSizing(bore, given.band, isQuick ? "coarse" : "usual");
  const pairs = Math.round((statesInBand(bore, given.band) * SAMPLING[part]) / 2);
  return (
    discretisation && {
      crew,
      aims: steeringAims(aims),
      excessesOf: constraints.excessesFrom(family.designOf(startOf(family).values)),
      stage: isQuick ? "profile" : part,
      discretisation,
      frequenciesGHz: evenGridGHz(given.band, 2 * Math.min(isQuick ? 6 : 15, Math.max(isQuick ? 2 : 4, pairs))),
      steps: isQuick ? 16 : 8,
      goesOn,
    }
  );
}

/** The leg with what a scan of that fineness has shown: broad peaks are sampled, and narrow ones driven out. */
export async function informed(
  { crew, aims, given }: Task,
  leg: Leg,
  { design, readings }: Candidate,
  fineness: Fineness,
  looksBeside: boolean,
): Promise<Leg> {
  const { bore } = generateHorn(design);
  const task = {
    bore,
    aims,
    discretisation: { ...sizing(bore, given.band, fineness), topGHz: 1.03 * given.band.maxGHz },
  };
  const evenLoad = worstLoad(aims, evenOnly(readings));
  const peaks = peaksOf(aims, readings).filter(({ load }) => load > 0.7 * evenLoad);
  for (const strip of looksBeside ? besideBand(given.band, cutoffGHz(TE11_ROOT, at(bore, 0).startRadiusMm)) : []) {
    const beside = await scanBand(crew, task, strip, 4);
    peaks.push(...peaksOf(aims, beside).filter(({ isNarrow, load }) => isNarrow && load > evenLoad));
  }
  const frequenciesOf = (narrow: boolean): number[] =>
    peaks.filter(({ isNarrow }) => isNarrow === narrow).map(({ frequencyGHz }) => frequencyGHz);
  // Rounding can merge a smooth wall's cones, and the draft's directions then do not fit it.
  const pushedGHz =
    bore.length === leg.discretisation.sizedFor?.length ? frequenciesOf(true).slice(0, MOST_PUSHES) : [];
  return {
    ...leg,
    aims: steeringAims(aims, readings),
    frequenciesGHz: [...new Set([...leg.frequenciesGHz, ...frequenciesOf(false).slice(0, MOST_PEAKS)])],
    pushes: pushedGHz.map(
      (frequencyGHz) => (directions) => resonanceExcess(crew, task, directions, frequencyGHz, given.band),
    ),
  };
}
