// Figures against frequency.
import { at } from "../base/lists.js";
import { largest, roundDownTo, smallest } from "../base/numbers.js";
import { chokeReach } from "../design/chokes.js";
import { decibels } from "../em/complex.js";
import type { ResponsePoint } from "../em/response.js";
import { nearestPoint } from "../recipe/band.js";
import type { Depth } from "../verdict/resonances.js";
import { type Axis, type Curve, lineChart, sweepAxis } from "./chart.js";
import { lazily, type Plot, type PlotOptions } from "./plot.js";
import type { Curves } from "./subject.js";
import { hasOutside } from "./tables.js";

type Figure = (point: ResponsePoint) => number | null | undefined;
type SweepPlotName =
  "s11" | "efficiency" | "dish" | "purity" | "modes" | "waist" | "phaseCenter" | "directivity" | "beamWidth" | "lobes";

/** A share's scale spans at most this many times what the band needs. */
const MOST_BAND_SPANS = 5;

function inPercent<Item>(read: (item: Item) => number | undefined): (item: Item) => number | undefined {
  return (item) => (read(item) === undefined ? undefined : 100 * (read(item) ?? 0));
}

export function sweepPlots(
  { response: { points, focus }, verdict, design, phaseCenterEstimateZMm, section }: Curves,
  { size, pinned }: PlotOptions,
): Record<SweepPlotName, Plot> {
  const [firstGHz, lastGHz] = [at(points, 0).frequencyGHz, at(points, -1).frequencyGHz];
  const curve = (name: string, value: Figure, own = points): Curve => ({
    name,
    points: own.map((point) => [point.frequencyGHz, value(point) ?? null]),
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
  const stems = (value: (depth: Depth) => number | undefined, onCurve: Figure): Curve[] =>
    (["lossless", "lossy"] as const).flatMap((kind) => {
      const own = resonances.flatMap(({ frequencyGHz, [kind]: depth }): Curve["points"] =>
        depth
          ? [
              [frequencyGHz, onCurve(nearestPoint(points, frequencyGHz)) ?? null],
              [frequencyGHz, value(depth) ?? null],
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
  // A deep resonance leaves the scale, as does a fall outside the band, or they would flatten the curve.
  const sharePlot = (
    title: string,
    name: string,
    read: Figure,
    ofDepth: (depth: Depth) => number | undefined,
    ...others: Curve[]
  ): Plot => {
    const [onCurve, atDepth] = [inPercent((point: ResponsePoint) => read(point) ?? undefined), inPercent(ofDepth)];
    const depths = resonances.flatMap(({ lossless, lossy }) => atDepth(lossy ?? lossless) ?? []);
    const curves = main(name, onCurve);
    const lowestIn = (fromGHz: number, toGHz: number): number =>
      smallest(
        [...curves, ...others].flatMap((own) =>
          own.points.flatMap(([frequencyGHz, share]) =>
            frequencyGHz >= fromGHz && frequencyGHz <= toGHz ? (share ?? []) : [],
          ),
        ),
      );
    const inBand = lowestIn(design.band.minGHz, design.band.maxGHz);
    const floor = inBand <= 100 ? 100 - MOST_BAND_SPANS * (100 - inBand) : 0;
    const lowest = smallest([Math.max(floor, lowestIn(0, Infinity)), ...depths.filter((share) => share > 90)]);
    const min = roundDownTo(Math.min(99.9, lowest), lowest > 99.5 ? 0.1 : lowest > 90 ? 1 : 10);
    return plot(
      "efficiency",
      title,
      { name: "Share (%)", min, max: 100, isCropped: true },
      ...curves,
      ...others,
      ...stems(atDepth, onCurve),
    );
  };
  const factor = (name: string, read: (point: ResponsePoint) => number | undefined): Curve => ({
    ...curve(name, inPercent(read)),
    dashed: true,
  });
  const isOpen = hasOutside(points);
  const wanted = design.beam.waistRadiusMm;
  const apertureZMm = largest(section.map(({ zMm }) => zMm)) - chokeReach(design).aheadMm;
  const countsOtherModes = design.output === "guide" && points.some(({ otherModesShare }) => otherModesShare > 0);
  return {
    s11: plot(
      "s11",
      "S11",
      { name: "|S11| (dB)", min: -60, max: 0 },
      ...main("S11", ({ s11 }) => s11.dB),
      ...(countsOtherModes ? [curve("Reflected in other modes", (point) => decibels(point.otherModesShare))] : []),
      ...stems(
        ({ s11Db }) => s11Db,
        ({ s11 }) => s11.dB,
      ),
    ),
    efficiency: sharePlot(
      "Conversion efficiency",
      "Efficiency",
      (point) => point.efficiency,
      (depth) => depth.efficiency,
      factor("Gaussicity", (point) => point.gaussicity),
    ),
    dish: sharePlot(
      "Aperture efficiency and its factors",
      "Total",
      (point) => point.apertureEfficiency,
      (depth) => depth.apertureEfficiency,
      factor("Spill", (point) => point.spilloverEfficiency),
      factor("Illum.", (point) => point.illuminationEfficiency),
      factor("Phase", (point) => point.phaseEfficiency),
      factor("Polar.", (point) => point.polarizationEfficiency),
      ...(design.dish?.diameterMm ? [factor("Block.", (point) => point.blockageEfficiency)] : []),
    ),
    purity: sharePlot(
      "HE11 purity",
      "HE11",
      (point) => point.modeContent.he11,
      (depth) => depth.he11,
    ),
    modes: plot(
      "modes",
      "Unwanted modes in the output",
      { name: "Share (dB)", min: -60, max: 0 },
      ...main("All but HE11", (point) => decibels(1 - point.modeContent.he11)),
      ...(["he12", "he13", "eh"] as const).map((mode) => ({
        ...curve(mode.toUpperCase(), (point) => decibels(point.modeContent[mode])),
        dashed: true,
      })),
    ),
    waist: plot(
      "waist",
      "Waist radius",
      { name: "Radius (mm)" },
      ...main("Waist", (point) => point.waistRadiusMm),
      ...(wanted ? [level("Asked for", wanted)] : []),
    ),
    phaseCenter: plot(
      "phase-center",
      focus ? "Phase centre and the dish's focus" : "Waist position and phase centre",
      { name: "z from the input face (mm)", shortName: "z (mm)" },
      ...(focus ? [] : [curve("Waist", (point) => point.waistZMm)]),
      ...main("Phase centre", (point) => point.phaseCenterZMm),
      focus ? level("Focus", focus.zMm) : level("Paper's estimate", phaseCenterEstimateZMm),
      level("Aperture", apertureZMm),
    ),
    directivity: plot(
      "directivity",
      "Directivity on the axis",
      { name: "Directivity (dBi)" },
      ...main("Directivity", (point) => point.directivityDbi),
    ),
    beamWidth: plot(
      "beam-width",
      "Beam widths",
      { name: "Full width (°)" },
      ...main("E, −3 dB", (point) => point.beamWidthDeg.ePlane3Db),
      curve("H, −3 dB", (point) => point.beamWidthDeg.hPlane3Db),
      { ...curve("E, −10 dB", (point) => point.beamWidthDeg.ePlane10Db), dashed: true },
      { ...curve("H, −10 dB", (point) => point.beamWidthDeg.hPlane10Db), dashed: true },
    ),
    lobes: plot(
      "lobes",
      isOpen ? "Cross-polarisation, sidelobes and back lobe" : "Cross-polarisation and sidelobes",
      { name: "Relative to the peak (dB)", shortName: "Level (dB)", min: isOpen ? -80 : -60, max: 0 },
      ...main("Cross-polar peak", (point) => point.crossPolarDb),
      curve("Highest sidelobe", (point) => point.sidelobeDb),
      ...(isOpen ? [curve("Back lobe", (point) => point.backLobeDb)] : []),
    ),
  };
}
