// The design steps of Liu, Zhang, Gan and Zhang (2020), doi 10.11805/TKYDA2018133.
import { powerOfTenBelow } from "../base/numbers.js";

export const LIGHT_MM_PER_NS = 299.792458;
/** The first zeros of J1′ and of J1. */
export const TE11_ROOT = 1.8411837813406593;
export const TM11_ROOT = 3.8317059702075125;

export const WIDEST_BAND_RATIO = 2.4;

/** Waist over aperture radius, for a beam of HE11, HE11 + HE12, or HE11 + HE12 + HE13. */
export const WAIST_RATIO = { 1: 0.646, 2: 0.5, 3: 0.45 } as const;
export type BeamModes = keyof typeof WAIST_RATIO;

export function wavelengthMm(frequencyGHz: number): number {
  return LIGHT_MM_PER_NS / frequencyGHz;
}

/** What sizes are rounded to, unless a record says otherwise. */
export function usualResolutionMm(lambdaMm: number): number {
  return powerOfTenBelow(lambdaMm / 2000);
}

export function cutoffGHz(root: number, radiusMm: number): number {
  return (root * LIGHT_MM_PER_NS) / (2 * Math.PI * radiusMm);
}

export function cutoffRadiusMm(root: number, frequencyGHz: number): number {
  return (root * wavelengthMm(frequencyGHz)) / (2 * Math.PI);
}

export function isNarrowBand(minGHz: number, maxGHz: number): boolean {
  // The margin keeps 45 to 63 GHz narrow, although 1.4 × 45 is a hair under 63 in binary.
  return maxGHz <= 1.4 * minGHz * (1 + 1e-12);
}

/** Step 1. */
export function centerGHz(minGHz: number, maxGHz: number): number {
  return isNarrowBand(minGHz, maxGHz) ? Math.sqrt(minGHz * maxGHz) : 1.2 * minGHz;
}

/** Step 2. */
export function inputRadiusMm(lambdaMm: number): number {
  return (3 * lambdaMm) / (2 * Math.PI);
}

/** The widest throat that cuts off TM11 over the band. Undefined where that one reflects more than −20 dB at its lower edge. */
export function singleModeThroatMm(minGHz: number, maxGHz: number): number | undefined {
  const radiusMm = 0.996 * cutoffRadiusMm(TM11_ROOT, maxGHz);
  return radiusMm >= 0.38 * wavelengthMm(minGHz) ? radiusMm : undefined;
}

/** The paper's equation 5: a rough rule for how far the phase centre lies behind the aperture. */
export function phaseCenterDepthMm(apertureRadiusMm: number, flareLengthMm: number, lambdaMm: number): number {
  const phaseError = apertureRadiusMm ** 2 / (2 * lambdaMm * flareLengthMm);
  return (1 - Math.exp(-4.8 * phaseError ** 2)) * flareLengthMm;
}
