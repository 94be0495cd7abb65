import { at, range } from "../base/lists.js";
import { decimalSum, roundHalfUp, roundTo } from "../base/numbers.js";
import type { Design, RingOverride } from "../design/design.js";
import { slotDepthMm } from "../recipe/formulas.js";
import { PROFILES } from "../recipe/profiles/index.js";
import { cylinder, type Horn, type Ring, type Segment, type Transition } from "./horn.js";

export function ringCounts({ profile, corrugations }: Design): { flare: number; parallel: number } {
  return {
    flare: roundHalfUp(profile.lengthMm / corrugations.pitchMm),
    parallel: roundHalfUp(profile.parallelLengthMm / corrugations.pitchMm),
  };
}

function toothRadiiMm(design: Design): number[] {
  const { type, parameters, inputRadiusMm, apertureRadiusMm } = design.profile;
  const { flare, parallel } = ringCounts(design);
  return range(flare + parallel).map((index) =>
    index < flare
      ? inputRadiusMm + (apertureRadiusMm - inputRadiusMm) * PROFILES[type].flare(index / (flare - 1), parameters)
      : apertureRadiusMm,
  );
}

function feedSegments({ feed, profile, resolutionMm }: Design): Segment[] {
  const round = (valueMm: number): number => roundTo(valueMm, resolutionMm);
  const guide = cylinder("feed", round(feed.lengthMm), round(feed.radiusMm ?? profile.inputRadiusMm));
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

/** What the recipe works out is rounded, once; what an override or the stock gives is kept. */
function ringSegments(
  design: Design,
  number: number,
  profileRadiusMm: number,
  lipMm: number,
  override?: RingOverride,
): Segment[] {
  const { pitchMm, slotRatio, converter } = design.corrugations;
  const round = (valueMm: number): number => roundTo(valueMm, design.resolutionMm);
  const exactTipMm = override?.radiusMm ?? profileRadiusMm;
  const tipMm = override?.radiusMm ?? round(exactTipMm);
  const floorMm =
    override?.slotDepthMm === undefined
      ? round(exactTipMm + slotDepthMm(number, exactTipMm, design.wavelengthMm, converter))
      : decimalSum(tipMm, override.slotDepthMm);
  const keptToothMm = stockedMm(design, override?.toothWidthMm ?? pitchMm * (1 - slotRatio)) ?? override?.toothWidthMm;
  const toothMm =
    keptToothMm === undefined ? round(pitchMm * (1 - slotRatio) + lipMm) : decimalSum(keptToothMm, round(lipMm));
  const keptSlotMm = stockedMm(design, override?.slotWidthMm ?? pitchMm * slotRatio) ?? override?.slotWidthMm;
  return [cylinder("slot", keptSlotMm ?? round(pitchMm * slotRatio), floorMm), cylinder("tooth", toothMm, tipMm)];
}

export function generateHorn(design: Design): Horn {
  const overrides = new Map(design.rings.map((override) => [override.ring, override]));
  const { diameterMm, axialMm } = design.fabrication.tolerances;
  const bore = feedSegments(design);
  const rings = toothRadiiMm(design).map((radiusMm, index, all): Ring => {
    const number = index + 1;
    const override = overrides.get(number);
    const firstSegment = bore.length;
    bore.push(...ringSegments(design, number, radiusMm, number === all.length ? design.body.lipMm : 0, override));
    const own = override?.tolerances;
    return {
      number,
      firstSegment,
      tolerances: { diameterMm: own?.diameterMm ?? diameterMm, axialMm: own?.axialMm ?? axialMm },
    };
  });
  return { bore, rings, transition: transitionOf(design, at(bore, 0)) };
}
