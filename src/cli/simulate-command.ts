import { Refusal } from "../base/finding.js";
import { oneLine } from "../base/text.js";
import { verdict } from "../em/response.js";
import { parseSimulateSettings, type SimulateSettings } from "../pipeline/simulate-settings.js";
import { accuracyText, pointRows, powerText } from "../report/tables.js";
import { commitPlans } from "../shell/folder-commit.js";
import { planSimulation } from "../shell/simulate-design.js";
import { columns } from "./columns.js";
import { command, UsageError, valueFlag, WRITE_FLAGS } from "./command.js";
import { progressBar } from "./progress.js";

/** A value that is no number at all is wrong usage. One past a stated limit is refused like any other input. */
function checkUsage(settings: SimulateSettings): void {
  try {
    parseSimulateSettings(settings);
  } catch (cause) {
    const fault = cause instanceof Refusal ? cause.findings[0] : undefined;
    throw fault?.code === "invalid-option" ? new UsageError(fault.message, fault.remedy) : cause;
  }
}

export const simulateCommand = command({
  usage: "simulate <file>",
  summary: "Solve the horn; write S11, plots and a report",
  flags: (parser) =>
    parser.positional("file", { type: "string", demandOption: true, describe: "A design record" }).options({
      freq: valueFlag("START:STOP:COUNT or a comma list, in GHz (default: the band with a margin)"),
      modes: valueFlag("Modes of each kind in the widest section (default: chosen from the geometry)"),
      jobs: valueFlag("Threads (default: one for each core)"),
      power: valueFlag("Input power, such as 2kW: adds the heat and the strongest field"),
      report: { type: "boolean", describe: "--no-report writes only the .s1p file and response.json" },
      ...WRITE_FLAGS,
    }),
  async run(
    { file, freq, modes, jobs, power, report, out = "output", force, strict },
    { platform, uninterrupted, showProgress },
  ) {
    const count = (text?: string): number | undefined => (text === undefined ? undefined : Number(text));
    const settings = { frequencies: freq, modes: count(modes), jobs: count(jobs), power };
    checkUsage(settings);
    const onProgress = showProgress && progressBar("Solving", showProgress);
    const { result, design, plans } = await planSimulation(
      { file, ...settings, report, out, force, strict },
      platform,
      onProgress,
    );
    uninterrupted(() => commitPlans(plans));
    const { findings, ...fields } = result;
    const lines = [
      `${oneLine(result.name)}: ${accuracyText(result)}`,
      columns(pointRows(result.points, design.band), "right"),
      ...(result.power ? [powerText(result.power)] : []),
      verdict(result),
      `Wrote ${report === false ? "S11 and response.json" : "report.html, its plots, S11 and response.json"} to ${result.folder}`,
    ];
    return { ok: true, findings, fields, text: lines.join("\n") };
  },
});
