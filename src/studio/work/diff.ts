import { refusingWith } from "../../base/finding.js";
import { textFile } from "../../base/output-file.js";
import { solveBoth } from "../../commands/diff.js";
import type { ReadSide } from "../../commands/diff-sides.js";
import { diffListings } from "../../commands/diff-text.js";
import { fromInput, type Input } from "../../commands/read-design.js";
import type { ModelName } from "../../em/response.js";
import { lineChart, type Size } from "../../report/chart.js";
import { stackedCharts } from "../../report/stacked-charts.js";
import { differenceOf } from "../../revision/difference.js";
import { editionOf } from "../../revision/edition.js";
import { overlayPlots } from "../../revision/overlay.js";
import type { Caller } from "../../threads/channel.js";
import { accepted } from "./examined.js";
import type { StudyOutcome } from "./outcome.js";
import { stampOf } from "./stamp.js";

/** Its findings name the input's `file`. */
async function sideOf(text: string, input: Input): Promise<ReadSide> {
  const { model } = await accepted(text).catch(refusingWith((refused) => fromInput(input, refused)));
  return { input, edition: editionOf(model), findings: [] };
}

export async function diff(
  { text, pinnedText, model, view }: { text: string; pinnedText: string; model?: ModelName; view: Size },
  { onProgress }: Caller,
): Promise<StudyOutcome> {
  const sides = [await sideOf(pinnedText, { file: "the pinned design" }), await sideOf(text, {})] as const;
  const [before, after] = [sides[0].edition, sides[1].edition];
  const difference = differenceOf(before, after);
  onProgress({ share: 0, text: "solving both" });
  const { verdict, findings } = await solveBoth(sides, { model });
  const plots = overlayPlots(before, after, difference.rings);
  const areAlike = !verdict || (["minGHz", "maxGHz"] as const).every((edge) => verdict.old[edge] === verdict.new[edge]);
  return {
    stamp: stampOf(after.model),
    against: stampOf(before.model),
    fromText: text,
    asked: "what differs",
    verdict: `${difference.sameShape ? "The same shape" : "Another shape"}: the pinned design is the old one, and this is the new.`,
    lines: areAlike ? [] : ["The two are for different bands, so their figures are not of the same frequencies."],
    tables: [],
    listings: diffListings(
      { edition: before, verdict: verdict?.old },
      { edition: after, verdict: verdict?.new },
      difference,
    ),
    pictures: plots.map((plot, index) => ({
      id: `overlay-${index}`,
      title: plot.title,
      svg: lineChart({ ...plot, size: view }),
    })),
    findings,
    files: [textFile("sections.svg", stackedCharts(plots))],
  };
}
