import { textFile } from "../../base/output-file.js";
import { type CompareOptions, compareCommand, compareFile, differenceListing } from "../../commands/compare.js";
import { parseOptions } from "../../commands/option.js";
import type { Size } from "../../report/chart.js";
import { comparisonPlot } from "../../report/comparison-plot.js";
import type { Caller } from "../../threads/channel.js";
import type { StudyOutcome } from "./outcome.js";
import { solvingFor } from "./solving.js";
import { stampOf } from "./stamp.js";

export async function compare(
  {
    file,
    view,
    ...given
  }: { text: string; file: File; view: Size } & Pick<CompareOptions, "trace" | "resultColumns" | "model">,
  caller: Caller,
): Promise<StudyOutcome> {
  const options = parseOptions(compareCommand.options, { ...given, result: file.name });
  const { model, comparison, acceptance, findings } = await compareFile(options, solvingFor(caller, file));
  const plot = (size?: Size): string =>
    comparisonPlot(comparison.points, model.design.band, file.name, acceptance, size);
  const read = [options.trace && `trace ${options.trace}`, options.resultColumns && `as ${options.resultColumns}`];
  return {
    stamp: stampOf(model),
    fromText: given.text,
    asked: [file.name, ...read, `${comparison.model} model`].filter(Boolean).join(", "),
    verdict: acceptance?.text ?? "The design has no band, so there is no limit to pass or fail.",
    tables: [],
    listings: comparison.band ? [differenceListing(comparison.band)] : [],
    pictures: [{ id: "comparison", title: `The predicted S11, and that of ${file.name}`, svg: plot(view) }],
    findings,
    files: [textFile("comparison.svg", plot())],
  };
}
