// Where a dish's focus must lie, on the finished horn's main view.
import { decimalSum } from "../base/numbers.js";
import type { Sizes } from "../part/sizes.js";
import { endOf } from "../part/walls.js";
import { circle, line } from "./figure.js";
import type { MainView } from "./main-view.js";

const RADIUS_ON_PAPER_MM = 1.5;

/** `focusMm` is from the aperture, outward. */
export function focusNote(apertureZMm: number, focusMm: number, { loose }: Sizes): string {
  const from = (offsetMm: number, plane: string): string =>
    offsetMm === 0 ? `in ${plane}` : `${loose(Math.abs(offsetMm))} ${offsetMm > 0 ? "ahead of" : "behind"} ${plane}`;
  return `Mount the horn so that the dish's focus, F, lies on its axis, ${from(focusMm, "the aperture's face")} and ${from(decimalSum(apertureZMm, focusMm), "face A")}.`;
}

/** A focus far from the horn is left to the note. */
export function withFocus(view: MainView, apertureZMm: number, focusMm: number, sizes: Sizes): MainView {
  const zMm = decimalSum(apertureZMm, focusMm);
  if (zMm <= 0 || zMm > 2 * endOf(view.outside)) return view;
  const lengths = [apertureZMm, 0]
    .filter((planeZMm) => focusMm !== 0 && planeZMm !== zMm)
    .map((planeZMm) => ({
      from: { zMm: Math.min(planeZMm, zMm), rMm: 0 },
      to: { zMm: Math.max(planeZMm, zMm), rMm: 0 },
      text: sizes.reference(Math.abs(decimalSum(zMm, -planeZMm))),
    }));
  return {
    ...view,
    reachZMm: zMm,
    shape: (scale) => [
      ...view.shape(scale),
      circle("DATUMS", [zMm * scale, 0], RADIUS_ON_PAPER_MM),
      line("DATUMS", [zMm * scale, -2 * RADIUS_ON_PAPER_MM], [zMm * scale, 2 * RADIUS_ON_PAPER_MM]),
    ],
    below: [...view.below, ...lengths].sort((a, b) => a.to.zMm - a.from.zMm - (b.to.zMm - b.from.zMm)),
    marks: [...view.marks, { letter: "F", window: { left: zMm, right: zMm, bottom: 0, top: 0 } }],
  };
}
