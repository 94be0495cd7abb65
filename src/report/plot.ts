import type { Size } from "./chart.js";
import type { Curves } from "./subject.js";

export interface Plot {
  /** The file's stem. */
  readonly id: string;
  readonly title: string;
  readonly size: "wide" | "half" | "small";
  /** Drawn when it is first read. */
  readonly svg: string;
}

export interface PlotOptions {
  readonly size?: Size;
  /** Another design, whose main curve is laid under each plot's. */
  readonly pinned?: Curves;
}

export function lazily(id: string, title: string, size: Plot["size"], draw: () => string): Plot {
  let drawn: string | undefined;
  return {
    id,
    title,
    size,
    get svg(): string {
      drawn ??= draw();
      return drawn;
    },
  };
}
