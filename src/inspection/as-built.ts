// The horn as it was made: measured sizes where there are any, and nominal ones elsewhere.

import { at, neighbours } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { circlesOf } from "../horn/circles.js";
import { groovesOf, type Horn, mouthDepthMm, pocketHeightMm, webMm } from "../horn/horn.js";
import type { Model } from "../model/model.js";
import { innerWall } from "../part/body.js";
import type { Chokes } from "../part/chokes.js";
import type { Tube } from "../part/tube.js";
import { endOf, narrowestBetween } from "../part/walls.js";
import type { Segment } from "../recipe/bore.js";
import { furthest, planeErrors } from "./as-built-planes.js";
import { inspectionPlan } from "./plan.js";
import type { Reading } from "./reading.js";
import { circleName, FLATS_START, planeName, STACK_LENGTH, sizeName, type Target } from "./targets.js";

export interface AsBuilt {
  /** Only for the solver: its parts and drawings are still the design's. */
  readonly model: Model;
  /** What was taken for a size, less its nominal. */
  errorMm(target: Target): number;
}

type ErrorOf = (name: string) => number;

function builtHorn(horn: Horn, errorOf: ErrorOf, planeMm: ErrorOf): Horn {
  const bore = horn.bore.map((segment, index): { -readonly [Key in keyof Segment]: Segment[Key] } => ({
    ...segment,
    lengthMm: decimalSum(segment.lengthMm, planeMm(planeName(index + 1)) - planeMm(planeName(index))),
  }));
  for (const [index, { radiusMm, ends }] of circlesOf(horn.bore).entries())
    for (const { segment, end } of ends) at(bore, segment)[end] = decimalSum(radiusMm, errorOf(circleName(index)) / 2);
  for (const { number: ring, firstSegment } of horn.rings) {
    const [slot, of] = [
      at(bore, firstSegment),
      (size: "mouth" | "pocket" | "lip"): number => errorOf(sizeName({ of: size, ring })),
    ];
    if (slot.pocket)
      slot.pocket = {
        lengthMm: decimalSum(slot.pocket.lengthMm, of("pocket") - of("mouth")),
        innerRadiusMm: decimalSum(slot.pocket.innerRadiusMm, of("lip") / 2),
      };
  }
  const transition = horn.transition && {
    startZMm: decimalSum(horn.transition.startZMm, planeMm(FLATS_START)),
    endZMm: at(bore, 0).lengthMm,
    halfWidthMm: decimalSum(horn.transition.halfWidthMm, errorOf(sizeName({ of: "portWidth" })) / 2),
    halfHeightMm: decimalSum(horn.transition.halfHeightMm, errorOf(sizeName({ of: "portHeight" })) / 2),
    radiusMm: at(bore, 0).endRadiusMm,
  };
  return { ...horn, bore, transition };
}

/** Tops and floors are measured back from the aperture's face. */
function builtChokes({ grooves, radiusMm, backZMm }: Chokes, errorOf: ErrorOf, longerMm: number): Chokes {
  return {
    radiusMm: decimalSum(radiusMm, errorOf(sizeName({ of: "chokesOutside" })) / 2),
    backZMm: decimalSum(backZMm, longerMm),
    grooves: grooves.map((groove) => {
      const { number } = groove;
      const moved = (size: Exclude<keyof typeof groove, "number">, rate: number, byMm = 0): number =>
        decimalSum(groove[size], byMm + rate * errorOf(sizeName({ of: "choke", number, size })));
      return {
        number,
        innerRadiusMm: moved("innerRadiusMm", 0.5),
        outerRadiusMm: moved("outerRadiusMm", 0.5),
        topZMm: moved("topZMm", -1, longerMm),
        floorZMm: moved("floorZMm", -1, longerMm),
      };
    }),
  };
}

/** The outside keeps its diameters. Its barrel takes up any change of length. */
function builtTube({ body: { tube, barrel } }: Model, horn: Horn, errorOf: ErrorOf): Tube {
  const inner = innerWall(horn);
  const longerMm = decimalSum(endOf(inner), -endOf(tube.inner));
  const farZMm = Math.min(barrel.endZMm, tube.chokes?.backZMm ?? Infinity);
  const outside = tube.outside.map(({ zMm, rMm }) => {
    const share = Math.min(1, Math.max(0, (zMm - barrel.startZMm) / (farZMm - barrel.startZMm)));
    return { zMm: zMm === endOf(tube.inner) ? endOf(inner) : decimalSum(zMm, share * longerMm), rMm };
  });
  return {
    ...tube,
    inner,
    outside,
    transition: horn.transition,
    chokes: tube.chokes && builtChokes(tube.chokes, errorOf, longerMm),
  };
}

export function asBuilt(model: Model, readings: readonly Reading[]): AsBuilt {
  const errors = new Map(readings.map(({ item, error }) => [item, error]));
  const read = new Map<string, number>();
  for (const [{ targets }, errorMm] of errors)
    for (const { name } of targets) read.set(name, furthest([read.get(name) ?? 0, errorMm]));
  const errorOf: ErrorOf = (name) => read.get(name) ?? 0;
  const planeMm = planeErrors(model.horn, inspectionPlan(model).items, errors, errorOf);
  const horn = builtHorn(model.horn, errorOf, planeMm);
  const stackMm = (): number =>
    planeMm(planeName(at(horn.rings, -1).toothSegment)) - planeMm(planeName(at(horn.rings, 0).firstSegment));
  return {
    model: { ...model, horn, grooves: groovesOf(horn), body: { ...model.body, tube: builtTube(model, horn, errorOf) } },
    errorMm: ({ name, from }) =>
      from ? planeMm(name) - planeMm(from) : name === STACK_LENGTH.name ? stackMm() : errorOf(name),
  };
}

/** The first thing that these sizes make impossible, and the ring that it lies at. */
export function impossibility({ horn, grooves, body: { tube } }: Model): { words: string; ring?: number } | undefined {
  for (const groove of grooves) {
    const { number: ring, startZMm, endZMm } = groove;
    const lacking = [
      [groove.widthMm, `slot ${ring} no width`],
      [Math.min(groove.toothWidthMm, webMm(groove)), `tooth ${ring} no thickness`],
      [Math.min(groove.depthMm, mouthDepthMm(groove), pocketHeightMm(groove)), `slot ${ring} no depth`],
      [groove.pocket?.lengthMm ?? 1, `slot ${ring} no pocket`],
    ] as const;
    const [, words] = lacking.find(([sizeMm]) => !(sizeMm > 0)) ?? [];
    if (words) return { words, ring };
    if (groove.floorRadiusMm >= narrowestBetween(tube.outside, startZMm, endZMm))
      return { words: `no wall behind slot ${ring}`, ring };
  }
  if (
    horn.bore.some(({ lengthMm }) => !(lengthMm > 0)) ||
    (horn.transition && horn.transition.startZMm >= horn.transition.endZMm)
  )
    return { words: "a plain part of the bore no length" };
  const radiiMm = [
    at(tube.inner, -1).rMm,
    ...(tube.chokes?.grooves ?? []).flatMap((groove) => [groove.innerRadiusMm, groove.outerRadiusMm]),
    tube.chokes?.radiusMm ?? at(tube.outside, -1).rMm,
  ];
  const hasRoom =
    neighbours(radiiMm).every(([innerMm, outerMm]) => innerMm < outerMm) &&
    (tube.chokes?.grooves ?? []).every(
      ({ topZMm, floorZMm }) => floorZMm < topZMm && floorZMm > (tube.chokes?.backZMm ?? 0),
    );
  return hasRoom ? undefined : { words: "no room for the rim or a choke" };
}
