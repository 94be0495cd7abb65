// What the form and the section show of a record.

import type { Finding } from "../../base/finding.js";
import { advisedRanges, type Range } from "../../design/advice.js";
import type { ExplainedValue } from "../../design/ledger.js";
import type { Groove, Horn } from "../../horn/horn.js";
import { inReadingOrder } from "../../model/model.js";
import { SEARCH_WORK } from "../../model/remedies.js";
import type { Summary } from "../../model/summary.js";
import type { Outline } from "../../part/outline.js";
import { sectionOf } from "../../route/horn-view.js";
import { examined } from "./examined.js";
import { type Stamp, stampOf } from "./stamp.js";

export interface Geometry {
  readonly text: string;
  readonly stamp: Stamp;
  readonly stem: string;
  readonly section: Outline;
  readonly horn: Horn;
  readonly grooves: readonly Groove[];
  readonly summary: Summary;
  readonly values: readonly ExplainedValue[];
  readonly advice: readonly Range[];
}

export interface Shape {
  /** The record that it is of. */
  readonly text?: string;
  readonly findings: readonly Finding[];
  /** The record as typed; absent when the text is no YAML. */
  readonly typed?: unknown;
  /** Absent when a finding is an error. */
  readonly geometry?: Geometry;
}

/** The search for remedies takes longer than all the rest, so `remedies` does it afterwards. */
export async function shape(text: string): Promise<Shape> {
  const { model, findings, source } = await examined(text, 0);
  return {
    text,
    findings: inReadingOrder(findings),
    typed: source?.data,
    geometry: model && {
      text,
      stamp: stampOf(model),
      stem: model.stem,
      section: sectionOf(model.body.tube),
      horn: model.horn,
      grooves: model.grooves,
      summary: model.summary,
      values: model.values,
      advice: advisedRanges(model.design),
    },
  };
}

/** The shape's findings again, with the edits that `check --fix` would make. */
export async function remedies(text: string): Promise<Finding[]> {
  return inReadingOrder((await examined(text, SEARCH_WORK.thorough)).findings);
}
