// One horn of a sweep, from the user's file to its row. Any thread can do it.
import { findingsOf, refusingWith } from "../base/finding.js";
import type { ModelName } from "../em/response.js";
import { OVER } from "../model/swept-field.js";
import { simulateModel } from "../simulate/simulation.js";
import { requireBand } from "../simulate/swept.js";
import { type Variant, variantFigures } from "../study/variant.js";
import type { Platform } from "../threads/platform.js";
import { acceptDesign, type FileAccess, fromInput, type Input } from "./read-design.js";

export interface VariantTask {
  readonly input: Input;
  /** The files that were read already, so that saving the record during a long sweep changes none of its horns. */
  readonly opened: Map<string, Uint8Array>;
  readonly values: Variant["values"];
  readonly settings: { readonly model?: ModelName; readonly modes?: number; readonly jobs?: number };
}

export function acceptVariant(
  { input, opened, values }: Omit<VariantTask, "settings">,
  { read, beside }: FileAccess,
): ReturnType<typeof acceptDesign> {
  const over = Object.entries(values).map(([path, value]) => ({ flag: OVER, path, typed: String(value) }));
  const readOnce = async (path: string): Promise<Uint8Array> => {
    const bytes = opened.get(path) ?? (await read(path));
    opened.set(path, bytes);
    return bytes;
  };
  return acceptDesign({ ...input, set: [...(input.set ?? []), ...over] }, { read: readOnce, beside });
}

export async function solveVariant(task: VariantTask, host: FileAccess & { platform: Platform }): Promise<Variant> {
  const { values, settings, input } = task;
  try {
    const { model, findings, place } = await acceptVariant(task, host);
    const simulation = await simulateModel(requireBand(model), settings, host.platform).catch(refusingWith(place));
    const verdict = simulation.verdict ?? undefined;
    return {
      values,
      rating: verdict?.rating ?? "unproven",
      figures: variantFigures(model.design, simulation),
      verdict,
      summary: model.summary,
      findings: place([...findings, ...simulation.findings]),
    };
  } catch (cause) {
    return { values, rating: "refused", figures: {}, findings: fromInput(input, findingsOf(cause)) };
  }
}
