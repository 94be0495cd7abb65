import type { Plot, PlotOptions } from "../../report/plot.js";
import { fieldPlots, linePlots } from "../../report/plots.js";
import { hasOutside } from "../../report/tables.js";
import type { Answer } from "./respond.js";

export interface Picture {
  readonly id: string;
  readonly title: string;
  readonly svg: string;
}

/** In pixels. */
const WIDEST_POLAR = 560;

function pictureOf({ id, title, svg }: Plot): Picture {
  return { id, title, svg };
}

/** The report's curves for this kind of horn. */
export async function plots({ answer, ...options }: PlotOptions & { answer: Answer }): Promise<Picture[]> {
  return linePlots(answer.curves, options).map(pictureOf);
}

/** The report's polar patterns and fields, to fit the view and its columns. */
export async function fieldViews({
  answer: { curves, fields = [] },
  columnWidth,
  viewWidth,
}: {
  answer: Answer;
  columnWidth: number;
  viewWidth: number;
}): Promise<Picture[]> {
  const { polarPlots } = await import("../../report/polar.js");
  const polar = hasOutside(curves.response.points) ? polarPlots(curves, Math.min(WIDEST_POLAR, columnWidth)) : [];
  return [...polar, ...fieldPlots(fields, viewWidth)].map(pictureOf);
}
