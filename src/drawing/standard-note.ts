import { shortDecimal } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { sizesFor } from "../part/sizes.js";

const READING =
  "Do not scale. Numbers in ovals are items of the inspection plan. Sizes in round brackets are references, and boxed ones are";
const FILES = "The STEP, CSV and 1:1 files are in mm.";

/** The first note of every drawing: its units, its standard and its general tolerances. */
export function standardNote(design: Design): string {
  // ISO 2768 starts at 0.5 mm.
  const smallMm = Math.min(0.05, 5 * design.fabrication.tolerances.axialMm);
  const iso = `ISO 8015 and ISO 1101 apply. General tolerances: ISO 2768-mK, and ±${shortDecimal(smallMm)} on sizes under 0.5 mm. ${READING} exact.`;
  // Each step lies inside that of ISO 2768-m, with room for the rounding of a size to three decimals.
  const asme = `ASME Y14.5-2018 applies. General tolerances: ±${sizesFor(design).atMost(0.8 * smallMm)} under 0.02, ±0.003 up to 0.25, ±0.007 up to 1.2, ±0.010 up to 5 and ±0.019 above; angles ±0.5°. ${READING} basic.`;
  return {
    mm: `Sizes in mm at 20 °C. ${iso}`,
    dual: `Sizes in mm [inches] at 20 °C. The mm govern; inch limits are rounded inward. ${iso} ${FILES}`,
    inch: `Sizes in inches at 68 °F. ${asme} ${FILES}`,
  }[design.drawing.units];
}
