import type { OptimizeOptions } from "../../commands/optimize.js";
import { optimizeCommand } from "../../commands/optimize.js";
import { parseOptions } from "../../commands/option.js";
import type { ToleranceOptions } from "../../commands/tolerance.js";
import { toleranceCommand } from "../../commands/tolerance.js";
import { withAccepted } from "../../design/accept.js";
import type { Size } from "../../report/chart.js";
import { optimizeModel } from "../../study/optimization.js";
import { optimizationRows, optimizationVerdict } from "../../study/tables.js";
import { studyTolerances } from "../../study/tolerance-study.js";
import { budgetRows, classRows, sensitivityRows, yieldText } from "../../study/tolerance-tables.js";
import type { Caller } from "../../threads/channel.js";
import { verdictText } from "../../verdict/verdict.js";
import { accepted } from "./examined.js";
import type { StudyOutcome } from "./outcome.js";
import { browserPlatform } from "./platform.js";
import { stampOf } from "./stamp.js";

async function madeOf(text: string): Promise<StudyOutcome["made"]> {
  return { text, stamp: stampOf((await accepted(text)).model) };
}

export async function optimize(
  { text: fromText, ...settings }: { text: string } & Pick<OptimizeOptions, "vary" | "time" | "seed">,
  caller: Caller,
): Promise<StudyOutcome> {
  const parsed = parseOptions(optimizeCommand.options, { ...settings, ...caller });
  const { model } = await accepted(fromText);
  const {
    optimization: result,
    text,
    findings,
  } = await optimizeModel(model, parsed, model.design.name, browserPlatform);
  return {
    stamp: stampOf(model),
    fromText,
    asked: `up to ${settings.time} s, seed ${result.seed}`,
    made: await madeOf(text),
    findings,
    verdict: optimizationVerdict(result),
    tables: [optimizationRows(result)],
    pictures: [],
  };
}

export async function tolerance(
  { text: fromText, size, ...settings }: { text: string; size: Size } & Pick<ToleranceOptions, "samples" | "seed">,
  caller: Caller,
): Promise<StudyOutcome> {
  const parsed = parseOptions(toleranceCommand.options, { ...settings, ...caller });
  const { model } = await accepted(fromText);
  const { study, text, findings } = await studyTolerances(model, parsed, model.design.name, browserPlatform);
  const { tolerancePlots } = await import("../../report/tolerance-plots.js");
  const pictures = Object.entries(tolerancePlots(study, size)).map(([id, svg]) => ({
    id,
    svg,
    title: `Plot of ${id.replace(".svg", "").replace("-", " ")}`,
  }));
  const tables = [classRows(study), budgetRows(study), sensitivityRows(study, 6)];
  return {
    stamp: stampOf(model),
    fromText,
    asked: `${parsed.samples} samples, seed ${parsed.seed}`,
    made: await madeOf(text),
    findings: withAccepted(findings, model.design),
    pictures,
    verdict: `Without errors: ${verdictText(study.verdict)} ${yieldText(study)}`,
    tables,
  };
}
