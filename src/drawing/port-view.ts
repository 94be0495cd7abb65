// A rectangular port, whose two mid-planes are datums B and C.

import type { Transition } from "../horn/horn.js";
import type { Sizes } from "../part/sizes.js";
import { toleranced, zone } from "../route/characteristic.js";
import type { PartView } from "../route/view.js";
import { balloonedDimension } from "./dimension.js";
import { type Figure, line, rectangle } from "./figure.js";
import { type Control, controlledDatum } from "./geometric-tolerance.js";
import type { Numbering } from "./item-balloon.js";
import { label } from "./lettering.js";
import { headed } from "./scale.js";
import type { View } from "./view.js";

const LEAST_WIDTH_ON_PAPER_MM = 30;

export function portView(
  { halfWidthMm, halfHeightMm }: Transition,
  sizes: Sizes,
  { held: { diameterMm, squarenessMm }, style }: PartView,
  numberOf: Numbering,
): View {
  const sized = (name: string, of: "portWidth" | "portHeight", halfMm: number): { text: string; item: number } => ({
    text: sizes.toleranced(2 * halfMm, diameterMm),
    item: numberOf(toleranced(`port-${name}`, "hole", 2 * halfMm, diameterMm, { sets: [{ of }] })),
  });
  const square = (walls: string, ...datums: string[]): Control => ({
    symbol: "squareness",
    cells: [sizes.atMost(squarenessMm), ...datums],
    item: numberOf(zone(`${walls}-walls-squareness`, "geometry", squarenessMm)),
  });
  const [width, height] = [sized("width", "portWidth", halfWidthMm), sized("height", "portHeight", halfHeightMm)];
  const [broad, narrow] = [square("broad", "A"), square("narrow", "A", "B")];
  const draw = (scale: number, title: string): Figure => {
    const [x, y] = [halfWidthMm * scale, halfHeightMm * scale];
    const [sideX, topY] = [-x - 9, y + 14];
    // Each frame carries on its size's dimension line, which makes the datum a mid-plane and not one wall.
    const items = [
      rectangle("OUTLINE", { left: -x, right: x, bottom: -y, top: y }),
      line("CENTER", [-x - 3, 0], [x + 3, 0]),
      line("CENTER", [0, -y - 3], [0, y + 3]),
      label("−X", [x + 4, -1.2]),
      label("Y (E FIELD)", [0, y + 4.5], { align: "center" }),
      ...balloonedDimension({ from: [-x, y], to: [x, y], level: topY, text: width.text, scale }, width.item),
      line("DATUMS", [-x, topY], [sideX - 3, topY]),
      ...controlledDatum("C", narrow, [sideX - 3, topY]),
      ...balloonedDimension(
        {
          from: [-x, y],
          to: [-x, -y],
          vertical: true,
          level: sideX,
          text: height.text,
          scale,
          overflow: "before",
        },
        height.item,
      ),
      line("DATUMS", [sideX, y], [sideX, y + 6], [sideX - 3, y + 6]),
      ...controlledDatum("B", broad, [sideX - 3, y + 6]),
    ];
    return headed(items, title);
  };
  const subject = {
    widthMm: 2 * halfWidthMm,
    heightMm: 2 * halfHeightMm,
    leastScale: LEAST_WIDTH_ON_PAPER_MM / (2 * halfWidthMm),
  };
  return { title: style === "solid" ? "FEED'S CORE, IN SECTION" : "PORT, SEEN ON A", subject, draw };
}
