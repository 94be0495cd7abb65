// A bore that is given section by section.
import { type Finding, warning } from "../base/finding.js";
import { at, neighbours } from "../base/lists.js";
import { brief, mm, smallest, sum } from "../base/numbers.js";
import type { Band } from "../recipe/band.js";
import { inputRadiusMm, LIGHT_MM_PER_NS, wavelengthMm } from "../recipe/formulas.js";
import { toMm } from "../record/quantities.js";
import type { DesignRecord, SectionRecord } from "../record/types.js";
import type { Design, Section } from "./design.js";
import type { Ledger } from "./ledger.js";

function sectionsOf(given: readonly SectionRecord[], lambdaMm: number): Section[] {
  return given.map(({ length = Number.NaN, radius = Number.NaN, endRadius = radius, role, pocket }) => ({
    lengthMm: toMm(length, lambdaMm),
    startRadiusMm: toMm(radius, lambdaMm),
    endRadiusMm: toMm(endRadius, lambdaMm),
    role: role ?? (pocket && "slot"),
    ...(pocket && {
      pocket: {
        lengthMm: toMm(pocket.length ?? Number.NaN, lambdaMm),
        innerRadiusMm: toMm(pocket.radius ?? Number.NaN, lambdaMm),
      },
    }),
  }));
}

function throatRadiusMm(sections: readonly Section[]): number {
  return smallest(sections.map((section) => Math.min(section.startRadiusMm, section.endRadiusMm)));
}

/** For a table with no band: the one for which the recipe would choose its throat. It only scales defaults. */
export function assumedBand(given: readonly SectionRecord[], ledger: Ledger): Band | undefined {
  const centerGHz = Number(
    brief((inputRadiusMm(1) * LIGHT_MM_PER_NS) / throatRadiusMm(sectionsOf(given, Number.NaN)), 3),
  );
  if (!(centerGHz > 0)) {
    ledger.fault("missing-field", "band", "sizes in wavelengths need a band", "add band to the record");
    return undefined;
  }
  ledger.explain("band.center", centerGHz, "no band is given, so defaults are scaled to the throat", "GHz");
  return { minGHz: 0.95 * centerGHz, maxGHz: 1.05 * centerGHz, centerGHz, isAssumed: true };
}

export function resolveTable(
  given: NonNullable<DesignRecord["profile"]>,
  ledger: Ledger,
): Design["profile"] | undefined {
  const sections = sectionsOf(given.sections ?? [], ledger.wavelengthMm);
  // A faulty row has been reported already.
  const sizesMm = sections.flatMap(({ lengthMm, startRadiusMm, pocket }) => [
    lengthMm,
    startRadiusMm,
    ...Object.values(pocket ?? {}),
  ]);
  if (sizesMm.some(Number.isNaN)) return undefined;
  const rows = sections.map(({ lengthMm, startRadiusMm, endRadiusMm, role, pocket }) => ({
    length: lengthMm,
    radius: startRadiusMm,
    ...(endRadiusMm !== startRadiusMm && { endRadius: endRadiusMm }),
    ...(role && { role }),
    ...(pocket && { pocket: { length: pocket.lengthMm, radius: pocket.innerRadiusMm } }),
  }));
  ledger.keepWhole("profile.sections", rows, `${rows.length} sections`);
  return {
    type: "table",
    // A table that starts in a slot gets a feed as wide as the first tooth.
    inputRadiusMm: at(sections, at(sections, 0).role === "slot" ? Math.min(1, sections.length - 1) : 0).startRadiusMm,
    apertureRadiusMm: at(sections, -1).endRadiusMm,
    lengthMm: sum(sections.map((section) => section.lengthMm)),
    parallelLengthMm: 0,
    pieces: [],
    sections,
  };
}

/** The plain guide that the table itself starts with. */
export function leadMm(sections: readonly Section[]): number {
  const [first] = sections;
  return first && first.role !== "slot" && first.startRadiusMm === first.endRadiusMm ? first.lengthMm : 0;
}

/** The radius at one end of the bore, inside any slot that it starts with. The sections run inward from that end. */
function openingMm(sections: readonly Section[], end: "startRadiusMm" | "endRadiusMm"): number {
  const [first = at(sections, 0), second, third] = sections.slice(sections.findIndex(({ role }) => role !== "slot"));
  const isSlot = !first.role && second && third && second[end] < Math.min(first[end], third[end]);
  return isSlot && first.startRadiusMm === first.endRadiusMm ? second[end] : first[end];
}

/** A guide's two ends may differ by a little, either way. */
const NARROWING_SHARE = 0.95;

export function checkDirection(sections: readonly Section[]): Finding[] {
  const [inputMm, apertureMm] = [openingMm(sections, "startRadiusMm"), openingMm(sections.toReversed(), "endRadiusMm")];
  if (!(apertureMm < NARROWING_SHARE * inputMm)) return [];
  const message = `the horn narrows, from a radius of ${mm(inputMm)} at the input to ${mm(apertureMm)} at the aperture`;
  const remedy = "give --reverse (or profile.reverse: true) if, and only if, the rows start at the aperture";
  return [warning("horn-narrows", "profile.reverse", message, remedy)];
}

/** Usual bores of the corrugated lines that carry a gyrotron's beam. */
const LINE_DIAMETERS_MM = [12.7, 19.05, 22, 31.75, 38.1, 44.45, 50, 50.8, 60.3, 63.5, 88.9];
/** The widest of them, at 300 GHz, is this many times the recipe's throat. */
const WIDEST_LINE_FACTOR = 100;

/** The median depth of a table's slots, if it has any to speak of. */
function usualDepthMm(sections: readonly Section[]): number | undefined {
  const stepsMm = neighbours(sections).map(([section, next]) => next.startRadiusMm - section.endRadiusMm);
  const dropsMm = stepsMm.filter((stepMm) => stepMm < 0).sort((a, b) => a - b);
  const isCorrugated = dropsMm.length >= 2 && stepsMm.some((stepMm) => stepMm > 0);
  return isCorrugated ? -at(dropsMm, Math.floor(dropsMm.length / 2)) : undefined;
}

/** A slip of units scales the slots with the bore, while a guide that is meant to be wide keeps them near λ/4 deep. */
function isOversizeGuide({ profile, corrugations }: Design, throatMm: number, lambdaMm: number): boolean {
  const depthMm = profile.sections && usualDepthMm(profile.sections);
  if (depthMm !== undefined) return depthMm < lambdaMm;
  if (corrugations && corrugations.pitchMm > lambdaMm) return false;
  // With no slots to go by, it must be straight, or a usual line with no more than a taper.
  const flare = profile.apertureRadiusMm / profile.inputRadiusMm;
  const isUsual = LINE_DIAMETERS_MM.some((diameterMm) => Math.abs((2 * throatMm) / diameterMm - 1) < 0.002);
  return Math.abs(flare - 1) < 0.1 || (isUsual && flare < 3);
}

const UNIT_SLIPS = [
  [10, "cm and mm"],
  [25.4, "inches and mm"],
  [1000, "m, mm or µm, or MHz and GHz"],
  [1e6, "m and µm, or kHz and GHz"],
] as const;

/** A throat several times off the recipe's is more likely a slip of units than a design. */
export function checkUnits(design: Design): Finding[] {
  const { profile } = design;
  const { centerGHz } = design.band;
  const throatMm = profile.sections ? throatRadiusMm(profile.sections) : profile.inputRadiusMm;
  const usualMm = inputRadiusMm(wavelengthMm(centerGHz));
  const factor = Math.max(throatMm / usualMm, usualMm / throatMm);
  if (!(factor > 5)) return [];
  const couldBeLine = throatMm > usualMm && factor < WIDEST_LINE_FACTOR;
  if (couldBeLine && isOversizeGuide(design, throatMm, wavelengthMm(centerGHz))) return [];
  const [slip, units] = UNIT_SLIPS.reduce((best, each) =>
    Math.abs(Math.log(each[0] / factor)) < Math.abs(Math.log(best[0] / factor)) ? each : best,
  );
  const message = `the throat's radius is ${mm(throatMm)}, and ${brief(centerGHz)} GHz usually has ${brief(usualMm, 3)} mm: they disagree by a factor near ${slip}`;
  const remedy = `check for a mix-up of ${units}`;
  return [warning("units-suspect", profile.sections ? "profile.units" : "profile.inputRadius", message, remedy)];
}
