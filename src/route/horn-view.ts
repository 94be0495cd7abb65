// The view and the notes of any length of the horn, from the whole of it down to one section.

import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { CIRCULAR_PORT } from "../design/check-port.js";
import type { Design } from "../design/design.js";
import { type Groove, groovesOf, type Horn } from "../horn/horn.js";
import { beforePlating, platingAllowanceMm } from "../horn/plating.js";
import { innerWall } from "../part/body.js";
import { chokesBeforePlating } from "../part/chokes.js";
import { between, type Outline } from "../part/outline.js";
import type { Part } from "../part/part.js";
import { sizesFor } from "../part/sizes.js";
import { facedTo, outerSurface, type Tube, tubePart } from "../part/tube.js";
import { endOf, startOf } from "../part/walls.js";
import { ordinatesMm, type Segment } from "../recipe/bore.js";
import { FLANGE_FIGURES } from "../recipe/flanges.js";
import { asRecorded, type Holding } from "./chain.js";
import { boreDiameter, limited, limiting, type Note, ordinate } from "./characteristic.js";
import { platingNotes } from "./plating-notes.js";
import type { MadePart, Plan, Workpiece } from "./route.js";
import { runsOf } from "./tools.js";
import { type Cell, checkedCell, type Diameter, type PartView } from "./view.js";

export function flangeNotes(design: Design, { flanges, transition }: Tube): Note[] {
  const flange = flanges.find(({ faceZMm }) => faceZMm === 0);
  if (!flange) return [];
  const { design: input, pins } = flange;
  const { short, limits } = sizesFor(design);
  const words = input.unconfirmed.map((name) => {
    const value = input.figures[name] ?? 0;
    if (name === "bossHeight" && value === 0) return "no boss";
    const figure = FLANGE_FIGURES[name].kind.startsWith("length") ? short(value) : value;
    return `${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)} ${figure}`;
  });
  return [
    ...(words.length > 0 ? [`UNCONFIRMED, check against the mating flange (${input.name}): ${words.join(", ")}.`] : []),
    ...(pins
      ? [
          limiting(
            `Last of all, press in ${pins.holes.centers.length} stainless steel pins, Ø${limits(...pins.pinLimitsMm)} × ${short(pins.lengthMm)}, until they stand ${short(pins.heightMm)} out of A.`,
            limited("pin-diameter", "outside", Math.max(...pins.pinLimitsMm), [
              Math.min(...pins.pinLimitsMm),
              Math.max(...pins.pinLimitsMm),
            ]),
          ),
        ]
      : []),
    ...(transition || design.feed.waveguide ? [] : [`This is a ${CIRCULAR_PORT}.`]),
  ];
}

/** Measured from datum A as it is cut, which like the far face lies further into the metal. */
function groovesAsCut(
  { design, horn }: Workpiece,
  grooves: readonly Groove[],
  startZMm: number,
  endZMm: number,
): Groove[] | undefined {
  const allowanceMm = platingAllowanceMm(design);
  if (allowanceMm === 0 || grooves.length === 0) return undefined;
  const cut = groovesOf(beforePlating(horn, allowanceMm));
  const fromA = (zMm: number): number =>
    Math.max(0, decimalSum(Math.min(zMm, decimalSum(endZMm, -allowanceMm)), -decimalSum(startZMm, allowanceMm)));
  return grooves.map(({ number, tolerances }) => {
    const own = at(cut, number - 1);
    const [start, end] = [fromA(own.startZMm), fromA(own.endZMm)];
    const toothWidthMm = decimalSum(fromA(decimalSum(own.endZMm, own.toothWidthMm)), -end);
    return { ...own, startZMm: start, endZMm: end, widthMm: decimalSum(end, -start), toothWidthMm, tolerances };
  });
}

/** Plain cylinders of one radius are one surface, with no edge between them. A rectangular feed is no cylinder. */
function surfacesOf({ bore, transition }: Horn): Segment[] {
  const isCylinder = ({ role, startRadiusMm, endRadiusMm }: Segment): boolean =>
    role !== "slot" && role !== "tooth" && startRadiusMm === endRadiusMm && !(transition && role === "feed");
  return runsOf(
    bore,
    (run, next) => isCylinder(at(run, 0)) && isCylinder(next) && at(run, 0).endRadiusMm === next.startRadiusMm,
  ).map((run) => ({ ...at(run, 0), lengthMm: run.reduce((sumMm, { lengthMm }) => decimalSum(sumMm, lengthMm), 0) }));
}

/** `tube` is the part at its finished size, and holds the bore from `startZMm` to `endZMm`. */
export function hornView(
  workpiece: Workpiece,
  { held, ...holding }: Holding,
  tube: Tube,
  startZMm = 0,
  endZMm = endOf(tube.inner),
  datumZMm = startZMm,
): PartView {
  const { design, horn } = workpiece;
  const { diameterMm, axialMm } = held;
  const grooves = holding.grooves.filter((groove) => groove.startZMm >= startZMm && groove.endZMm <= endZMm);

  const surfaces = surfacesOf(horn);
  const ordinates = ordinatesMm(surfaces);
  // A feed and its taper are dimensioned in the view. Any other plain section goes into a table.
  const leading = surfaces.findIndex(({ role }, index) => index >= 2 || (role !== "feed" && role !== "taper"));
  const feed = startZMm > 0 ? [] : surfaces.slice(0, leading < 0 ? surfaces.length : leading);
  const plain = surfaces.flatMap(({ role, startRadiusMm, endRadiusMm }, index) => {
    const [fromZMm, toZMm] = [at(ordinates, index), at(ordinates, index + 1)];
    const isListed =
      index >= feed.length && role !== "slot" && role !== "tooth" && fromZMm >= startZMm && toZMm <= endZMm;
    if (!isListed) return [];
    const plane = (end: string, zMm: number): Cell => {
      const fromAMm = decimalSum(zMm, -datumZMm);
      // The part's length is toleranced in the view, where it may have another ± than the table.
      if (fromAMm === 0 || zMm === endOf(tube.outside)) return { as: "reference", mm: fromAMm };
      return checkedCell(ordinate(`plain-${index + 1}-${end}`, "wall", { fromAMm, datumZMm }, axialMm));
    };
    const circle = (end: string, zMm: number, rMm: number): Cell =>
      checkedCell(boreDiameter(`plain-${index + 1}-${end}-diameter`, "tip", { zMm, rMm }, diameterMm));
    return [
      [
        plane("start", fromZMm),
        plane("end", toZMm),
        circle("start", fromZMm, startRadiusMm),
        circle("end", toZMm, endRadiusMm),
      ],
    ];
  });
  const heading = (name: string, mm: number): Cell => ({ as: "tolerance", mm, prefix: `${name}\n` });
  const feedEnds = feed.map((segment, index) => ({ zMm: at(ordinates, index + 1), rMm: segment.endRadiusMm }));
  const bore = (point: Diameter["point"]): Diameter => ({ point, tolerance: diameterMm });
  const port = { zMm: 0, rMm: at(tube.inner, 0).rMm };
  const last = grooves.at(-1);
  return {
    style: "half section",
    tube,
    held,
    datumZMm,
    datums: ["the input face", "the axis of the input bore"],
    left: startZMm > 0 ? [] : [port, ...feedEnds.slice(1).filter((point) => point.rMm !== port.rMm)].map(bore),
    right:
      last || plain.length > 0 || tube.transition
        ? [
            {
              point: { zMm: endZMm, rMm: at(tube.inner, -1).rMm },
              tolerance: last?.tolerances.diameterMm ?? diameterMm,
            },
          ]
        : [],
    tables:
      plain.length > 0
        ? [
            {
              title: "PLAIN BORE",
              headings: [
                heading("FROM Z", axialMm),
                heading("TO Z", axialMm),
                heading("FROM Ø", diameterMm),
                heading("TO Ø", diameterMm),
              ],
              rows: plain,
            },
          ]
        : [],
    ordinatesZMm: [...(tube.transition ? [tube.transition.startZMm] : []), ...feedEnds.map((point) => point.zMm)],
    grooves,
    groovesBeforePlating: groovesAsCut(workpiece, grooves, startZMm, endZMm),
    notes: [
      ...(plain.length > 0 ? ["Each row of PLAIN BORE is a cylinder or a straight cone, with Z measured from A."] : []),
      ...flangeNotes(design, tube),
    ],
  };
}

/** Leads a list of the surfaces that are plated. */
export function platedChokes({ chokes }: Tube): string {
  return chokes ? "the chokes with their rings' tops and sides, " : "";
}

/** The finished horn's own drawing, which states what its route delivers. */
export function finishedView(workpiece: Workpiece, plan?: Plan): PartView {
  const [{ design, grooves, body }, closure] = [workpiece, plan?.closure];
  const view = hornView(workpiece, closure?.onHorn ?? { held: asRecorded(design), grooves }, body.tube);
  const isAssembled = closure?.chains.some(({ links }) => links.length > 1);
  const assembled =
    "These are the tolerances that the parts deliver at worst; the assembly drawing adds them up. Make and inspect the bore to the parts' drawings. The mass is that of this shape in one material.";
  return {
    ...view,
    lengthToleranceMm: closure?.onHorn.lengthToleranceMm,
    groovesBeforePlating: closure ? undefined : view.groovesBeforePlating,
    notes: [
      ...(isAssembled ? [assembled] : []),
      ...(plan?.hornNotes ?? []),
      ...platingNotes(
        design,
        design.fabrication.isPlatedFirst
          ? "the bore, by way of the mandrel, and both end faces"
          : `${platedChokes(body.tube)}the bore and both end faces`,
      ),
      ...view.notes,
    ],
  };
}

/** The whole tube as it is cut, with the plating of its bore, its chokes and its end faces still to come. Stock in front of A stays. */
export function cutTube({ design, horn }: Workpiece, tube: Tube): Tube {
  const allowanceMm = platingAllowanceMm(design);
  const [cut, frontZMm] = [beforePlating(horn, allowanceMm), startOf(tube.inner)];
  const chokes = tube.chokes && chokesBeforePlating(tube.chokes, allowanceMm);
  const bored = { ...tube, inner: innerWall(cut, frontZMm), transition: cut.transition, chokes };
  if (allowanceMm === 0) return bored;
  return facedTo(bored, frontZMm < 0 ? frontZMm : allowanceMm, decimalSum(endOf(tube.inner), -allowanceMm));
}

/** The solid of a tube that is cut before any plating. */
export function cutPart(workpiece: Workpiece, id: string, cut: Tube): Part {
  return { ...tubePart(partName(workpiece, id), cut), isPrePlate: platingAllowanceMm(workpiece.design) > 0 };
}

export function sectionOf(tube: Tube): Outline {
  return between(tube.inner, outerSurface(tube));
}

export function latheContour({ outline, isPrePlate }: Part, datumZMm: number): MadePart["contour"] {
  const shifted = outline.map(({ zMm, rMm }) => ({ zMm: decimalSum(zMm, -datumZMm), rMm }));
  return { outline: shifted, stage: isPrePlate ? "pre-plate" : "finished" };
}

export function partName({ design }: Workpiece, id: string): string {
  return `${design.name}-${id}`;
}
