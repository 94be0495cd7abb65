import { at } from "../base/lists.js";
import { decimalSum, roundTo, tidy } from "../base/numbers.js";
import type { Design, RingOverride } from "../design/design.js";
import type { Segment } from "../recipe/bore.js";
import { boreLengthMm, cylinder, widestRadiusMm } from "../recipe/bore.js";
import { USUAL_MOUTH_SHARE } from "../recipe/slots.js";
import type { Horn, Ring, Transition } from "./horn.js";
import { withMouth, withoutMouth } from "./ring-loading.js";
import { exactWall } from "./walls.js";

function feedSegments({ feed, profile, resolutionMm }: Design): Segment[] {
  const round = (valueMm: number): number => roundTo(valueMm, resolutionMm);
  const guide = cylinder("feed", round(feed.lengthMm), round(feed.radiusMm ?? profile.inputRadiusMm));
  if (feed.lengthMm === 0) return [];
  if (feed.waveguide) return [{ ...guide, lengthMm: decimalSum(guide.lengthMm, round(feed.taperLengthMm ?? 0)) }];
  if (!feed.taperLengthMm) return [guide];
  const taper: Segment = {
    lengthMm: round(feed.taperLengthMm),
    startRadiusMm: guide.endRadiusMm,
    endRadiusMm: round(profile.inputRadiusMm),
    role: "taper",
  };
  return [guide, taper];
}

function transitionOf({ feed, resolutionMm }: Design, guide: Segment): Transition | undefined {
  if (!feed.waveguide) return undefined;
  const { widthMm, heightMm } = feed.waveguide;
  return {
    startZMm: roundTo(feed.lengthMm, resolutionMm),
    endZMm: guide.lengthMm,
    halfWidthMm: widthMm / 2,
    halfHeightMm: heightMm / 2,
    radiusMm: guide.endRadiusMm,
  };
}

/** The finished thickness of the stocked sheet that comes nearest, if any are stocked. */
function stockedMm({ fabrication: { stockMm, plating } }: Design, wantedMm: number): number | undefined {
  const finished = stockMm.map((thicknessMm) => decimalSum(thicknessMm, 2 * (plating?.thicknessMm ?? 0)));
  return finished.sort((a, b) => Math.abs(a - wantedMm) - Math.abs(b - wantedMm) || a - b)[0];
}

/** What the recipe works out is rounded, once; what an override or the stock gives is kept. An override moves all of a slot's steps alike. */
function finishPlainRing(design: Design, exact: readonly Segment[], lipMm: number, override?: RingOverride): Segment[] {
  const round = (valueMm: number): number => roundTo(valueMm, design.resolutionMm);
  const keptMm = (exactMm: number, givenMm?: number): number | undefined =>
    stockedMm(design, givenMm ?? exactMm) ?? givenMm;
  const [slot, tooth] = [exact.slice(0, -1), at(exact, -1)];
  const tipMm = override?.radiusMm ?? round(tooth.startRadiusMm);
  const steps = slot.map(({ lengthMm, startRadiusMm }) => {
    // A table's slot keeps its depth when its tooth is moved. The recipe has worked its own out for the new radius.
    const exactMm =
      override?.radiusMm === undefined ? startRadiusMm : decimalSum(startRadiusMm, tipMm - tooth.startRadiusMm);
    const depthMm = override?.slotDepthMm && decimalSum(override.slotDepthMm, startRadiusMm - widestRadiusMm(slot));
    const givenMm = override?.slotWidthMm && override.slotWidthMm * (lengthMm / boreLengthMm(slot));
    return cylinder(
      "slot",
      keptMm(lengthMm, givenMm) ?? round(lengthMm),
      depthMm ? decimalSum(tipMm, depthMm) : round(exactMm),
    );
  });
  const keptToothMm = keptMm(tooth.lengthMm, override?.toothWidthMm);
  const toothMm =
    keptToothMm === undefined ? round(decimalSum(tooth.lengthMm, lipMm)) : decimalSum(keptToothMm, round(lipMm));
  return [...steps, cylinder("tooth", toothMm, tipMm)];
}

function depthOfMm(ring: readonly Segment[]): number {
  return at(ring, -2).startRadiusMm - at(ring, -1).startRadiusMm;
}

/** A stepped ring takes one sheet for its slot and its tooth, which share it as they shared the pitch. A given width is kept. */
function sharingSheet(design: Design, plain: readonly Segment[], override?: RingOverride): RingOverride | undefined {
  const { slotWidthMm, toothWidthMm } = override ?? {};
  const slotMm = slotWidthMm ?? boreLengthMm(plain.slice(0, -1));
  const pitchMm = slotMm + (toothWidthMm ?? at(plain, -1).lengthMm);
  const sheetMm = stockedMm(design, pitchMm);
  if (sheetMm === undefined) return override;
  const sharedMm =
    toothWidthMm === undefined
      ? roundTo(tidy((slotMm * sheetMm) / pitchMm), design.resolutionMm)
      : decimalSum(sheetMm, -toothWidthMm);
  const widthMm = slotWidthMm ?? sharedMm;
  return {
    ring: 0,
    path: "",
    tolerances: {},
    ...override,
    slotWidthMm: widthMm,
    toothWidthMm: decimalSum(sheetMm, -widthMm),
  };
}

/** A ring-loaded slot's mouth keeps its share of the depth, unless an override gives its own. */
function finishRing(design: Design, exact: readonly Segment[], lipMm: number, override?: RingOverride): Segment[] {
  const round = (valueMm: number): number => roundTo(valueMm, design.resolutionMm);
  const { plain, mouth } = withoutMouth(exact);
  const { fabrication } = design;
  const ring =
    fabrication.platelets === "stepped"
      ? finishPlainRing(
          { ...design, fabrication: { ...fabrication, stockMm: [] } },
          plain,
          lipMm,
          sharingSheet(design, plain, override),
        )
      : finishPlainRing(design, plain, lipMm, override);
  const widthMm = override?.mouthWidthMm ?? (mouth && round(mouth.widthMm));
  if (widthMm === undefined) return ring;
  const depthMm = mouth ? mouth.depthMm * (depthOfMm(ring) / depthOfMm(plain)) : USUAL_MOUTH_SHARE * depthOfMm(ring);
  return withMouth(ring, { widthMm, depthMm: override?.mouthDepthMm ?? round(tidy(depthMm)) });
}

export function generateHorn(design: Design, wall = exactWall(design)): Horn {
  const overrides = new Map(design.rings.map((override) => [override.ring, override]));
  const round = (valueMm: number): number => roundTo(valueMm, design.resolutionMm);
  const { diameterMm, axialMm } = design.fabrication.tolerances;
  const { lipMm } = design.body;
  const bore = feedSegments(design);
  const rings: Ring[] = [];
  let ring: Segment[] = [];
  wall.forEach((segment, index) => {
    const { role, lengthMm, startRadiusMm, endRadiusMm } = segment;
    if (role === "slot" || role === "tooth") ring.push(segment);
    else
      bore.push({
        lengthMm: round(lengthMm),
        startRadiusMm: round(startRadiusMm),
        endRadiusMm: round(endRadiusMm),
        role,
      });
    if (role !== "tooth") return;
    const [number, firstSegment] = [rings.length + 1, bore.length];
    const override = overrides.get(number);
    const tolerances = {
      diameterMm: override?.tolerances.diameterMm ?? diameterMm,
      axialMm: override?.tolerances.axialMm ?? axialMm,
    };
    bore.push(...finishRing(design, ring, index === wall.length - 1 ? lipMm : 0, override));
    rings.push({ number, firstSegment, toothSegment: bore.length - 1, tolerances, isCritical: override?.isCritical });
    ring = [];
  });
  if (at(bore, -1).role !== "tooth" && round(lipMm) > 0)
    bore.push(cylinder("wall", round(lipMm), at(bore, -1).endRadiusMm));
  return { bore, rings, transition: transitionOf(design, at(bore, 0)) };
}

/** Unrounded, and with segments that follow the design's sizes smoothly. */
export function draftHorn(design: Design): Horn {
  return generateHorn({ ...design, resolutionMm: 0 }, exactWall(design, true));
}
