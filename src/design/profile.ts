import { error } from "../base/finding.js";
import { keysOf } from "../base/lists.js";
import { listWords } from "../base/text.js";
import { inputRadiusMm, WAIST_RATIO } from "../recipe/formulas.js";
import { PROFILES, type ProfileType } from "../recipe/profiles/index.js";
import type { ParameterValues } from "../recipe/profiles/profile.js";
import type { DesignRecord } from "../record/types.js";
import type { Design } from "./design.js";
import { byDefault, byFormula, type Fallback, type Ledger } from "./ledger.js";

/** A wider aperture needs a longer horn to keep its phase error: lengths grow with the aperture's area. */
export function lengthScale(type: ProfileType, apertureRadiusMm: number, wavelengthMm: number): number {
  return (apertureRadiusMm / (PROFILES[type].reference.apertureRadius * wavelengthMm)) ** 2;
}

function resolveParameters(type: ProfileType, given: Record<string, unknown>, ledger: Ledger): ParameterValues {
  const own = PROFILES[type].parameters;
  for (const key of keysOf(given).filter((key) => given[key] !== undefined && !(key in own))) {
    const owners = keysOf(PROFILES).filter((other) => key in PROFILES[other].parameters);
    if (owners.length === 0) continue;
    const remedy = `remove it, or set profile.type to ${listWords(owners)}`;
    ledger.findings.push(error("field-does-not-apply", `profile.${key}`, `a ${type} profile has no ${key}`, remedy));
  }
  return Object.fromEntries(
    Object.entries(own).map(([key, { fallback }]) => [
      key,
      ledger.settle(`profile.${key}`, given[key] as number | boolean | undefined, byDefault(fallback)),
    ]),
  );
}

export function resolveProfile(record: DesignRecord, ledger: Ledger): Pick<Design, "beam" | "profile"> | undefined {
  const given = record.profile ?? {};
  const lambdaMm = ledger.wavelengthMm;
  const waistRadiusMm = ledger.keepLength("beam.waistRadius", record.beam?.waistRadius);
  const modes = ledger.settle("beam.modes", record.beam?.modes, byDefault(2, "HE11 + HE12"));
  const type = ledger.settle("profile.type", given.type, byDefault("sin-parallel"));
  const inputMm = ledger.settleLength(
    "profile.inputRadius",
    given.inputRadius,
    byFormula(inputRadiusMm(lambdaMm), "step 2: 3λ/2π"),
  );
  if (given.apertureRadius === undefined && waistRadiusMm === undefined) {
    const remedy = "give profile.apertureRadius (such as 1.91 lambda) or beam.waistRadius (such as 3 mm)";
    ledger.findings.push(
      error("missing-field", "profile.apertureRadius", "nothing sets the size of the aperture", remedy),
    );
    return undefined;
  }
  const fromWaist = byFormula((waistRadiusMm ?? 0) / WAIST_RATIO[modes], `step 3: waist / ${WAIST_RATIO[modes]}`);
  const apertureRadiusMm = ledger.settleLength("profile.apertureRadius", given.apertureRadius, fromWaist);

  const { reference } = PROFILES[type];
  const scaled = (wavelengths: number): Fallback<number> =>
    wavelengths === 0
      ? byDefault(0)
      : byFormula(
          wavelengths * lambdaMm * lengthScale(type, apertureRadiusMm, lambdaMm),
          `step 5: ${wavelengths}λ × (aperture radius / ${reference.apertureRadius}λ)²`,
        );
  return {
    beam: { waistRadiusMm, modes },
    profile: {
      type,
      inputRadiusMm: inputMm,
      apertureRadiusMm,
      lengthMm: ledger.settleLength("profile.length", given.length, scaled(reference.length)),
      parallelLengthMm: ledger.settleLength(
        "profile.parallelLength",
        given.parallelLength,
        scaled(reference.parallelLength),
      ),
      parameters: resolveParameters(type, given, ledger),
    },
  };
}
