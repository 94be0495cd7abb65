// The solver takes a foil for a wall. Metal that errors have left too thin to trust is for the drawing's limits to judge.
import { type Finding, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { mm } from "../base/numbers.js";
import type { WarningCode } from "../base/warning-codes.js";
import { webMm } from "../horn/horn.js";
import { asBuilt } from "../inspection/as-built.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import { narrowestBetween } from "../part/walls.js";
import { afterMends } from "./after-mends.js";
import { toNominal } from "./mends.js";

/** Of the shop's limit, or of the designed thickness if that is less. The limit is for cutting, which this part has been through. */
const LEAST_SHARE = 0.5;
const MOST_NAMED = 5;

interface Metal {
  readonly code: WarningCode;
  readonly words: string;
  readonly thicknessMm: number;
  readonly limitMm: number;
}

/** In one order, for a design and for any horn made to it. */
function metalOf({ design, grooves, body: { tube } }: Model): Metal[] {
  const { tooth, wall, chokeRing } = design.fabrication.limits;
  const ofRings = grooves.flatMap((groove): Metal[] => [
    { code: "tooth-too-thin", words: `tooth ${groove.number}`, thicknessMm: webMm(groove), limitMm: tooth },
    {
      code: "wall-below-limit",
      words: `the wall behind slot ${groove.number}`,
      thicknessMm: narrowestBetween(tube.outside, groove.startZMm, groove.endZMm) - groove.floorRadiusMm,
      limitMm: wall,
    },
  ]);
  const { grooves: chokes = [], radiusMm } = tube.chokes ?? {};
  const outsidesMm = radiusMm === undefined ? [] : [...chokes.map(({ innerRadiusMm }) => innerRadiusMm), radiusMm];
  const ofChokes = outsidesMm.map(
    (outsideMm, index): Metal => ({
      // The innermost ring is the guide's own wall.
      code: index === 0 ? "wall-below-limit" : "choke-ring-too-thin",
      words: index < chokes.length ? `the ring inside choke ${index + 1}` : "the ring round the last choke",
      thicknessMm: outsideMm - (chokes[index - 1]?.outerRadiusMm ?? at(tube.inner, -1).rMm),
      limitMm: index === 0 ? wall : chokeRing,
    }),
  );
  return [...ofRings, ...ofChokes];
}

/** `causes` are the faults that thin such metal. */
export function thinMetal(
  model: Model,
  built: Model,
  readings: readonly Reading[],
): { causes: Reading[]; findings: Finding[] } {
  const [designed, made] = [metalOf(model), metalOf(built)];
  const thin = [...made.entries()].filter(
    ([index, { thicknessMm, limitMm }]) =>
      thicknessMm < LEAST_SHARE * Math.min(limitMm, at(designed, index).thicknessMm),
  );
  const thins = (reading: Reading): boolean => {
    const without = metalOf(asBuilt(model, afterMends(model, readings, [toNominal(reading)])).model);
    return thin.some(([index, { thicknessMm }]) => at(without, index).thicknessMm > thicknessMm + 1e-6);
  };
  return {
    causes: thin.length > 0 ? readings.filter((reading) => !reading.inTolerance && thins(reading)) : [],
    findings: thin.slice(0, MOST_NAMED).map(([index, { code, words, thicknessMm }]) => {
      const message = `${words} is left ${mm(thicknessMm)} thick, and is drawn ${mm(at(designed, index).thicknessMm)}`;
      return warning(code, "", message, "look whether it is whole and straight");
    }),
  };
}
