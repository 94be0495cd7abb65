import type { Finding } from "../base/finding.js";
import { refusingWith } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { brief } from "../base/numbers.js";
import type { OutputFile } from "../base/output-file.js";
import { listWords, oneLine } from "../base/text.js";
import type { ToleranceStudy } from "../study/tolerance-result.js";
import { budgetRows, classRows, sensitivityRows, yieldText } from "../study/tolerance-tables.js";
import { verdictText } from "../verdict/verdict.js";
import { columns } from "./columns.js";
import type { Command, Outcome, Written } from "./command.js";
import { withFiles } from "./command.js";
import type { GivenOptions, ParsedOptions } from "./option.js";
import { countOption, numberOption, option, switchOption, withDefault } from "./option.js";
import type { DesignInput } from "./read-design.js";
import { acceptDesign } from "./read-design.js";
import { DESIGN_OPTIONS, frequenciesOption, modes, STUDY_OPTIONS, WRITE_OPTIONS } from "./shared-options.js";

const OPTIONS = {
  save: option({ describe: "A new record, with the tolerances in it" }),
  samples: withDefault(
    500,
    countOption("Horns to solve with random errors (default: 500)", "samples", LIMITS.samples, "too-many-samples"),
  ),
  frequencies: frequenciesOption("the band's edges and centre, and its worst points but for sharp dips"),
  allocate: switchOption("--no-allocate tests the record's own tolerances", true),
  scale: withDefault(
    1,
    numberOption(
      { describe: "Multiplies every error in the samples (default: 1)" },
      (scale) => scale >= 0 && scale <= 3,
      "the scale must be a number from 0 to 3",
      "give one such as 0.5",
    ),
  ),
  modes,
  ...STUDY_OPTIONS,
  ...WRITE_OPTIONS,
  ...DESIGN_OPTIONS,
};

export type ToleranceOptions = DesignInput & GivenOptions<typeof OPTIONS>;

export interface ToleranceResult extends ToleranceStudy, Partial<Written> {
  readonly findings: readonly Finding[];
}

function studyText(result: ToleranceResult, { save, scale }: ParsedOptions<typeof OPTIONS>): string {
  const { frequenciesGHz, name } = result;
  const listed = frequenciesGHz.map((each) => brief(each));
  const where = listed.length > 6 ? `${listed.length} frequencies` : `${listWords(listed, "and")} GHz`;
  return [
    `${oneLine(name)}: at ${where}, with ${result.modes} modes${scale === 1 ? "" : `, and errors scaled by ${scale}`}`,
    ...[sensitivityRows(result, 8), classRows(result), budgetRows(result)].map((rows) => columns(rows)),
    `Without errors: ${verdictText(result.verdict)}\n${yieldText(result)}\nWrote ${save === undefined ? "" : `${oneLine(save)}, and `}plots and tables to ${result.folder}/tolerance`,
  ].join("\n\n");
}

export const toleranceCommand: Command<typeof OPTIONS, ToleranceResult> = {
  name: "tolerance",
  summary: "Derive each ring's tolerances, and find the yield",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<ToleranceResult>> {
    const { save, force, onProgress = host.progressLine?.() } = options;
    const name = save === undefined ? undefined : host.checkSave(save, force, options.file);
    const { model, findings: readFindings, place } = await acceptDesign(options, host);
    const { studyTolerances } = await import("../study/tolerance-study.js");
    const studied = await studyTolerances(
      model,
      { ...options, onProgress },
      name ?? model.design.name,
      host.platform,
    ).catch(refusingWith(place));
    const { study, text } = studied;
    // Deriving tolerances anew is the remedy for outdated ones.
    const standing = readFindings.filter(({ code }) => !options.allocate || code !== "tolerances-outdated");
    const findings = [...place(standing), ...place(studied.findings)];
    const files = async (): Promise<OutputFile[]> =>
      (await import("../study/tolerance-files.js")).toleranceFiles(studied);
    const outcome = await withFiles(
      study,
      findings,
      { manifestPath: "tolerance-manifest.json", model, findings, verdict: study.verdict, files },
      options,
      host,
    );
    const saved = save === undefined ? undefined : { path: save, text, record: study.record, force };
    return { ...outcome, saved, text: () => studyText(outcome.result, options) };
  },
};
