import type { Finding } from "../base/finding.js";
import type { Design } from "../design/design.js";
import type { FieldMaps } from "../em/field-maps.js";
import type { PatternSample } from "../em/pattern.js";
import type { HeatedStretch, Response, ResponsePoint } from "../em/response.js";
import type { Outline } from "../part/outline.js";
import type { Verdict } from "../verdict/verdict.js";

export interface ReportSubject {
  readonly design: Design;
  readonly designHash: string;
  readonly section: Outline;
  readonly phaseCenterEstimateZMm: number;
  readonly response: Response;
  readonly verdict: Verdict | null;
  /** The swept point nearest the band's centre, at which the pattern and the fields are taken. */
  readonly center: ResponsePoint;
  readonly pattern: readonly PatternSample[];
  readonly fields: FieldMaps;
  /** Scales the fields, when a power is given. */
  readonly voltsPerMetre?: number;
  readonly heat?: readonly HeatedStretch[];
  readonly findings: readonly Finding[];
}

/** What the line plots need. */
export type Curves = Pick<
  ReportSubject,
  "design" | "section" | "phaseCenterEstimateZMm" | "response" | "verdict" | "center" | "pattern"
>;
