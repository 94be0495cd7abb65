import { at } from "../base/lists.js";
import { brief, roundUpTo } from "../base/numbers.js";
import { type Complex, decibels, power } from "../em/complex.js";
import { diagonalPlane, type PatternSample } from "../em/pattern.js";
import { kindOf } from "../goals/aims.js";
import { type Curve, lineChart } from "./chart.js";
import { fieldChart, magnitudeShading, PHASE, type ShadedField, sectionChart, shadedField } from "./maps.js";
import { lazily, type Plot, type PlotOptions } from "./plot.js";
import type { Curves, ReportSubject } from "./subject.js";
import { sweepPlots } from "./sweep-plots.js";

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
  const isAlike = pinned?.center.frequencyGHz === subject.center.frequencyGHz;
  const { curves, min, max } = patternCurves(subject, isAlike ? pinned : undefined);
  const { dish } = subject.design;
  const onDish = dish ? "; dish shaded" : "";
  const title = `Far field at ${brief(subject.center.frequencyGHz, 6)} GHz${onDish}`;
  const lastDeg = at(subject.pattern, -1).thetaDeg;
  const [x, y] = [
    { name: "Angle from the axis (°)", min: 0, max: lastDeg, interval: lastDeg > 90 ? 30 : undefined },
    { name: "Directivity (dBi)", min, max },
  ];
  const shaded = dish && ([0, Math.min(lastDeg, dish.halfAngleDeg)] as const);
  return lazily("pattern", title, "half", () => lineChart({ title, x, y, curves, size, shaded }));
}

const PLOTS_BY_KIND = {
  gaussian: ["s11", "efficiency", "waist", "phaseCenter", "lobes", "pattern"],
  feed: ["pattern", "s11", "directivity", "beamWidth", "phaseCenter", "lobes", "waist", "efficiency"],
  dish: ["dish", "pattern", "s11", "phaseCenter", "beamWidth", "lobes"],
  line: ["purity", "modes", "s11"],
} as const;

export function linePlots(subject: Curves, options: PlotOptions = {}): Plot[] {
  const swept = sweepPlots(subject, options);
  return PLOTS_BY_KIND[kindOf(subject.design)].map((name) =>
    name === "pattern" ? patternPlot(subject, options) : swept[name],
  );
}

export interface FieldPicture extends Omit<Plot, "svg"> {
  readonly field: ShadedField;
}

export function fieldPictures({
  design,
  fields,
  center,
  voltsPerMetre,
}: Pick<ReportSubject, "design" | "fields" | "center" | "voltsPerMetre">): FieldPicture[] {
  const places = [
    [
      "section",
      `${fields.section.showsOutside ? "inside and outside" : "inside"} at ${brief(center.frequencyGHz, 6)} GHz: E plane above the axis, H plane below`,
      ["z (mm)", "Radius (mm)"],
      "wide",
    ],
    ["input", fields.inputZMm > 0 ? "after the transition" : "at the input", ["x (mm)", "y (mm)"], "small"],
    ["aperture", kindOf(design) === "line" ? "at the output" : "at the aperture", ["x (mm)", "y (mm)"], "small"],
  ] as const;
  return places.flatMap(([place, words, names, size]) =>
    (
      [
        ["magnitude", "|E|", magnitudeShading(fields[place], voltsPerMetre)],
        ["phase", "Phase of Ey", PHASE],
      ] as const
    ).map(([id, quantity, shading]) => {
      const title = `${quantity} ${words}`;
      return { id: `field-${place}-${id}`, title, size, field: shadedField(names, fields[place], shading) };
    }),
  );
}

export function fieldPlots(pictures: readonly FieldPicture[], mostWidth?: number): Plot[] {
  return pictures.map(({ field, ...plot }) => ({ ...plot, svg: fieldChart(plot.title, field, mostWidth) }));
}

export function heatPlots({ heat, response: { power: given } }: ReportSubject): Plot[] {
  if (!heat || !given?.densestHeat) return [];
  const title = `Heat in the wall with ${brief(given.inputW)} W in, at ${brief(given.densestHeat.frequencyGHz, 6)} GHz`;
  const points = heat.flatMap(({ startZMm, endZMm, sharePerMm }) =>
    [startZMm, endZMm].map((zMm) => [zMm, 1000 * given.inputW * sharePerMm] as const),
  );
  const [x, y] = [
    { name: "z from the input face (mm)", min: 0, max: Number(brief(at(heat, -1).endZMm)) },
    { name: "Heat per length (W/m)", min: 0 },
  ];
  const svg = lineChart({ title, x, y, curves: [{ name: "Heat", points }], size: { width: 1120, height: 320 } });
  return [{ id: "wall-heat", title, size: "wide", svg }];
}

export function responsePlots(subject: ReportSubject): Plot[] {
  return [
    { id: "section", title: "Section in the E plane", size: "wide", svg: sectionChart(subject.section) },
    ...linePlots(subject),
  ];
}
