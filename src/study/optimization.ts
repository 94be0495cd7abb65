import { type Finding, note, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { withAccepted } from "../design/accept.js";
import type { Discretisation } from "../em/chain.js";
import { decibels } from "../em/complex.js";
import type { ModelName } from "../em/response.js";
import { criteriaOf } from "../goals/aims.js";
import { type Criterion, judge, worstCost, worstFigure } from "../goals/criteria.js";
import type { GoalName } from "../goals/index.js";
import { figureText, goalText } from "../goals/wording.js";
import { solverModel } from "../horn/horn.js";
import type { Model } from "../model/model.js";
import { revise, withGoals, withLeeway, withoutGoneRings } from "../model/revise.js";
import { type Candidate, hasGoals, rankedCost, searchCriteria } from "../optimize/candidate.js";
import { isOutOfBounds, keepsCurve } from "../optimize/leeway.js";
import { planSearch } from "../optimize/plan.js";
import type { WorkerPool } from "../optimize/probe.js";
import { bulkMm } from "../optimize/purpose.js";
import { SEARCH_REACH, type SearchProblem } from "../optimize/rounds.js";
import type { ScanPoint } from "../optimize/scan.js";
import { searchFrom } from "../optimize/search.js";
import { sizing } from "../optimize/sizing.js";
import { nearestPoint } from "../recipe/band.js";
import { boreLengthMm } from "../recipe/bore.js";
import { makeWorkpiece } from "../route/index.js";
import { requireBand } from "../simulate/swept.js";
import { chooseModel, namedModel, outsideFindings, wholeObstacle } from "../simulate/whole-model.js";
import type { Platform } from "../threads/platform.js";
import { withWorkerPool } from "../threads/worker-pool.js";
import { verdictFindings } from "../verdict/findings.js";
import { resonanceFindings } from "../verdict/resonances.js";
import { type Verdict, verdictOf } from "../verdict/verdict.js";
import type { GoalResult, HornFigures, Optimization } from "./optimization-result.js";
import { pooledSurvey } from "./pooled-survey.js";
import { type SampledYield, sampledYield, searchRobustly, YIELD_SAMPLES } from "./robust.js";
import type { OptimizeSettings } from "./settings.js";
import { shapeEdits } from "./shape-edits.js";

interface Checked {
  readonly model: Model;
  /** Without loss, as the search sees the horn. */
  readonly points: readonly ScanPoint[];
  readonly verdict: Verdict;
  readonly figures: HornFigures;
  readonly findings: readonly Finding[];
}

function fineSizing({ design, horn }: Pick<Model, "design" | "horn">): Discretisation {
  return sizing(solverModel(design, horn), design.band, "fine");
}

/** A shape whose body cannot be made, or whose outside cannot be solved, has no whole model. */
function searchModels(name: ModelName): SearchProblem["modelOf"] {
  return async (design, horn, discretisation) => {
    if (name === "matched" && !design.dish) return solverModel(design, horn);
    const { workpiece } = makeWorkpiece(design, horn, false);
    return workpiece && (name === "matched" || !wholeObstacle(workpiece, fineSizing(workpiece)))
      ? namedModel(name, workpiece, discretisation, { reach: SEARCH_REACH })
      : undefined;
  };
}

/** With more modes and more frequencies than the search uses. */
async function checkFinely(pool: WorkerPool, model: Model, name: ModelName): Promise<Checked> {
  const [{ bore }, { band }] = [model.horn, model.design];
  const discretisation = fineSizing(model);
  const solved = await namedModel(name, model, discretisation);
  const survey = await pooledSurvey(pool, model.design, { model: solved, discretisation });
  const { points } = survey;
  const center = nearestPoint(points, band.centerGHz);
  const worst = (goal: GoalName): number => worstFigure(goal, points);
  const figures = {
    worstEfficiency: worst("efficiency"),
    centerEfficiency: center.efficiency,
    worstS11Db: worst("s11"),
    worstSidelobeDb: worst("sidelobe"),
    worstCrossPolarDb: worst("crossPolar"),
    waistRadiusMm: center.waistRadiusMm,
    lengthMm: boreLengthMm(bore),
    apertureRadiusMm: at(bore, -1).endRadiusMm,
    modes: discretisation.modeCount,
    frequencyCount: points.length,
  };
  return {
    model,
    points: survey.lossless,
    verdict: verdictOf(model, survey, name),
    figures,
    findings: outsideFindings(model, solved),
  };
}

function goalResults({ verdict: before }: Checked, { verdict: after }: Checked, areSilent: boolean): GoalResult[] {
  return after.goals.flatMap(({ isDefault, value, frequencyGHz, met, ...requirement }, index) =>
    Boolean(isDefault) !== areSilent
      ? []
      : { ...requirement, before: at(before.goals, index).value, after: value, met },
  );
}

function outcomeFindings(
  { model, verdict, findings }: Checked,
  ending: Optimization["ending"],
  { vary }: OptimizeSettings,
): Finding[] {
  const more = [
    ...(ending === "finished" ? [] : ["more --time"]),
    ...(vary === "rings" ? [] : ["--vary rings"]),
    "a larger goals.maxLength",
    ...(model.design.optimize.named.length > 0 ? ["fewer pins or wider bounds"] : []),
    "another --seed",
  ];
  const remedy = `try ${more.join(", ")}, or ease a goal`;
  const reason = ending === "interrupted" ? "was interrupted" : "was cut short by its time limit";
  const message = `the search ${reason}, so this is its best design so far, and another run may differ`;
  return [
    ...verdictFindings(model, verdict, verdict.model, remedy),
    ...findings,
    ...(ending === "finished" ? [] : [note("search-stopped", "", message, "")]),
  ];
}

function changeFindings(before: Checked, after: Checked, meetsGoals: boolean, { vary }: OptimizeSettings): Finding[] {
  const given = before.model.design;
  const { rings, fabrication, optimize, profile } = given;
  const why = meetsGoals
    ? "the horn already meets its goals, and is unchanged"
    : "no better horn was found, so it is unchanged";
  if (after === before) return [note("design-unchanged", "", why, "")];
  // Tolerances that name their bore have their warning among the new record's own findings.
  const areOutdated =
    fabrication.tolerances.derivedFor === undefined &&
    rings.some(({ tolerances }) => (tolerances.diameterMm ?? tolerances.axialMm) !== undefined);
  const outdated = "the rings' own tolerances were set for the horn as it was";
  const isCurveKept = vary === "spline" && keepsCurve(given) && optimize.named.length > 0 && !profile.knots;
  const kept = "the profile was not made a spline, which would lose what is pinned or bounded";
  return [
    ...(areOutdated
      ? [warning("tolerances-outdated", "rings", outdated, "run hornsmith tolerance on the new record")]
      : []),
    ...(isCurveKept ? [note("curve-kept", "optimize", kept, "")] : []),
    ...resonanceFindings(before.verdict.resonances, fabrication.wall !== undefined, "the horn as given"),
  ];
}

/** One measure from start to end: the main figure, or with goals the room that the tightest of them has. */
function progressText(criteria: readonly Criterion[], activity: string, { points }: Candidate): string {
  const main = at(criteria, 0);
  if (!hasGoals(criteria))
    return `${activity}; best so far: ${goalText(main)} ${figureText(main.goal, judge(main, points).value)}`;
  const roomDb = -decibels(worstCost(criteria, points));
  return `${activity}; best so far: ${Math.abs(roomDb).toFixed(1)} dB ${roomDb < 0 ? "short of" : "inside"} the goals`;
}

/** `name` is the new design's. The findings about the new record have its lines. */
export async function optimizeModel(
  read: Model,
  settings: OptimizeSettings,
  name: string,
  platform: Platform,
): Promise<{ optimization: Optimization; text: string; findings: Finding[] }> {
  const { vary, robust, time, seed, jobs, signal, onProgress } = settings;
  const { model, edits: goalEdits } = withGoals(await withLeeway(requireBand(read), settings), settings.goals);
  const edits = [...goalEdits, ...withoutGoneRings(model)];
  const given = model.design;
  sizing(solverModel(given, model.horn), given.band, "usual");
  const plan = planSearch(given, vary, seed);
  const chosen = chooseModel(model, settings.model, fineSizing(model));
  let searchBeganMs: number | undefined;
  const shareUsed = (): number =>
    signal?.aborted ? 1 : searchBeganMs === undefined ? 0 : (performance.now() - searchBeganMs) / (1000 * time);
  let doing = "";
  const tell = (text = doing): void => {
    doing = text;
    onProgress?.({ share: Math.min(0.99, shareUsed()), text });
  };

  return withWorkerPool(platform, jobs, async ({ size, run }) => {
    // A large horn's scan takes long, and progress must not seem to stop during it.
    const pool: WorkerPool = { size, run: (task) => run(task).finally(tell) };
    tell("solving the horn as given");
    const before = await checkFinely(pool, model, chosen.name);
    const criteria = searchCriteria(criteriaOf(given, before.figures.waistRadiusMm));
    const { points } = before;
    // A horn outside its bounds gives way to any other.
    const first = isOutOfBounds(given)
      ? { design: given, points, cost: Infinity, isAllowed: false }
      : { design: given, points, cost: rankedCost(criteria, points), isAllowed: plan.constraints.allows(given) };
    const report = (activity: string, best: Candidate): void => tell(progressText(criteria, activity, best));
    const yieldOf = (checked: Checked): Promise<SampledYield> => {
      tell("sampling the yield");
      const meetsGoals = checked.verdict.goals.every(({ isDefault, met }) => isDefault || met);
      return sampledYield(checked.model, meetsGoals, { seed, jobs, model: chosen.name }, platform);
    };
    const yieldBefore = robust ? await yieldOf(before) : { share: 0, findings: [] };
    searchBeganMs = performance.now();
    const search = {
      ...plan,
      pool,
      given,
      criteria,
      prefersSmall: hasGoals(criteria) && !robust,
      isWhole: chosen.name === "whole",
      modelOf: searchModels(chosen.name),
      shareUsed,
      report,
    };
    const { best, wasCutShort } = await (robust ? searchRobustly : searchFrom)(search, first);
    const ending = !wasCutShort ? "finished" : signal?.aborted ? "interrupted" : "out-of-time";

    tell("checking the result with more modes and frequencies");
    let written = await revise(model, name, best === first ? edits : [...goalEdits, ...shapeEdits(model, best.design)]);
    let after = best === first ? before : await checkFinely(pool, written.model, chosen.name);
    const samples = robust && !signal?.aborted;
    let yieldAfter = samples && after !== before ? await yieldOf(after) : yieldBefore;
    // A horn that is smaller or has a higher yield, and still meets its goals, need not have more room.
    const hasGained = robust
      ? yieldAfter.share > yieldBefore.share
      : hasGoals(criteria) && bulkMm(best.design) < bulkMm(given);
    const mostCost = hasGained ? Math.max(1, first.cost) : first.cost;
    if (first.isAllowed && (rankedCost(criteria, after.points) > mostCost || yieldAfter.share < yieldBefore.share))
      [written, after, yieldAfter] = [await revise(model, name, edits), before, yieldBefore];
    const made = samples && { before: yieldBefore.share, after: yieldAfter.share, samples: YIELD_SAMPLES };

    const goals = goalResults(before, after, false);
    const met = goals.every((goal) => goal.met);
    const { record } = written.model.given;
    const optimization: Optimization = {
      name,
      model: chosen.name,
      met,
      goals,
      aims: goalResults(before, after, true),
      ...(made && { yield: made }),
      before: before.figures,
      after: after.figures,
      verdict: after.verdict,
      seed,
      ending,
      record,
    };
    const findings = [
      ...outcomeFindings(after, ending, settings),
      ...changeFindings(before, after, met && hasGoals(criteria), settings),
      ...yieldAfter.findings,
      ...chosen.findings,
      ...written.findings,
    ];
    onProgress?.({ share: 1, text: "done" });
    return { optimization, text: written.text, findings: withAccepted(findings, model.design) };
  });
}
