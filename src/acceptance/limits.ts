// What a made horn is held to, and how finely S11 must be swept to tell. The sheet and `compare` both ask here.
import { at } from "../base/lists.js";
import { powerOfTenBelow, roundDownTo, roundTo, roundUpTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { criteriaOf, mainGoal } from "../goals/aims.js";
import { type Criterion, goalOf } from "../goals/criteria.js";
import type { Band } from "../recipe/band.js";
import { surveySteps } from "../verdict/grid.js";
import type { Resonance } from "../verdict/resonances.js";
import type { Subject } from "../verdict/verdict.js";

/** Of a resonance's frequency: twice what errors of making move it by. */
const WINDOW_SHARE = 0.005;
/** Of the frequency. A metal wall leaves no resonance narrower than a few of these steps. */
const FINEST_SHARE = 1e-5;
/** A resonance that is predicted this near to the limit may decide. */
const DECIDING_DB = 6;

/** S11 first. Without the horn's own waist, an allowance that rests on it is infinite. */
export function acceptanceLimits(design: Design, ownWaistMm = Infinity): Criterion[] {
  return criteriaOf(design, ownWaistMm).sort((a, b) => Number(b.goal === "s11") - Number(a.goal === "s11"));
}

/** Every kind of horn has one. */
export function s11LimitDb(design: Design): number {
  return at(acceptanceLimits(design), 0).wanted;
}

/** The one over the band that says most of such a horn, beside its match. */
export function mainLimit(design: Design, limits: readonly Criterion[]): Criterion {
  const overBand = limits.filter(({ onlyGHz }) => onlyGHz === undefined);
  return at(
    [
      ...overBand.filter(({ goal }) => goal === mainGoal(design)),
      ...overBand.filter((limit) => goalOf(limit).isOfFeed),
      ...overBand.filter((limit) => goalOf(limit).field.kind === "share"),
    ],
    0,
  );
}

export interface Sweep {
  readonly minGHz: number;
  readonly maxGHz: number;
  /** The largest that will do. */
  readonly stepGHz: number;
}

/** As fine as the verdict's own, which follows the ripple of an echo from the far end. */
export function bandSweep({ design: { band }, horn }: Subject): Sweep {
  const stepGHz = (band.maxGHz - band.minGHz) / surveySteps({ model: horn, span: band });
  const rounded = stepGHz > 0 ? roundUpTo(stepGHz, powerOfTenBelow(stepGHz) / 100) : 0;
  return { minGHz: band.minGHz, maxGHz: band.maxGHz, stepGHz: rounded };
}

export interface ResonanceSweep extends Sweep {
  readonly frequencyGHz: number;
  readonly widthGHz: number;
  readonly s11Db: number;
  /** Without it, no result shows that the horn passes. */
  readonly isRequired: boolean;
}

/** One for each resonance that errors of making can put in the band, where the band's own sweep would step over it. */
export function resonanceSweeps(subject: Subject, resonances: readonly Resonance[]): ResonanceSweep[] {
  const [band, limitDb] = [bandSweep(subject), s11LimitDb(subject.design)];
  return resonances.flatMap(({ frequencyGHz, lossless, lossy }) => {
    const { widthGHz, s11Db } = lossy ?? lossless;
    const wantedGHz = Math.max(widthGHz / 4, FINEST_SHARE * frequencyGHz);
    const stepGHz = roundDownTo(wantedGHz, powerOfTenBelow(wantedGHz) / 10);
    const window = windowAbout(frequencyGHz, WINDOW_SHARE, band);
    if (window.minGHz >= window.maxGHz || stepGHz >= band.stepGHz) return [];
    return { ...window, stepGHz, frequencyGHz, widthGHz, s11Db, isRequired: s11Db > limitDb - DECIDING_DB };
  });
}

function windowAbout(frequencyGHz: number, share: number, band: Omit<Band, "centerGHz">): Omit<Sweep, "stepGHz"> {
  const edgeGHz = (sign: number): number =>
    roundTo(frequencyGHz * (1 + sign * share), powerOfTenBelow(frequencyGHz) / 10_000);
  return { minGHz: Math.max(band.minGHz, edgeGHz(-1)), maxGHz: Math.min(band.maxGHz, edgeGHz(1)) };
}

/** `compare` solves with more modes than `build`, which moves a resonance. So it asks for less than the sheet does. */
export function leastOf(sweep: ResonanceSweep): Sweep {
  return { ...windowAbout(sweep.frequencyGHz, WINDOW_SHARE / 2, sweep), stepGHz: 2 * sweep.stepGHz };
}
