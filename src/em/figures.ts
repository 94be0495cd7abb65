// The one place where what leaves a horn becomes figures of merit. `docs/solver.md` defines each.

import { at } from "../base/lists.js";
import type { Aperture } from "./aperture.js";
import { apertureAt } from "./aperture.js";
import type { Beam } from "./beam.js";
import { fitBeam } from "./beam.js";
import { decibels, power } from "./complex.js";
import { type DishFigures, dishFigures, illuminationOf } from "./dish.js";
import type { Outlet } from "./outlet.js";
import { outletOf } from "./outlet.js";
import type { PatternFigures } from "./pattern.js";
import { farField, patternFigures } from "./pattern.js";
import type { Solution } from "./solution.js";
import { totalPower } from "./solution.js";
export interface FittedField {
  readonly outlet: Outlet;
  readonly aperture: Aperture;
  readonly beam: Beam;
}

/** Those that need no far field. */
export interface BeamFigures {
  readonly frequencyGHz: number;
  /** Of the feed's own mode, at z = 0. */
  readonly s11: { readonly re: number; readonly im: number; readonly dB: number };
  readonly powerBalance: number;
  /** Of the power, what is reflected in other modes than the feed's own, or turned into them by a transition. */
  readonly otherModesShare: number;
  readonly gaussicity: number;
  readonly efficiency: number;
  readonly waistRadiusMm: number;
  readonly waistZMm: number;
  /** `te` and `tm` are the shares of the transmitted power in TE1n and TM1n; the others are shares of the aperture's field. */
  readonly modeContent: {
    readonly te: readonly number[];
    readonly tm: readonly number[];
    readonly he11: number;
    readonly he12: number;
    readonly he13: number;
    /** All the EH modes together. Half of their field is cross-polar. */
    readonly eh: number;
  };
}

/** With a dish, they include its efficiencies. */
export interface Figures extends BeamFigures, Partial<DishFigures> {
  readonly apertureZMm: number;
  /** In the E and H planes. Empty unless an edge was named. */
  readonly edgeTaperDb: readonly number[];
  readonly pattern: PatternFigures;
}

/** `near` is the beam of nearly the same field, which saves the search. */
export function fitField(outlet: Outlet, near?: Beam): FittedField {
  const aperture = apertureAt(outlet);
  return { outlet, aperture, beam: fitBeam(aperture, near) };
}

function edgeTapersDb(aperture: Aperture, edgeDeg: number): number[] {
  const [axis, edge] = [farField(aperture, 0), farField(aperture, edgeDeg)];
  return [edge.ePlane, edge.hPlane].map((field) => -decibels(power(field) / power(axis.ePlane)));
}

export function figuresOf({ outlet, aperture, beam }: FittedField, edgeDeg?: number): Figures {
  const { gaussicity, waistRadiusMm, waistZMm, hybridShares } = beam;
  const [he11 = 0, he12 = 0, he13 = 0] = hybridShares;
  const [s11, { convertedShare = 0 }] = [at(outlet.reflected, 0), outlet];
  const shares = (isTe: boolean): number[] =>
    aperture.modes.filter(({ mode }) => mode.isTe === isTe).map(({ share }) => share);
  let pattern: PatternFigures | undefined;
  return {
    frequencyGHz: outlet.frequencyGHz,
    s11: { ...s11, dB: decibels(power(s11)) },
    powerBalance: totalPower(outlet.reflected) + convertedShare + aperture.transmittedPower,
    otherModesShare: totalPower(outlet.reflected.slice(1)) + convertedShare,
    gaussicity,
    efficiency: aperture.transmittedPower * gaussicity,
    waistRadiusMm,
    waistZMm,
    modeContent: { te: shares(true), tm: shares(false), he11, he12, he13, eh: beam.ehShare },
    ...(outlet.dish && dishFigures(illuminationOf(aperture, outlet.dish))),
    apertureZMm: aperture.zMm,
    edgeTaperDb: edgeDeg === undefined ? [] : edgeTapersDb(aperture, edgeDeg),
    // It costs more than all the rest, and a gradient asks for figures dozens of times.
    get pattern(): PatternFigures {
      pattern ??= patternFigures(aperture);
      return pattern;
    },
  };
}

/** They bear the frequency that was asked for, even where the solver moved off a cut-off. */
export function figuresAt(solution: Solution, frequencyGHz = solution.frequencyGHz, edgeDeg?: number): Figures {
  return Object.assign(figuresOf(fitField(outletOf(solution)), edgeDeg), { frequencyGHz });
}
