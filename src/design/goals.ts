import { error } from "../base/finding.js";
import { toDb, toPositionMm, toShare } from "../record/quantities.js";
import type { DesignRecord } from "../record/types.js";
import type { Design, Goals } from "./design.js";
import type { Ledger } from "./ledger.js";

export function resolveGoals(given: NonNullable<DesignRecord["goals"]>, beam: Design["beam"], ledger: Ledger): Goals {
  const keep = (
    key: string,
    value: number | string | undefined,
    convert: (value: number | string) => number,
  ): number | undefined => ledger.keep(`goals.${key}`, value === undefined ? undefined : convert(value));
  const angleDeg = ledger.keep("goals.edgeTaper.angle", given.edgeTaper?.angle);
  const dB = keep("edgeTaper.dB", given.edgeTaper?.dB, (level) => Math.abs(toDb(level)));
  const positionMm =
    given.waistPosition === undefined ? undefined : toPositionMm(given.waistPosition, ledger.wavelengthMm);
  const goals: Goals = {
    efficiency: keep("efficiency", given.efficiency, toShare),
    he11: keep("he11", given.he11, toShare),
    s11Db: keep("s11", given.s11, toDb),
    sidelobeDb: keep("sidelobe", given.sidelobe, toDb),
    crossPolarDb: keep("crossPolar", given.crossPolar, toDb),
    edgeTaper: angleDeg === undefined || dB === undefined ? undefined : { angleDeg, dB },
    waistRadiusMm: ledger.keepLength("goals.waistRadius", given.waistRadius) ?? beam.waistRadiusMm,
    waistPositionMm: ledger.keep("goals.waistPosition", positionMm, "mm"),
    phaseCenterDriftMm: ledger.keepLength("goals.phaseCenterDrift", given.phaseCenterDrift),
    within: {
      waistRadiusMm: ledger.keepLength("goals.within.waistRadius", given.within?.waistRadius),
      waistPositionMm: ledger.keepLength("goals.within.waistPosition", given.within?.waistPosition),
      edgeTaperDb: keep("within.edgeTaper", given.within?.edgeTaper, toDb),
    },
    maxLengthMm: ledger.keepLength("goals.maxLength", given.maxLength),
    maxRadiusMm: ledger.keepLength("goals.maxRadius", given.maxRadius),
  };
  const targets = {
    waistRadius: goals.waistRadiusMm,
    waistPosition: goals.waistPositionMm,
    edgeTaper: goals.edgeTaper,
  };
  for (const key of ["waistRadius", "waistPosition", "edgeTaper"] as const) {
    if (given.within?.[key] !== undefined && targets[key] === undefined)
      ledger.findings.push(
        error(
          "field-does-not-apply",
          `goals.within.${key}`,
          "there is no such target",
          `add goals.${key}, or remove this`,
        ),
      );
  }
  return goals;
}
