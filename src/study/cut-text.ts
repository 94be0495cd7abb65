// A cut, as the machinist is told it.
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { isWithin } from "../inspection/doubts.js";
import type { InspectionItem } from "../inspection/plan.js";
import type { Reading } from "../inspection/read-measured.js";
import { itemWords, sizeText } from "../inspection/wording.js";
import { type Cut, measuredItem } from "./inspection-result.js";
import type { Mend } from "./mends.js";

function stageText({ place, gauge }: InspectionItem, isJoined: boolean): string {
  if (place === "mandrel") return ", before the horn is grown on it";
  if (place === "halves" && gauge !== "length") return ", in both halves";
  const apart = isJoined ? "with the horn taken apart" : "before the parts are joined";
  const end = gauge === "length" && place !== "loose" ? ", off the end away from face A" : "";
  return ["loose", "section"].includes(place) ? `${end}, ${apart}` : end;
}

function aimText({ reading: { item, value }, aim }: Mend): string {
  if (item.nominal === 0) return `to ${sizeText(item, item.upper)} or less`;
  const amount = Math.abs(aim - value);
  const by = item.unit === "mm" ? `${brief(1000 * amount, 4)} µm` : sizeText(item, amount);
  const within = isWithin(item, aim) ? "" : ` ±${brief((item.upper - item.lower) / 2, 3)}`;
  return `to ${sizeText(item, aim)}${within}, ${by} ${aim > value ? "more" : "less"}`;
}

export function cutOf(mend: Mend, all: readonly Reading[], { fabrication }: Design): Cut {
  const { reading, aim } = mend;
  const { item, value } = reading;
  const isJoined = all.some((other) => other.item.place === "assembled");
  const plating = fabrication.plating && item.place !== "mandrel" ? "; then plate it again" : "";
  const why = isWithin(item, aim) ? "" : ". This leaves the drawing's limits on purpose, to offset a fault";
  const text = `${itemWords(item)}: from ${sizeText(item, value)} ${aimText(mend)}${stageText(item, isJoined)}${plating}${why}`;
  return { ...measuredItem(reading), cutTo: aim, text };
}
