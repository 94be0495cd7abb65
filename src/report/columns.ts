// The columns of a table of points. Each kind of horn leads with the figures that it is judged by.
import { brief } from "../base/numbers.js";
import { decibels } from "../em/complex.js";
import type { ResponsePoint } from "../em/response.js";
import type { Kind } from "../goals/aims.js";

type Column = readonly [name: string, unit: string, value: (point: ResponsePoint) => string | undefined];

function share(name: string, read: (point: ResponsePoint) => number | undefined, decimals = 2): Column {
  return [name, "%", (point) => (read(point) === undefined ? undefined : (100 * (read(point) ?? 0)).toFixed(decimals))];
}

const COLUMNS = {
  frequency: ["Frequency", "GHz", (point) => brief(point.frequencyGHz, 6)],
  s11: ["S11", "dB", (point) => point.s11.dB.toFixed(1)],
  otherModes: ["Other modes", "dB", ({ otherModesShare: own }) => (own > 0 ? decibels(own).toFixed(1) : undefined)],
  efficiency: share("Efficiency", (point) => point.efficiency),
  waist: ["Waist", "mm", (point) => point.waistRadiusMm.toPrecision(4)],
  waistZ: ["Waist z", "mm", (point) => point.waistZMm.toFixed(2)],
  phaseZ: ["Phase z", "mm", (point) => point.phaseCenterZMm.toFixed(2)],
  directivity: ["Directivity", "dBi", (point) => point.directivityDbi.toFixed(2)],
  gain: ["Gain", "dBi", (point) => (point.backLobeDb === null ? undefined : point.gainDbi.toFixed(2))],
  widthE: ["Width E", "°", (point) => point.beamWidthDeg.ePlane3Db?.toFixed(1)],
  widthH: ["Width H", "°", (point) => point.beamWidthDeg.hPlane3Db?.toFixed(1)],
  crossPolar: ["Cross-pol", "dB", (point) => point.crossPolarDb.toFixed(1)],
  sidelobe: ["Sidelobe", "dB", (point) => point.sidelobeDb?.toFixed(1)],
  back: ["Back", "dB", (point) => point.backLobeDb?.toFixed(1)],
  loss: ["Loss", "dB", (point) => point.wallLossDb?.toFixed(3)],
  aperture: share("Aperture eff.", (point) => point.apertureEfficiency),
  spillover: share("Spillover", (point) => point.spilloverEfficiency),
  illumination: share("Illum.", (point) => point.illuminationEfficiency),
  phase: share("Phase", (point) => point.phaseEfficiency),
  polarization: share("Polar.", (point) => point.polarizationEfficiency),
  blockage: share("Blockage", ({ blockageEfficiency: own }) => (own === 1 ? undefined : own)),
  he11: share("HE11", (point) => point.modeContent.he11, 3),
  he12: share("HE12", (point) => point.modeContent.he12, 3),
  he13: share("HE13", (point) => point.modeContent.he13, 3),
  eh: share("EH", (point) => point.modeContent.eh, 3),
  te11: share("TE11", (point) => point.modeContent.te[0]),
  tm11: share("TM11", (point) => point.modeContent.tm[0]),
  te12: share("TE12", (point) => point.modeContent.te[1]),
  tm12: share("TM12", (point) => point.modeContent.tm[1]),
} satisfies Record<string, Column>;

const BY_KIND: Readonly<Record<Kind, readonly (keyof typeof COLUMNS)[]>> = {
  gaussian: ["efficiency", "waist", "waistZ", "phaseZ", "directivity", "gain", "crossPolar", "sidelobe", "back"],
  feed: ["directivity", "gain", "widthE", "widthH", "waist", "waistZ", "phaseZ", "crossPolar", "sidelobe", "back"],
  dish: ["aperture", "spillover", "illumination", "phase", "polarization", "blockage", "gain", "crossPolar", "back"],
  line: ["otherModes", "he11", "he12", "he13", "eh", "te11", "tm11", "te12", "tm12"],
};

/** A dash in these says something: that there is no such lobe, or no known wall. */
const KEPT_EMPTY: readonly Column[] = [COLUMNS.sidelobe, COLUMNS.loss];

export function columnsFor(kind: Kind, points: readonly ResponsePoint[]): Column[] {
  return (["frequency", "s11", ...BY_KIND[kind], "loss"] as const)
    .map((name): Column => COLUMNS[name])
    .filter((column) => KEPT_EMPTY.includes(column) || points.some((point) => column[2](point) !== undefined));
}
