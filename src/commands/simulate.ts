import type { Finding } from "../base/finding.js";
import { refuse, refusingWith } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import type { OutputFile } from "../base/output-file.js";
import { excerpt, oneLine } from "../base/text.js";
import type { Design } from "../design/design.js";
import { checkUnits } from "../design/table.js";
import type { Response } from "../em/response.js";
import { toWatts } from "../record/quantities.js";
import { accuracyText, pointRows, powerText } from "../report/tables.js";
import { simulationFiles } from "../simulate/files.js";
import { parseFrequencies } from "../simulate/frequencies.js";
import { simulateModel } from "../simulate/simulation.js";
import { withBandOf } from "../simulate/swept.js";
import { type Verdict, verdictText } from "../verdict/verdict.js";
import { columns } from "./columns.js";
import type { Command, Outcome, Written } from "./command.js";
import { withFiles } from "./command.js";
import type { GivenOptions } from "./option.js";
import { option, refuseOption, switchOption } from "./option.js";
import type { DesignInput } from "./read-design.js";
import { acceptDesign } from "./read-design.js";
import { DESIGN_OPTIONS, frequenciesOption, jobs, modes, solverModel, WRITE_OPTIONS } from "./shared-options.js";

const OPTIONS = {
  frequencies: frequenciesOption("the band with a margin"),
  model: solverModel,
  modes,
  jobs,
  farField: option(
    {
      flag: "farfield",
      describe: "The frequencies of the far-field files (default: the swept one nearest the centre)",
    },
    (given: string | readonly number[]) => {
      const frequenciesGHz = parseFrequencies(given);
      if (frequenciesGHz.length <= LIMITS.farFields) return frequenciesGHz;
      const message = `${frequenciesGHz.length} far fields are past the limit of ${LIMITS.farFields}`;
      return refuse("too-many-frequencies", message, "ask for fewer");
    },
  ),
  power: option(
    { describe: "Input power, such as 2kW: adds the heat and the strongest field" },
    (given: number | string) => {
      const powerW = toWatts(given);
      if (powerW > 0 && powerW < 1e15) return powerW;
      return refuseOption(`"${excerpt(String(given))}" is no power`, "give watts, or a number with mW, W, kW or MW");
    },
  ),
  report: switchOption("--no-report writes only the .s1p file and response.json", true),
  ...WRITE_OPTIONS,
  ...DESIGN_OPTIONS,
};

export type SimulateOptions = DesignInput & GivenOptions<typeof OPTIONS>;

export interface SimulateResult extends Response, Partial<Written> {
  /** Null when no frequency lies in the band. */
  readonly verdict: Verdict | null;
  readonly findings: readonly Finding[];
}

function simulationText(result: SimulateResult, design: Design, withReport: boolean): string {
  return [
    `${oneLine(result.name)}: ${accuracyText(result, design)}`,
    columns(pointRows(result.points, design), "right"),
    ...(result.power ? [powerText(result.power)] : []),
    verdictText(result.verdict),
    `Wrote ${withReport ? `report.html, its plots, ${design.output === "guide" ? "mode content" : "far fields"}, ` : ""}S11 and response.json to ${result.folder}`,
  ].join("\n");
}

export const simulateCommand: Command<typeof OPTIONS, SimulateResult> = {
  name: "simulate",
  summary: "Solve the horn; write S11, plots and a report",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<SimulateResult>> {
    const { frequencies: frequenciesGHz, farField: farFieldGHz, power: powerW, report } = options;
    const read = await acceptDesign(options, host);
    const model = withBandOf(read.model, frequenciesGHz);
    const settings = { ...options, frequenciesGHz, farFieldGHz, powerW };
    const simulation = await simulateModel(model, settings, host.platform, host.progressBar?.("Solving")).catch(
      refusingWith(read.place),
    );
    const findings = [
      ...read.findings,
      ...(read.model === model ? [] : checkUnits(model.design)),
      ...simulation.findings,
    ];
    const files = (): Promise<OutputFile[]> => simulationFiles(model, simulation, findings, report);
    const { response, verdict } = simulation;
    const request = { manifestPath: "simulation-manifest.json", model, findings, verdict, files } as const;
    const outcome = await withFiles({ ...response, verdict }, read.place(findings), request, options, host);
    return { ...outcome, text: () => simulationText(outcome.result, model.design, report) };
  },
};
