import { at } from "../base/lists.js";
import { apertureOf } from "./aperture.js";
import { fitBeam } from "./beam.js";
import { decibels, power } from "./complex.js";
import { type BeamWidths, patternFigures } from "./pattern.js";
import { leaving, type Solution, totalPower } from "./solution.js";
import { wallLossShare } from "./wall-loss.js";

/** The horn at one frequency. `docs/solver.md` defines each figure. */
export interface ResponsePoint {
  readonly frequencyGHz: number;
  /** Of TE11, at z = 0. */
  readonly s11: { readonly re: number; readonly im: number; readonly dB: number };
  readonly powerBalance: number;
  readonly gaussicity: number;
  readonly efficiency: number;
  readonly waistRadiusMm: number;
  readonly waistZMm: number;
  readonly phaseCenterZMm: number;
  readonly directivityDbi: number;
  readonly crossPolarDb: number;
  readonly sidelobeDb: number | null;
  readonly beamWidthDeg: BeamWidths;
  /** `te` and `tm` are the shares of the transmitted power in TE1n and TM1n; the others are shares of the aperture's field. */
  readonly modeContent: {
    readonly te: readonly number[];
    readonly tm: readonly number[];
    readonly he11: number;
    readonly he12: number;
    readonly he13: number;
  };
  /** Positive. Only with a known conductivity. */
  readonly wallLossDb?: number;
}

export type MatchAndBeam = Pick<
  ResponsePoint,
  "frequencyGHz" | "s11" | "powerBalance" | "gaussicity" | "efficiency" | "waistRadiusMm" | "waistZMm" | "modeContent"
>;

/** The figures that need no far field. */
export function matchAndBeam(solution: Solution, frequencyGHz: number): MatchAndBeam {
  const reflected = leaving(solution, "input");
  const s11 = at(reflected, 0);
  const aperture = apertureOf(solution);
  const { gaussicity, waistRadiusMm, waistZMm, hybridShares } = fitBeam(aperture);
  const shares = (isTe: boolean): number[] =>
    aperture.modes.filter(({ mode }) => mode.isTe === isTe).map(({ share }) => share);
  return {
    frequencyGHz,
    s11: { ...s11, dB: decibels(power(s11)) },
    powerBalance: totalPower(reflected) + aperture.transmittedPower,
    gaussicity,
    efficiency: aperture.transmittedPower * gaussicity,
    waistRadiusMm,
    waistZMm,
    modeContent: {
      te: shares(true),
      tm: shares(false),
      he11: at(hybridShares, 0),
      he12: at(hybridShares, 1),
      he13: at(hybridShares, 2),
    },
  };
}

export const DECIBELS_PER_SHARE = 10 / Math.LN10;

export function responsePoint(solution: Solution, frequencyGHz: number, conductivitySPerM?: number): ResponsePoint {
  const loss =
    conductivitySPerM === undefined
      ? {}
      : { wallLossDb: DECIBELS_PER_SHARE * wallLossShare(solution, conductivitySPerM) };
  return { ...matchAndBeam(solution, frequencyGHz), ...patternFigures(apertureOf(solution)), ...loss };
}
