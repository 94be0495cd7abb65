import { keysOf } from "../base/lists.js";
import { listWords } from "../base/text.js";
import { GENERAL_LIMITS, type ShopLimit } from "../recipe/shop-limits.js";
import type { DesignRecord } from "../record/types.js";
import type { LimitName, Process } from "../route/index.js";
import type { Fabrication, ShopLimits } from "./design.js";
import { byDefault, type Ledger } from "./ledger.js";
import { platingOf, resolveLayers } from "./plating.js";

type Given = NonNullable<DesignRecord["fabrication"]>;

/** The fields of `fabrication` that belong to one process. */
const OWNED_FIELDS = ["stock", "cutting", "platelets", "holder", "split"] as const;

/** What a route says of itself that a record needs to be resolved. */
export interface ProcessTraits {
  /** Those that it reads, beside the general ones. */
  readonly limits: Readonly<Record<string, ShopLimit>>;
  readonly fields?: readonly (typeof OWNED_FIELDS)[number][];
  /** The plating goes on first and the horn is grown on it, so no part is modelled before plating. */
  readonly isPlatedFirst?: boolean;
}

export type Processes = Readonly<Record<Process, ProcessTraits>>;

export function everyLimit(processes: Processes): Record<LimitName, ShopLimit> {
  return Object.assign({}, GENERAL_LIMITS, ...Object.values(processes).map(({ limits }) => limits));
}

function resolveLimits(
  given: Given["limits"],
  processes: Processes,
  route: ProcessTraits | undefined,
  ledger: Ledger,
): ShopLimits {
  const limits = everyLimit(processes);
  const entries = keysOf(limits).map((name) => {
    const { fallback, isLength, isOccasional } = limits[name];
    const path = `fabrication.limits.${name}`;
    const own = isLength ? ledger.inMm(given?.[name]) : (given?.[name] as number | undefined);
    const unit = isLength ? "mm" : undefined;
    const inUse = route && !isOccasional && (name in GENERAL_LIMITS || name in route.limits);
    return [
      name,
      inUse ? ledger.settle(path, own, byDefault(fallback), unit) : (ledger.keep(path, own, unit) ?? fallback),
    ];
  });
  return Object.fromEntries(entries);
}

export function resolveProcess(
  given: Given,
  processes: Processes,
  ledger: Ledger,
): Pick<
  Fabrication,
  "process" | "isPlatedFirst" | "plating" | "stockMm" | "split" | "cutting" | "platelets" | "holder" | "limits"
> {
  const process = ledger.keep("fabrication.process", given.process);
  const route = process && processes[process];
  for (const key of OWNED_FIELDS) {
    if (given[key] === undefined || !route || route.fields?.includes(key)) continue;
    const owner = listWords(keysOf(processes).filter((name) => processes[name].fields?.includes(key)));
    const remedy = `remove it, or set fabrication.process to ${owner}`;
    ledger.fault("field-does-not-apply", `fabrication.${key}`, `it belongs to the ${owner} process`, remedy);
  }
  const settle = <Value extends string | boolean>(
    key: "split" | "cutting",
    own: Value | undefined,
    usual: Value,
  ): Value =>
    route?.fields?.includes(key)
      ? ledger.settle(`fabrication.${key}`, own, byDefault(usual))
      : (ledger.keep(`fabrication.${key}`, own) ?? usual);
  const stock = (given.stock ?? []).filter((thickness) => typeof thickness !== "object");
  // The order in which the ledger takes these makes the design's hash.
  const layers = resolveLayers(given.plating, ledger);
  const shop = {
    stockMm: stock.flatMap((thickness, index) => ledger.keepLength(`fabrication.stock[${index}]`, thickness) ?? []),
    split: settle("split", given.split, false),
    cutting: settle("cutting", given.cutting, "machined"),
    // Their defaults stay out of the resolved record, so that a stored design keeps its hash.
    platelets: ledger.keep("fabrication.platelets", given.platelets) ?? "washers",
    holder: ledger.keep("fabrication.holder", given.holder) ?? "sleeve",
    limits: resolveLimits(given.limits, processes, route, ledger),
  };
  return {
    process,
    isPlatedFirst: route?.isPlatedFirst,
    plating: platingOf(layers, shop.limits.platingShare),
    ...shop,
  };
}
