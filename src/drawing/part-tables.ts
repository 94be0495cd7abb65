import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import type { Transition } from "../horn/horn.js";
import { roundStartRadiusMm } from "../part/transition.js";
import { endOf, slice } from "../part/walls.js";
import { boreDiameter, limited, ordinate, toleranced, zone } from "../route/characteristic.js";
import { type CrossHole, checkedCell, type PartView } from "../route/view.js";
import { ON_DATUM, type TableData, type Words } from "./data-table.js";
import { holeDatums } from "./datums.js";
import type { Mark } from "./groove-detail.js";
import { positionControl } from "./hole-callout.js";
import { freeOutside, hasCones } from "./part-sizes.js";
import { tabledIn } from "./tabled.js";

function feedTable(transition: Transition, view: PartView): TableData {
  const { axialMm, diameterMm } = view.held;
  const { startZMm, endZMm, halfWidthMm, halfHeightMm, radiusMm } = transition;
  const elsewhere = tabledIn(view, false);
  const plane = (feature: string, hornZMm: number): Words => {
    const fromAMm = decimalSum(hornZMm, -view.datumZMm);
    if (fromAMm === 0) return ON_DATUM;
    return elsewhere.hasPlane(fromAMm)
      ? { as: "reference", mm: fromAMm }
      : checkedCell(ordinate(feature, "wall", { fromAMm, datumZMm: view.datumZMm }, axialMm));
  };
  const across = (feature: string, halfMm: number): Words =>
    checkedCell(toleranced(feature, "tip", 2 * halfMm, diameterMm));
  const headed = (name: string, mm: number): Words => ({ as: "tolerance", mm, prefix: `${name}\n` });
  const port = [halfWidthMm, halfHeightMm].map((halfMm): Words => ({ as: "reference", mm: 2 * halfMm }));
  return {
    title: "FEED FLATS",
    headings: [
      headed("Z FROM A", axialMm),
      ...["ACROSS X", "ACROSS Y", "ROUND Ø"].map((name) => headed(name, diameterMm)),
    ],
    rows: [
      [plane("flats-start", startZMm), ...port, across("flats-start-diameter", roundStartRadiusMm(transition))],
      [
        plane("flats-end", endZMm),
        across("flats-end-width", radiusMm),
        across("flats-end-height", radiusMm),
        checkedCell(boreDiameter("throat-diameter", "tip", { zMm: endZMm, rMm: radiusMm }, diameterMm)),
      ],
    ],
  };
}

/** The holes in a parting face, by kind, each kind under a name. */
function holeKinds({ crossHoles = [] }: PartView): { name: string; holes: CrossHole[] }[] {
  return [...new Set(crossHoles.map(({ callout }) => callout))].map((callout, index) => ({
    name: `H${index + 1}`,
    holes: crossHoles.filter((hole) => hole.callout === callout),
  }));
}

/** Names the first hole of each kind that lies above the axis. */
export function holeMarks(view: PartView): Mark[] {
  return holeKinds(view).flatMap(({ name, holes }) => {
    const hole = holes.find(({ yMm }) => yMm * (view.half ?? 1) > 0);
    if (!hole) return [];
    const top = Math.abs(hole.yMm) + hole.diameterMm / 2;
    return { letter: name, window: { left: hole.zMm, right: hole.zMm, bottom: top, top } };
  });
}

/** Each kind of hole with its frame, then each hole's exact place. */
function crossHoleTables(view: PartView): TableData[] {
  const kinds = holeKinds(view).map(({ name, holes }): TableData["rows"][number] => {
    const { callout, limits, diameterMm, positionMm } = at(holes, 0);
    const feature = `holes-${name.toLowerCase()}`;
    const size = limits && limited(`${feature}-diameter`, "hole", diameterMm, [limits.lowerMm, limits.upperMm]);
    return [
      name,
      `${holes.length}`,
      size ? { words: callout, of: size } : callout,
      {
        control: (sizes) => positionControl(positionMm, { sizes, datums: holeDatums(view) }),
        of: zone(`${feature}-position`, "geometry", positionMm),
      },
    ];
  });
  return [
    { title: "HOLES IN THE PARTING FACE", headings: ["HOLE", "QTY", "SIZE", "POSITION"], rows: kinds },
    {
      title: "HOLE CENTRES",
      headings: ["HOLE", "Z\nFROM A", "ABOVE\nTHE AXIS"],
      rows: holeKinds(view).flatMap(({ name, holes }) =>
        holes.map((hole) => [
          name,
          { basicMm: decimalSum(hole.zMm, -view.datumZMm) },
          { basicMm: (view.half ?? 1) * hole.yMm },
        ]),
      ),
    },
  ];
}

/** Every table of a part but its grooves'. `view` is measured from its datum. */
export function partTables(view: PartView): TableData[] {
  const { tube, style, tables = [] } = view;
  const all: TableData[] = [...tables];
  if (tube.transition) all.push(feedTable(tube.transition, view));
  const outside = freeOutside(view);
  if (style !== "solid" && hasCones(outside)) {
    // A square flange has no diameter; its face view gives its size.
    const square = tube.flanges.find((flange) => flange.design.figures.side !== undefined);
    const round = square ? slice(outside, square.backZMm, endOf(outside)) : outside;
    all.push({
      title: "OUTSIDE",
      headings: ["Z FROM A", "OUTER Ø"],
      rows: round.map(({ zMm, rMm }) =>
        [zMm, 2 * rMm].map(
          (mm): Words =>
            (sizes) =>
              sizes.loose(mm),
        ),
      ),
    });
  }
  return [...all, ...crossHoleTables(view)];
}
