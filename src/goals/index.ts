import { apertureEfficiency } from "./aperture-efficiency.js";
import { axisDip } from "./axis-dip.js";
import { beamwidth } from "./beamwidth.js";
import { crossPolar } from "./cross-polar.js";
import { directivity } from "./directivity.js";
import { edgeTaper } from "./edge-taper.js";
import { efficiency } from "./efficiency.js";
import type { AtAngle, Goal, TargetGoal, Wanted } from "./goal.js";
import { he11 } from "./he11.js";
import { maxLength } from "./max-length.js";
import { maxRadius } from "./max-radius.js";
import { otherModes } from "./other-modes.js";
import { phaseCenterDrift } from "./phase-center-drift.js";
import { s11 } from "./s11.js";
import { sidelobe } from "./sidelobe.js";
import { waistPosition } from "./waist-position.js";
import { waistRadius } from "./waist-radius.js";

/** Their order is that of the resolved record, and so part of every design's hash. A new one may go anywhere. */
export const GOALS = {
  efficiency,
  he11,
  apertureEfficiency,
  s11,
  otherModes,
  directivity,
  sidelobe,
  crossPolar,
  waistRadius,
  waistPosition,
  edgeTaper,
  beamwidth,
  axisDip,
  phaseCenterDrift,
  maxLength,
  maxRadius,
};

export type GoalName = keyof typeof GOALS;
export type Goals = Readonly<Partial<Record<GoalName, Wanted>>>;

/** A number in the goal's own unit, or text with a unit. */
type Typed = number | string;
type TargetName = { [Name in GoalName]: (typeof GOALS)[Name] extends TargetGoal ? Name : never }[GoalName];
export type GoalsRecord = {
  [Name in GoalName]?: (typeof GOALS)[Name] extends AtAngle ? { angle: number; dB: Typed } : Typed;
} & { within?: { [Name in TargetName]?: Typed } };

export function goalEntries(): [GoalName, Goal][] {
  return Object.entries(GOALS) as [GoalName, Goal][];
}
