// The chokes' table, and the enlarged section that is its key. Their planes are measured from the aperture's face, since that
// is what the field depends on, and both are cut in one holding.

import { at } from "../base/lists.js";
import { decimalSum, largest, preferredBelow, smallest } from "../base/numbers.js";
import { listWords } from "../base/text.js";
import { type ChokeGroove, chokesBeforePlating, topsZMm } from "../part/chokes.js";
import type { Outline } from "../part/outline.js";
import type { Sizes } from "../part/sizes.js";
import { endOf } from "../part/walls.js";
import { limiting, type Note, toleranced, zone } from "../route/characteristic.js";
import { checkedCell, type PartView } from "../route/view.js";
import { brokenOut } from "./break-line.js";
import type { TableData, Words } from "./data-table.js";
import { axisDatums } from "./datums.js";
import { arrowhead, dimension } from "./dimension.js";
import { type Figure, line, scaledBox, sizeOf } from "./figure.js";
import type { Detail } from "./groove-detail.js";
import { label, TEXT_MM } from "./lettering.js";
import { headed } from "./scale.js";
import { clipped, onPaper } from "./section.js";
import type { Item } from "./sheet.js";

const LETTER = "K";
/** Room for a groove's number. */
const LEAST_PITCH_ON_PAPER_MM = 7;

/** In the table's order, each with the way in which a further cut moves it. */
const CHOKE_SIZES = [
  ["inner-diameter", "innerRadiusMm", "geometry", -1],
  ["outer-diameter", "outerRadiusMm", "geometry", 1],
  ["top", "topZMm", "depth", 1],
  ["floor", "floorZMm", "depth", 1],
] as const;

function diametersMm({ innerRadiusMm, outerRadiusMm }: ChokeGroove): number[] {
  return [2 * innerRadiusMm, 2 * outerRadiusMm];
}

/** With the sizes to aim at, where plating follows. */
export function chokeTables({ tube: { chokes, inner }, held }: PartView, allowanceMm: number): TableData[] {
  if (!chokes) return [];
  const heading = (name: string, mm: number): Words => ({ as: "tolerance", mm, prefix: `${name}\n` });
  const reference = (fromMm: number, toMm: number): Words => ({ as: "reference", mm: decimalSum(toMm, -fromMm) });
  const finished: TableData = {
    title: "CHOKES",
    headings: [
      "CHOKE",
      ...["INNER Ø", "OUTER Ø"].map((name) => heading(name, held.diameterMm)),
      ...["TOP", "FLOOR"].map((name) => heading(name, held.axialMm)),
      ...["WIDTH", "DEPTH", "RING"].map((name) => `${name}\nREF.`),
    ],
    rows: chokes.grooves.map((groove) => [
      `${groove.number}`,
      ...CHOKE_SIZES.map(([name, size, gauge, cutting]) => {
        const [sizeMm, toleranceMm] =
          gauge === "depth"
            ? [decimalSum(endOf(inner), -groove[size]), held.axialMm]
            : [2 * groove[size], held.diameterMm];
        const sets = [{ of: "choke", number: groove.number, size }] as const;
        const particulars = { sets, cutting, byFacing: gauge === "depth" ? ({ far: -1 } as const) : undefined };
        return checkedCell(toleranced(`choke-${groove.number}-${name}`, gauge, sizeMm, toleranceMm, particulars));
      }),
      reference(groove.innerRadiusMm, groove.outerRadiusMm),
      reference(groove.floorZMm, groove.topZMm),
      reference(groove.outerRadiusMm, chokes.grooves[groove.number]?.innerRadiusMm ?? chokes.radiusMm),
    ]),
  };
  if (allowanceMm === 0) return [finished];
  const cut = chokesBeforePlating(chokes, allowanceMm);
  const rows = cut.grooves.map((groove) => [`${groove.number}`, ...diametersMm(groove)]);
  return [
    finished,
    {
      title: "CHOKES BEFORE PLATING",
      headings: ["CHOKE", "INNER Ø\nREF.", "OUTER Ø\nREF."],
      rows: [...rows, ["OUTSIDE", "", 2 * cut.radiusMm]],
    },
  ];
}

export function chokeNotes(view: PartView, { atMost }: Sizes, allowanceMm: number): Note[] {
  const { tube, held } = view;
  if (!tube.chokes) return [];
  const isAhead = tube.chokes.grooves.some(({ topZMm }) => topZMm > endOf(tube.inner));
  const widthMm = smallest(tube.chokes.grooves.map((groove) => groove.outerRadiusMm - groove.innerRadiusMm));
  // The record's radius is sized for slots. A process that rounds every edge cannot do better than it.
  const cornerMm = Math.min(held.cornerRadiusMm, held.edgeRadiusMm ? Infinity : preferredBelow(widthMm / 8));
  const edges = held.edgeRadiusMm ? `radius ${atMost(held.edgeRadiusMm)} max` : "sharp, without burrs";
  return [
    limiting(
      `CHOKES gives each groove of detail ${LETTER}, and the ring outside it. TOP and FLOOR lie behind the aperture's face${isAhead ? "; a negative size is ahead of it" : ""}.${allowanceMm > 0 ? " They are the same before plating." : ""} Its diameters run out no more than ${atMost(held.runoutMm)} to ${listWords(axisDatums(view), "and")}. Inside corners: radius ${atMost(cornerMm)} max. Edges: ${edges}. Finish as the bore.`,
      zone("choke-runout", "geometry", held.runoutMm),
      zone("choke-corner-radius", "inside-corner", cornerMm),
      held.edgeRadiusMm && zone("choke-edge-radius", "inside-corner", held.edgeRadiusMm),
    ),
  ];
}

/** `view` and `outline` are measured from the part's datum. */
export function chokeDetails({ tube: { chokes, inner } }: PartView, outline: Outline): Detail[] {
  if (!chokes) return [];
  const { grooves, radiusMm, backZMm } = chokes;
  const [aperture, last] = [at(inner, -1), at(grooves, -1)];
  const frontZMm = largest(topsZMm(chokes, aperture.zMm));
  const marginMm = (frontZMm - backZMm) / 8;
  const window = {
    left: backZMm - marginMm,
    right: frontZMm + marginMm,
    bottom: Math.max(0, aperture.rMm - marginMm),
    // In the main view, the details' letters stand just above the rings.
    top: radiusMm + Math.min(marginMm, radiusMm / 50),
  };
  const face = clipped(
    outline.map((point) => onPaper(point, 1)),
    window,
  );
  const draw = (scale: number, title: string): Figure => {
    const box = scaledBox(window, scale);
    const [x, topY] = [frontZMm * scale + 6, radiusMm * scale];
    const key = (text: string, zMm: number, rMm: number, level: number): Item[] => {
      const from = [zMm * scale, rMm * scale] as const;
      const to = onPaper({ zMm: aperture.zMm, rMm: at(grooves, 0).innerRadiusMm }, scale);
      return zMm === aperture.zMm ? [] : [dimension({ from, to, level, text, scale, clearOf: x - 6 })];
    };
    const caption = (text: string, y: number): Item =>
      label(text, [x + 1, y - TEXT_MM.small / 2], { layer: "DIMENSIONS" });
    const rimY = ((aperture.rMm + at(grooves, 0).innerRadiusMm) * scale) / 2;
    const figure = [
      ...brokenOut(
        face.map(([z, r]) => [z * scale, r * scale]),
        box,
      ),
      ...grooves.flatMap(({ number, innerRadiusMm, outerRadiusMm, floorZMm }) => {
        const y = ((innerRadiusMm + outerRadiusMm) * scale) / 2;
        return [
          line("DIMENSIONS", [floorZMm * scale, y], [x, y]),
          arrowhead([floorZMm * scale, y], [x, y]),
          caption(`${number}`, y),
        ];
      }),
      line("DIMENSIONS", [aperture.zMm * scale, rimY], [x, rimY]),
      arrowhead([aperture.zMm * scale, rimY], [x, rimY]),
      caption("APERTURE'S FACE", rimY),
      ...key(`TOP ${last.number}`, last.topZMm, radiusMm, topY + 6),
      ...key(`FLOOR ${last.number}`, last.floorZMm, last.outerRadiusMm, topY + 13),
    ];
    return headed(figure, title);
  };
  const pitchMm = smallest(
    grooves.map(({ outerRadiusMm }, index) => outerRadiusMm - (grooves[index - 1]?.outerRadiusMm ?? aperture.rMm)),
  );
  const size = sizeOf(window);
  const leastScale = Math.min(Math.max(LEAST_PITCH_ON_PAPER_MM / pitchMm, 30 / size.heightMm), 140 / size.heightMm);
  return [{ letter: LETTER, window, view: { title: `${LETTER}: CHOKES`, subject: { ...size, leastScale }, draw } }];
}
