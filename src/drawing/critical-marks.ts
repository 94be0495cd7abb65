import { slice, widestMm } from "../part/walls.js";
import type { PartView } from "../route/route.js";
import type { Item } from "./sheet.js";

/** A triangle over each critical ring, just clear of the outside. */
export function criticalMarks({ grooves, tube }: PartView, scale: number): Item[] {
  return grooves
    .filter((groove) => groove.isCritical)
    .map(({ startZMm, endZMm }) => {
      const [x, y] = [(scale * (startZMm + endZMm)) / 2, scale * widestMm(slice(tube.outside, startZMm, endZMm)) + 0.6];
      return {
        kind: "wedge",
        layer: "DATUMS",
        points: [
          [x, y],
          [x - 0.9, y + 2.2],
          [x + 0.9, y + 2.2],
        ],
      };
    });
}
