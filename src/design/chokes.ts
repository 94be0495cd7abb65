import { largest, roundTo, roundUpTo, sum, tidy } from "../base/numbers.js";
import type { DesignRecord, Length } from "../record/types.js";
import type { Choke, Design } from "./design.js";
import { byDefault, byFormula, type Ledger } from "./ledger.js";

export function resolveChokes(given: DesignRecord["chokes"], ledger: Ledger): Choke[] {
  return (given ?? []).flatMap((choke, index) => {
    const path = `chokes[${index}]`;
    const [widthMm, depthMm] = (["width", "depth"] as const).map((key) =>
      ledger.keepLength(`${path}.${key}`, choke[key]),
    );
    // A faulty entry has been reported already.
    if (widthMm === undefined || depthMm === undefined) return [];
    return {
      widthMm,
      depthMm,
      wallMm: ledger.settleLength(`${path}.wall`, choke.wall, byFormula(ledger.wavelengthMm / 20, "λ/20")),
      setbackMm: ledger.settleLength(`${path}.setback`, choke.setback, byDefault(0)),
    };
  });
}

/** It takes the thrust of the grooving tool. */
export function resolveBackPlate(given: Length | undefined, hasChokes: boolean, ledger: Ledger): number {
  const usualMm = Math.min(5, Math.max(1.5, roundUpTo(ledger.wavelengthMm / 10, 0.1)));
  if (hasChokes) return ledger.settleLength("body.backPlate", given, byFormula(usualMm, "λ/10, from 1.5 to 5 mm"));
  if (given !== undefined)
    ledger.fault("field-does-not-apply", "body.backPlate", "only chokes have it", "remove it, or add chokes");
  return 0;
}

/** As they are cut. */
export function roundedChokes({ chokes, resolutionMm }: Design): Choke[] {
  const round = (valueMm: number): number => roundTo(valueMm, resolutionMm);
  return chokes.map(({ widthMm, depthMm, wallMm, setbackMm }) => ({
    widthMm: round(widthMm),
    depthMm: round(depthMm),
    wallMm: round(wallMm),
    setbackMm: round(setbackMm),
  }));
}

/** What the chokes add to the horn's radius and to its length. */
export function chokeReach(design: Design): { outwardMm: number; aheadMm: number } {
  const chokes = roundedChokes(design);
  return {
    outwardMm: tidy(sum(chokes.map(({ widthMm, wallMm }) => widthMm + wallMm))),
    aheadMm: largest([0, ...chokes.map(({ setbackMm }) => -setbackMm)]),
  };
}
