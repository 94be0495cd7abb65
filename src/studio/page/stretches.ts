// The bore from its input face to its aperture, in the stretches that the section reads out.
import { at, range } from "../../base/lists.js";
import { brief, decimalSum, shortDecimal } from "../../base/numbers.js";
import type { Groove, Horn, Transition } from "../../horn/horn.js";
import { ordinatesMm, type Segment } from "../../recipe/bore.js";

export interface Stretch {
  readonly startZMm: number;
  readonly endZMm: number;
  /** With the place under the pointer, a cone also gives its diameter there. */
  text(zMm?: number): string;
}

function size(valueMm: number): string {
  return brief(valueMm, 6);
}

function ringText(groove: Groove): string {
  const { number, startZMm, tipRadiusMm, floorRadiusMm, depthMm, widthMm, toothWidthMm, pocket, tolerances } = groove;
  const sizes = `tip Ø${size(2 * tipRadiusMm)} · floor Ø${size(2 * floorRadiusMm)} ±${shortDecimal(tolerances.diameterMm)} · depth ${size(depthMm)} · slot ${size(widthMm)} · tooth ${size(toothWidthMm)} mm`;
  const loading = pocket
    ? ` · pocket ${size(widthMm + pocket.lengthMm)} mm wide, from Ø${size(2 * pocket.innerRadiusMm)}`
    : "";
  return `Ring ${number}${groove.isCritical ? " (critical)" : ""} at z ${size(startZMm)}: ${sizes}${loading}`;
}

function stretch(name: string, startZMm: number, endZMm: number, sizes: Stretch["text"]): Stretch {
  return { startZMm, endZMm, text: (zMm) => `${name} from z ${size(startZMm)} to ${size(endZMm)}: ${sizes(zMm)}` };
}

function plainStretch({ role, startRadiusMm, endRadiusMm }: Segment, startZMm: number, endZMm: number): Stretch {
  const name = role === "feed" ? "Feed" : role === "taper" ? "Taper" : "Smooth wall";
  const slope = (endRadiusMm - startRadiusMm) / (endZMm - startZMm);
  return stretch(name, startZMm, endZMm, (zMm) => {
    if (slope === 0) return `Ø${size(2 * startRadiusMm)} mm`;
    const cone = `Ø${size(2 * startRadiusMm)} to Ø${size(2 * endRadiusMm)} mm · half-angle ${brief((180 / Math.PI) * Math.atan(slope), 3)}°`;
    if (zMm === undefined) return cone;
    return `${cone} · Ø${brief(2 * (startRadiusMm + slope * (zMm - startZMm)))} at z ${brief(zMm)}`;
  });
}

function feedStretches({ startZMm, endZMm, halfWidthMm, halfHeightMm, radiusMm }: Transition): Stretch[] {
  const port = `${size(2 * halfWidthMm)} × ${size(2 * halfHeightMm)}`;
  return [
    stretch("Rectangular feed", 0, startZMm, () => `${port} mm`),
    stretch("Transition", startZMm, endZMm, () => `${port} to Ø${size(2 * radiusMm)} mm`),
  ];
}

export function stretchesOf({ bore, rings, transition }: Horn, grooves: readonly Groove[]): Stretch[] {
  const ordinates = ordinatesMm(bore);
  const ringed = new Set(
    rings.flatMap(({ firstSegment, toothSegment }) =>
      range(toothSegment - firstSegment + 1).map((step) => firstSegment + step),
    ),
  );
  // The round guide that stands for a rectangular feed is not in the metal.
  const roundZMm = transition?.endZMm ?? 0;
  return [
    ...(transition ? feedStretches(transition) : []),
    ...bore.flatMap((segment, index) =>
      ringed.has(index)
        ? []
        : plainStretch(segment, Math.max(roundZMm, at(ordinates, index)), at(ordinates, index + 1)),
    ),
    ...grooves.map((groove) => ({
      startZMm: groove.startZMm,
      endZMm: decimalSum(groove.endZMm, groove.toothWidthMm),
      text: () => ringText(groove),
    })),
  ]
    .filter(({ startZMm, endZMm }) => endZMm > startZMm)
    .sort((a, b) => a.startZMm - b.startZMm);
}
