import { keysOf } from "../base/lists.js";
import { listWords } from "../base/text.js";
import type { Band } from "../recipe/band.js";
import { isNarrowBand } from "../recipe/formulas.js";
import { referenceOf } from "../recipe/profiles/index.js";
import { type Converter, type ConverterType, quarterWaveMm, USUAL_MOUTH_SHARE } from "../recipe/slots.js";
import { toGHz } from "../record/quantities.js";
import type { DesignRecord } from "../record/types.js";
import type { Design } from "./design.js";
import { byDefault, byFormula, type Ledger } from "./ledger.js";

type Given = Exclude<DesignRecord["corrugations"], "none" | undefined>;

/** The fields that only some converters have. */
const OWNERS: Readonly<Record<"firstRatio" | "firstSlope" | "mouthShare", readonly ConverterType[]>> = {
  firstRatio: ["width", "ring-loaded"],
  firstSlope: ["depth", "ring-loaded"],
  mouthShare: ["ring-loaded"],
};

function resolveConverter(
  given: Given["converter"],
  profile: Design["profile"],
  slotRatio: number,
  ledger: Ledger,
): Converter {
  const [path, reference, why] = ["corrugations.converter", referenceOf(profile.type), `as usual for ${profile.type}`];
  const type = ledger.settle(`${path}.type`, given?.type, byDefault("depth"));
  for (const key of keysOf(OWNERS)) {
    if (given?.[key] === undefined || OWNERS[key].includes(type)) continue;
    const owners = listWords(OWNERS[key]);
    const remedy = `remove it, or set the converter's type to ${owners}`;
    ledger.fault("field-does-not-apply", `${path}.${key}`, `only a ${owners} converter has it`, remedy);
  }
  const isLoaded = type === "ring-loaded";
  const sigma = isLoaded
    ? byFormula(quarterWaveMm(profile.inputRadiusMm / ledger.wavelengthMm, 1), "step 4: a quarter wave at the throat")
    : byDefault(reference.sigma, why);
  return {
    type,
    slots: ledger.settle(`${path}.slots`, given?.slots, byDefault(reference.converterSlots, why)),
    sigma: ledger.settle(`${path}.sigma`, given?.sigma, sigma),
    firstRatio:
      type === "depth"
        ? slotRatio
        : ledger.settle(`${path}.firstRatio`, given?.firstRatio, byDefault(isLoaded ? 0.1 : 0.125)),
    firstSlope: ledger.keep(`${path}.firstSlope`, given?.firstSlope),
    mouthShare: isLoaded
      ? ledger.settle(`${path}.mouthShare`, given?.mouthShare, byDefault(USUAL_MOUTH_SHARE))
      : undefined,
  };
}

/** Undefined for a smooth wall, and for a table, which brings its own slots. */
export function resolveCorrugations(
  given: DesignRecord["corrugations"],
  profile: Design["profile"],
  band: Band,
  ledger: Ledger,
): Design["corrugations"] {
  const { type } = profile;
  if (type === "table") {
    if (given !== undefined) {
      const remedy = "remove it; rings changes single ones";
      ledger.fault("field-does-not-apply", "corrugations", "a table brings its own slots", remedy);
    }
    return undefined;
  }
  if (given === "none") return void ledger.keep("corrugations", given);
  const reference = referenceOf(type);
  const pitch = isNarrowBand(band.minGHz, band.maxGHz)
    ? byFormula(0.2 * ledger.wavelengthMm, "step 4: λ/5, for a narrow band")
    : byFormula(0.1 * ledger.wavelengthMm, "step 4: λ/10, for a wide band");
  const why = `as usual for ${type}`;
  const keepGHz = (key: "depthFrequency" | "outputFrequency"): number | undefined =>
    ledger.keep(`corrugations.${key}`, given?.[key] === undefined ? undefined : toGHz(given[key]), "GHz");
  const pitchMm = ledger.settleLength("corrugations.pitch", given?.pitch, pitch);
  const slotRatio = ledger.settle("corrugations.slotRatio", given?.slotRatio, byDefault(reference.slotRatio, why));
  return {
    pitchMm,
    slotRatio,
    converter: resolveConverter(given?.converter, profile, slotRatio, ledger),
    depthGHz: keepGHz("depthFrequency"),
    outputGHz: keepGHz("outputFrequency"),
  };
}
