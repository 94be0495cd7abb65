// What `new --process` writes, so that the record passes its route's checks where it can.
import { roundHalfUp } from "../base/numbers.js";
import type { Proposing } from "../base/proposal.js";
import type { Design } from "../design/design.js";
import { generateHorn } from "../horn/generate.js";
import type { Edit } from "../record/edit.js";
import { acceptingEdits } from "../route/check-closure.js";
import { passingLipMm } from "../route/common-checks.js";
import { makeWorkpiece, ROUTES, routeOf } from "../route/index.js";
import { passingCorrugation } from "../route/ring-rules.js";
import { isWide } from "./wide-band.js";

export function corrugationEdits(design: Design): Edit[] {
  const { process } = design.fabrication;
  const passing = process && passingCorrugation(design, ROUTES[process].ringRules);
  if (!design.corrugations) return [];
  const { pitchMm, slotRatio, converter } = design.corrugations;
  const stretch = passing ? (passing.pitchWavelengths * design.wavelengthMm) / pitchMm : 1;
  if (!passing || (Math.abs(stretch - 1) < 1e-4 && passing.slotRatio === slotRatio)) return [];
  const comment = `chosen to pass the ${process} route's checks`;
  return [
    { path: "corrugations.pitch", value: `${passing.pitchWavelengths} lambda`, comment },
    { path: "corrugations.slotRatio", value: passing.slotRatio, comment },
    // The converter keeps its length.
    { path: "corrugations.converter.slots", value: Math.max(5, roundHalfUp(converter.slots / stretch)) },
  ];
}

export function lipEdits(design: Design): Edit[] {
  const { workpiece } = makeWorkpiece(design, generateHorn(design), false);
  const lipMm = workpiece && routeOf(design) ? passingLipMm(design, workpiece.grooves) : 0;
  return lipMm > 0
    ? [{ path: "body.lip", value: `${lipMm} mm`, comment: "thickens the last tooth, which gets faced" }]
    : [];
}

/** At short wavelengths the usual feed leaves no room for a route's screws. */
export function feedRoomEdits(design: Design): Edit[] {
  const findings: readonly Proposing[] = makeWorkpiece(design, generateHorn(design), false).findings;
  const edits = findings.find(({ path }) => path === "feed.length")?.proposal?.tries()[0] ?? [];
  return edits.map((edit) => ({ ...edit, comment: "leaves room for the screws", after: "corrugations" }));
}

export function methodEdits(design: Design): Edit[] {
  const { workpiece, closure } = makeWorkpiece(design, generateHorn(design), false);
  if (!workpiece || !closure) return [];
  return [...(routeOf(design)?.methodEdits?.(workpiece) ?? []), ...acceptingEdits(workpiece, closure)];
}

/** The fine pitch of a wide band would otherwise take hundreds of washers. */
export function plateletEdits(design: Design): Edit[] {
  const path = "fabrication.platelets";
  if (!routeOf(design)?.fields?.includes("platelets")) return [{ path, comment: "" }];
  return isWide(design.band) ? [{ path, value: "stepped", comment: "one ring for each slot and its tooth" }] : [];
}
