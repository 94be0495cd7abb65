// What a goal's file states. The schema, the form, the wording, the optimiser and the tolerance study all read it.
import type { Figures, FittedField } from "../em/figures.js";
import type { PatternSample } from "../em/pattern.js";
import type { Unit } from "./units.js";

/** A value in the record's `goals`. */
export type GoalField = {
  /** For the schema. */
  readonly meaning: string;
  /** Beside its box in the studio, and in the box while it is empty. */
  readonly label?: string;
  readonly blank?: string;
  /** Where its kind's own does not suit. */
  readonly unit?: Unit;
} & (
  | { readonly kind: "share" | "length" | "position" | "offAxis" | "angle" }
  | {
      readonly kind: "level";
      readonly least: number;
      readonly most: number;
      readonly example: string;
      readonly ignoresSign?: boolean;
    }
);

/** A goal as a design holds it, in shares of 1, dB or mm. */
export interface Wanted {
  readonly value: number;
  readonly within?: number;
  readonly angleDeg?: number;
  /** It comes from the record's `beam`, not from its `goals`. */
  readonly isImplied?: boolean;
}

/** What a record says that its horn is for. */
export interface Purpose {
  readonly dish?: { readonly halfAngleDeg: number };
  readonly output?: string;
}

export interface Radiation extends FittedField {
  /** Some five samples to a lobe, relative to the axis. */
  pattern(): readonly PatternSample[];
}

interface Worded {
  /** Completes "the … reaches". */
  readonly words: string;
  readonly field: GoalField;
  /** Where the unit's usual way of writing a figure does not suit. */
  text?(value: number): string | undefined;
}

/** A goal on the bore's size. `read` judges it, and `optimize/constraints.ts` keeps a search within it. */
export interface SizeGoal extends Worded {
  readonly bound: "size";
  read(sizes: { readonly lengthMm: number; readonly radiusMm: number }): number;
}

interface OnFigure extends Worded {
  /** Several values, such as one for each plane, must all meet the goal. */
  read(point: Figures): number | readonly number[];
  /**
   * For the optimiser: lists of smooth numbers, whose squares add up to 1 where the goal is just met.
   * Without this the figure itself is used, which does well where it is smooth and far from any null.
   */
  terms?(radiation: Radiation, wanted: number): number[][];
  /** The goal whose `usual` limit lapses when this one is stated. */
  readonly replaces?: string;
  /** Stating it makes the horn a feed, which need not give a Gaussian beam. */
  readonly isOfFeed?: true;
  /** Without this it is refused. A horn that feeds a guide has no beam. */
  readonly needs?: "dish" | "beam";
  /** The waist that would meet it, from which the optimiser's starts take their aperture. */
  waistMm?(wanted: Wanted, wavelengthMm: number): number;
}

export interface LimitGoal extends OnFigure {
  /** `spread` limits how far the figure moves across the band. */
  readonly bound: "least" | "most" | "spread";
  /** What a good horn reaches, where the record is silent. `aims.ts` says which kinds of horn are held to it. */
  usual?(purpose: Purpose): number;
  /** What `tolerance` lets a made horn reach where the record is silent, from the perfect horn's worst. */
  budget?(worst: number): number;
}

/** A target cannot be hit at every frequency, so it has an allowance at the centre and a wider one over the band. */
export interface TargetGoal extends OnFigure {
  readonly bound: "target";
  /** Its field in `goals.within`, which replaces the allowance over the band. */
  readonly within: GoalField;
  allowances(wanted: number, beam: { wavelengthMm: number; waistMm: number }): { center: number; band: number };
  /** What the record's `beam` asks for in its place. */
  fallback?(beam: { readonly waistRadiusMm?: number }): number | undefined;
}

/** Makes a goal the group `{ angle, dB }`, whose figure is read at that angle from the axis. */
export interface AtAngle {
  readonly atAngle: { readonly meaning: string; readonly field: GoalField };
}

export type FigureGoal = LimitGoal | TargetGoal;
export type Goal = (SizeGoal | FigureGoal) & Partial<AtAngle>;
