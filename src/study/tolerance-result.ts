import type { ModelName } from "../em/response.js";
import type { Requirement } from "../goals/criteria.js";
import type { DesignRecord } from "../record/types.js";
import type { Verdict } from "../verdict/verdict.js";

export interface Sensitivity {
  /** 0 for a size outside the rings. */
  readonly ring: number;
  /** As the groove table heads it, such as `floor Ø` or `Z1`. */
  readonly dimension: string;
  /** Of the risk to the budget, if every size had the same tolerance. */
  readonly share: number;
  /** The most, over the frequencies, that an error moves complex S11. */
  readonly s11PerMm: number;
  /** Likewise, and with its sign. */
  readonly efficiencyPerMm: number;
  /** Likewise, of the study's `figure`. */
  readonly figurePerMm: number;
  readonly toleranceMm: number;
}

/** Each is a ± half-width. */
export interface RingTolerances {
  readonly ring: number;
  readonly diameterMm: number;
  readonly axialMm: number;
  readonly critical: boolean;
}

export interface Sample {
  readonly worstS11Db: number;
  readonly worstEfficiency: number;
  /** Each only where it is in the budget. */
  readonly worstHe11?: number;
  readonly worstApertureEfficiency?: number;
  readonly passed: boolean;
}

export interface ToleranceStudy {
  readonly name: string;
  readonly model: ModelName;
  readonly seed: number;
  readonly frequenciesGHz: readonly number[];
  readonly modes: number;
  /** What this kind of horn is judged by. */
  readonly figure: "efficiency" | "apertureEfficiency" | "he11";
  /** Of the perfect horn. Null when no frequency asked for lies in the band. */
  readonly verdict: Verdict | null;
  /** What a sample must meet, each with the perfect horn's figure and the share of samples that meet it. */
  readonly budget: readonly (Requirement & {
    readonly isDefault: boolean;
    /** At the frequencies that are sampled. */
    readonly nominal: number;
    /** Only where the perfect horn is worse at another. */
    readonly unsampled?: { readonly value: number; readonly frequencyGHz: number };
    readonly yield: number;
  })[];
  /** The largest first. */
  readonly sensitivities: readonly Sensitivity[];
  /** For the feed and any plain bore. */
  readonly general: { readonly diameterMm: number; readonly axialMm: number };
  readonly rings: readonly RingTolerances[];
  /** The one ± on every size for which the gradients predict the same yield. */
  readonly singleToleranceMm: number;
  /** The share of samples that meet the whole budget. */
  readonly yield: number;
  /** Wilson's, at 95 %. */
  readonly yieldInterval: readonly [number, number];
  /** The root mean square distance of complex S11 from the perfect horn's: in the samples, and from the gradients. */
  readonly s11Spread: readonly {
    readonly frequencyGHz: number;
    readonly sampled: number;
    readonly predicted: number;
  }[];
  readonly samples: readonly Sample[];
  /** The design with these tolerances. */
  readonly record: DesignRecord;
}
