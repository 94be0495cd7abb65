// A cut, as the machinist is told it.
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { isWithin } from "../inspection/doubts.js";
import type { InspectionItem } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { itemWords, sizeText } from "../inspection/wording.js";
import { sizesFor } from "../part/sizes.js";
import { type Cut, measuredItem } from "./inspection-result.js";
import type { Mend } from "./mends.js";

function stageText({ place, gauge }: InspectionItem, isJoined: boolean): string {
  if (place === "mandrel") return ", before the horn is grown on it";
  if (place === "halves" && gauge !== "length") return ", in both halves";
  const opened = place === "section" ? "with its joints opened and cleaned" : "with the horn taken apart";
  const apart = isJoined ? opened : "before the parts are joined";
  const end = gauge === "length" && place !== "loose" ? ", off the end away from face A" : "";
  return ["loose", "section"].includes(place) ? `${end}, ${apart}` : end;
}

/** With inches too, where the drawings have them. */
function sizeIn(design: Design, item: InspectionItem, value: number): string {
  const inches = item.unit === "mm" && sizesFor(design).single.find(({ unit }) => unit === "inch");
  return `${sizeText(item, value)}${inches ? ` (${inches.plain(value)} in)` : ""}`;
}

function aimText(design: Design, { reading: { item, value }, aim }: Mend): string {
  if (item.nominal === 0) return `to ${sizeIn(design, item, item.upper)} or less`;
  const amount = Math.abs(aim - value);
  const by = item.unit === "mm" ? `${brief(1000 * amount, 4)} µm` : sizeText(item, amount);
  const within = isWithin(item, aim)
    ? ""
    : ` within ±${sizeIn(design, item, Number(brief((item.upper - item.lower) / 2, 3)))}`;
  return `to ${sizeIn(design, item, aim)}${within}, ${by} ${aim > value ? "more" : "less"}`;
}

/** The plan's sizes are those once plated, so the bare metal is cut past them. */
function platingText(design: Design, { reading: { item, value }, aim }: Mend): string {
  if (!design.fabrication.plating || item.place === "mandrel") return "";
  const layerMm = platingAllowanceMm(design);
  if (layerMm === 0 || item.targets.length === 0) return "; then plate it again";
  const bare = ["tip", "floor"].includes(item.gauge)
    ? `to ${sizeIn(design, item, aim + 2 * layerMm * Math.sign(aim - value))}`
    : `each face to ${brief(1000 * layerMm, 3)} µm under its plated place`;
  return `. That is once plated: strip the part, cut ${bare}, and plate it again`;
}

export function cutOf(mend: Mend, all: readonly Reading[], design: Design): Cut {
  const { reading, aim } = mend;
  const { item, value } = reading;
  const isJoined = all.some((other) => other.item.place === "assembled");
  const why = isWithin(item, aim) ? "" : ". This leaves the drawing's limits on purpose, to offset a fault";
  const how = `${aimText(design, mend)}${stageText(item, isJoined)}${platingText(design, mend)}`;
  const text = `${itemWords(item)}: from ${sizeIn(design, item, value)} ${how}${why}`;
  return { ...measuredItem(reading), cutTo: aim, text };
}
