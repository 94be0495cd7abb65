import { silhouette } from "../part/chokes.js";
import { slice, widestMm } from "../part/walls.js";
import type { PartView } from "../route/view.js";
import { ARROW_MM, arrowhead } from "./dimension.js";
import { line, loop } from "./figure.js";
import type { Item } from "./sheet.js";

/** An arrow onto the floor of each critical slot, from a flag just clear of the outside. */
export function criticalMarks({ grooves, tube, style }: PartView, scale: number): Item[] {
  return grooves
    .filter((groove) => groove.isCritical)
    .flatMap(({ startZMm, endZMm, floorRadiusMm }) => {
      const [x, floorY] = [(scale * (startZMm + endZMm)) / 2, scale * floorRadiusMm];
      const outsideY =
        style === "solid" ? floorY : scale * widestMm(slice(silhouette(tube.outside, tube.chokes), startZMm, endZMm));
      const y = Math.max(outsideY + 1.5, floorY + ARROW_MM);
      return [
        arrowhead([x, floorY], [x, y], "DATUMS"),
        line("DATUMS", [x, floorY], [x, y]),
        loop("DATUMS", [
          [x, y],
          [x - 1, y + 1.8],
          [x + 1, y + 1.8],
        ]),
      ];
    });
}
