// The views of a stack's typical ring, beside its section.
import type { PartView } from "../route/view.js";
import { ringFace } from "./face-view.js";
import type { HoleRules } from "./hole-callout.js";
import type { View } from "./view.js";

export function ringViews({ tube }: PartView, _rules: HoleRules): View[] {
  return [ringFace(tube)];
}
