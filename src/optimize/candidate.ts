// Rounded designs, scanned over the band and ranked.

import type { Design } from "../design/design.js";
import { APERTURE } from "../design/optimize.js";
import { type Criterion, goalOf, judge, tightened, worstCost, worstFigure } from "../goals/criteria.js";
import { isPinned } from "./leeway.js";
import { bulkMm, isFeed, wantedWaistMm } from "./purpose.js";
import type { ScanPoint } from "./scan.js";
import { evenOnly } from "./scan.js";

export interface Candidate {
  readonly design: Design;

  readonly points: readonly ScanPoint[];
  /** The lower the better; up to 1, every criterion is met. */
  readonly cost: number;
  /** By the size limits and the shop. */
  readonly isAllowed: boolean;
}

/** Goals count as well met at this cost: 4 dB of room, which tolerances can then use. */
export const AMPLE_COST = 0.4;
/** With no goals. Beyond this, the errors of making matter far more. */
const AMPLE_EFFICIENCY = 0.9999;

export function hasGoals(criteria: readonly Criterion[]): boolean {
  return criteria.some((criterion) => !criterion.isDefault);
}

/** With no goals, a Gaussian beam's efficiency is all that counts, since it includes the match. */
export function searchCriteria(criteria: readonly Criterion[]): readonly Criterion[] {
  const efficiency = criteria.filter(({ goal }) => goal === "efficiency");
  return hasGoals(criteria) || efficiency.length === 0 ? criteria : efficiency;
}

function statedCost(criteria: readonly Criterion[], points: readonly ScanPoint[]): number {
  return worstCost(
    criteria.filter((criterion) => !criterion.isDefault),
    points,
  );
}

/** Coming nearer to a goal that is out of reach is not worth a spoilt horn. */
export function rankedCost(criteria: readonly Criterion[], points: readonly ScanPoint[]): number {
  const implied = worstCost(
    criteria.filter((criterion) => criterion.isDefault),
    points,
  );
  return Math.max(implied, statedCost(criteria, points)) * (hasGoals(criteria) ? Math.max(1, implied) ** 2 : 1);
}

/** The criteria as a descent takes them: targets more closely at the centre, and default criteria in step with goals that are far off. */
export function steeringCriteria(criteria: readonly Criterion[], points?: readonly ScanPoint[]): Criterion[] {
  const factor = points ? Math.max(1, statedCost(criteria, evenOnly(points))) : 1;
  return criteria.map((criterion) => {
    if (criterion.within && criterion.onlyGHz) return { ...criterion, within: criterion.within / 2 };
    return criterion.isDefault ? tightened(criterion, factor) : criterion;
  });
}

export function isAmple(criteria: readonly Criterion[], { design, points, isAllowed }: Candidate): boolean {
  const passes = (criterion: Criterion): boolean =>
    hasGoals(criteria)
      ? judge(criterion, points).cost <= AMPLE_COST
      : goalOf(criterion).bound !== "least" || judge(criterion, points).value >= AMPLE_EFFICIENCY;
  return isAllowed && !isOversize(design) && criteria.every(passes);
}

/** A feed whose aperture is so many waists makes its beam by flaring too fast, and a smaller one will do. */
const MOST_APERTURE_WAISTS = 2.5;
/** Up to this cost, goals are met with room for the final check, and size decides. A dish always loses a fifth, so it has less to spare. */
const SAFE_COST = { horn: 0.8, dish: 0.95 };

export function isOversize(design: Design): boolean {
  const neededMm = Math.max(
    2 * design.profile.inputRadiusMm,
    MOST_APERTURE_WAISTS * (wantedWaistMm(design) ?? Infinity),
  );
  return isFeed(design) && !isPinned(design, APERTURE) && design.profile.apertureRadiusMm > neededMm;
}

/** A tenth of the size is worth 3 dB of room, or a tenth of what a dish loses. */
function weighedSize({ design, cost, points }: Candidate): number {
  const weight = design.dish ? 1 - worstFigure("apertureEfficiency", points) : Math.max(cost, AMPLE_COST / 2) ** 0.14;
  return weight * bulkMm(design);
}

/** For sorting, the best first. */
export function compared(prefersSmall: boolean, one: Candidate, other: Candidate): number {
  const areSafe = Math.max(one.cost, other.cost) <= SAFE_COST[one.design.dish ? "dish" : "horn"];
  const bySize = prefersSmall && areSafe && weighedSize(one) - weighedSize(other);
  return Number(other.isAllowed) - Number(one.isAllowed) || bySize || one.cost - other.cost;
}
