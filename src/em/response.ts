// What `simulate` gives.
import { decimalSum, largest, smallest } from "../base/numbers.js";
import { boreLengthMm } from "../recipe/bore.js";
import { decibels, power } from "./complex.js";
import type { DishFigures } from "./dish.js";
import type { RectangularFeed } from "./feed/feed.js";
import { feedLossShare } from "./feed/te10.js";
import { type BeamFigures, type Figures, figuresAt } from "./figures.js";
import type { ErrorEstimate } from "./mode-count.js";
import type { PatternFigures } from "./pattern.js";
import type { Solution } from "./solution.js";
import type { SolverModel } from "./solver.js";
import { wallLossShare } from "./wall-loss.js";

/** The horn at one frequency. `docs/solver.md` defines each figure. */
export interface ResponsePoint extends BeamFigures, PatternFigures, Partial<DishFigures> {
  /** Positive. Only with a known conductivity. */
  readonly wallLossDb?: number;
  /** On the axis, for the power that is sent in: the directivity, less all that is reflected or lost. */
  readonly gainDbi: number;
}

/** The worst in the band, of all that the verdict rests on. */
export interface BandFigures {
  readonly worstS11Db: number;
  readonly worstEfficiency: number;
  /** Only with a dish. */
  readonly worstApertureEfficiency?: number;
}

/** Where the dish's focus lies on the axis, for the whole band. */
export interface Focus {
  /** Outward, as `dish.focus` takes it. */
  readonly fromApertureMm: number;
  /** From the input face. */
  readonly zMm: number;
}

/** A length of the horn, and the share of the power that heats each mm of it. */
export interface HeatedStretch {
  readonly startZMm: number;
  readonly endZMm: number;
  readonly sharePerMm: number;
}

/** Where the wall's heat per length is highest. */
export interface DensestHeat {
  readonly wPerM: number;
  readonly frequencyGHz: number;
  readonly zMm: number;
  readonly place: string;
}

export interface PowerFigures {
  readonly inputW: number;
  /** The most that heats the walls at any frequency looked at; null without a known conductivity. */
  readonly wallHeatW: number | null;
  readonly densestHeat: DensestHeat | null;
  /** Peak, not RMS. */
  readonly strongestFieldVPerM: number;
  readonly frequencyGHz: number;
  readonly zMm: number;
  readonly radiusMm: number;
  /** In words, such as `rectangular feed` or `slot 3`. */
  readonly place: string;
}

/** `docs/solver.md` says what each leaves out. */
export const MODELS = ["matched", "whole"] as const;
export type ModelName = (typeof MODELS)[number];

export interface Response {
  readonly name: string;
  readonly model: ModelName;
  /** Of each kind, in the widest section. */
  readonly modes: number;
  readonly errorEstimate: ErrorEstimate;
  /** Null when no frequency lies in the band. */
  readonly band: BandFigures | null;
  /** Only with a dish. */
  readonly focus?: Focus;
  readonly power?: PowerFigures;
  /** Of the points. The rest lie between solves, and are interpolated. */
  readonly solvedCount: number;
  readonly points: readonly ResponsePoint[];
}

export function bandFigures(points: readonly (BeamFigures & Partial<DishFigures>)[]): BandFigures {
  const onDish = points.flatMap(({ apertureEfficiency }) => apertureEfficiency ?? []);
  return {
    worstS11Db: largest(points.map(({ s11 }) => s11.dB)),
    worstEfficiency: smallest(points.map(({ efficiency }) => efficiency)),
    ...(onDish.length > 0 && { worstApertureEfficiency: smallest(onDish) }),
  };
}

export function focusIn({ bore, dish }: SolverModel): { focus?: Focus } {
  if (dish?.focusMm === undefined) return {};
  return { focus: { fromApertureMm: dish.focusMm, zMm: decimalSum(boreLengthMm(bore), dish.focusMm) } };
}

export const DECIBELS_PER_SHARE = 10 / Math.LN10;

export function responsePoint(
  solution: Solution,
  conductivitySPerM?: number,
  figures = figuresAt(solution),
  feed?: RectangularFeed,
): ResponsePoint {
  if (!conductivitySPerM) return pointOf(figures);
  const inFeed = feed ? feedLossShare(feed, conductivitySPerM, solution.frequencyGHz) * (1 + power(figures.s11)) : 0;
  return pointOf(figures, DECIBELS_PER_SHARE * (wallLossShare(solution, conductivitySPerM) + inFeed));
}

export function pointOf({ apertureZMm, edgeTaperDb, pattern, ...beam }: Figures, wallLossDb?: number): ResponsePoint {
  const gainDbi = pattern.directivityDbi + decibels(beam.efficiency / beam.gaussicity) - (wallLossDb ?? 0);
  return { ...beam, ...pattern, gainDbi, ...(wallLossDb !== undefined && { wallLossDb }) };
}
