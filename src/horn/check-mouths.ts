// Ring-loaded slots that cannot exist as the record gives them.
import { error, type Finding } from "../base/finding.js";
import { mm } from "../base/numbers.js";
import { setting } from "../base/proposal.js";
import type { Design, RingOverride } from "../design/design.js";
import { floorWidthMm, type Groove, mouthDepthMm, pocketHeightMm, webMm } from "./horn.js";

function checkOverride({ path, mouthWidthMm, mouthDepthMm: depthMm }: RingOverride, groove: Groove): Finding[] {
  const slot = `the slot of ring ${groove.number}`;
  if (mouthWidthMm !== undefined && mouthWidthMm > floorWidthMm(groove)) {
    const message = `a mouth of ${mm(mouthWidthMm)} is wider than ${slot}, ${mm(floorWidthMm(groove))}`;
    const remedy = "make it narrower, or as wide for a plain slot; slotWidth sets the width behind it";
    return [error("invalid-value", `${path}.mouthWidth`, message, remedy)];
  }
  if (depthMm === undefined) return [];
  if (!groove.pocket) {
    const remedy = `remove it, or give a mouthWidth under ${mm(groove.widthMm)}`;
    return [error("field-does-not-apply", `${path}.mouthDepth`, `${slot} is plain, so it has no mouth`, remedy)];
  }
  if (depthMm < groove.depthMm) return [];
  const message = `a mouth of ${mm(depthMm)} is as deep as ${slot}, ${mm(groove.depthMm)}, or deeper, and leaves no pocket`;
  return [error("invalid-value", `${path}.mouthDepth`, message, "make it shallower; two thirds of the slot is usual")];
}

function checkTablePocket(groove: Groove): Finding[] {
  const { number, pocket, tipRadiusMm, floorRadiusMm, toothWidthMm } = groove;
  if (!pocket) return [];
  const fault = (message: string, remedy: string): Finding[] => [
    error("invalid-value", "profile.sections", `the pocket of ring ${number} ${message}`, remedy),
  ];
  if (webMm(groove) <= 0) {
    const remedy = "shorten it: a ring-loaded tooth's length is that of its tip, lip included";
    return fault(`is ${mm(pocket.lengthMm)} long, and breaks through its tooth of ${mm(toothWidthMm)}`, remedy);
  }
  if (mouthDepthMm(groove) > 0 && pocketHeightMm(groove) > 0) return [];
  const remedy = `give a radius between the tooth's, ${mm(tipRadiusMm)}, and the slot's, ${mm(floorRadiusMm)}`;
  return fault(`starts at a radius of ${mm(pocket.innerRadiusMm)}, outside its slot`, remedy);
}

function checkConverter({ corrugations }: Design): Finding[] {
  if (corrugations?.converter.type !== "ring-loaded") return [];
  const { slotRatio, converter } = corrugations;
  if (converter.firstRatio < slotRatio) return [];
  const message = `the first mouth is as wide as its slot or wider, so no slot is ring-loaded`;
  const remedy = `use less than slotRatio, ${slotRatio}, or another type of converter`;
  const finding = error("invalid-value", "corrugations.converter.firstRatio", message, remedy);
  return [setting(finding, Math.min(0.1, slotRatio / 2))];
}

export function checkMouths(design: Design, grooves: readonly Groove[]): Finding[] {
  const given = design.rings.flatMap((override) => {
    const groove = grooves[override.ring - 1];
    return groove ? checkOverride(override, groove) : [];
  });
  if (given.length > 0) return given;
  return design.profile.sections ? grooves.flatMap(checkTablePocket).slice(0, 1) : checkConverter(design);
}
