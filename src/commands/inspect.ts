import { type Finding, refusingWith } from "../base/finding.js";
import type { OutputFile } from "../base/output-file.js";
import { oneLine } from "../base/text.js";
import { withAccepted } from "../design/accept.js";
import type { Model } from "../model/model.js";
import { baseName } from "../model/open-file.js";
import { withGoals } from "../model/revise.js";
import { withBandOf } from "../simulate/swept.js";
import type { Inspected } from "../study/inspection.js";
import type { Inspection } from "../study/inspection-result.js";
import { AFTER_CUTS, coverageText, deviationRows, EFFECT_KEY, goalRows } from "../study/inspection-tables.js";
import { columns } from "./columns.js";
import { besideOtherDesign, type Command, type Outcome, type Solving, type Written, withFiles } from "./command.js";
import { type GivenOptions, option, type ParsedOptions, refuseOption } from "./option.js";
import { acceptDesign, type DesignInput, fromInput } from "./read-design.js";
import {
  DESIGN_OPTIONS,
  frequenciesOption,
  jobs,
  modes,
  STUDY_OPTIONS,
  solverModel,
  WRITE_OPTIONS,
} from "./shared-options.js";

const MOST_SHOWN = 15;

const OPTIONS = {
  ...DESIGN_OPTIONS,
  measured: option({ describe: "The package's inspection.csv, filled in: CSV or .xlsx", form: "operand" }),
  measuredSheet: option({ describe: "The sheet that holds the measured values, where a workbook has several" }),
  frequencies: frequenciesOption("the band with a margin; the verdict is always of the whole band"),
  goals: STUDY_OPTIONS.goals,
  model: solverModel,
  modes,
  jobs,
  ...WRITE_OPTIONS,
};

export type InspectOptions = DesignInput & GivenOptions<typeof OPTIONS> & { readonly measured: string };

export interface InspectResult extends Inspection, Partial<Written> {
  readonly findings: readonly Finding[];
}

function inspectionText(result: InspectResult): string {
  const { deviations, rework, folder, files = [] } = result;
  const more = deviations.length > MOST_SHOWN ? ` The report has ${deviations.length - MOST_SHOWN} more.` : "";
  const cuts = rework.slice(0, MOST_SHOWN).map(({ text }) => `  ${text}`);
  return [
    `${oneLine(result.name)}: ${coverageText(result)}`,
    columns(goalRows(result)),
    deviations.length > 0 && `${columns(deviationRows(deviations.slice(0, MOST_SHOWN)))}\n${EFFECT_KEY}${more}`,
    result.text,
    cuts.length > 0 &&
      [
        "Cut:",
        ...cuts,
        ...(rework.length > MOST_SHOWN ? [`  and ${rework.length - MOST_SHOWN} more, which the report lists`] : []),
        AFTER_CUTS,
      ].join("\n"),
    `Wrote ${files
      .slice(0, -1)
      .map(({ path }) => path)
      .join(" and ")} to ${folder}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** All of the command but its files. */
export async function inspectFile(
  options: ParsedOptions<typeof OPTIONS>,
  host: Solving,
): Promise<{ model: Model; inspected: Inspected; findings: Finding[]; path: string }> {
  const { measured: path } = options;
  if (typeof path !== "string")
    refuseOption("there is nothing to inspect", "give measured: the path of a filled-in inspection.csv");
  const { model: read, place } = await acceptDesign(options, host);
  const { model } = withGoals(withBandOf(read, options.frequencies), options.goals);
  const [{ inspectionPlan }, { readMeasured }, { inspectModel }] = await Promise.all([
    import("../inspection/plan.js"),
    import("../inspection/read-measured.js"),
    import("../study/inspection.js"),
  ]);
  const aboutReadings = (findings: readonly Finding[]): Finding[] =>
    fromInput({ file: path }, withAccepted(findings, model.design));
  const { readings, findings: ofFile } = await host
    .read(path)
    .then((bytes) => readMeasured(bytes, inspectionPlan(model).items, options.measuredSheet))
    .catch(refusingWith(aboutReadings));
  const settings = { ...options, frequenciesGHz: options.frequencies };
  const inspected = await inspectModel(model, readings, settings, host.platform, host.progressBar?.("Solving")).catch(
    refusingWith((refused) => (refused[0]?.path === "measured" ? aboutReadings : place)(refused)),
  );
  const findings = [...aboutReadings([...ofFile, ...inspected.ofReadings]), ...place(inspected.ofSolving)];
  return { model, inspected, findings, path };
}

export const inspectCommand: Command<typeof OPTIONS, InspectResult> = {
  name: "inspect",
  summary: "Solve the horn as it was measured: use as is, rework or reject",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<InspectResult>> {
    const { model, inspected, findings, path } = await inspectFile(options, host);
    const files = async (): Promise<OutputFile[]> =>
      (await import("../study/inspection-files.js")).inspectionFiles(inspected, findings, baseName(path));
    const { inspection } = inspected;
    const request = {
      manifestPath: "inspection-manifest.json",
      model: await besideOtherDesign(model, options.out, host),
      findings,
      verdict: inspection.verdict,
      files,
    } as const;
    const outcome = await withFiles(inspection, findings, request, options, host);
    return { ...outcome, text: () => inspectionText(outcome.result) };
  },
};
