import { error } from "../base/finding.js";
import { keysOf } from "../base/lists.js";
import { type Process, SHOP_LIMITS, type ShopLimit, type ShopLimits } from "../recipe/shop-limits.js";
import type { DesignRecord } from "../record/types.js";
import type { Fabrication } from "./design.js";
import { byDefault, type Ledger } from "./ledger.js";

type Given = NonNullable<DesignRecord["fabrication"]>;

function resolveLimits(given: Given["limits"], process: Process | undefined, ledger: Ledger): ShopLimits {
  const entries = keysOf(SHOP_LIMITS).map((name) => {
    const { fallback, isLength, processes }: ShopLimit = SHOP_LIMITS[name];
    const path = `fabrication.limits.${name}`;
    const own = isLength ? ledger.inMm(given?.[name]) : (given?.[name] as number | undefined);
    const unit = isLength ? "mm" : undefined;
    const inUse = process !== undefined && (processes?.includes(process) ?? true);
    return [
      name,
      inUse ? ledger.settle(path, own, byDefault(fallback), unit) : (ledger.keep(path, own, unit) ?? fallback),
    ];
  });
  return Object.fromEntries(entries);
}

function resolvePlating(given: Given["plating"], ledger: Ledger): Fabrication["plating"] {
  if (!given) return undefined;
  const material = ledger.settle("fabrication.plating.material", given.material, byDefault("gold"));
  const thicknessMm = ledger.keepLength("fabrication.plating.thickness", given.thickness);
  if (thicknessMm !== undefined) return { material, thicknessMm };
  ledger.findings.push(
    error("missing-field", "fabrication.plating.thickness", "the plating has no thickness", "add one, such as 2 um"),
  );
  return undefined;
}

export function resolveProcess(
  given: Given,
  ledger: Ledger,
): Pick<Fabrication, "process" | "plating" | "stockMm" | "split" | "cutting" | "limits"> {
  const process = ledger.keep("fabrication.process", given.process);
  for (const [key, owner] of [
    ["stock", "stacked"],
    ["cutting", "stacked"],
    ["split", "printed"],
  ] as const) {
    if (given[key] === undefined || process === undefined || process === owner) continue;
    ledger.findings.push(
      error(
        "field-does-not-apply",
        `fabrication.${key}`,
        `it belongs to the ${owner} process`,
        `remove it, or set fabrication.process to ${owner}`,
      ),
    );
  }
  const stock = (given.stock ?? []).filter((thickness) => typeof thickness !== "object");
  return {
    process,
    plating: resolvePlating(given.plating, ledger),
    stockMm: stock.flatMap((thickness, index) => ledger.keepLength(`fabrication.stock[${index}]`, thickness) ?? []),
    split:
      process === "printed"
        ? ledger.settle("fabrication.split", given.split, byDefault(false))
        : (ledger.keep("fabrication.split", given.split) ?? false),
    cutting:
      process === "stacked"
        ? ledger.settle("fabrication.cutting", given.cutting, byDefault("machined"))
        : (ledger.keep("fabrication.cutting", given.cutting) ?? "machined"),
    limits: resolveLimits(given.limits, process, ledger),
  };
}
