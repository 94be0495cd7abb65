// The flat rings of a stacked horn: one for each slot, and one for each tooth but the last, which is the sleeve's lip.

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
import { groovesOf } from "../horn/horn.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { ordinatesMm } from "../recipe/bore.js";
import { relaxLimit } from "./ring-rules.js";
import type { Workpiece } from "./route.js";
import type { StackEntry } from "./stack-entry.js";

export function stackOf({ design, horn: { bore, rings } }: Workpiece): StackEntry[] {
  const { sheetTolerance } = design.fabrication.limits;
  const ordinates = ordinatesMm(bore);
  const sheets = rings.flatMap((ring) =>
    bore.slice(ring.firstSegment, ring.toothSegment + 1).map(({ role, lengthMm, startRadiusMm }, step) => ({
      ring,
      role: role as StackEntry["role"],
      startZMm: at(ordinates, ring.firstSegment + step),
      thicknessMm: lengthMm,
      boreMm: 2 * startRadiusMm,
    })),
  );
  const ids = new Map<string, string>();
  return sheets.slice(0, -1).map(({ ring, ...sheet }, index) => {
    const toleranceMm = ring.tolerances.diameterMm;
    const key = [sheet.thicknessMm, sheet.boreMm, toleranceMm].join();
    const id = ids.get(key) ?? `ring-${String(ids.size + 1).padStart(3, "0")}`;
    ids.set(key, id);
    return {
      ...sheet,
      id,
      ring: ring.number,
      toleranceMm,
      worstMm: tidy((index + 1) * sheetTolerance),
      randomMm: roundUpTo(Math.sqrt(index + 1) * sheetTolerance, 1e-4),
    };
  });
}

/** Fewer and thicker sheets err less over the same length. */
function coarserTries(design: Design, stretch: number): ValueEdit[][] {
  if (!design.corrugations || hasOwnSizes(design)) return [];
  const pitch = roundUpTo((stretch * design.corrugations.pitchMm) / design.wavelengthMm, 0.005);
  return pitch <= widestPitchWavelengths(design) ? [pitchEdits(design, pitch)] : [];
}

function checkStackUp({ design }: Workpiece, stack: readonly StackEntry[]): Finding {
  const { sheetTolerance, stackUp } = design.fabrication.limits;
  const { worstMm, randomMm } = at(stack, -1);
  const lengthMm = sum(stack.map((entry) => entry.thicknessMm));
  const figures = `${stack.length} rings at ±${mm(sheetTolerance)} stack up to ±${brief(worstMm, 3)} mm at worst, as when one sheet errs one way, and ±${brief(randomMm, 2)} mm at random`;
  if (worstMm <= stackUp * lengthMm) return note("stack-up", "fabrication.process", figures, "");
  const message = `${figures}; that is ${brief(worstMm / lengthMm, 2)} of the stack's length, and the limit is ${stackUp}`;
  const passingMm = Math.floor((1e4 * stackUp * lengthMm) / stack.length) / 1e4;
  const limit = `if you can get sheet of ±${mm(passingMm)}, set fabrication.limits.sheetTolerance to that; or, ${relaxLimit("stackUp", "most", worstMm / lengthMm)}`;
  const excess = worstMm / lengthMm - stackUp;
  const none =
    design.corrugations && !hasOwnSizes(design) ? "no pitch up to λ/3 passes" : "no value passes with these rings";
  const finding = warning("stack-up", "fabrication.limits.sheetTolerance", message, limit);
  return proposing(finding, () => coarserTries(design, worstMm / lengthMm / stackUp), { none, limit, excess });
}

/** Thinner sheet than this etches no better. */
const THINNEST_ETCH_MM = 0.13;

export function etchErrorMm(etchShare: number, thicknessMm: number): number {
  return etchShare * Math.max(THINNEST_ETCH_MM, thicknessMm);
}

function checkEtching({ design, grooves }: Workpiece, stack: readonly StackEntry[]): Finding[] {
  const { cutting, limits } = design.fabrication;
  const ringsOf = (entries: readonly StackEntry[]): string =>
    ringsText([...new Set(entries.map((entry) => at(grooves, entry.ring - 1)))]);
  const errorMm = (entry: StackEntry): number => etchErrorMm(limits.etchShare, entry.thicknessMm);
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
  if (small.length > 0 && cutting === "etched") {
    const ratio = smallest(small.map((entry) => entry.boreMm / entry.thicknessMm));
    const message = `in ${ringsOf(small)}, the bore is ${brief(ratio, 3)} times the thickness, and etching needs ${limits.etchHole}`;
    findings.push(setting(warning("etch-hole", "fabrication.cutting", message, "set it to machined"), "machined"));
  }
  return findings;
}

/** Also without a process, since stock changes the bore whatever the route. */
export function checkStock({ design, grooves }: Workpiece): Finding[] {
  const { stockMm, limits } = design.fabrication;
  if (stockMm.length === 0 || grooves.length === 0) return [];
  const wanted = groovesOf(generateHorn({ ...design, fabrication: { ...design.fabrication, stockMm: [] } }));
  return (
    [
      ["slots", "widthMm"],
      ["teeth", "toothWidthMm"],
    ] as const
  ).flatMap(([noun, key]) => {
    const changeMm = (index: number): number => Math.abs(at(grooves, index)[key] - at(wanted, index)[key]);
    const changed = grooves.filter((_, index) => changeMm(index) > limits.sheetTolerance + 1e-9);
    if (changed.length === 0) return [];
    const first = at(changed, 0);
    const wantedMm = at(wanted, first.number - 1)[key];
    const message = `in ${ringsText(changed)}, stock makes the ${noun} ${mm(first[key])} instead of ${mm(wantedMm)}; every file shows the horn as it will then be`;
    const pitchMm = tidy(first.widthMm + at(grooves, 0).toothWidthMm);
    const otherwise = `add ${mm(wantedMm)} to the stock, if your supplier has it`;
    if (!design.corrugations || hasOwnSizes(design))
      return warning("stock-changes-design", "fabrication.stock", message, otherwise);
    const slotRatio = Number(brief(first.widthMm / pitchMm));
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
  const withPlating = platingMm > 0 ? `, each with ${mm(platingMm)} added for its plating` : "";
  const remedy = `list what your supplier has as fabrication.stock${withPlating}, and the rings will take those`;
  if (design.fabrication.stockMm.length === 0)
    return [note("no-stock-given", "fabrication.stock", `the rings need sheet of ${sheets}`, remedy)];
  const message = `the stock gives each ring's thickness after plating, so the sheet to buy is ${sheets}`;
  return platingMm > 0 ? [note("stock-is-plated", "fabrication.stock", message, remedy)] : [];
}

/** The least length of feed block behind the neck, for a collar, a gap and a spigot. */
const LEAST_BLOCK_MM = 2;

export function checkRoom({ design, body, grooves }: Workpiece): Finding[] {
  const blockMm = at(grooves, 0).startZMm - body.barrel.startZMm;
  if (body.barrel.endZMm <= at(grooves, 0).startZMm) {
    const message = "the aperture flange is longer than the stack, and leaves no sleeve";
    return [error("no-room-for-screws", "apertureFlange.thickness", message, "make it thinner")];
  }
  if (blockMm >= LEAST_BLOCK_MM) return [];
  const message = `the feed block has ${mm(Math.max(0, blockMm))} for its collar and spigot, and needs ${mm(LEAST_BLOCK_MM)}`;
  const feed = mm(roundUpTo(design.feed.lengthMm + LEAST_BLOCK_MM - blockMm + design.resolutionMm, 0.1));
  return [setting(error("no-room-for-screws", "feed.length", message, `set feed.length to ${feed} or more`), feed)];
}

export function checkStack(workpiece: Workpiece): Finding[] {
  const stack = stackOf(workpiece);
  return [checkStackUp(workpiece, stack), ...checkEtching(workpiece, stack), ...checkSheets(workpiece, stack)];
}
