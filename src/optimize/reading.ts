import { at } from "../base/lists.js";
import { type Aperture, apertureAt } from "../em/aperture.js";
import { fitBeam } from "../em/beam.js";
import { decibels, power } from "../em/complex.js";
import type { Outlet } from "../em/outlet.js";
import { farField, patternFigures } from "../em/pattern.js";

/** The figures that goals can be set on, at one frequency, exactly as `simulate` finds them. Levels are in dB, lengths in mm. */
export interface Reading {
  readonly frequencyGHz: number;
  readonly efficiency: number;
  readonly he11: number;
  readonly s11: number;
  readonly sidelobe: number;
  readonly crossPolar: number;
  readonly waistRadius: number;
  /** From the aperture. */
  readonly waistPosition: number;
  readonly phaseCenterZMm: number;
  /** In the E and H planes. */
  readonly edgeTaper: readonly number[];
  /** In a scan: added between the even steps. */
  readonly isExtra?: boolean;
}

export function edgeTapersDb(aperture: Aperture, angleDeg: number): number[] {
  const [axis, edge] = [farField(aperture, 0), farField(aperture, angleDeg)];
  return [edge.ePlane, edge.hPlane].map((field) => -decibels(power(field) / power(axis.ePlane)));
}

export function readingOf(outlet: Outlet, edgeDeg?: number): Reading {
  const aperture = apertureAt(outlet);
  const [beam, pattern] = [fitBeam(aperture), patternFigures(aperture)];
  return {
    frequencyGHz: outlet.frequencyGHz,
    efficiency: aperture.transmittedPower * beam.gaussicity,
    he11: at(beam.hybridShares, 0),
    s11: decibels(power(at(outlet.reflected, 0))),
    sidelobe: pattern.sidelobeDb ?? decibels(0),
    crossPolar: pattern.crossPolarDb,
    waistRadius: beam.waistRadiusMm,
    waistPosition: beam.waistZMm - aperture.zMm,
    phaseCenterZMm: pattern.phaseCenterZMm,
    edgeTaper: edgeDeg === undefined ? [] : edgeTapersDb(aperture, edgeDeg),
  };
}

export function evenOnly(readings: readonly Reading[]): Reading[] {
  return readings.filter(({ isExtra }) => !isExtra);
}
