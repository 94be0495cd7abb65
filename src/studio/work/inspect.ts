import { type OutputFile, textFile } from "../../base/output-file.js";
import { type InspectOptions, inspectCommand, inspectFile } from "../../commands/inspect.js";
import type { Listing } from "../../commands/listing.js";
import { parseOptions } from "../../commands/option.js";
import { planCsv } from "../../inspection/plan-files.js";
import { inspectionFiles, inspectionPlots } from "../../study/inspection-files.js";
import type { Inspection } from "../../study/inspection-result.js";
import { AFTER_CUTS, coverageText, deviationRows, EFFECT_KEY, goalRows } from "../../study/inspection-tables.js";
import type { Caller } from "../../threads/channel.js";
import { accepted } from "./examined.js";
import type { StudyOutcome } from "./outcome.js";
import { solvingFor } from "./solving.js";
import { type Stamp, stampOf } from "./stamp.js";

export async function emptyPlan(text: string): Promise<{ stamp: Stamp; file: OutputFile }> {
  const { model } = await accepted(text);
  return { stamp: stampOf(model), file: textFile("inspection.csv", planCsv(model)) };
}

function listingsOf({ rework, deviations }: Inspection): Listing[] {
  const [columns, ...rows] = deviationRows(deviations);
  return [
    { heading: `Make these cuts. ${AFTER_CUTS}`, rows: rework.map(({ text }) => [text]) },
    { heading: `Deviations, by their effect. ${EFFECT_KEY}`, columns, rows },
  ].filter((listing) => listing.rows.length > 0);
}

export async function inspect(
  { file, ...given }: { text: string; file: File } & Pick<InspectOptions, "measuredSheet" | "model">,
  caller: Caller,
): Promise<StudyOutcome> {
  const options = parseOptions(inspectCommand.options, { ...given, measured: file.name });
  const { model, inspected, findings } = await inspectFile(options, solvingFor(caller, file));
  const { inspection } = inspected;
  return {
    stamp: stampOf(model),
    fromText: given.text,
    asked: [file.name, given.measuredSheet && `sheet ${given.measuredSheet}`, `${inspection.model} model`]
      .filter(Boolean)
      .join(", "),
    verdict: inspection.text,
    lines: [coverageText(inspection)],
    tables: [goalRows(inspection)],
    listings: listingsOf(inspection),
    pictures: inspectionPlots(inspected).map(({ id, title, svg }) => ({ id, title, svg })),
    // As in the report, the deviations stand for these.
    findings: findings.filter(({ code }) => code !== "out-of-tolerance"),
    files: inspectionFiles(inspected, findings, file.name),
  };
}
