// A cut, as the machinist is told it.
import { brief, decimalSum } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { isWithin } from "../inspection/doubts.js";
import type { InspectionItem } from "../inspection/plan.js";
import { itemRuns, itemWords, sizeText } from "../inspection/wording.js";
import { type SizeWriter, sizesFor } from "../part/sizes.js";
import { platingErrorMm } from "../route/plating-notes.js";
import { movedBy, senseOf } from "./facings.js";
import type { Mend } from "./mends.js";

interface Job {
  readonly design: Design;
  readonly items: readonly InspectionItem[];
  /** Whether the parts have been put together. */
  readonly isJoined: boolean;
}

function micrometres(lengthMm: number): string {
  return `${brief(1000 * lengthMm, 4)} µm`;
}

/** In brackets, where the drawings have inches. */
function inInches(design: Design, { unit }: InspectionItem, write: (inches: SizeWriter) => string): string {
  const inches = unit === "mm" && sizesFor(design).single.find((own) => own.unit === "inch");
  return inches ? ` (${write(inches)} in)` : "";
}

/** `narrowerMm` is the share of the ± that this cut may not use. In inches, the limits are rounded inward. */
function bandText(design: Design, item: InspectionItem, aim: number, narrowerMm = 0): string {
  const half = Number(brief((item.upper - item.lower) / 2 - narrowerMm, 3));
  if (half <= 0) return `${sizeText(item, aim)}${inInches(design, item, ({ plain }) => plain(aim))}`;
  const limits = inInches(design, item, (inches) => inches.limits(decimalSum(aim, -half), decimalSum(aim, half)));
  return `${sizeText(item, aim)} within ±${sizeText(item, half)}${limits}`;
}

function aimText(design: Design, { reading: { item, value }, aim, facing }: Mend): string {
  if (item.nominal === 0) {
    const taking = facing ? `, taking no more than ${micrometres(facing.amountMm)}` : "";
    return `${sizeText(item, item.upper)}${inInches(design, item, ({ atMost }) => atMost(item.upper))} or less${taking}`;
  }
  const amount = Math.abs(aim - value);
  const by = item.unit === "mm" ? micrometres(amount) : sizeText(item, amount);
  return `${bandText(design, item, aim)}, ${by} ${aim > value ? "more" : "less"}`;
}

function faceText({ reading: { item }, facing }: Mend, items: readonly InspectionItem[]): string {
  if (facing?.end === "near") return ", off face A";
  if (facing) return ", off the end away from face A";
  if (item.cutAt) return `, off ${item.cutAt}`;
  if (item.gauge !== "length") return item.place === "halves" ? ", in both halves" : "";
  return movedBy(items, item, "near").size > 1 ? ", off the tooth's face, away from the recess" : "";
}

function stageText({ place }: InspectionItem, isJoined: boolean): string {
  if (place === "mandrel") return ", before the horn is grown on it";
  if (place !== "loose" && place !== "section") return "";
  if (!isJoined) return ", before the parts are joined";
  return place === "section" ? ", with its joints opened and cleaned" : ", with the horn taken apart";
}

/** Fits, their shoulders and holes are masked, but for a ring's. */
function isOnPlating({ place, gauge, targets }: InspectionItem): boolean {
  const isMasked = targets.length === 0 && ["hole", "outside", "depth", "suited-depth", "length"].includes(gauge);
  return place === "loose" || !isMasked;
}

/** A depth lies between two faces that look the same way, so plating moves both alike. Any other size gets two layers. */
function layersIn(item: InspectionItem): number {
  return item.cutting === 1 && senseOf(item, "near") + senseOf(item, "far") < 0 ? 0 : 2;
}

/** The plan's sizes are those once plated, so the bare metal is cut past them. */
function platingText({ reading: { item, value }, aim, facing }: Mend, { design, items, isJoined }: Job): string {
  const { plating } = design.fabrication;
  if (!plating || item.place === "mandrel" || !(facing || isOnPlating(item))) return "";
  const layerMm = platingAllowanceMm(design);
  // A grown horn's flange is plated only once it is on, and its bore cannot be plated again.
  if (layerMm === 0 && item.place === "section" && !isJoined) return "";
  if (layerMm === 0)
    return facing && plating.thicknessMm > 0
      ? `. That is once plated: take ${micrometres(plating.thicknessMm)} more off, and plate that face again`
      : "; then plate it again";
  const part = `the part${items.some(({ place }) => place === "formed") ? " (but no insert's bore)" : ""}`;
  if (facing && item.gauge !== "length") return `. Strip ${part} first, take as much off, and plate it again`;
  if (item.nominal === 0) return `. Strip ${part} first, and plate it again`;
  const bareMm = decimalSum(aim, layersIn(item) * layerMm * Math.sign(aim - value));
  const bare = bandText(design, item, bareMm, platingErrorMm(design));
  return `. That is once plated: strip ${part}, cut to ${bare}, and plate it again`;
}

function truingText({ facing }: Mend): string {
  const zones = (facing?.moves ?? []).map(({ reading }) => reading.item).filter(({ face }) => face);
  return zones.length > 0 ? `. The new face must also meet ${itemRuns(zones)}` : "";
}

function movesText({ reading: { item }, facing }: Mend, items: readonly InspectionItem[]): string {
  const others = facing ? [...movedBy(items, item, facing.end).keys()].filter((each) => each !== item) : [];
  if (others.length > 0) return `. This moves ${itemRuns(others)} as much`;
  return facing && item.gauge === "length"
    ? ". No other item is measured from that end, so check first that the spare metal is there"
    : "";
}

/** Its figures are not the gauge's, so none is given to cut to. */
function suitedText({ reading: { item, value }, aim }: Mend, design: Design): string {
  return `take ${bandText(design, item, Math.abs(decimalSum(value, -aim)))}`;
}

function remarkText({ reading: { item }, aim, facing }: Mend): string {
  if (item.gauge === "suited-depth")
    return ". Do not cut to the drawing's depth: the gauge should then read that, plus what the stack is over its nominal length";
  return facing || isWithin(item, aim) ? "" : ". This leaves the drawing's limits on purpose, to offset a fault";
}

export function cutText(mend: Mend, job: Job): string {
  const [{ design, items, isJoined }, { item, value }] = [job, mend.reading];
  const from = `${sizeText(item, value)}${inInches(design, item, ({ plain }) => plain(value))}`;
  return [
    `${itemWords(item)}: `,
    item.gauge === "suited-depth" ? suitedText(mend, design) : `from ${from} to ${aimText(design, mend)}`,
    faceText(mend, items),
    stageText(item, isJoined),
    platingText(mend, job),
    truingText(mend),
    movesText(mend, items),
    remarkText(mend),
  ].join("");
}
