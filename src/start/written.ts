// How the starts write their values.
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";

/** So that the size follows a change of band. */
export function inWavelengths({ wavelengthMm }: Design, sizeMm: number, digits = 3): string {
  return `${brief(sizeMm / wavelengthMm, digits)} lambda`;
}
