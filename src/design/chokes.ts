import type { DesignRecord } from "../record/types.js";
import type { Choke } from "./design.js";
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
