import type { ModelName } from "../em/response.js";
import type { Requirement } from "../goals/criteria.js";
import type { DesignRecord } from "../record/types.js";
import type { Verdict } from "../verdict/verdict.js";

export interface GoalResult extends Requirement {
  /** The worst in the band. */
  readonly before: number;
  readonly after: number;
  readonly met: boolean;
}

/** Over the band, from a sweep that follows every resonance. */
export interface HornFigures {
  readonly worstEfficiency: number;
  readonly centerEfficiency: number;
  readonly worstS11Db: number;
  /** -300 where there is none. */
  readonly worstSidelobeDb: number;
  readonly worstCrossPolarDb: number;
  /** At the band's centre. */
  readonly waistRadiusMm: number;
  /** From the input face to the aperture. */
  readonly lengthMm: number;
  readonly apertureRadiusMm: number;
  /** Of each kind, in the widest section. */
  readonly modes: number;
  readonly frequencyCount: number;
}

export interface Optimization {
  readonly name: string;
  readonly model: ModelName;
  /** True when every goal is. */
  readonly met: boolean;
  readonly goals: readonly GoalResult[];
  /** The usual limits that stood in where the goals are silent. */
  readonly aims: readonly GoalResult[];
  /** With `robust`, unless it was interrupted: the share of horns made to the route's tolerances that keep their goals. */
  readonly yield?: { readonly before: number; readonly after: number; readonly samples: number };
  readonly before: HornFigures;
  readonly after: HornFigures;
  /** Of the new horn. */
  readonly verdict: Verdict;
  readonly seed: number;
  /** Only a search that is `finished` is sure to give the same design again. */
  readonly ending: "finished" | "out-of-time" | "interrupted";
  /** The new design. */
  readonly record: DesignRecord;
}
