import { refuses } from "../base/finding.js";
import { routeVerdicts } from "../pipeline/route-survey.js";
import type { CheckOptions, CheckResult } from "./api.js";
import { fromInput, readDesign } from "./read-design.js";

export async function checkDesign(options: CheckOptions): Promise<CheckResult> {
  const { resolved, model, performance, findings } = await readDesign(options, options.solve !== false);
  return {
    ok: !refuses(findings, options.strict),
    record: resolved?.record,
    values: resolved?.values,
    summary: model?.summary,
    performance,
    routes: model && !model.plan ? routeVerdicts(model.design, model.horn) : undefined,
    findings: fromInput(options, findings),
  };
}
