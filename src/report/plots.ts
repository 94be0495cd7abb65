import { at } from "../base/lists.js";
import { brief, largest, roundDownTo, roundUpTo, smallest } from "../base/numbers.js";
import { type Complex, decibels, power } from "../em/complex.js";
import { diagonalPlane, type PatternSample } from "../em/pattern.js";
import type { ResponsePoint } from "../em/point.js";
import { type Axis, type Curve, lineChart, sweepAxis } from "./chart.js";
import { fieldChart, magnitudeShading, PHASE, sectionChart } from "./maps.js";
import type { ReportSubject } from "./subject.js";

export interface Plot {
  /** The file's stem. */
  readonly id: string;
  readonly title: string;
  readonly size: "wide" | "half" | "small";
  readonly svg: string;
}

function sweepPlots({ response: { points }, design, phaseCenterEstimateZMm, section }: ReportSubject): Plot[] {
  const [firstGHz, lastGHz] = [at(points, 0).frequencyGHz, at(points, -1).frequencyGHz];
  const curve = (name: string, value: (point: ResponsePoint) => number | null): Curve => ({
    name,
    points: points.map((point) => [point.frequencyGHz, value(point)]),
  });
  const level = (name: string, value: number): Curve => ({
    name,
    dashed: true,
    points: [
      [firstGHz, value],
      [lastGHz, value],
    ],
  });
  const plot = (id: string, title: string, y: Axis, ...curves: Curve[]): Plot => ({
    id,
    title,
    size: "half",
    svg: lineChart({ title, ...sweepAxis(firstGHz, lastGHz, design.band), y, curves }),
  });
  const lowestShare = smallest(points.map((point) => 100 * point.efficiency));
  const wanted = design.beam.waistRadiusMm;
  return [
    plot(
      "s11",
      "S11",
      { name: "|S11| (dB)", min: -60, max: 0 },
      curve("S11", ({ s11 }) => s11.dB),
    ),
    plot(
      "efficiency",
      "Conversion efficiency",
      { name: "Share (%)", min: roundDownTo(Math.min(99, lowestShare), lowestShare > 90 ? 1 : 10), max: 100 },
      curve("Efficiency", (point) => 100 * point.efficiency),
      { ...curve("Gaussicity", (point) => 100 * point.gaussicity), dashed: true },
    ),
    plot(
      "waist",
      "Waist radius",
      { name: "Radius (mm)" },
      curve("Waist", (point) => point.waistRadiusMm),
      ...(wanted ? [level("Asked for", wanted)] : []),
    ),
    plot(
      "phase-center",
      "Waist position and phase centre",
      { name: "z from the input face (mm)" },
      curve("Waist", (point) => point.waistZMm),
      curve("Phase centre", (point) => point.phaseCenterZMm),
      level("Paper's estimate", phaseCenterEstimateZMm),
      level("Aperture", largest(section.map(({ zMm }) => zMm))),
    ),
    plot(
      "lobes",
      "Cross-polarisation and sidelobes",
      { name: "Relative to the peak (dB)", min: -60, max: 0 },
      curve("Cross-polar peak", (point) => point.crossPolarDb),
      curve("Highest sidelobe", (point) => point.sidelobeDb),
    ),
  ];
}

function patternPlot({ pattern, center }: ReportSubject): Plot {
  const curve = (name: string, field: (sample: PatternSample) => Complex): Curve => ({
    name,
    points: pattern.map((sample) => [sample.thetaDeg, decibels(power(field(sample)))]),
  });
  const max = roundUpTo(center.directivityDbi, 10);
  const title = `Far field at ${brief(center.frequencyGHz, 6)} GHz`;
  const curves = [
    curve("E plane", ({ ePlane }) => ePlane),
    curve("H plane", ({ hPlane }) => hPlane),
    curve("45° plane", (sample) => diagonalPlane(sample).co),
    { ...curve("45°, cross-polar", (sample) => diagonalPlane(sample).cross), dashed: true },
  ];
  return {
    id: "pattern",
    title,
    size: "half",
    svg: lineChart({
      title,
      x: { name: "Angle from the axis (°)", min: 0, max: 90 },
      y: { name: "Directivity (dBi)", min: max - 70, max },
      curves,
    }),
  };
}

export function fieldPlots({ fields, center, voltsPerMetre }: ReportSubject): Plot[] {
  const places = [
    [
      "section",
      `inside at ${brief(center.frequencyGHz, 6)} GHz: E plane above the axis, H plane below`,
      ["z (mm)", "Radius (mm)"],
      "wide",
    ],
    ["input", "at the input", ["x (mm)", "y (mm)"], "small"],
    ["aperture", "at the aperture", ["x (mm)", "y (mm)"], "small"],
  ] as const;
  return places.flatMap(([place, words, names, size]) =>
    (
      [
        ["magnitude", "|E|", magnitudeShading(fields[place], voltsPerMetre)],
        ["phase", "Phase of Ey", PHASE],
      ] as const
    ).map(([id, quantity, shading]) => {
      const title = `${quantity} ${words}`;
      return { id: `field-${place}-${id}`, title, size, svg: fieldChart(title, names, fields[place], shading) };
    }),
  );
}

export function responsePlots(subject: ReportSubject): Plot[] {
  return [
    { id: "section", title: "Section in the E plane", size: "wide", svg: sectionChart(subject.section) },
    ...sweepPlots(subject),
    patternPlot(subject),
  ];
}
