import type { PlotOptions } from "../../report/plot.js";
import { linePlots } from "../../report/plots.js";
import type { Curves } from "../../report/subject.js";

export interface Picture {
  readonly id: string;
  readonly title: string;
  readonly svg: string;
}

export async function plots({
  curves,
  ids,
  ...options
}: PlotOptions & { curves?: Curves; ids: readonly string[] }): Promise<Picture[]> {
  return (curves ? linePlots(curves, options) : [])
    .filter(({ id }) => ids.includes(id))
    .map(({ id, title, svg }) => ({ id, title, svg }));
}
