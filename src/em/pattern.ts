// The far field, of the aperture's electric and magnetic fields or of the whole body, with its phase referred to the aperture's centre.
import { at, range } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import type { Aperture } from "./aperture.js";
import { bessels } from "./bessel.js";
import { add, type Complex, complex, decibels, divide, entry, phaseOf, power, scaled, subtract } from "./complex.js";
import { type SphereSeries, seriesAt } from "./sphere-series.js";

/** E_θ = ePlane·sin φ and E_φ = hPlane·cos φ. Their squares are directivity. */
export interface PatternSample {
  readonly thetaDeg: number;
  readonly ePlane: Complex;
  readonly hPlane: Complex;
}

/** Full widths in degrees; null where the pattern never falls that far. */
export interface BeamWidths {
  readonly ePlane3Db: number | null;
  readonly hPlane3Db: number | null;
  readonly ePlane10Db: number | null;
  readonly hPlane10Db: number | null;
}

export interface PatternFigures {
  readonly phaseCenterZMm: number;
  readonly directivityDbi: number;
  /** How far the axis lies below the peak of the E and H planes. */
  readonly axisDipDb: number;
  readonly crossPolarDb: number;
  readonly sidelobeDb: number | null;
  /** Straight back. Null without the outside. */
  readonly backLobeDb: number | null;
  readonly beamWidthDeg: BeamWidths;
}

function cosineOf(thetaDeg: number): number {
  return Math.cos((thetaDeg * Math.PI) / 180);
}

function samplesOf(series: SphereSeries, anglesDeg: readonly number[]): PatternSample[] {
  const { ePlane, hPlane } = seriesAt(series, anglesDeg.map(cosineOf));
  return anglesDeg.map((thetaDeg, index) => ({ thetaDeg, ePlane: entry(ePlane, index), hPlane: entry(hPlane, index) }));
}

export function farField({ radiusMm, wavenumber, modes, series }: Aperture, thetaDeg: number): PatternSample {
  if (series) return at(samplesOf(series, [thetaDeg]), 0);
  const theta = (thetaDeg * Math.PI) / 180;
  const cosine = Math.cos(theta);
  const u = wavenumber * radiusMm * Math.abs(Math.sin(theta));
  const atEdge = bessels(u);
  let [eRe, eIm, hRe, hIm] = [0, 0, 0, 0];
  for (const { mode, electric, magnetic } of modes) {
    // Lommel's integrals of J0·J0 and J2·J2 over the unit disc, with their limits where the two arguments meet.
    const { root: x, atWall } = mode;
    const isNear = Math.abs(x - u) < 1e-6;
    const over = 1 / (x * x - u * u);
    const zeroth = isNear
      ? (atWall[0] ** 2 + atWall[1] ** 2) / 2
      : over * (x * atWall[1] * atEdge[0] - u * atWall[0] * atEdge[1]);
    const second = isNear
      ? (atWall[2] ** 2 - atWall[1] * ((4 * atWall[2]) / x - atWall[1])) / 2
      : over * (u * atWall[2] * atEdge[1] - x * atWall[1] * atEdge[2]);
    const plus = zeroth + (mode.isTe ? -second : second);
    const minus = 2 * zeroth - plus;
    eRe += plus * (electric.re + cosine * magnetic.re);
    eIm += plus * (electric.im + cosine * magnetic.im);
    hRe += minus * (cosine * electric.re + magnetic.re);
    hIm += minus * (cosine * electric.im + magnetic.im);
  }
  const factor = Math.sqrt(Math.PI) * wavenumber * radiusMm ** 2;
  return { thetaDeg, ePlane: complex(factor * eRe, factor * eIm), hPlane: complex(factor * hRe, factor * hIm) };
}

/** In the 45° plane, by Ludwig's third definition. */
export function diagonalPlane({ ePlane, hPlane }: PatternSample): { co: Complex; cross: Complex } {
  return { co: scaled(add(ePlane, hPlane), 0.5), cross: scaled(subtract(ePlane, hPlane), 0.5) };
}

export function patternAt(aperture: Aperture, anglesDeg: readonly number[]): PatternSample[] {
  return aperture.series
    ? samplesOf(aperture.series, anglesDeg)
    : anglesDeg.map((thetaDeg) => farField(aperture, thetaDeg));
}

/** At some thirty samples to a lobe. */
export function patternTo(aperture: Aperture, lastDeg: 90 | 180): PatternSample[] {
  const steps = lastDeg * Math.max(2, Math.ceil((aperture.wavenumber * aperture.radiusMm) / 6));
  return patternAt(
    aperture,
    range(steps + 1).map((step) => (lastDeg * step) / steps),
  );
}

function widthDeg(samples: readonly PatternSample[], levels: readonly number[], dropDb: number): number | null {
  const edge = at(levels, 0) * 10 ** (-dropDb / 10);
  const index = levels.findIndex((level) => level < edge);
  if (index < 1) return null;
  const share =
    Math.log(at(levels, index - 1) / edge) / Math.log(at(levels, index - 1) / Math.max(at(levels, index), 1e-300));
  return 2 * at(samples, 1).thetaDeg * (index - 1 + share);
}

/** The main beam ends at the first minimum below `edge`. */
function highestLobe(levels: readonly number[], edge: number): number {
  let [highest, isPast] = [0, false];
  for (let index = 1; index < levels.length; index++) {
    const level = levels[index] as number;
    isPast ||= level < Math.min(edge, levels[index - 1] as number, levels[index + 1] ?? 0);
    if (isPast) highest = Math.max(highest, level);
  }
  return highest;
}

/** Fits the phase as c + kd·cos θ by least squares, over both principal planes down to −10 dB. */
function phaseCenterOffsetMm(samples: readonly PatternSample[], wavenumber: number): number {
  let [count, sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0, 0];
  for (const plane of ["ePlane", "hPlane"] as const) {
    const fields = samples.map((sample) => sample[plane]);
    const edge = 0.1 * power(at(fields, 0));
    let phase = 0;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as Complex;
      if (index > 1 && power(field) < edge) break;
      if (index > 0) phase += phaseOf(divide(field, fields[index - 1] as Complex));
      const x = cosineOf((samples[index] as PatternSample).thetaDeg) - 1;
      count++;
      sumX += x;
      sumY += phase;
      sumXX += x * x;
      sumXY += x * phase;
    }
  }
  return (count * sumXY - sumX * sumY) / (count * sumXX - sumX * sumX) / wavenumber || 0;
}

export function patternFigures(aperture: Aperture): PatternFigures {
  const samples = patternTo(aperture, 90);
  const [ePlane, hPlane, coPolar]: [number[], number[], number[]] = [[], [], []];
  let [peak, crossPeak] = [0, 0];
  for (const sample of samples) {
    const { co, cross } = diagonalPlane(sample);
    ePlane.push(power(sample.ePlane));
    hPlane.push(power(sample.hPlane));
    coPolar.push(power(co));
    peak = Math.max(peak, power(sample.ePlane), power(sample.hPlane));
    crossPeak = Math.max(crossPeak, power(cross));
  }
  // The body's far edges put ripple on the main beam, which is no sidelobe.
  const edge = aperture.series ? 0.1 * peak : Infinity;
  const lobe = largest([ePlane, hPlane, coPolar].map((levels) => highestLobe(levels, edge)));
  // A very broad beam falls by 10 dB only behind the aperture's plane, of which only the outside tells.
  const width = (plane: "ePlane" | "hPlane", dropDb: number): number | null => {
    const ahead = widthDeg(samples, { ePlane, hPlane }[plane], dropDb);
    if (ahead !== null || !aperture.series) return ahead;
    const all = patternTo(aperture, 180);
    return widthDeg(
      all,
      all.map((sample) => power(sample[plane])),
      dropDb,
    );
  };
  return {
    phaseCenterZMm: aperture.zMm + phaseCenterOffsetMm(samples, aperture.wavenumber),
    directivityDbi: decibels(at(ePlane, 0)),
    axisDipDb: decibels(peak / Math.max(at(ePlane, 0), at(hPlane, 0))),
    crossPolarDb: decibels(crossPeak / peak),
    sidelobeDb: lobe > 0 ? decibels(lobe / peak) : null,
    backLobeDb: aperture.series ? decibels(power(farField(aperture, 180).ePlane) / peak) : null,
    beamWidthDeg: {
      ePlane3Db: width("ePlane", 3),
      hPlane3Db: width("hPlane", 3),
      ePlane10Db: width("ePlane", 10),
      hPlane10Db: width("hPlane", 10),
    },
  };
}
