import { at } from "../base/lists.js";
import { brief, largest, roundDownTo, roundUpTo, smallest } from "../base/numbers.js";
import { chokeReach } from "../design/chokes.js";
import { type Complex, decibels, power } from "../em/complex.js";
import { diagonalPlane, type PatternSample } from "../em/pattern.js";
import type { ResponsePoint } from "../em/response.js";
import { nearestPoint } from "../recipe/band.js";
import type { Depth } from "../verdict/resonances.js";
import { type Axis, type Curve, lineChart, type Size, sweepAxis } from "./chart.js";
import { fieldChart, magnitudeShading, PHASE, sectionChart } from "./maps.js";
import type { Curves, ReportSubject } from "./subject.js";
import { hasOutside } from "./tables.js";

export interface Plot {
  /** The file's stem. */
  readonly id: string;
  readonly title: string;
  readonly size: "wide" | "half" | "small";
  /** Drawn when it is first read. */
  readonly svg: string;
}

export interface PlotOptions {
  readonly size?: Size;
  /** Another design, whose main curve is laid under each plot's. */
  readonly pinned?: Curves;
}

function lazily(id: string, title: string, size: Plot["size"], draw: () => string): Plot {
  let drawn: string | undefined;
  return {
    id,
    title,
    size,
    get svg(): string {
      drawn ??= draw();
      return drawn;
    },
  };
}

function sweepPlots(
  { response: { points }, verdict, design, phaseCenterEstimateZMm, section }: Curves,
  { size, pinned }: PlotOptions,
): Plot[] {
  const [firstGHz, lastGHz] = [at(points, 0).frequencyGHz, at(points, -1).frequencyGHz];
  type Figure = (point: ResponsePoint) => number | null;
  const curve = (name: string, value: Figure, own = points): Curve => ({
    name,
    points: own.map((point) => [point.frequencyGHz, value(point)]),
  });
  const main = (name: string, value: Figure): Curve[] => [
    curve(name, value),
    ...(pinned ? [{ ...curve("Pinned", value, pinned.response.points), isMuted: true }] : []),
  ];
  const level = (name: string, value: number): Curve => ({
    name,
    dashed: true,
    points: [
      [firstGHz, value],
      [lastGHz, value],
    ],
  });
  const plot = (id: string, title: string, y: Axis, ...curves: Curve[]): Plot =>
    lazily(id, title, "half", () =>
      lineChart({ title, ...sweepAxis(firstGHz, lastGHz, design.band), y, curves, size }),
    );
  const resonances = (verdict?.resonances ?? []).filter(
    ({ frequencyGHz }) => frequencyGHz >= firstGHz && frequencyGHz <= lastGHz,
  );
  // Each is a stem from the curve to its depth, far too narrow to have a shape here.
  const stems = (value: (depth: Depth) => number, onCurve: Figure): Curve[] =>
    (["lossless", "lossy"] as const).flatMap((kind) => {
      const own = resonances.flatMap(({ frequencyGHz, [kind]: depth }): Curve["points"] =>
        depth
          ? [
              [frequencyGHz, onCurve(nearestPoint(points, frequencyGHz))],
              [frequencyGHz, value(depth)],
              [frequencyGHz, null],
            ]
          : [],
      );
      return own.length > 0
        ? ({
            name: kind === "lossy" ? "with loss" : "Resonance",
            points: own,
            stem: kind === "lossy" ? "strong" : "faint",
          } as const)
        : [];
    });
  const depths = resonances
    .map(({ lossless, lossy }) => lossy ?? lossless)
    .filter(({ efficiency }) => efficiency > 0.9);
  const lowestShare = smallest(
    [...points, ...depths, ...(pinned?.response.points ?? [])].map((point) => 100 * point.efficiency),
  );
  const isOpen = hasOutside(points);
  const wanted = design.beam.waistRadiusMm;
  return [
    plot(
      "s11",
      "S11",
      { name: "|S11| (dB)", min: -60, max: 0 },
      ...main("S11", ({ s11 }) => s11.dB),
      ...stems(
        ({ s11Db }) => s11Db,
        ({ s11 }) => s11.dB,
      ),
    ),
    plot(
      "efficiency",
      "Conversion efficiency",
      {
        name: "Share (%)",
        min: roundDownTo(Math.min(99.9, lowestShare), lowestShare > 99.5 ? 0.1 : lowestShare > 90 ? 1 : 10),
        max: 100,
      },
      ...main("Efficiency", (point) => 100 * point.efficiency),
      { ...curve("Gaussicity", (point) => 100 * point.gaussicity), dashed: true },
      ...stems(
        ({ efficiency }) => 100 * efficiency,
        (point) => 100 * point.efficiency,
      ),
    ),
    plot(
      "waist",
      "Waist radius",
      { name: "Radius (mm)" },
      ...main("Waist", (point) => point.waistRadiusMm),
      ...(wanted ? [level("Asked for", wanted)] : []),
    ),
    plot(
      "phase-center",
      "Waist position and phase centre",
      { name: "z from the input face (mm)" },
      curve("Waist", (point) => point.waistZMm),
      ...main("Phase centre", (point) => point.phaseCenterZMm),
      level("Paper's estimate", phaseCenterEstimateZMm),
      level("Aperture", largest(section.map(({ zMm }) => zMm)) - chokeReach(design).aheadMm),
    ),
    plot(
      "lobes",
      isOpen ? "Cross-polarisation, sidelobes and back lobe" : "Cross-polarisation and sidelobes",
      { name: "Relative to the peak (dB)", min: isOpen ? -80 : -60, max: 0 },
      ...main("Cross-polar peak", (point) => point.crossPolarDb),
      curve("Highest sidelobe", (point) => point.sidelobeDb),
      ...(isOpen ? [curve("Back lobe", (point) => point.backLobeDb)] : []),
    ),
  ];
}

/** Over the whole sphere, the scale goes down as far as the back half needs. */
export function patternCurves(
  { pattern, center }: Curves,
  pinned?: Curves,
): { curves: Curve[]; min: number; max: number } {
  const curve = (name: string, field: (sample: PatternSample) => Complex, own = pattern): Curve => ({
    name,
    points: own.map((sample) => [sample.thetaDeg, decibels(power(field(sample)))]),
  });
  const max = roundUpTo(center.directivityDbi, 10);
  const curves = [
    curve("E plane", ({ ePlane }) => ePlane),
    curve("H plane", ({ hPlane }) => hPlane),
    pinned
      ? { ...curve("Pinned E", ({ ePlane }) => ePlane, pinned.pattern), isMuted: true }
      : curve("45° plane", (sample) => diagonalPlane(sample).co),
    { ...curve("45°, cross-polar", (sample) => diagonalPlane(sample).cross), dashed: true },
  ];
  const backDbi = center.backLobeDb === null ? undefined : center.directivityDbi + center.backLobeDb;
  const spanDb = backDbi === undefined ? 70 : Math.min(100, Math.max(40, roundUpTo(max - backDbi + 20, 10)));
  return { curves, min: max - spanDb, max };
}

function patternPlot(subject: Curves, { size, pinned }: PlotOptions): Plot {
  const { curves, min, max } = patternCurves(subject, pinned);
  const title = `Far field at ${brief(subject.center.frequencyGHz, 6)} GHz`;
  const lastDeg = at(subject.pattern, -1).thetaDeg;
  const [x, y] = [
    { name: "Angle from the axis (°)", min: 0, max: lastDeg, interval: lastDeg > 90 ? 30 : undefined },
    { name: "Directivity (dBi)", min, max },
  ];
  return lazily("pattern", title, "half", () => lineChart({ title, x, y, curves, size }));
}

export function linePlots(subject: Curves, options: PlotOptions = {}): Plot[] {
  return [...sweepPlots(subject, options), patternPlot(subject, options)];
}

export function fieldPlots({ fields, center, voltsPerMetre }: ReportSubject): Plot[] {
  const places = [
    [
      "section",
      `${fields.section.showsOutside ? "inside and outside" : "inside"} at ${brief(center.frequencyGHz, 6)} GHz: E plane above the axis, H plane below`,
      ["z (mm)", "Radius (mm)"],
      "wide",
    ],
    ["input", fields.inputZMm > 0 ? "after the transition" : "at the input", ["x (mm)", "y (mm)"], "small"],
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
    ...linePlots(subject),
  ];
}
