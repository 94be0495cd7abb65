// The bore's positive, on which an electroform is grown: slots become its fins, and teeth its grooves.

import { at } from "../base/lists.js";
import {
  decimalSum,
  largest,
  powerOfTenBelow,
  preferredBelow,
  roundDownTo,
  roundTo,
  roundUpTo,
  smallest,
  tidy,
} from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Groove, Horn } from "../horn/horn.js";
import { airOf, innerWall } from "../part/body.js";
import { between, type PointZR, straightWall } from "../part/outline.js";
import { type Flats, segmentAreaMm2 } from "../part/part.js";
import { sizesFor } from "../part/sizes.js";
import { endOf, joined, narrowestMm, slice, widestMm } from "../part/walls.js";
import { ordinatesMm } from "../recipe/bore.js";
import { type Closure, eachShiftMm, type Shifts } from "./chain.js";
import { limiting, type Note, toleranced } from "./characteristic.js";
import { type Fit, locatingFit } from "./fits.js";
import { hornView, latheContour, partName } from "./horn-view.js";
import { layersWords, layerThicknesses, platingErrorMm } from "./plating-notes.js";
import type { MadePart, Workpiece } from "./route.js";
import { barBlank } from "./shop-words.js";
import { runsOf, TOOL_GAP_MM, TOOL_STEP_MM, type Tool, toolTable } from "./tools.js";

/** ISO 866 centre drills, form A: the pilot's diameter and the 60° cone's at the face. */
const CENTRES: readonly (readonly [pilotMm: number, mouthMm: number])[] = [
  [1, 2.12],
  [1.6, 3.35],
  [2.5, 5.3],
  [4, 8.5],
  [6.3, 13.2],
  [10, 21.2],
];
const LEAST_JOURNAL_RADIUS_MM = 2;

export function coreAspect({ design, horn }: Pick<Workpiece, "design" | "horn">): number {
  const { wall } = airOf(horn);
  return (endOf(wall) + 2 * design.fabrication.limits.trim) / (2 * narrowestMm(wall));
}

/** A groove's root forms a tooth's tip, so the radius that a blade leaves there is on the tooth's edges. */
export function rootRadiusMm(design: Design, grooves: readonly Groove[]): number | undefined {
  const thinnestMm = smallest(grooves.map((groove) => groove.toothWidthMm));
  return grooves.length > 0
    ? Math.min(design.fabrication.tolerances.cornerRadiusMm, preferredBelow(thinnestMm / 8))
    : undefined;
}

function blades(design: Design, outside: readonly PointZR[], grooves: readonly Groove[]): Tool[] {
  const depthMm = ({ startZMm, endZMm, toothWidthMm, tipRadiusMm, widthMm }: Groove): number =>
    widestMm(slice(outside, startZMm, endZMm + toothWidthMm + widthMm)) - tipRadiusMm + TOOL_GAP_MM;
  const needs = grooves.map((groove) => ({ groove, depthMm: depthMm(groove) }));
  type Run = readonly (typeof needs)[number][];
  const widthOf = (run: Run): number => smallest(run.map(({ groove }) => groove.toothWidthMm));
  const aspectOf = (run: Run): number => largest(run.map((need) => need.depthMm)) / widthOf(run);
  // The last groove runs on into the trim, and is no reason for a blade of its own.
  const canShare = (run: Run, next: Run[number]): boolean =>
    next === needs.at(-1) ||
    aspectOf([...run, next]) <= Math.max(design.fabrication.limits.grooveAspect, 1.2 * aspectOf([next]));
  return runsOf(needs, canShare).map((run) => ({
    kind: "external",
    grooves: run.map(({ groove }) => groove),
    widthMm: widthOf(run),
    depthMm: roundUpTo(largest(run.map((need) => need.depthMm)), TOOL_STEP_MM),
    reachMm: roundUpTo(
      widestMm(outside) - smallest(run.map(({ groove }) => groove.tipRadiusMm)) + TOOL_GAP_MM,
      TOOL_STEP_MM,
    ),
  }));
}

/** From the face inward: the cone, then the pilot. */
function centreHole(faceZMm: number, direction: 1 | -1, [pilotMm, mouthMm]: (typeof CENTRES)[number]): PointZR[] {
  const coneMm = roundTo(((mouthMm - pilotMm) / 2) * Math.sqrt(3), 1e-4);
  const depth = (depthMm: number): number => decimalSum(faceZMm, direction * depthMm);
  const bottomZMm = depth(roundUpTo(coneMm + pilotMm, 0.1));
  return [
    { zMm: faceZMm, rMm: mouthMm / 2 },
    ...straightWall(depth(coneMm), bottomZMm, pilotMm / 2),
    { zMm: bottomZMm, rMm: 0 },
  ];
}

function clockingCut(startZMm: number, endZMm: number, radiusMm: number, halfYMm: number): Flats {
  return {
    kind: "flats",
    stations: [startZMm, endZMm].map((zMm) => ({ zMm, halfXMm: 1.1 * radiusMm, halfYMm })),
    reachMm: 1.25 * radiusMm,
    removesMm3: 2 * segmentAreaMm2(radiusMm, halfYMm) * (endZMm - startZMm),
  };
}

/** The horn up to one of its planes. */
function hornUpTo(horn: Horn, endZMm: number): Horn {
  const count = ordinatesMm(horn.bore).indexOf(endZMm);
  return { ...horn, bore: horn.bore.slice(0, count), rings: horn.rings.filter((ring) => ring.toothSegment < count) };
}

/** The face is cut from the mandrel's datum and then plated, and the cut keeps at least half of its ±. */
export function inputFaceShifts(design: Design, name: string, untilZMm?: number): Shifts {
  return { name, fromZMm: [0], untilZMm, leastMm: platingErrorMm(design) };
}

export interface Mandrel {
  readonly made: MadePart;
  /** How the deposit is grown, without a full stop, and how it is then cut and freed. */
  readonly growing: Note;
  readonly freeing: Note;
  /** ± on the plated input face, from datum A. */
  readonly faceMm: number;
}

function stepsOn(design: Design, deposit: string, inputZMm: number, faceMm: number): Omit<Mandrel, "made"> {
  const { plating } = design.fabrication;
  const lining = plating?.layers.filter((layer) => layer.thicknessMm > 0).toReversed() ?? [];
  const lines = lining.length > 1 ? "the first of which lines" : "which lines";
  const first = plating ? `Plate it with ${layersWords(design, lining)}, ${lines} the bore. Then grow` : "Grow";
  const cutZMm = decimalSum(inputZMm, plating?.thicknessMm ?? 0);
  // Of the face's tolerance, its plating takes a part.
  const leftMm = decimalSum(faceMm, -(plating?.toleranceMm ?? 0));
  const cutToleranceMm = roundDownTo(leftMm, powerOfTenBelow(leftMm) / 10);
  const sizes = sizesFor(design, [cutZMm], [cutToleranceMm]);
  const sets = [{ of: "plane", zMm: 0, fromZMm: -inputZMm }] as const;
  const allowance = plating
    ? ` Each face is cut ${sizes.short(plating.thicknessMm)} short, which its plating restores.`
    : "";
  return {
    faceMm,
    growing: limiting(
      `Mask the mandrel's collar and journals, and zincate the rest. ${first} ${deposit} on it`,
      ...layerThicknesses(lining).map((layer) => ({ ...layer, feature: `bore-${layer.feature}` })),
    ),
    freeing: limiting(
      `Between the mandrel's centres, turn the outside, driving by the deposit. Then hold that outside in a collet, touch off on the mandrel's datum A, and cut the input face ${sizes.toleranced(cutZMm, cutToleranceMm)} from it. Turn the part round and cut the far face.${allowance} Dissolve the mandrel in sodium hydroxide, etch off the zinc, and rinse until the water runs neutral.`,
      toleranced("input-face-from-mandrel", "depth", cutZMm, cutToleranceMm, { sets }),
    ),
  };
}

/** For the bore from the input to `endZMm`. `deposit` is the metal that is grown on it. */
export function mandrelFor(
  workpiece: Workpiece,
  closure: Closure,
  id: string,
  endZMm: number,
  deposit: string,
): Mandrel {
  const { design } = workpiece;
  const horn = hornUpTo(workpiece.horn, endZMm);
  const { trim } = design.fabrication.limits;
  const air = airOf(horn, -trim);
  const [apertureMm, tailZMm] = [at(air.wall, -1).rMm, decimalSum(endZMm, trim)];

  // A collar stands proud of the bore, so that flats can run out against it. Its outer face stays clear of the deposit, and is datum A.
  const journalMm = Math.max(LEAST_JOURNAL_RADIUS_MM, roundUpTo(Math.max(at(air.wall, 0).rMm, apertureMm / 2), 0.5));
  const collarMm = roundUpTo(1.5 * journalMm, 0.5);
  const datumZMm = decimalSum(-trim, -1.5 * journalMm);
  const [frontZMm, backZMm] = [decimalSum(datumZMm, -4 * journalMm), decimalSum(tailZMm, 4 * journalMm)];
  const withStubs = (wall: readonly PointZR[], collarRadiusMm = collarMm): PointZR[] =>
    joined(
      straightWall(frontZMm, datumZMm, journalMm),
      straightWall(datumZMm, -trim, collarRadiusMm),
      wall,
      [{ zMm: tailZMm, rMm: apertureMm }],
      straightWall(tailZMm, backZMm, journalMm),
    );
  const centre = CENTRES.findLast(([, mouthMm]) => mouthMm < 1.1 * journalMm) ?? at(CENTRES, 0);
  const inner = [...centreHole(frontZMm, 1, centre), ...centreHole(backZMm, -1, centre).reverse()];
  const flatMm = roundDownTo((journalMm + collarMm) / 2, 0.25);
  const part = {
    name: partName(workpiece, id),
    outline: between(inner, withStubs(air.wall)),
    cuts: horn.transition ? [...air.cuts, clockingCut(datumZMm, -trim, collarMm, flatMm)] : air.cuts,
  };
  const outside = withStubs(innerWall(horn, -trim), horn.transition ? flatMm : collarMm);
  const tube = { inner, outside, transition: horn.transition, flanges: [], holes: [] };
  const bore = hornView(
    { ...workpiece, horn },
    closure.onParts,
    { ...tube, inner: innerWall(horn) },
    0,
    endZMm,
    datumZMm,
  );
  const journal = (freeZMm: number, rootZMm: number): Fit => ({
    ...locatingFit(journalMm).spigot,
    kind: "spigot",
    radiusMm: journalMm,
    freeZMm,
    rootZMm,
    runoutMm: bore.held.runoutMm,
  });
  const tools = blades(design, withStubs(air.wall), bore.grooves);
  const fromA = (zMm: number): number => decimalSum(zMm, -datumZMm);
  const { short, reference } = sizesFor(design);
  const blank = barBlank(design, part.outline, 0);
  const made: MadePart = {
    id,
    title: id === "mandrel" ? "Mandrel" : "Mandrel for the insert",
    part,
    section: between(inner, outside),
    shiftsZMm: [0],
    material: "aluminium",
    finish: "as machined",
    blank,
    tools,
    contour: latheContour(part, datumZMm),
    view: {
      ...bore,
      style: "solid",
      held: { ...bore.held, isAxisFromBore: true },
      tube,
      datums: ["the collar's outer face, which stays clear of the deposit", "the axis of the input's core"],
      left: [...bore.left, ...(horn.transition ? [] : [{ point: { zMm: datumZMm, rMm: collarMm } }])],
      stepsZMm: [-trim],
      right: bore.right.map((size) => ({ ...size, point: { ...size.point, zMm: tailZMm } })),
      fits: [journal(frontZMm, datumZMm), journal(backZMm, tailZMm)],
      groovesBeforePlating: undefined,
      clockingFlats: horn.transition && { radiusMm: collarMm, acrossMm: tidy(2 * flatMm) },
      tables: [...(bore.tables ?? []).map((table) => ({ ...table, title: "PLAIN CORE" })), ...toolTable(tools)],
      notes: [
        `Blank: 6061-T6 or 6082-T6 ${blank}. Drill a centre hole in each end, ISO 6411-A${centre[0]}/${centre[1]}, and turn everything between centres, the thinnest core last.`,
        `The bore is the length from ${reference(fromA(0))} to ${reference(fromA(endZMm))}, and the ${short(trim)} beyond each end is trim. No plating allowance applies: this surface is the bore, and every mark on it is copied.`,
        ...(horn.transition
          ? [
              "Turn the feed round, as in the contour file. Then mill its four flats and the collar's two in one setting: the collar's show where the broad walls lie once the feed is covered. Support the core from below while it is milled.",
            ]
          : []),
        ...(tools.length > 0
          ? ["A blade is no wider than its groove for the length BLADE, and its holder clears every fin at OVERHANG."]
          : []),
      ],
    },
  };
  const faceMm = eachShiftMm(inputFaceShifts(design, id), closure.onParts.held.axialMm);
  return { made, ...stepsOn(design, deposit, fromA(0), faceMm) };
}
