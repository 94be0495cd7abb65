import { largest, smallest } from "../base/numbers.js";
import type { Band } from "../design/design.js";
import type { ErrorEstimate } from "./mode-count.js";
import type { MatchAndBeam, ResponsePoint } from "./point.js";

/** The worst of the frequencies solved in the band. */
export interface BandFigures {
  readonly worstS11Db: number;
  readonly worstEfficiency: number;
}

export interface PowerFigures {
  readonly inputW: number;
  /** The most that heats the walls at any frequency looked at; null without a known conductivity. */
  readonly wallHeatW: number | null;
  /** Peak, not RMS. */
  readonly strongestFieldVPerM: number;
  readonly frequencyGHz: number;
  readonly zMm: number;
  readonly radiusMm: number;
}

export interface Response {
  readonly name: string;
  /** Of each kind, in the widest section. */
  readonly modes: number;
  readonly errorEstimate: ErrorEstimate;
  /** Null when no frequency lies in the band. */
  readonly band: BandFigures | null;
  readonly power?: PowerFigures;
  readonly points: readonly ResponsePoint[];
}

export const GOOD_HORN = { s11Db: -20, efficiency: 0.98, waistShare: 0.03 } as const;

export function inBand<Point extends { readonly frequencyGHz: number }>(
  points: readonly Point[],
  { minGHz, maxGHz }: Band,
): Point[] {
  return points.filter(
    ({ frequencyGHz }) => frequencyGHz >= minGHz * (1 - 1e-9) && frequencyGHz <= maxGHz * (1 + 1e-9),
  );
}

export function bandFigures(points: readonly MatchAndBeam[]): BandFigures | null {
  if (points.length === 0) return null;
  return {
    worstS11Db: largest(points.map(({ s11 }) => s11.dB)),
    worstEfficiency: smallest(points.map(({ efficiency }) => efficiency)),
  };
}

export function nearestPoint<Point extends { readonly frequencyGHz: number }>(
  points: readonly Point[],
  frequencyGHz: number,
): Point {
  return points.reduce((best, point) =>
    Math.abs(point.frequencyGHz - frequencyGHz) < Math.abs(best.frequencyGHz - frequencyGHz) ? point : best,
  );
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(2)} %`;
}

export function verdict({ band }: Pick<Response, "band">): string {
  if (!band) return "No frequency solved lies in the design's band.";
  const isGood = band.worstS11Db <= GOOD_HORN.s11Db && band.worstEfficiency >= GOOD_HORN.efficiency;
  return `${isGood ? "Good" : "Poor"} in the band: S11 at most ${band.worstS11Db.toFixed(1)} dB, efficiency at least ${percent(band.worstEfficiency)}.`;
}
