// Each slot's depth and width: the paper's step 4, and the primer's other converters and its taper of depth.
export const CONVERTER_TYPES = ["depth", "width", "ring-loaded"] as const;
export type ConverterType = (typeof CONVERTER_TYPES)[number];

export const USUAL_MOUTH_SHARE = 2 / 3;

export interface Converter {
  /** `depth` starts with deep slots. `width` also starts with narrow ones: the primer's variable pitch-to-width converter.
   * `ring-loaded` starts with narrow mouths, behind which each slot has its full width. */
  readonly type: ConverterType;
  readonly slots: number;
  readonly sigma: number;
  /** The first slot's width over the pitch, at its mouth. */
  readonly firstRatio: number;
  /** The mouth's share of a ring-loaded slot's depth. */
  readonly mouthShare?: number;
  /** How fast the slots first grow shallower, against an even taper. Left out, the taper is even. */
  readonly firstSlope?: number;
}

export function quarterWaveMm(toothRadiusMm: number, lambdaMm: number): number {
  return (Math.exp(1 / (2.114 * ((2 * Math.PI * toothRadiusMm) / lambdaMm) ** 1.134)) * lambdaMm) / 4;
}

/** From 0 at the first converter slot to 1 at the last. */
function progress(ringNumber: number, { slots }: Converter): number {
  return (ringNumber - 1) / Math.max(1, slots - 1);
}

/**
 * In an oversized guide the mode turns while the wall's reactance, the tangent of the depth, is still near 1/ka. Scaling that
 * tangent spreads the turn over the whole converter.
 */
function eased(share: number, firstSlope = 1): number {
  return firstSlope === 1 ? share : (2 / Math.PI) * Math.atan(firstSlope * Math.tan((Math.PI * share) / 2));
}

export function slotRatioOf(ringNumber: number, slotRatio: number, converter: Converter): number {
  if (converter.type !== "width" || ringNumber > converter.slots) return slotRatio;
  return converter.firstRatio + progress(ringNumber, converter) * (slotRatio - converter.firstRatio);
}

/** The width of a ring-loaded slot's mouth over the pitch. Undefined for a plain slot. */
export function mouthRatioOf(
  ringNumber: number,
  slotRatio: number,
  { type, slots, firstRatio }: Converter,
): number | undefined {
  if (type !== "ring-loaded" || ringNumber > slots) return undefined;
  return firstRatio + ((ringNumber - 1) / slots) * (slotRatio - firstRatio);
}

/** `lambdaMm` is the centre's, for sigma, and `tunedMm` the one for the quarter wave. With `output`, the slots after the converter pass evenly to a quarter wave at that wavelength and the aperture. */
export function slotDepthMm(
  ringNumber: number,
  toothRadiusMm: number,
  { lambdaMm, tunedMm }: { readonly lambdaMm: number; readonly tunedMm: number },
  converter: Converter,
  output?: { readonly wavelengthMm: number; readonly radiusMm: number; readonly ringCount: number },
): number {
  const quarterMm = quarterWaveMm(toothRadiusMm, tunedMm);
  const { slots, sigma, type } = converter;
  if (ringNumber <= slots && type !== "width")
    return sigma * lambdaMm - eased((ringNumber - 1) / slots, converter.firstSlope) * (sigma * lambdaMm - quarterMm);
  if (ringNumber <= slots)
    return 4 * quarterMm * (sigma / 1.15 + progress(ringNumber, converter) * (0.25 - sigma / 1.15));
  if (!output) return quarterMm;
  const share = (ringNumber - slots - 1) / Math.max(1, output.ringCount - slots - 1);
  return quarterMm + share * (quarterWaveMm(output.radiusMm, output.wavelengthMm) - quarterMm);
}
