// How each size is measured: with what, and at the stage at which a gauge still reaches it.
import type { Groove } from "../horn/horn.js";
import type { Characteristic, Gauge } from "../route/characteristic.js";

/**
 * What is on the bench. A `section` is joined to others later, a `formed` part has its bore from a mandrel,
 * and the `assembled` horn is made of several parts.
 */
export type Place = "mandrel" | "loose" | "halves" | "section" | "formed" | "whole" | "assembled";

/** The least slot and bore that a CMM's disc stylus enters. */
const STYLUS = { widthMm: 1.5, boreMm: 10 };

const OPEN: Readonly<Record<Gauge, string>> = {
  tip: "CMM or air gauge from the wider end",
  floor: "replica: twice its depth added to the tip diameter",
  wall: "replica that includes face A on an optical comparator",
  "inside-runout": "CMM on the tips; replicas at four angles for the floors",
  "inside-corner": "replica on an optical comparator",
  hole: "pin or bore gauge",
  outside: "micrometer",
  length: "micrometer or height gauge",
  stock: "micrometer",
  depth: "depth gauge",
  "suited-depth": "depth gauge; record it less what the measured stack is over its nominal length",
  gap: "feeler gauge",
  engagement: "the spigot's length less the collar's gap",
  flatness: "optical flat or CMM",
  geometry: "CMM or dial gauge",
  outline: "optical comparator or replica",
  roughness: "profilometer",
  plating: "XRF on the part or on a coupon plated with it",
};

const INSIDE: readonly Gauge[] = ["tip", "floor", "wall", "inside-runout", "inside-corner"];

export function isInside({ gauge }: Characteristic): boolean {
  return INSIDE.includes(gauge);
}

function inTube(size: Characteristic, groove?: Groove): string {
  const isRoomy =
    groove && !groove.pocket && groove.widthMm >= STYLUS.widthMm && 2 * groove.tipRadiusMm >= STYLUS.boreMm;
  return isRoomy && size.gauge !== "tip" ? "CMM with a disc stylus" : OPEN[size.gauge];
}

/** `groove` is the size's own ring. */
export function methodOf(size: Characteristic, place: Place, groove?: Groove): string {
  const { gauge } = size;
  if (place === "mandrel")
    return isInside(size) || gauge === "hole" ? "optical comparator on the mandrel" : `${OPEN[gauge]} on the mandrel`;
  if (gauge === "stock") return "micrometer on the sheet before it is cut; record the worst";
  if (place === "loose") {
    const tool =
      gauge === "wall" ? "depth gauge or focusing microscope" : isInside(size) ? "measuring microscope" : OPEN[gauge];
    return `${tool} on the loose ring${size.ring === undefined ? "s; record the worst" : ""}`;
  }
  if (!isInside(size)) return OPEN[gauge];
  if (place === "halves") return "measuring microscope on each half's parting face; record the worse";
  if (place === "section") return `${inTube(size, groove)}; before the parts are joined`;
  if (place === "whole") return inTube(size, groove);
  const source = place === "formed" ? "the mandrel's" : "the parts'";
  return `may be left empty: it follows from ${source} items; or by replica`;
}
