import { error, type Finding } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { decimalSum, mm } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { ringsText, smallestFeatureMm } from "../horn/check-bore.js";
import { boreLengthMm, groovesOf, type Horn, widestRadiusMm } from "../horn/horn.js";
import { contourAround } from "./contour.js";
import { between, boreWall, inside, type PointZR, straightWall } from "./outline.js";
import type { Part } from "./part.js";

/** The finished horn, and the air in it. */
export interface Body {
  readonly metal: Part;
  readonly vacuum: Part;
  /** The outer wall, from the input face to the aperture. */
  readonly outside: readonly PointZR[];
}

function outerRadiusMm({ body }: Design, horn: Horn): number {
  return body.outerRadiusMm ?? decimalSum(widestRadiusMm(horn.bore), body.wallMm ?? 0);
}

export function checkWall(design: Design, horn: Horn): Finding[] {
  const { wallMm } = design.body;
  const outerMm = outerRadiusMm(design, horn);
  const widestMm = widestRadiusMm(horn.bore);
  const path = design.body.outerRadiusMm === undefined ? "body.wall" : "body.outerRadius";
  if (outerMm > LIMITS.sizeMm) {
    return [
      error(
        "horn-too-large",
        path,
        `the outer radius, ${mm(outerMm)}, is past the limit of ${mm(LIMITS.sizeMm)}`,
        "check its unit: a plain number is in mm",
      ),
    ];
  }
  const leastMm = smallestFeatureMm(Math.max(outerMm, boreLengthMm(horn.bore)));
  const remedy = `set body.outerRadius to ${mm(widestMm + Math.max(leastMm, wallMm ?? 1.5))} or more, or remove it and give body.wall`;
  if (outerMm - widestMm < leastMm) {
    const through = groovesOf(horn).filter((groove) => outerMm - groove.floorRadiusMm < leastMm);
    const subject = through.length > 0 ? `the slots of ${ringsText(through)} break` : "the feed breaks";
    const message = `${subject} through the wall: the bore reaches a radius of ${mm(widestMm)} in a body of ${mm(outerMm)}`;
    return [error("slot-through-wall", path, message, path === "body.wall" ? "use 1 mm or more" : remedy)];
  }
  if (wallMm === undefined || outerMm - widestMm >= wallMm - 1e-9) return [];
  return [
    error(
      "wall-too-thin",
      path,
      `it leaves ${mm(outerMm - widestMm)} over the deepest slot, and body.wall asks for ${mm(wallMm)}`,
      remedy,
    ),
  ];
}

export function makeBody(design: Design, horn: Horn): Body {
  const wall = boreWall(horn.bore);
  const { shape, wallMm } = design.body;
  const outside =
    shape === "contour" && wallMm
      ? contourAround(wall, wallMm)
      : straightWall(0, at(wall, -1).zMm, outerRadiusMm(design, horn));
  return {
    metal: { name: design.name, outline: between(wall, outside) },
    vacuum: { name: `${design.name}-vacuum`, outline: inside(wall) },
    outside,
  };
}
