import type { ModelName } from "../em/response.js";
import type { GoalsRecord } from "../goals/index.js";
import type { DesignRecord } from "../record/types.js";
import type { Progress } from "../threads/channel.js";
export const FREEDOMS = ["profile", "spline", "rings"] as const;

interface StudySettings {
  readonly goals?: GoalsRecord;
  readonly seed: number;
  readonly model?: ModelName;
  readonly jobs?: number;
  readonly signal?: { readonly aborted: boolean };
  readonly onProgress?: (progress: Progress) => void;
}

export interface OptimizeSettings extends StudySettings, NonNullable<DesignRecord["optimize"]> {
  readonly vary: (typeof FREEDOMS)[number];
  readonly robust?: boolean;
  /** For the search, in seconds. */
  readonly time: number;
}

export interface ToleranceSettings extends StudySettings {
  readonly frequencies?: readonly number[];
  readonly samples: number;
  readonly allocate: boolean;
  readonly scale: number;
}
