import { at } from "../base/lists.js";
import { brief, mm } from "../base/numbers.js";
import { listWords } from "../base/text.js";
import { chokeReach } from "../design/chokes.js";
import type { Design } from "../design/design.js";
import type { Focus, ModelName } from "../em/response.js";
import { criteriaOf } from "../goals/aims.js";
import { judge, type Requirement, requirementOf } from "../goals/criteria.js";
import { GOALS, goalEntries } from "../goals/index.js";
import { figureText, goalText, wantedText } from "../goals/wording.js";
import { type Horn, radiusOverSlotsMm } from "../horn/horn.js";
import { type Band, centerInBandGHz, nearestPoint } from "../recipe/band.js";
import { boreLengthMm } from "../recipe/bore.js";
import type { Resonance } from "./resonances.js";
import type { Survey } from "./survey.js";

/** A horn against one requirement. */
export interface Judged extends Requirement {
  /** It stands in where the record's goals are silent. */
  readonly isDefault: boolean;
  /** The worst, and where that is. A size has no frequency. */
  readonly value: number;
  readonly frequencyGHz?: number;
  readonly met: boolean;
}

export interface Verdict {
  /** `unproven` meets every requirement, but only at the frequencies that were solved. */
  readonly rating: "good" | "poor" | "unproven";
  /** All this in a few sentences. */
  readonly text: string;
  readonly goals: readonly Judged[];
  /** With a dish: where its focus was taken to lie. */
  readonly focus?: Focus;
  /** What it rests on. */
  readonly model: ModelName;
  readonly minGHz: number;
  readonly maxGHz: number;
  readonly frequencyCount: number;
  /** No resonance lies unseen between those frequencies. */
  readonly scanned: boolean;
  readonly resonances: readonly Resonance[];
}

export interface Subject {
  readonly design: Design;
  readonly horn: Horn;
}

function judgedGoals({ design, horn }: Subject, { points }: Pick<Survey, "points">): Judged[] {
  const center = nearestPoint(points, centerInBandGHz(design.band));
  // A target at the centre says nothing of a sweep that misses the centre.
  const criteria = criteriaOf(design, center.waistRadiusMm).filter(
    ({ onlyGHz }) => onlyGHz === undefined || Math.abs(center.frequencyGHz / onlyGHz - 1) < 0.01,
  );
  const figures = criteria.map((criterion): Judged => {
    const { value, frequencyGHz, cost } = judge(criterion, points);
    return {
      ...requirementOf(criterion),
      isDefault: criterion.isDefault === true,
      value,
      frequencyGHz,
      met: cost <= 1,
    };
  });
  const { aheadMm, outwardMm } = chokeReach(design);
  const sizes = goalEntries().flatMap(([name, goal]): Judged[] => {
    const wanted = design.goals[name]?.value;
    if (goal.bound !== "size" || wanted === undefined) return [];
    const value = goal.read({
      lengthMm: boreLengthMm(horn.bore) + aheadMm,
      radiusMm: radiusOverSlotsMm(design, horn) + outwardMm,
    });
    return [{ goal: name, wanted, isDefault: false, value, met: value <= wanted + 1e-9 }];
  });
  return [...figures, ...sizes];
}

/** One for each goal: a target is judged at the centre and over the band, and the one that it misses speaks for both. */
export function leading(goals: readonly Judged[]): Judged[] {
  return goals.filter(
    (each) =>
      each ===
      (goals.find(({ goal, met }) => goal === each.goal && !met) ?? goals.find(({ goal }) => goal === each.goal)),
  );
}

function figuresText(goals: readonly Judged[]): string {
  const ordered = leading(goals)
    .filter(({ goal, isDefault, met }) => !(goal === "axisDip" && isDefault && met))
    .sort((a, b) => Number(b.goal === "s11") - Number(a.goal === "s11"));
  return ordered
    .map((each) => {
      const goal = GOALS[each.goal];
      // A word such as "none" takes no bound.
      const bound = goal.text?.(each.value)
        ? ""
        : ({ least: "at least ", most: "at most " }[goal.bound as string] ?? "");
      const wanted = each.met && each.isDefault ? "" : ` (${each.met ? "meets" : "misses"} ${wantedText(each)})`;
      return `${goalText(each)} ${bound}${figureText(each.goal, each.value)}${wanted}`;
    })
    .join(", ");
}

function basisText({ points, isScanned, resonances }: Omit<Survey, "lossless" | "poles">, isWhole: boolean): string {
  const listed = points.map(({ frequencyGHz }) => brief(frequencyGHz, 6));
  const span =
    listed.length === 1
      ? `${at(listed, 0)} GHz alone`
      : `${listed.length} frequencies from ${at(listed, 0)} to ${at(listed, -1)} GHz`;
  if (!isScanned) {
    const count = ["one frequency was", "two frequencies were", "three frequencies were"][listed.length - 1];
    return count
      ? `Only ${count} solved: ${listWords(listed, "and")} GHz.`
      : `Only ${span} were solved, and a resonance may lie between them.`;
  }
  const own = resonances.filter(({ isOutside }) => !isOutside);
  const damped = own.some(({ lossy }) => lossy) ? ", with the wall's loss" : ", without loss";
  const found =
    own.length === 0
      ? "found no narrow resonance"
      : `followed ${own.length === 1 ? "one narrow resonance" : `${own.length} narrow resonances`}${damped}`;
  const beyond =
    own.length < resonances.length
      ? `, ${own.length === 0 ? "but" : "and"} ${resonances.length - own.length} just beyond`
      : "";
  return `It rests on ${span}${isWhole ? "" : ", which is only part of the band"}; the scan ${found}${beyond}.`;
}

export function focusText({ fromApertureMm }: Pick<Focus, "fromApertureMm">): string {
  if (fromApertureMm === 0) return "the focus in the aperture's plane";
  return `the focus ${mm(Math.abs(fromApertureMm))} ${fromApertureMm < 0 ? "inside" : "in front of"} the aperture`;
}

function covers(points: Survey["points"], { minGHz, maxGHz }: Band): boolean {
  return at(points, 0).frequencyGHz <= minGHz * (1 + 1e-9) && at(points, -1).frequencyGHz >= maxGHz * (1 - 1e-9);
}

export function modelText({ design, horn }: Subject, model: ModelName): string {
  if (design.output === "guide" && (model === "whole" || !horn.transition))
    return "It was solved into a matched guide.";
  if (model === "whole") return "The whole horn was solved.";
  const outside = design.chokes.length > 0 ? "the rim, the chokes and the outside" : "the rim and the outside";
  return `The matched model was used, which leaves out ${design.output === "guide" ? "the transition" : outside}.`;
}

/** The survey has at least one point, and all lie in the band. */
export function verdictOf(subject: Subject, survey: Omit<Survey, "lossless" | "poles">, model: ModelName): Verdict {
  const { points, isScanned, resonances, focus } = survey;
  const goals = judgedGoals(subject, survey);
  const isWhole = covers(points, subject.design.band);
  const rating = goals.some(({ met }) => !met) ? "poor" : isScanned && isWhole ? "good" : "unproven";
  const opening = { good: "Good in the band", poor: "Poor in the band", unproven: "Not proven over the band" }[rating];
  return {
    rating,
    text: `${opening}: ${figuresText(goals)}${focus ? `, with ${focusText(focus)}` : ""}. ${basisText(survey, isWhole)} ${modelText(subject, model)}`,
    goals,
    ...(focus && { focus }),
    model,
    minGHz: at(points, 0).frequencyGHz,
    maxGHz: at(points, -1).frequencyGHz,
    frequencyCount: points.length,
    scanned: isScanned,
    resonances,
  };
}

export function verdictText(verdict: Verdict | null): string {
  return verdict?.text ?? "No frequency solved lies in the design's band.";
}
