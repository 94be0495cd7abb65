import { error, type Finding } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { decimalSum, mm, roundUpTo } from "../base/numbers.js";
import { oncePer } from "../base/once.js";
import { setting } from "../base/proposal.js";
import type { Design } from "../design/design.js";
import { ringsText, smallestFeatureMm } from "../horn/check-bore.js";
import { groovesOf, type Horn } from "../horn/horn.js";
import { boreLengthMm } from "../recipe/bore.js";
import { contourAround } from "./contour.js";
import { boreWall, inside, type PointZR, straightWall } from "./outline.js";
import { fitFlanges, type Outside, type RouteNeeds } from "./outside.js";
import type { Cut, Part } from "./part.js";
import { ePlaneWall, roundStartRadiusMm, roundWall, transitionFlats } from "./transition.js";
import { type Tube, tubePart } from "./tube.js";
import { endOf, extendedTo, joined, slice, startOf, widestMm } from "./walls.js";

/** The finished horn, and the air in it. */
export interface Body {
  readonly metal: Part;
  readonly vacuum: Part;
  readonly tube: Tube;
  readonly barrel: Outside["barrel"];
}

function barrelRadiusMm({ body }: Design, horn: Horn): number {
  return body.outerRadiusMm ?? decimalSum(widestMm(clearanceWall(horn)), body.wallMm ?? 0);
}

export function checkWall(design: Design, horn: Horn): Finding[] {
  const { wallMm } = design.body;
  const outerMm = barrelRadiusMm(design, horn);
  const boreMm = widestMm(clearanceWall(horn));
  const path = design.body.outerRadiusMm === undefined ? "body.wall" : "body.outerRadius";
  if (outerMm > LIMITS.sizeMm) {
    const message = `the outer radius, ${mm(outerMm)}, is past the limit of ${mm(LIMITS.sizeMm)}`;
    return [error("horn-too-large", path, message, "check its unit: a plain number is in mm")];
  }
  const leastMm = smallestFeatureMm(Math.max(outerMm, boreLengthMm(horn.bore)));
  const radius = mm(roundUpTo(boreMm + Math.max(leastMm, wallMm ?? 1.5), 0.01));
  const otherwise = "remove it and give body.wall";
  const refusal = (code: string, message: string): Finding =>
    path === "body.wall"
      ? setting(error(code, path, message, "use 1 mm or more"), "1 mm")
      : setting(error(code, path, message, `set ${path} to ${radius} or more, or ${otherwise}`), radius, { otherwise });
  if (outerMm - boreMm < leastMm) {
    const through = groovesOf(horn).filter((groove) => outerMm - groove.floorRadiusMm < leastMm);
    const subject = through.length > 0 ? `the slots of ${ringsText(through)} break` : "the feed breaks";
    const message = `${subject} through the wall: the bore reaches a radius of ${mm(boreMm)} in a body of ${mm(outerMm)}`;
    return [refusal("slot-through-wall", message)];
  }
  if (wallMm === undefined || outerMm - boreMm >= wallMm - 1e-9) return [];
  const message = `it leaves ${mm(outerMm - boreMm)} over the deepest slot, and body.wall asks for ${mm(wallMm)}`;
  return [refusal("wall-too-thin", message)];
}

/** The bore as the E plane cuts it. */
export function innerWall({ bore, transition }: Horn, frontZMm = 0): PointZR[] {
  const wall = extendedTo(boreWall(bore), frontZMm);
  return transition ? joined(ePlaneWall(transition, frontZMm), slice(wall, transition.endZMm, endOf(wall))) : wall;
}

/** The bore at its widest, which for a rectangular feed is at the corners. */
export const clearanceWall: (horn: Horn) => readonly PointZR[] = oncePer(({ bore, transition }: Horn) => {
  const wall = boreWall(bore);
  if (!transition) return wall;
  const rMm = roundStartRadiusMm(transition);
  return joined(
    straightWall(0, transition.startZMm, rMm),
    [{ zMm: transition.endZMm, rMm: transition.radiusMm }],
    slice(wall, transition.endZMm, endOf(wall)),
  );
});

/** The bore's own shape, drawn back to `frontZMm`: as a wall to revolve, and what is then cut off it. */
export function airOf({ bore, transition }: Horn, frontZMm = 0): { wall: PointZR[]; cuts: Cut[] } {
  const wall = extendedTo(boreWall(bore), frontZMm);
  if (!transition) return { wall, cuts: [] };
  return {
    wall: joined(roundWall(transition, frontZMm), slice(wall, transition.endZMm, endOf(wall))),
    cuts: [transitionFlats(transition, frontZMm)],
  };
}

export function makeOutside(design: Design, horn: Horn, needs: RouteNeeds = {}): Outside {
  const { leastRadiusMm } = needs;
  const bore = clearanceWall(horn);
  const { shape, wallMm } = design.body;
  const isContour = shape === "contour" && wallMm !== undefined && leastRadiusMm === undefined;
  const barrel = isContour
    ? contourAround(bore, wallMm)
    : straightWall(0, endOf(bore), Math.max(barrelRadiusMm(design, horn), leastRadiusMm ?? 0));
  return fitFlanges(design, barrel, bore, needs);
}

export function makeBody(name: string, horn: Horn, { wall, flanges, chokes, barrel }: Outside): Body {
  const tube: Tube = {
    inner: innerWall(horn, startOf(wall)),
    outside: wall,
    transition: horn.transition,
    flanges,
    chokes,
    holes: [],
  };
  const air = airOf(horn);
  return {
    metal: tubePart(name, tube),
    vacuum: { name: `${name}-vacuum`, outline: inside(air.wall), cuts: air.cuts },
    tube,
    barrel,
  };
}
