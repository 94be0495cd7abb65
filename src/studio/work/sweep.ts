import type { ValueEdit } from "../../base/finding.js";
import { at } from "../../base/lists.js";
import { textFile } from "../../base/output-file.js";
import { parseOptions } from "../../commands/option.js";
import { solveVariant, type VariantTask } from "../../commands/solve-variant.js";
import { type SweepOptions, sweepCommand, sweepHeading, sweepVariants } from "../../commands/sweep.js";
import type { Size } from "../../report/chart.js";
import type { Variant } from "../../study/variant.js";
import { reasons, variantPlot, variantRows, variantsCsv } from "../../study/variant-tables.js";
import type { Caller } from "../../threads/channel.js";
import { labelsIn } from "../labels.js";
import type { StudyOutcome } from "./outcome.js";
import { solvingFor } from "./solving.js";
import { stampOf } from "./stamp.js";

/** In pixels. In a narrower view, the plot's panels stand one under another. */
const TWO_PANELS_WIDTH = 900;

/** One horn of a sweep, on a thread of its own. */
export function variant(task: VariantTask, caller: Caller): Promise<Variant> {
  return solveVariant(task, solvingFor(caller));
}

function editsOf({ values, rating }: Variant): ValueEdit[] | undefined {
  return rating === "refused" ? undefined : Object.entries(values).map(([path, value]) => ({ path, value }));
}

export async function sweep(
  { view, ...given }: { text: string; over: readonly string[]; view: Size } & Pick<SweepOptions, "model">,
  caller: Caller,
): Promise<StudyOutcome> {
  const options = parseOptions(sweepCommand.options, { ...given, ...caller });
  const { findings, ...variants } = await sweepVariants(options, solvingFor(caller));
  const { variantsSvg } = await import("../../report/variant-plot.js");
  const { model, fields, rows } = variants;
  const paths = fields.map(({ path }) => path);
  const labels = paths.map(labelsIn(model.given.record, paths));
  // The files name fields by their paths, as the command's do.
  const filed = variantPlot(variants);
  const axes = filed.axes.map((axis, index) => ({
    ...axis,
    name: axis.name.replace(at(paths, index), at(labels, index)),
  }));
  const plot = { ...filed, axes };
  const [headings = [], goals = [], ...cells] = variantRows(variants);
  const refused = reasons(rows).map((reason) => [reason]);
  const goodCount = rows.filter(({ rating }) => rating === "good").length;
  return {
    stamp: stampOf(model),
    fromText: given.text,
    asked: `over ${axes.map(({ name, labels: values }) => `${name} from ${values[0]} to ${values.at(-1)}`).join(" and ")}`,
    verdict: `Good in the band: ${goodCount} of ${rows.length}.`,
    tables: [],
    listings: [
      {
        heading: sweepHeading(variants),
        columns: headings.map((heading, column) =>
          `${labels[column] ?? heading}\n${goals[column]?.replaceAll(" ", "\u00a0")}`.trim(),
        ),
        rows: cells,
        edits: rows.map(editsOf),
      },
      ...(refused.length > 0 ? [{ heading: "Refused", rows: refused }] : []),
    ],
    pictures: [{ id: "sweep", title: plot.title, svg: variantsSvg(plot, view.width < TWO_PANELS_WIDTH ? 1 : 2) }],
    findings,
    files: [textFile("sweep.csv", variantsCsv(variants)), textFile("sweep.svg", variantsSvg(filed))],
  };
}
