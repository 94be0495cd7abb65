// The outside of a horn as a body of revolution, which is how the solver takes it.
import { at } from "../base/lists.js";
import { withChokes } from "./chokes.js";
import type { PointZR } from "./outline.js";
import { type Tube, withSquareFlangeAt } from "./tube.js";

/** From the aperture's edge to the axis at the input face. A square flange becomes the disc of equal area, and holes are left out. */
export function roundOutline(tube: Tube): PointZR[] {
  const outside = withChokes(withSquareFlangeAt(tube, 1 / Math.sqrt(Math.PI)), tube.chokes);
  return [at(tube.inner, -1), ...outside.toReversed(), { zMm: at(outside, 0).zMm, rMm: 0 }];
}
