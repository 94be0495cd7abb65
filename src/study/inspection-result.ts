// What `inspect` gives.
import type { ModelName, ResponsePoint } from "../em/response.js";
import type { GoalName } from "../goals/index.js";
import type { InspectionItem } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import type { Verdict } from "../verdict/verdict.js";

/** A row of the plan, with its measured value. Sizes are in its `unit`. */
export interface MeasuredItem
  extends Pick<InspectionItem, "part" | "item" | "feature" | "nominal" | "lower" | "upper" | "unit"> {
  readonly ring: number | null;
  readonly measured: number;
  /** Measured less nominal. */
  readonly error: number;
  readonly inTolerance: boolean;
  readonly remark: string;
}

/** On the goal that it moves most. */
export interface Effect {
  readonly goal: GoalName;
  /** The share of that goal's allowance which it takes. Negative where it helps. */
  readonly share: number;
  /** The goal's figure as built, and with this one size at nominal. */
  readonly with: number;
  readonly without: number;
}

export interface Deviation extends MeasuredItem {
  /** Null where the solver does not see this size. */
  readonly effect: Effect | null;
}

/** It only takes metal off. */
export interface Cut extends MeasuredItem {
  /** The size to leave. `measured` is the size before this cut, and after those before it in the list. */
  readonly cutTo: number;
  /** Other measured items that the same cut changes, and what it leaves of each. */
  readonly moves: readonly { readonly item: number; readonly to: number }[];
  readonly text: string;
}

export type Disposition = "use-as-is" | "rework" | "reject";

export interface Inspection {
  readonly name: string;
  readonly model: ModelName;
  /** The horn may be used as it is. */
  readonly accepted: boolean;
  /** Null when nothing was measured. */
  readonly disposition: Disposition | null;
  /** The disposition and its reason, in a few sentences. */
  readonly text: string;
  readonly itemCount: number;
  readonly measuredCount: number;
  /** The largest effect first. */
  readonly deviations: readonly Deviation[];
  readonly rework: readonly Cut[];
  /** With `reject`: parts that, made anew, save the rest together with any `rework`. */
  readonly remake: readonly string[];
  /** Each over the whole band: as built, as designed, and after `rework` and `remake`. */
  readonly verdict: Verdict;
  readonly designVerdict: Verdict;
  readonly reworkedVerdict?: Verdict;
  /** As built. */
  readonly points: readonly ResponsePoint[];
}

export function measuredItem({ item: own, value, error, inTolerance, remark }: Reading): MeasuredItem {
  const { part, item, ring = null, feature, nominal, lower, upper, unit } = own;
  return { part, item, ring, feature, nominal, lower, upper, unit, measured: value, error, inTolerance, remark };
}
