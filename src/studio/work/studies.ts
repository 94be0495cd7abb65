import { listWords } from "../../base/text.js";
import type { OptimizeOptions } from "../../commands/optimize.js";
import { optimizeCommand } from "../../commands/optimize.js";
import { parseOptions } from "../../commands/option.js";
import type { ToleranceOptions } from "../../commands/tolerance.js";
import { toleranceCommand } from "../../commands/tolerance.js";
import { withAccepted } from "../../design/accept.js";
import { baseName } from "../../model/open-file.js";
import type { Size } from "../../report/chart.js";
import { optimizeModel } from "../../study/optimization.js";
import { optimizationRows, optimizationVerdict } from "../../study/tables.js";
import { studyTolerances } from "../../study/tolerance-study.js";
import { budgetRows, classRows, sensitivityRows, yieldText } from "../../study/tolerance-tables.js";
import type { Caller } from "../../threads/channel.js";
import { verdictText } from "../../verdict/verdict.js";
import { labelsIn } from "../labels.js";
import { accepted } from "./examined.js";
import type { StudyOutcome } from "./outcome.js";
import { browserPlatform } from "./platform.js";
import { stampOf } from "./stamp.js";

async function madeOf(text: string): Promise<StudyOutcome["made"]> {
  return { text, stamp: stampOf((await accepted(text)).model) };
}

export async function optimize(
  {
    text: fromText,
    ...settings
  }: { text: string } & Pick<OptimizeOptions, "vary" | "time" | "seed" | "robust" | "model">,
  caller: Caller,
): Promise<StudyOutcome> {
  const parsed = parseOptions(optimizeCommand.options, { ...settings, ...caller });
  const { model } = await accepted(fromText);
  const {
    optimization: result,
    text,
    findings,
  } = await optimizeModel(model, parsed, model.design.name, browserPlatform);
  const { named } = model.design.optimize;
  return {
    stamp: stampOf(model),
    fromText,
    asked: [
      `varying the ${parsed.vary} for up to ${parsed.time} s, seed ${result.seed}, ${result.model} model`,
      parsed.robust && "for yield too",
      named.length > 0 && `${listWords(named.map(labelsIn(model.given.record, named)), "and")} pinned or bounded`,
    ]
      .filter(Boolean)
      .join(", "),
    made: await madeOf(text),
    findings,
    verdict: optimizationVerdict(result),
    lines: ["The Response tab solves with another number of modes, so its figures may differ a little from these."],
    tables: [optimizationRows(result)],
    pictures: [],
  };
}

export async function tolerance(
  {
    text: fromText,
    size,
    ...settings
  }: { text: string; size: Size } & Pick<ToleranceOptions, "samples" | "seed" | "allocate" | "model">,
  caller: Caller,
): Promise<StudyOutcome> {
  const parsed = parseOptions(toleranceCommand.options, { ...settings, ...caller });
  const { model, findings: ofRecord } = await accepted(fromText);
  const studied = await studyTolerances(model, parsed, model.design.name, browserPlatform);
  const { study, text, findings } = studied;
  const { toleranceFiles } = await import("../../study/tolerance-files.js");
  const isOutdated = ofRecord.some(({ code }) => code === "tolerances-outdated");
  const ofOwn = `${isOutdated ? "These tolerances were derived for another bore, and this is their yield on this one. If it will do, press Keep them as my own. " : ""}The record is not changed, though the table may name more critical rings than it does.`;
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
    asked: `${parsed.allocate ? "derived" : "the record's own"} tolerances, ${parsed.samples} samples, seed ${parsed.seed}`,
    made: parsed.allocate ? await madeOf(text) : undefined,
    findings: withAccepted(findings, model.design),
    files: toleranceFiles(studied).map((file) => ({ ...file, path: baseName(file.path) })),
    pictures,
    verdict: yieldText(study),
    lines: [...(parsed.allocate ? [] : [ofOwn]), `Without errors: ${verdictText(study.verdict)}`],
    tables,
  };
}
