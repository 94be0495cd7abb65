// Faults whose whole effect the solver does not give. For these, the drawing's limits decide.
import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { amplitudeOfLevel } from "../goals/smooth-terms.js";
import { asBuilt } from "../inspection/as-built.js";
import { isWithin } from "../inspection/doubts.js";
import { type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { circleName, FLATS_START, INPUT_FACE, sizeName } from "../inspection/targets.js";
import type { Model } from "../model/model.js";
import { cutoffGHz, LIGHT_MM_PER_NS, TE11_ROOT } from "../recipe/formulas.js";
import { COLLAR_ERROR_MM } from "../route/stack-clamp.js";
import type { Verdict } from "../verdict/verdict.js";
import { isStackLength } from "./clamping.js";
import { isAtHand } from "./mends.js";

const RECTANGLE = [sizeName({ of: "portWidth" }), sizeName({ of: "portHeight" })];

function sets({ targets }: InspectionItem, ...names: string[]): boolean {
  return targets.some(({ name }) => names.includes(name));
}

/** The most that the step from a guide of the nominal size reflects, to first order in each size. It is largest at the lowest frequency. */
export function portEcho({ design, horn }: Model, { horn: made }: Model): number {
  const share = (builtMm: number, nominalMm: number): number =>
    (2 * Math.abs(builtMm - nominalMm)) / (builtMm + nominalMm);
  const byCutoff = (lowestGHz: number): number => 0.5 / Math.max(1e-9, (design.band.minGHz / lowestGHz) ** 2 - 1);
  const [port, own] = [horn.transition, made.transition];
  if (port && own) {
    const lowestGHz = LIGHT_MM_PER_NS / (4 * Math.min(port.halfWidthMm, own.halfWidthMm));
    return (
      share(own.halfHeightMm, port.halfHeightMm) / 2 + share(own.halfWidthMm, port.halfWidthMm) * byCutoff(lowestGHz)
    );
  }
  const [radiusMm, ownMm] = [at(horn.bore, 0).startRadiusMm, at(made.bore, 0).startRadiusMm];
  return (
    share(ownMm, radiusMm) * (byCutoff(cutoffGHz(TE11_ROOT, Math.min(radiusMm, ownMm))) + 1 / (TE11_ROOT ** 2 - 1))
  );
}

/** A mandrel's journals and collar only held it, and so do not count once the horn has been grown. */
function isMoot(reading: Reading, all: readonly Reading[]): boolean {
  return ["outside", "flatness"].includes(reading.item.gauge) && !isAtHand(reading, all);
}

/** A length that the sections do not account for may lie in any joint, and the solver would put it at the aperture. */
function mayLieInJoint(model: Model, fault: Reading, all: readonly Reading[]): boolean {
  const { place, gauge, targets, nominal } = fault.item;
  const [target] = targets;
  if (!target || place !== "assembled" || gauge !== "length") return false;
  if (!inspectionPlan(model).items.some((item) => item.place === "section" && item.targets.length > 0)) return false;
  const others = all.filter((reading) => reading !== fault);
  return !isWithin(fault.item, decimalSum(nominal, fault.error - asBuilt(model, others).errorMm(target)));
}

/** A stack's screws pass through its feed block, and have only so much to spare. */
function outgrowsScrews({ plan }: Model, { item: { place, gauge, targets }, error }: Reading): boolean {
  const isBlock = place === "section" && gauge === "length" && targets[0]?.from === INPUT_FACE;
  return Boolean(plan?.stack) && isBlock && Math.abs(error) > COLLAR_ERROR_MM;
}

export function unseenAmong(
  { faults, all }: Readonly<Record<"faults" | "all", readonly Reading[]>>,
  model: Model,
  built: Model,
  verdict: Verdict,
): Reading[] {
  const s11 = verdict.goals.find(({ goal }) => goal === "s11");
  const room = s11 ? amplitudeOfLevel(s11.wanted) - amplitudeOfLevel(s11.value) : 0;
  const port = model.horn.transition ? RECTANGLE : [circleName(0)];
  const isUnsolved = (item: InspectionItem): boolean =>
    item.targets.length === 0 ||
    isStackLength(item) ||
    // The solver feeds the port from a guide of the port's own size.
    (sets(item, ...port) && portEcho(model, built) > room) ||
    (verdict.model === "matched" && (item.isOutside || sets(item, ...RECTANGLE, FLATS_START)));
  return faults.filter(
    (fault) =>
      !isMoot(fault, all) &&
      (isUnsolved(fault.item) || outgrowsScrews(model, fault) || mayLieInJoint(model, fault, all)),
  );
}
