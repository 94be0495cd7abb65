import { type Finding, refuses } from "../base/finding.js";
import type { ExplainedValue } from "../design/ledger.js";
import type { Summary } from "../pipeline/summary.js";
import type { DesignRecord } from "../record/types.js";
import { type DesignInput, fromInput, readDesign } from "./read-design.js";

export type CheckOptions = DesignInput & {
  /** Count warnings as refusals. */
  readonly strict?: boolean;
};

export interface CheckResult {
  /** False when the design is refused. */
  readonly ok: boolean;
  /** With every default filled in, in mm and GHz. Absent when the record could not be read. */
  readonly record?: DesignRecord;
  /** Each value of that record, with where it came from. */
  readonly values?: readonly ExplainedValue[];
  /** Absent when a finding is an error. */
  readonly summary?: Summary;
  readonly findings: readonly Finding[];
}

export async function checkDesign(options: CheckOptions): Promise<CheckResult> {
  const { resolved, model, findings } = await readDesign(options);
  return {
    ok: !refuses(findings, options.strict),
    record: resolved?.record,
    values: resolved?.values,
    summary: model?.summary,
    findings: fromInput(options, findings),
  };
}
