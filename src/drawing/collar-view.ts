// A mandrel's collar, whose two flats show how its rectangular feed is turned.

import { range } from "../base/lists.js";
import type { Sizes } from "../part/sizes.js";
import { zone } from "../route/characteristic.js";
import type { PartView } from "../route/view.js";
import { arrowhead, dimension } from "./dimension.js";
import { circle, type Figure, line, loop } from "./figure.js";
import { controlFrame } from "./geometric-tolerance.js";
import type { Numbering } from "./item-balloon.js";
import { headed } from "./scale.js";
import type { Point } from "./sheet.js";
import type { View } from "./view.js";

const LEAST_SIZE_ON_PAPER_MM = 32;
const ARC_POINTS = 24;

export function collarViews({ clockingFlats, tube, held }: PartView, sizes: Sizes, numberOf: Numbering): View[] {
  if (!clockingFlats) return [];
  const { radiusMm, acrossMm } = clockingFlats;
  const item = numberOf(zone("collar-flats-parallelism", "geometry", held.diameterMm));
  const draw = (scale: number, title: string): Figure => {
    const [radius, flatY] = [radiusMm * scale, (acrossMm / 2) * scale];
    const halfAngle = Math.asin(flatY / radius);
    const arc = range(ARC_POINTS + 1).map((step): Point => {
      const angle = halfAngle * ((2 * step) / ARC_POINTS - 1);
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const cornerX = radius * Math.cos(halfAngle);
    const items = [
      loop("OUTLINE", [...arc, ...arc.map(([x, y]): Point => [-x, -y])]),
      ...[tube.outside, tube.inner].map((wall) => circle("OUTLINE", [0, 0], (wall[0]?.rMm ?? 0) * scale)),
      line("CENTER", [-radius - 3, 0], [radius + 3, 0]),
      line("CENTER", [0, -flatY - 3], [0, flatY + 3]),
      dimension({
        from: [-radius, 0],
        to: [radius, 0],
        level: -flatY - 10,
        text: `Ø${sizes.short(2 * radiusMm)}`,
        scale,
      }),
      dimension({
        from: [-cornerX, flatY],
        to: [-cornerX, -flatY],
        vertical: true,
        level: -radius - 9,
        text: sizes.short(acrossMm),
        scale,
        overflow: "before",
      }),
      line("DATUMS", [cornerX / 2, flatY], [cornerX / 2, flatY + 8], [cornerX / 2 + 3, flatY + 8]),
      arrowhead([cornerX / 2, flatY], [cornerX / 2, flatY + 8], "DATUMS"),
      ...controlFrame({ symbol: "parallelism", cells: [sizes.atMost(held.diameterMm), "B"], item }, [
        cornerX / 2 + 3,
        flatY + 8,
      ]),
    ];
    return headed(items, title);
  };
  const sizeMm = 2 * radiusMm;
  return [
    {
      title: "CLOCKING FLATS, SEEN ON A",
      subject: { widthMm: sizeMm, heightMm: sizeMm, leastScale: LEAST_SIZE_ON_PAPER_MM / sizeMm },
      draw,
    },
  ];
}
