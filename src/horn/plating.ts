import { error, type Finding, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, decimalSum, mm, roundUpTo, smallest } from "../base/numbers.js";
import { proposing, setting } from "../base/proposal.js";
import type { Design, Plating } from "../design/design.js";
import type { Segment } from "../recipe/bore.js";
import { type Material, materialNamed, skinDepthMm } from "../recipe/materials.js";
import { skinDepthsOf, type WallLayer } from "../recipe/wall.js";
import { ringsText } from "./check-bore.js";
import { type Groove, groovesOf, type Horn, mouthDepthMm, webMm } from "./horn.js";

const THINNEST_LAYER_MM = 1e-4;

/** The bore to cut so that it is the designed one once plated: every surface inside moves back into the metal. */
export function beforePlating(horn: Horn, thicknessMm: number): Horn {
  if (thicknessMm === 0) return horn;
  const growthMm = (ownRadiusMm: number, otherRadiusMm = ownRadiusMm): number =>
    Math.sign(ownRadiusMm - otherRadiusMm) * thicknessMm;
  const bore = horn.bore.map((segment, index): Segment => {
    const [before, after] = [horn.bore[index - 1]?.endRadiusMm, horn.bore[index + 1]?.startRadiusMm];
    return {
      role: segment.role,
      lengthMm: decimalSum(
        segment.lengthMm,
        growthMm(segment.startRadiusMm, before) + growthMm(segment.endRadiusMm, after),
      ),
      startRadiusMm: decimalSum(segment.startRadiusMm, thicknessMm),
      endRadiusMm: decimalSum(segment.endRadiusMm, thicknessMm),
      // The lip's face and the pocket's end move alike, and the lip grows thinner from both sides.
      ...(segment.pocket && {
        pocket: { ...segment.pocket, innerRadiusMm: decimalSum(segment.pocket.innerRadiusMm, -thicknessMm) },
      }),
    };
  });
  const transition = horn.transition && {
    startZMm: horn.transition.startZMm,
    endZMm: at(bore, 0).lengthMm,
    halfWidthMm: decimalSum(horn.transition.halfWidthMm, thicknessMm),
    halfHeightMm: decimalSum(horn.transition.halfHeightMm, thicknessMm),
    radiusMm: at(bore, 0).endRadiusMm,
  };
  return { ...horn, bore, transition };
}

/** A layer that goes on first is the bore itself, so nothing is offset for it. */
export function platingAllowanceMm({ fabrication }: Design): number {
  return fabrication.isPlatedFirst ? 0 : (fabrication.plating?.thicknessMm ?? 0);
}

function isLossy({ isMagnetic, family }: Material): boolean {
  return isMagnetic || family === "nickel";
}

/** The current should stay in the good conductors at the surface, such as a flash of gold and the silver under it. */
function checkSurface({ band, fabrication: { limits } }: Design, { layers }: Plating): Finding[] {
  const surface = at(layers, -1);
  const metal = materialNamed(surface.material);
  if (!metal) return [];
  if (isLossy(metal)) {
    const message = `${surface.material} is ${metal.isMagnetic ? "magnetic, and " : ""}very lossy as an RF surface`;
    const remedy =
      "end with gold, silver or copper: a list runs from the base metal outward, so its last layer is the surface";
    return [warning("lossy-plating", `${surface.path}.material`, message, remedy)];
  }
  const carrying: WallLayer[] = [];
  for (const { material, thicknessMm } of layers.toReversed()) {
    const own = materialNamed(material);
    if (!own || isLossy(own)) break;
    carrying.push({ thicknessMm, conductivitySPerM: own.conductivitySPerM });
  }
  const depths = skinDepthsOf(carrying, band.minGHz);
  if (depths >= limits.skinDepths) return [];
  const neededMm =
    surface.thicknessMm + (limits.skinDepths - depths) * skinDepthMm(metal.conductivitySPerM, band.minGHz);
  const message = `it is ${brief(depths, 2)} skin depths${carrying.length > 1 ? ", with the layers under it," : ""} at ${brief(band.minGHz)} GHz, and the limit is ${limits.skinDepths}`;
  const needed = `${roundUpTo(1000 * neededMm, 0.1)} um`;
  return [setting(warning("plating-too-thin", `${surface.path}.thickness`, message, `use ${needed} or more`), needed)];
}

export function checkPlating(design: Design, horn: Horn): Finding[] {
  const { plating } = design.fabrication;
  if (!plating) return [];
  const allowanceMm = platingAllowanceMm(design);
  const metalMm = (groove: Groove): number => Math.min(webMm(groove), groove.pocket ? mouthDepthMm(groove) : Infinity);
  const lost = groovesOf(horn).filter((groove) => metalMm(groove) <= 2.2 * allowanceMm);
  const thinnestMm = smallest([
    design.feed.lengthMm || Infinity,
    ...horn.bore.filter(({ role }) => role === "wall" || role === "feed").map(({ lengthMm }) => lengthMm),
    design.feed.taperLengthMm || Infinity,
    design.body.wallMm ?? Infinity,
    ...lost.map(metalMm),
  ]);
  if (thinnestMm <= 2.2 * allowanceMm) {
    const message = `plating on both sides would be nearly all of ${lost.length > 0 ? `the teeth of ${ringsText(lost)}` : "the feed's length or the wall"}, ${mm(thinnestMm)}`;
    const thickest = plating.layers.reduce((most, layer) => (layer.thicknessMm > most.thicknessMm ? layer : most));
    const remedy = `use ${mm(thinnestMm / 4)} or less${plating.layers.length > 1 ? " in all" : ""}; a plain number is in mm`;
    const finding = error("plating-too-thick", `${thickest.path}.thickness`, message, remedy);
    // Most often the number was meant in µm.
    const tries = [thickest.thicknessMm / 1000, thinnestMm / 4 - (plating.thicknessMm - thickest.thicknessMm)]
      .filter((valueMm) => valueMm >= THINNEST_LAYER_MM)
      .map((valueMm) => [{ path: finding.path, value: `${brief(1000 * valueMm, 3)} um` }]);
    return [proposing(finding, () => tries, { otherwise: "check its unit: a plain number is in mm" })];
  }
  return checkSurface(design, plating);
}
