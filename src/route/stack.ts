// A stack's rings in their order, and what their sheets and their cutting can hold.

import { error, type Finding, note, type ValueEdit, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, decimalSum, largest, mm, roundUpTo, smallest, sum, tidy } from "../base/numbers.js";
import { lengthEdit, proposing, setting } from "../base/proposal.js";
import { listWords } from "../base/text.js";
import { pitchEdits, widestPitchWavelengths } from "../design/advised.js";
import type { Design } from "../design/design.js";
import { hasOwnSizes } from "../design/own-sizes.js";
import { ringsText } from "../horn/check-bore.js";
import { generateHorn } from "../horn/generate.js";
import { floorWidthMm, groovesOf, webMm } from "../horn/horn.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { etchErrorMm, plateletsOf, thicknessErrorMm } from "./platelets.js";
import { platingErrorMm } from "./plating-notes.js";
import { relaxLimit } from "./ring-rules.js";
import type { Workpiece } from "./route.js";
import type { StackEntry } from "./stack-entry.js";
import { DOWEL_OFFSET_DEG, noseIndex, screwAngleDeg } from "./stack-radii.js";

/** Until `numberRings` tells them apart, all have one id, and every notch is at the first of its angles. */
export function stackOf({ design, horn, body }: Workpiece): StackEntry[] {
  const [{ holder }, eachMm] = [design.fabrication, thicknessErrorMm(design)];
  const platelets = plateletsOf(design, horn);
  const pinnedCount = holder === "dowels" ? noseIndex(design, horn, body.barrel.endZMm, platelets) : 0;
  const firstNotchDeg = tidy(screwAngleDeg(design) - DOWEL_OFFSET_DEG + 9);
  return platelets.map((platelet, index) => ({
    ...platelet,
    id: "ring",
    toleranceMm: at(horn.rings, platelet.ring - 1).tolerances.diameterMm,
    notchDeg: index < pinnedCount ? firstNotchDeg : undefined,
    worstMm: tidy((index + 1) * eachMm),
    randomMm: roundUpTo(Math.sqrt(index + 1) * eachMm, 1e-4),
  }));
}

/** Fewer and thicker sheets err less over the same length. */
function coarserTries(design: Design, stretch: number): ValueEdit[][] {
  if (!design.corrugations || hasOwnSizes(design)) return [];
  const pitch = roundUpTo((stretch * design.corrugations.pitchMm) / design.wavelengthMm, 0.005);
  return pitch <= widestPitchWavelengths(design) ? [pitchEdits(design, pitch)] : [];
}

function checkStackUp({ design }: Workpiece, stack: readonly StackEntry[]): Finding {
  const [{ stackUp }, platingMm] = [design.fabrication.limits, platingErrorMm(design)];
  const { worstMm, randomMm } = at(stack, -1);
  const lengthMm = sum(stack.map((entry) => entry.thicknessMm));
  const plated = platingMm > 0 ? `, of which ±${mm(platingMm)} is the plating's,` : "";
  const figures = `${stack.length} rings at ±${mm(thicknessErrorMm(design))}${plated} stack up to ±${brief(worstMm, 3)} mm at worst, as when one sheet errs one way, and ±${brief(randomMm, 2)} mm at random`;
  if (worstMm <= stackUp * lengthMm) return note("stack-up", "fabrication.process", figures, "");
  const message = `${figures}; that is ${brief(worstMm / lengthMm, 2)} of the stack's length, and the limit is ${stackUp}`;
  const passingMm = Math.floor(1e4 * ((stackUp * lengthMm) / stack.length - platingMm)) / 1e4;
  const limit = [
    ...(passingMm > 0
      ? [`if you can get sheet of ±${mm(passingMm)}, set fabrication.limits.sheetTolerance to that`]
      : []),
    ...(platingMm > 0 ? ["make the plating thinner, or give it a closer tolerance"] : []),
    relaxLimit("stackUp", "most", worstMm / lengthMm),
  ].join("; or, ");
  const excess = worstMm / lengthMm - stackUp;
  const none =
    design.corrugations && !hasOwnSizes(design) ? "no pitch up to λ/3 passes" : "no value passes with these rings";
  const finding = warning("stack-up", "fabrication.limits.sheetTolerance", message, limit);
  return proposing(finding, () => coarserTries(design, worstMm / lengthMm / stackUp), { none, limit, excess });
}

function checkEtching({ design, grooves }: Workpiece, stack: readonly StackEntry[]): Finding[] {
  const { cutting, limits } = design.fabrication;
  const ringsOf = (entries: readonly StackEntry[]): string =>
    ringsText([...new Set(entries.map((entry) => at(grooves, entry.ring - 1)))]);
  const errorMm = (entry: StackEntry): number => etchErrorMm(design, entry);
  const coarse = stack.filter((entry) => errorMm(entry) > entry.toleranceMm);
  const small = stack.filter((entry) => entry.boreMm < limits.etchHole * entry.thicknessMm);
  const findings: Finding[] = [];
  if (coarse.length > 0) {
    const worstMm = largest(coarse.map(errorMm));
    const message = `in ${ringsOf(coarse)}, etching would hold only ±${brief(worstMm, 2)} mm, and the record asks for ±${mm(smallest(coarse.map((entry) => entry.toleranceMm)))}`;
    const otherwise = `loosen fabrication.tolerances.diameter to ${roundUpTo(worstMm, 0.001)} if the horn bears it`;
    findings.push(
      cutting === "etched"
        ? setting(
            warning("etch-accuracy", "fabrication.cutting", message, `set it to machined, or ${otherwise}`),
            "machined",
            { otherwise },
          )
        : note("etch-accuracy", "fabrication.process", `${message}, so the rings must be turned or wire-cut`, ""),
    );
  }
  const axialMm = (entry: StackEntry): number => at(grooves, entry.ring - 1).tolerances.axialMm;
  const shallow = stack.filter((entry) => entry.recess && errorMm(entry) > axialMm(entry));
  if (shallow.length > 0 && cutting === "etched") {
    const worstMm = largest(shallow.map(errorMm));
    const message = `in ${ringsOf(shallow)}, a half-etched recess would hold its depth, which is the slot's width, to only ±${brief(worstMm, 2)} mm, and the record asks for ±${mm(smallest(shallow.map(axialMm)))}`;
    const otherwise = `use washers, or loosen fabrication.tolerances.axial to ${roundUpTo(worstMm, 0.001)} if the horn bears it`;
    const finding = warning("etch-accuracy", "fabrication.cutting", message, `set it to machined, or ${otherwise}`);
    findings.push(setting(finding, "machined", { otherwise }));
  }
  if (small.length > 0 && cutting === "etched") {
    const ratio = smallest(small.map((entry) => entry.boreMm / entry.thicknessMm));
    const message = `in ${ringsOf(small)}, the bore is ${brief(ratio, 3)} times the thickness, and etching needs ${limits.etchHole}`;
    findings.push(setting(warning("etch-hole", "fabrication.cutting", message, "set it to machined"), "machined"));
  }
  return findings;
}

/** Also without a process, since stock changes the bore whatever the route. */
export function checkStock({ design, grooves }: Workpiece): Finding[] {
  const { stockMm, platelets, limits } = design.fabrication;
  if (stockMm.length === 0 || grooves.length === 0) return [];
  const wanted = groovesOf(generateHorn({ ...design, fabrication: { ...design.fabrication, stockMm: [] } }));
  return (
    [
      ["slots", floorWidthMm],
      ["teeth", webMm],
    ] as const
  ).flatMap(([noun, sizeOf]) => {
    const changeMm = (index: number): number => Math.abs(sizeOf(at(grooves, index)) - sizeOf(at(wanted, index)));
    const changed = grooves.filter((_, index) => changeMm(index) > limits.sheetTolerance + 1e-9);
    if (changed.length === 0) return [];
    const first = at(changed, 0);
    const own = at(wanted, first.number - 1);
    const message = `in ${ringsText(changed)}, stock makes the ${noun} ${mm(sizeOf(first))} instead of ${mm(sizeOf(own))}; every file shows the horn as it will then be`;
    const pitchMm = tidy(floorWidthMm(first) + webMm(at(grooves, 0)));
    const wantedMm = platelets === "stepped" ? tidy(own.widthMm + own.toothWidthMm) : sizeOf(own);
    const otherwise = `add ${mm(wantedMm - 2 * platingAllowanceMm(design))} to the stock, if your supplier has it`;
    if (!design.corrugations || hasOwnSizes(design))
      return warning("stock-changes-design", "fabrication.stock", message, otherwise);
    const slotRatio = Number(brief(floorWidthMm(first) / pitchMm));
    const remedy = `design for it with a pitch of ${mm(pitchMm)} and a slotRatio of ${slotRatio}, or ${otherwise}`;
    const edits = [lengthEdit("corrugations.pitch", pitchMm), { path: "corrugations.slotRatio", value: slotRatio }];
    return proposing(warning("stock-changes-design", "fabrication.stock", message, remedy), edits, { otherwise });
  });
}

/** Both faces of a ring are plated, so its sheet is thinner than it. */
export function sheetMm(design: Design, { thicknessMm }: StackEntry): number {
  return decimalSum(thicknessMm, -2 * platingAllowanceMm(design));
}

function checkSheets({ design }: Workpiece, stack: readonly StackEntry[]): Finding[] {
  const sheets = listWords([...new Set(stack.map((entry) => mm(sheetMm(design, entry))))].slice(0, 6), "and");
  const platingMm = 2 * platingAllowanceMm(design);
  const remedy = "list what your supplier has as fabrication.stock, and the rings will take those";
  if (design.fabrication.stockMm.length === 0)
    return [note("no-stock-given", "fabrication.stock", `the rings need sheet of ${sheets}`, remedy)];
  const message = `the sheet to buy is ${sheets}; plated, each ring is ${mm(platingMm)} thicker, as every file shows it`;
  return platingMm > 0 ? [note("stock-is-plated", "fabrication.stock", message, "")] : [];
}

/** The least length of feed block behind the neck: for a collar, a gap and a spigot, or to guide the dowels. */
const LEAST_BLOCK_MM = 2;

export function checkBlock({ design, body, grooves }: Workpiece): Finding[] {
  const blockMm = at(grooves, 0).startZMm - body.barrel.startZMm;
  if (blockMm >= LEAST_BLOCK_MM) return [];
  const use = design.fabrication.holder === "dowels" ? "its screws and dowels" : "its collar and spigot";
  const message = `the feed block has ${mm(Math.max(0, blockMm))} for ${use}, and needs ${mm(LEAST_BLOCK_MM)}`;
  const feed = mm(roundUpTo(design.feed.lengthMm + LEAST_BLOCK_MM - blockMm + design.resolutionMm, 0.1));
  return [setting(error("no-room-for-screws", "feed.length", message, `set feed.length to ${feed} or more`), feed)];
}

export function checkStack(workpiece: Workpiece, stack: readonly StackEntry[]): Finding[] {
  return [checkStackUp(workpiece, stack), ...checkEtching(workpiece, stack), ...checkSheets(workpiece, stack)];
}
