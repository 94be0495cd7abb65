// Enlarged details of single slots. They also show what the groove table's columns mean.
import { at } from "../base/lists.js";
import { largest, smallest } from "../base/numbers.js";
import { floorWidthMm, type Groove, mouthDepthMm, pocketHeightMm } from "../horn/horn.js";
import type { Outline } from "../part/outline.js";
import type { Sizes } from "../part/sizes.js";
import { brokenOut } from "./break-line.js";
import { arrowhead, dimension, TEXT_GAP_MM, UNDER_LINE_MM } from "./dimension.js";
import { type Box, boundsOf, type Figure, line, rectangle, scaledBox, sizeOf } from "./figure.js";
import { type Control, controlFrame, FRAME_HEIGHT_MM, frameWidthMm } from "./geometric-tolerance.js";
import { label, TEXT_MM, textWidthMm, unitLines, widestLineMm } from "./lettering.js";
import { headed } from "./scale.js";
import { clipped, onPaper } from "./section.js";
import type { Item } from "./sheet.js";
import type { View } from "./view.js";

/** On paper, at the smallest scale that a detail may have. */
const LEAST = { depthMm: 24, pitchMm: 28, windowMm: 28, coverMm: 3, pocketMm: 7 } as const;
const LINE_MM = 4;

/** A name on a leader in the main view. */
export interface Mark {
  readonly letter: string;
  /** What it names, in the part's own millimetres. */
  readonly window: Box;
}

export interface Detail extends Mark {
  readonly view: View;
}

export interface DetailSubject {
  readonly outline: Outline;
  readonly grooves: readonly Groove[];
  readonly sizes: Sizes;
  readonly runout: Control;
  /** On a mandrel the slot is a fin, and the metal lies below. */
  readonly isMandrel: boolean;
  readonly endsAtAperture: boolean;
}

function windowOnPaper(groove: Groove, { grooves, isMandrel }: DetailSubject, scale: number): Box {
  const toothEnd = (groove.endZMm + groove.toothWidthMm) * scale;
  const isLast = groove === at(grooves, -1);
  const spareMm = Math.max(4, LEAST.windowMm - (toothEnd - groove.startZMm * scale));
  const leadMm = isLast ? spareMm : groove === grooves[0] ? 5 : spareMm / 2;
  const left = groove.startZMm * scale - leadMm;
  const right = toothEnd + Math.max(2, spareMm - leadMm);
  const shown = grooves.filter(
    (other) => (other.endZMm + other.toothWidthMm) * scale > left && other.startZMm * scale < right,
  );
  const [floor, tip] = [groove.floorRadiusMm * scale, groove.tipRadiusMm * scale];
  // On a steep flare the neighbours run far out of the picture, and are broken off.
  const top =
    Math.min(floor + 2, largest(shown.map((other) => other.floorRadiusMm)) * scale) + (isMandrel ? 1 : LEAST.coverMm);
  const bottom =
    Math.max(tip - 2, smallest(shown.map((other) => other.tipRadiusMm)) * scale) - (isMandrel ? LEAST.coverMm : 1);
  return { left, right, bottom, top };
}

/** The widths, then the two walls' ordinates, below the slot. The table has their tolerances, so all are references. */
function axialSizes(groove: Groove, window: Box, scale: number, sizes: Sizes): Item[] {
  const [start, end, toothEnd] = [
    groove.startZMm * scale,
    groove.endZMm * scale,
    (groove.endZMm + groove.toothWidthMm) * scale,
  ];
  const tip = groove.tipRadiusMm * scale;
  const level = window.bottom - 6.5;
  const shelf = level - 3.5 - 3 * sizes.single.length;
  const ordinate = (name: string, zMm: number, side: 1 | -1): Item[] => {
    const lines = unitLines(`${name} ${zMm === 0 ? "ON A" : sizes.reference(zMm)}`);
    const x = zMm * scale;
    return [
      line(
        "DIMENSIONS",
        [x, side < 0 ? groove.floorRadiusMm * scale : tip],
        [x, shelf],
        [x + side * (widestLineMm(lines) + 1), shelf],
      ),
      ...lines.map((text, index) =>
        label(text, [x + side, shelf + (index === 0 ? TEXT_GAP_MM : -UNDER_LINE_MM)], {
          layer: "DIMENSIONS",
          align: side < 0 ? "right" : "left",
        }),
      ),
    ];
  };
  return [
    dimension({
      from: [start, tip],
      to: [end, tip],
      level,
      scale,
      text: sizes.reference(groove.widthMm),
      overflow: "before",
      chained: true,
    }),
    dimension({
      from: [end, tip],
      to: [toothEnd, tip],
      level,
      scale,
      text: sizes.reference(groove.toothWidthMm),
      chained: groove.widthMm * scale >= 6,
    }),
    ...ordinate("Z1", groove.startZMm, -1),
    ...ordinate("Z2", groove.endZMm, 1),
  ];
}

/** The height of a diameter's name and its size in each unit. */
function captionMm({ single }: Sizes): number {
  return (1 + single.length) * LINE_MM + 1;
}

/** The depth and both diameters, to the right of the slot. */
function radialSizes(
  groove: Groove,
  right: number,
  scale: number,
  { sizes, isMandrel }: DetailSubject,
  runout?: Control,
): Item[] {
  const floor = groove.floorRadiusMm * scale;
  const tip = groove.tipRadiusMm * scale;
  const level = right + 7;
  const x = level + 3 * sizes.single.length;
  const linesOf = (name: string, radiusMm: number): string[] => [name, ...unitLines(sizes.referenceDiameter(radiusMm))];
  const floorLines = linesOf(isMandrel ? "FIN" : "FLOOR", groove.floorRadiusMm);
  const tipLines = linesOf(isMandrel ? "ROOT" : "TIP", groove.tipRadiusMm);
  const leaderX = x + widestLineMm(floorLines) + 2;
  const diameter = (lines: readonly string[], y: number, isAbove: boolean): Item[] => [
    line("DIMENSIONS", [level, y], [leaderX + 1.5, y]),
    ...lines.map((text, index) => {
      const baseline = isAbove ? TEXT_GAP_MM + (lines.length - 1 - index) * LINE_MM : -UNDER_LINE_MM - index * LINE_MM;
      return label(text, [x, y + baseline], { layer: "DIMENSIONS" });
    }),
  ];
  const items = [
    dimension({
      from: [groove.endZMm * scale, floor],
      to: [(groove.endZMm + groove.toothWidthMm) * scale, tip],
      vertical: true,
      level,
      scale,
      text: sizes.reference(groove.depthMm),
    }),
    ...diameter(floorLines, floor, true),
    ...diameter(tipLines, tip, floor - tip >= captionMm(sizes)),
  ];
  if (!runout) return items;
  // The arrow comes from the side of the air where there is room.
  const isBelow = !isMandrel && floor - tip >= captionMm(sizes) + FRAME_HEIGHT_MM + 6;
  const edgeY = isBelow ? floor - 5 : floor + captionMm(sizes) + 1;
  return [
    ...items,
    ...controlFrame(runout, [
      Math.max(x, leaderX + 3 - frameWidthMm(runout)),
      edgeY + (isBelow ? -0.5 : 0.5) * FRAME_HEIGHT_MM,
    ]),
    line("DATUMS", [leaderX, edgeY], [leaderX, floor]),
    arrowhead([leaderX, floor], [leaderX, edgeY], "DATUMS"),
  ];
}

type Annotate = (box: Box, scale: number) => Item[];

function enlarged(
  letter: string,
  name: string,
  groove: Groove,
  subject: DetailSubject,
  leastScale: number,
  annotate: Annotate,
): Detail {
  const window = scaledBox(windowOnPaper(groove, subject, leastScale), 1 / leastScale);
  const face = clipped(
    subject.outline.map((point) => onPaper(point, 1)),
    window,
  );
  const draw = (scale: number, title: string): Figure => {
    const box = scaledBox(window, scale);
    const cut = brokenOut(
      face.map(([x, y]) => [x * scale, y * scale]),
      box,
    );
    return headed([...cut, ...annotate(box, scale)], title);
  };
  return { letter, window, view: { title: `${letter}: ${name}`, subject: { ...sizeOf(window), leastScale }, draw } };
}

function detailOf(letter: string, name: string, groove: Groove, subject: DetailSubject, runout?: Control): Detail {
  const { sizes, isMandrel } = subject;
  const leastScale = Math.min(LEAST.depthMm / groove.depthMm, LEAST.pitchMm / (groove.widthMm + groove.toothWidthMm));
  const annotate: Annotate = (box, scale) => {
    const annotations = axialSizes(groove, box, scale, sizes);
    // A shallow slot's tip diameter hangs below its line, where the widths are.
    const right =
      groove.depthMm * scale >= captionMm(sizes) ? box.right : Math.max(box.right, boundsOf(annotations).right);
    return [...annotations, ...radialSizes(groove, right, scale, subject, runout)];
  };
  return enlarged(
    letter,
    `${name}, ${isMandrel ? "FIN" : "SLOT"} ${groove.number}`,
    groove,
    subject,
    leastScale,
    annotate,
  );
}

/** The widths of a ring-loaded slot, below its mouth and above its pocket, and its lip's diameter to the right. */
function pocketSizes(groove: Groove, box: Box, scale: number, sizes: Sizes): Item[] {
  const [start, floor, tip] = [groove.startZMm * scale, groove.floorRadiusMm * scale, groove.tipRadiusMm * scale];
  const width = (name: string, widthMm: number, y: number, level: number): Item =>
    dimension({
      from: [start, y],
      to: [start + widthMm * scale, y],
      level,
      scale,
      text: `${name} ${sizes.reference(widthMm)}`,
    });
  const lipRadiusMm = groove.pocket?.innerRadiusMm ?? 0;
  const lines = ["LIP", ...unitLines(sizes.referenceDiameter(lipRadiusMm))];
  const [x, y] = [box.right + 3, lipRadiusMm * scale];
  return [
    width("MOUTH", groove.widthMm, tip, box.bottom - 6.5),
    width("POCKET", floorWidthMm(groove), floor, box.top + 6.5),
    line("DIMENSIONS", [start + floorWidthMm(groove) * scale + 0.5, y], [x + widestLineMm(lines) + 1, y]),
    ...lines.map((text, index) =>
      label(text, [x, y + TEXT_GAP_MM + (lines.length - 1 - index) * LINE_MM], { layer: "DIMENSIONS" }),
    ),
  ];
}

/** Of the ring-loaded slots, one a third of the way along, where both mouth and pocket can be seen. */
function pocketDetails(subject: DetailSubject): Detail[] {
  const loaded = subject.grooves.filter(({ pocket }) => pocket);
  const groove = loaded[Math.floor(loaded.length / 3)];
  if (!groove) return [];
  const finestMm = Math.max(groove.depthMm / 5, Math.min(mouthDepthMm(groove), pocketHeightMm(groove)));
  const annotate: Annotate = (box, scale) => pocketSizes(groove, box, scale, subject.sizes);
  return [enlarged("P", `RING-LOADED SLOT ${groove.number}`, groove, subject, LEAST.pocketMm / finestMm, annotate)];
}

/** The first slot, one from the middle and the last. */
function plainDetails(subject: DetailSubject): Detail[] {
  const { grooves, runout } = subject;
  if (grooves.length < 2) return grooves.map((groove) => detailOf("X", "DETAIL", groove, subject, runout));
  const middle =
    grooves.length > 2 ? [detailOf("Y", "TYPICAL", at(grooves, grooves.length >> 1), subject, runout)] : [];
  return [
    detailOf(
      "X",
      at(grooves, 0).number === 1 ? "THROAT" : "FIRST",
      at(grooves, 0),
      subject,
      middle.length === 0 ? runout : undefined,
    ),
    ...middle,
    detailOf("W", subject.endsAtAperture ? "APERTURE" : "LAST", at(grooves, -1), subject),
  ];
}

export function grooveDetails(subject: DetailSubject): Detail[] {
  return [...plainDetails(subject), ...pocketDetails(subject)];
}

/** Each name on a leader above `clearY`, and a box round what a detail shows. */
export function detailMarks(marks: readonly Mark[], scale: number, clearY: number, leastX: number): Item[] {
  let lastX = leastX - 6;
  const inOrder = marks.toSorted((a, b) => a.window.left + a.window.right - b.window.left - b.window.right);
  const stepMm = 2.5 + largest(marks.map(({ letter }) => textWidthMm(letter, TEXT_MM.heading)));
  return inOrder.flatMap((mark) => {
    const { letter, window } = mark;
    const box = scaledBox(window, scale);
    const x = (box.left + box.right) / 2;
    lastX = Math.max(x + 2, lastX + stepMm);
    const y = Math.max(clearY, box.top) + 4;
    return [
      ...("view" in mark ? [rectangle("THIN", box)] : []),
      line("THIN", [x, box.top], [lastX, y]),
      label(letter, [lastX, y + 1.2], { heightMm: TEXT_MM.heading, align: "center" }),
    ];
  });
}
