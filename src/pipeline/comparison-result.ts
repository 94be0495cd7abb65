import type { ResponsePoint } from "../em/point.js";

export interface ComparedPoint {
  readonly frequencyGHz: number;
  readonly predicted: ResponsePoint["s11"];
  readonly result: ResponsePoint["s11"];
}

/** Over the frequencies in the band. Differences are of the reflection coefficient, not of decibels. */
export interface Differences {
  readonly count: number;
  readonly worstMagnitude: number;
  readonly worstAtGHz: number;
  readonly rmsMagnitude: number;
  /** With the phase, which means something only if the result's reference plane is the input face. */
  readonly worstComplex: number;
  readonly predictedWorstS11Db: number;
  readonly resultWorstS11Db: number;
}

export interface Comparison {
  readonly name: string;
  /** Null when no frequency lies in the band. */
  readonly band: Differences | null;
  readonly points: readonly ComparedPoint[];
}
