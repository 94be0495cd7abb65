import { type Acceptance, judgeReadings } from "../acceptance/outcome.js";
import { fileStem } from "../base/file-stem.js";
import type { Finding } from "../base/finding.js";
import { refusingWith } from "../base/finding.js";
import { brief } from "../base/numbers.js";
import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import { withAccepted } from "../design/accept.js";
import { readResult } from "../handoff/read-result.js";
import type { Model } from "../model/model.js";
import { baseName } from "../model/open-file.js";
import { decodeText } from "../record/decode.js";
import type { Comparison, Differences } from "../simulate/comparison.js";
import { compareModel } from "../simulate/comparison.js";
import { hornCutoff } from "../simulate/swept.js";
import type { Command, Outcome, Solving, Written } from "./command.js";
import { withFiles } from "./command.js";
import { type Listing, listingText } from "./listing.js";
import type { GivenOptions, ParsedOptions } from "./option.js";
import { option, refuseOption } from "./option.js";
import type { DesignInput } from "./read-design.js";
import { acceptDesign, fromInput } from "./read-design.js";
import { DESIGN_OPTIONS, jobs, modes, solverModel, WRITE_OPTIONS } from "./shared-options.js";

function words(name: string): (given: string) => string {
  return (given) =>
    typeof given === "string" && given.trim() !== ""
      ? given.trim()
      : refuseOption(`${name} must be text`, "give some, or leave it out");
}

const OPTIONS = {
  ...DESIGN_OPTIONS,
  result: option({ describe: "S11 as Touchstone, CITI, CSV or CST's ASCII export", form: "operand" }),
  trace: option({ describe: "The result's trace, by name or number, where it has several" }, words("trace")),
  resultColumns: option(
    { describe: "The result's columns in order, such as GHz,dB,deg; - skips one" },
    words("resultColumns"),
  ),
  model: solverModel,
  modes,
  jobs,
  ...WRITE_OPTIONS,
};

export type CompareOptions = DesignInput & GivenOptions<typeof OPTIONS> & { readonly result: string };

export interface CompareResult extends Comparison, Partial<Written> {
  /** Against the acceptance sheet. Null for a table with no band, which has none. */
  readonly acceptance: Acceptance | null;
  readonly findings: readonly Finding[];
}

export function differenceListing(band: Differences): Listing {
  const rows = [
    ["|S11| differs by at most", `${band.worstMagnitude.toFixed(4)}, at ${brief(band.worstAtGHz, 6)} GHz`],
    ["and as an RMS by", band.rmsMagnitude.toFixed(4)],
    Number.isNaN(band.worstComplex)
      ? ["its phase is not compared", "the result has none"]
      : [
          "with its phase, by at most",
          `${band.worstComplex.toFixed(4)}, if the result's reference plane is the input face`,
        ],
    ["worst S11, predicted", `${band.predictedWorstS11Db.toFixed(1)} dB`],
    ["worst S11, in the result", `${band.resultWorstS11Db.toFixed(1)} dB`],
  ];
  return { heading: `Over ${band.count} ${band.count === 1 ? "frequency" : "frequencies"} in the band:`, rows };
}

/** All of the command but its files. */
export async function compareFile(
  options: ParsedOptions<typeof OPTIONS>,
  host: Solving,
): Promise<{ model: Model; comparison: Comparison; acceptance?: Acceptance; findings: Finding[]; path: string }> {
  const { result: path } = options;
  if (typeof path !== "string")
    refuseOption("there is nothing to compare with", "give result: the path of an exported S11");
  const { model, findings: readFindings, place } = await acceptDesign(options, host);
  const aboutResult = (findings: readonly Finding[]): Finding[] => fromInput({ file: path }, findings);
  const { comparison, resonances, resultFindings, designFindings } = await host
    .read(path)
    .then((bytes) =>
      compareModel(
        model,
        readResult(decodeText(bytes).text, path, options, hornCutoff(model).lowestGHz),
        options,
        host.platform,
        host.progressBar?.("Solving"),
      ),
    )
    .catch(refusingWith(aboutResult));
  const readings = comparison.points.map(({ frequencyGHz, result }) => ({ frequencyGHz, dB: result.dB }));
  const isRenormalised = resultFindings.some(({ code }) => code === "renormalised");
  const judged = model.design.band.isAssumed
    ? undefined
    : judgeReadings(model, readings, resonances, isRenormalised ? "it seems to be renormalised" : undefined);
  const findings = [
    ...aboutResult(withAccepted([...resultFindings, ...(judged?.findings ?? [])], model.design)),
    ...place([...readFindings, ...designFindings]),
  ];
  return { model, comparison, acceptance: judged?.acceptance, findings, path };
}

export const compareCommand: Command<typeof OPTIONS, CompareResult> = {
  name: "compare",
  summary: "Lay a CST, HFSS or measured S11 over the prediction",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<CompareResult>> {
    const { model, comparison, acceptance, findings, path } = await compareFile(options, host);
    const plotPath = `compare/${fileStem(baseName(path))}.svg`;
    const files = async (): Promise<OutputFile[]> => {
      const { comparisonPlot } = await import("../report/comparison-plot.js");
      return [textFile(plotPath, comparisonPlot(comparison.points, model.design.band, baseName(path), acceptance))];
    };
    const request = { manifestPath: "comparison-manifest.json", model, findings, files, alsoRead: path } as const;
    const outcome = await withFiles(
      { ...comparison, acceptance: acceptance ?? null },
      findings,
      request,
      options,
      host,
    );
    const wrote = `Wrote ${outcome.result.folder}/${plotPath}`;
    const lines = [comparison.band && listingText(differenceListing(comparison.band)), acceptance?.text, wrote];
    return { ...outcome, text: () => lines.filter(Boolean).join("\n") };
  },
};
