import { type Finding, note, refuse, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, largest, mm, roundUpTo, smallest } from "../base/numbers.js";
import { boreHash } from "../model/derived-for.js";
import type { Model } from "../model/model.js";
import { revise, ringsEdit, withGoals } from "../model/revise.js";
import type { Edit } from "../record/edit.js";
import { groupEdits } from "../record/edit.js";
import { shiftedMm } from "../route/chain.js";
import { errorModelOf } from "../route/index.js";
import { plateletsOf } from "../route/platelets.js";

import { sweptGHz, withBandOf } from "../simulate/swept.js";
import type { Platform } from "../threads/platform.js";
import { withWorkerPool } from "../threads/worker-pool.js";
import { effectsOf, looseningPath } from "../tolerance/allocate.js";
import { laddersOf, rangesOf } from "../tolerance/classes.js";
import { groupOf, groupsOf } from "../tolerance/dimensions.js";
import { asAsked, asDrawn } from "../tolerance/drawn.js";
import { type Allocation, halfWidthsMm } from "../tolerance/errors.js";
import { largestPassing, tightestTerms, yieldForecast } from "../tolerance/forecast.js";
import { solveSamples } from "../tolerance/monte-carlo.js";
import { criticalRings, judgedFigure, sampledFigures, sensitivitiesOf } from "./tolerance-figures.js";
import { type Nominal, type StudySettings, solveNominal } from "./tolerance-nominal.js";
import type { ToleranceStudy } from "./tolerance-result.js";

const LEAST_YIELD = 0.95;
/** The gradients are asked for more than the samples must show. If the samples still fall short, the next is tried. */
const FORECAST_YIELDS = [0.985, 0.996, 1];

export interface Studied {
  readonly study: ToleranceStudy;
  readonly nominal: Nominal;
  /** The new record. */
  readonly text: string;
  readonly findings: readonly Finding[];
}

/** The samples had these tolerances on the parts, so the horn bears their sum, and no part need be tightened for it. */
function assembledEdits(
  { plan, grooves, summary }: Model,
  { general, rings }: Pick<ToleranceStudy, "general" | "rings">,
  holdsOwn: (ring: number) => boolean,
): Edit[] {
  const shifts = plan?.closure.shifts.filter(({ fromZMm }) => fromZMm.length > 0) ?? [];
  if (shifts.length === 0) return [];
  const sumsMm = grooves.map(
    ({ endZMm }, index) =>
      shiftedMm(shifts, endZMm, general.axialMm) + (holdsOwn(index + 1) ? at(rings, index).axialMm : 0),
  );
  const plainMm = [0, summary.lengthMm].map((zMm) => general.axialMm + shiftedMm(shifts, zMm, general.axialMm));
  const value = roundUpTo(largest([...sumsMm, ...plainMm]), 1e-4);
  return [{ path: "fabrication.tolerances.assembledAxial", value }];
}

/** From the gradients alone. */
function planTolerances(
  model: Model,
  { dimensions, terms, chokes }: Nominal,
): {
  effects: Float64Array[];
  allocationFor(wantedYield: number): Allocation;
  singleFor(allocation: Allocation): number;
} {
  const groups = groupsOf(model.horn);
  const forecast = yieldForecast(terms, dimensions);
  const wavelengthPower = Math.log10(model.design.wavelengthMm);
  const singleMm = (wantedYield: number): number => {
    const passes = (power: number): boolean => forecast(groups.map(() => 10 ** power)) >= wantedYield;
    return Number(brief(10 ** largestPassing(wavelengthPower - 6, wavelengthPower - 1, 0.005, passes), 2));
  };
  const usualMm = singleMm(at(FORECAST_YIELDS, 0));
  const effects = effectsOf(
    tightestTerms(
      terms,
      dimensions,
      halfWidthsMm(
        dimensions,
        groups.map(() => usualMm),
      ),
    ),
    dimensions.length,
  );
  const drawn = asAsked(model);
  const used = new Set(dimensions.flatMap(({ tolerance }) => ("group" in tolerance ? tolerance.group : [])));
  const ladders = laddersOf(rangesOf(model.design, model.horn, groups, chokes?.loosestMm), usualMm).map(
    (ladder, group) => (used.has(group) ? ladder : [at(drawn, group)]),
  );
  const path = looseningPath(dimensions, effects, ladders);
  return {
    effects,
    allocationFor: (wantedYield) =>
      path.after(largestPassing(0, path.steps, 1, (steps) => forecast(path.after(steps)) >= wantedYield)),
    singleFor: (allocation) => singleMm(forecast(allocation)),
  };
}

function toleranceEdits(
  model: Model,
  { general, rings }: Pick<ToleranceStudy, "general" | "rings">,
  isProven: boolean,
): Edit[] {
  const { design } = model;
  const { flatnessMm, squarenessMm, runoutMm, cornerRadiusMm } = design.fabrication.tolerances;

  // The others would follow the first two by default, but they break the symmetry, so nothing was learnt about them.
  const value = {
    diameter: general.diameterMm,
    axial: general.axialMm,
    flatness: flatnessMm,
    squareness: squarenessMm,
    runout: runoutMm,
    cornerRadius: cornerRadiusMm,
  };
  const isStack = errorModelOf(design).axial === "thicknesses";
  const recessed = new Set(plateletsOf(design, model.horn).flatMap(({ ring, recess }) => (recess ? ring : [])));
  const holdsOwn = (ring: number): boolean => !isStack || recessed.has(ring);
  return [
    ...groupEdits("fabrication.tolerances", value),
    ...(isProven ? assembledEdits(model, { general, rings }, holdsOwn) : []),
    ringsEdit(model, rings.length, (typed) => {
      const { diameterMm, axialMm, critical } = at(rings, typed.ring - 1);
      // No washer can hold a ring's own axial tolerance, and a proven horn bears the sum instead.
      const onStack = isProven ? undefined : typed.tolerances?.axial;
      const axial = holdsOwn(typed.ring) ? axialMm : onStack;
      const tolerances = { diameter: diameterMm, ...(axial !== undefined && { axial }) };
      return { ...typed, tolerances, critical: typed.critical ?? (critical || undefined) };
    }),
  ];
}

function yieldFindings({ design }: Model, study: ToleranceStudy, { allocate, scale }: StudySettings): Finding[] {
  const asymmetry = note(
    "asymmetry-not-modelled",
    "",
    "errors that break the circular symmetry are outside the model: runout, ovality, tilt, offset rings, and a split block's gap",
    "",
  );
  if (study.yield >= LEAST_YIELD || scale !== 1) return [asymmetry];
  const tightestMm = smallest(study.sensitivities.map(({ toleranceMm }) => toleranceMm));
  const limit = errorModelOf(design).finest;
  const message = `the yield is only ${brief(100 * study.yield, 3)} %${allocate ? `, with tolerances down to ±${mm(tightestMm)}` : ""}`;
  const remedy = allocate
    ? `ease the goals, optimize for more room, or lower fabrication.limits.${limit} if your shop can hold less`
    : "leave out --no-allocate, to have tolerances derived";
  return [warning("low-yield", "fabrication", message, remedy), asymmetry];
}

/** `name` is the new record's. */
export async function studyTolerances(
  read: Model,
  settings: StudySettings,
  name: string,
  platform: Platform,
): Promise<Studied> {
  const { samples: count, frequencies: frequenciesGHz, seed, allocate, scale, jobs, signal, onProgress } = settings;

  const { model, edits } = withGoals(withBandOf(read, frequenciesGHz), settings.goals);
  const askedGHz = frequenciesGHz && sweptGHz(model, frequenciesGHz, settings.model);
  const tell = (share: number, text: string): void => {
    if (signal?.aborted) refuse("cancelled", "the study was stopped", "");
    onProgress?.({ share, text });
  };

  return withWorkerPool(platform, jobs, async (pool) => {
    const begin = (): void => tell(0, "finding each dimension's effect");
    begin();
    const nominal = await solveNominal(pool, model, settings, askedGHz, begin);
    const figure = judgedFigure(model.design);
    const { dimensions, chokes, task } = nominal;
    const { effects, allocationFor, singleFor } = planTolerances(model, nominal);
    const trial = async (
      allocation: Allocation,
      round: number,
    ): Promise<{ allocation: Allocation; figures: ReturnType<typeof sampledFigures> }> => {
      const sizesMm = halfWidthsMm(dimensions, allocation).map((sizeMm) => scale * sizeMm);
      const solved = await solveSamples(
        pool,
        { nominal: task, dimensions, chokes, sizesMm, seed, firstStream: round * count, count },
        (done) =>
          tell(
            Math.min(0.99, done / count),
            `solving sample ${done} of ${count}${round > 0 ? ", with tighter tolerances" : ""}`,
          ),
      );
      return { allocation, figures: sampledFigures(nominal, solved, sizesMm) };
    };
    let tried = await trial(allocate ? allocationFor(at(FORECAST_YIELDS, 0)) : asDrawn(model), 0);
    for (let round = 1; allocate && scale === 1 && round < FORECAST_YIELDS.length; round++) {
      // A few samples can fall short by chance.
      if (tried.figures.yield >= LEAST_YIELD || tried.figures.yieldInterval[1] > at(FORECAST_YIELDS, 0)) break;
      const tighter = allocationFor(at(FORECAST_YIELDS, round));
      if (largest(tighter.map((valueMm, group) => at(tried.allocation, group) - valueMm)) > 0)
        tried = await trial(tighter, round);
    }

    const { allocation, figures } = tried;
    const sensitivities = sensitivitiesOf(nominal, figure, effects, halfWidthsMm(dimensions, allocation));
    const critical = criticalRings(sensitivities);
    // Without an allocation the record keeps what it asked, from which the route gives the parts what was sampled.
    const asked = allocate ? allocation : asAsked(model);
    const pair = (ring: number): ToleranceStudy["general"] => ({
      diameterMm: at(asked, groupOf(ring, "diameterMm").group),
      axialMm: at(asked, groupOf(ring, "axialMm").group),
    });
    const tolerances = {
      general: pair(0),
      rings: model.horn.rings.map(({ number, isCritical = critical.has(number) }) => ({
        ring: number,
        ...pair(number),
        critical: isCritical,
      })),
    };
    const derivedFor = { path: "fabrication.tolerances.derivedFor", value: await boreHash(model.horn) };
    const written = await revise(model, name, [
      ...edits,
      ...toleranceEdits(model, tolerances, allocate && scale === 1 && figures.yield >= LEAST_YIELD),
      ...(allocate ? [derivedFor] : []),
    ]);
    const study: ToleranceStudy = {
      name: model.design.name,
      model: nominal.modelName,
      seed,
      frequenciesGHz: task.frequenciesGHz,
      modes: task.discretisation.modeCount,
      figure,
      verdict: nominal.verdict,
      ...tolerances,
      singleToleranceMm: singleFor(allocation),
      sensitivities,
      ...figures,
      record: written.model.given.record,
    };
    tell(1, "done");
    const findings = [...nominal.findings, ...yieldFindings(model, study, settings)];
    return { study, nominal, text: written.text, findings };
  });
}
