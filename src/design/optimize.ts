import type { DesignRecord } from "../record/types.js";
import type { Ledger } from "./ledger.js";

/** What a record lets `optimize` change. */
export interface Leeway {
  readonly pin: readonly string[];
}

export function resolveOptimize(given: DesignRecord["optimize"], ledger: Ledger): Leeway {
  if (given) ledger.keepWhole("optimize", given, "pins and bounds");
  return { pin: given?.pin ?? [] };
}
