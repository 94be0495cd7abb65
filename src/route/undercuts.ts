// Which routes can make a ring-loaded slot, whose pocket lies behind a lip.
import { error, type Finding, warning } from "../base/finding.js";
import { mm, smallest } from "../base/numbers.js";
import { ringsText } from "../horn/check-bore.js";
import { type Groove, mouthDepthMm, pocketHeightMm, webMm } from "../horn/horn.js";
import { cutGrooves, relaxLimit } from "./ring-rules.js";
import type { Workpiece } from "./route.js";

const REMEDY = "set fabrication.process to stacked, or use plain slots";

export function loadedOf(grooves: readonly Groove[]): Groove[] {
  return grooves.filter(({ pocket }) => pocket);
}

/** For a route whose tools would leave the pockets out. */
export function refuseUndercuts({ design, grooves }: Workpiece): Finding[] {
  const loaded = loadedOf(grooves);
  if (loaded.length === 0) return [];
  const message = `the slots of ${ringsText(loaded)} are ring-loaded, and the ${design.fabrication.process} route cannot form the pocket behind a lip`;
  return [error("undercut-slot", "fabrication.process", message, REMEDY)];
}

/** A printer forms them, but nothing reaches them afterwards. */
export function checkPrintedUndercuts({ design, horn }: Workpiece): Finding[] {
  const loaded = loadedOf(cutGrooves(design, horn));
  if (loaded.length === 0) return [];
  const message = `the slots of ${ringsText(loaded)} are ring-loaded: behind their lips, powder or resin stays, and plating hardly reaches`;
  const findings = [warning("undercut-slot", "fabrication.process", message, REMEDY)];
  const { printFeature } = design.fabrication.limits;
  for (const [code, subject, measure] of [
    [
      "tooth-too-thin",
      "the lip or the web that carries it",
      (groove: Groove) => Math.min(webMm(groove), mouthDepthMm(groove)),
    ],
    ["slot-too-narrow", "the pocket's height", pocketHeightMm],
  ] as const) {
    const fine = loaded.filter((groove) => measure(groove) < printFeature - 1e-9);
    if (fine.length === 0) continue;
    const leastMm = smallest(fine.map(measure));
    const words = `in ${ringsText(fine)}, ${subject} is down to ${mm(leastMm)}, and the limit is ${mm(printFeature)}`;
    findings.push(
      warning(code, "fabrication.process", words, `${REMEDY}; or, ${relaxLimit("printFeature", "least", leastMm)}`),
    );
  }
  return findings;
}
