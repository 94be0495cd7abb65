import { type Finding, Refusal } from "../base/finding.js";
import { range } from "../base/lists.js";
import { plainWord } from "../base/text.js";
import { resolveGoals } from "../design/goals.js";
import { Ledger } from "../design/ledger.js";
import { TABLE_FILE_FIELDS } from "../design/profile.js";
import { type Edit, editRecord, groupEdits } from "../record/edit.js";
import { objectSource, parseSource } from "../record/source.js";
import type { DesignRecord, SectionRecord } from "../record/types.js";
import { definedEntries } from "../record/yaml-text.js";
import { validateRecord } from "../schema/validate.js";
import { examine, type Model } from "./model.js";

export interface Revised {
  /** YAML. */
  readonly text: string;
  readonly model: Model;
  readonly findings: readonly Finding[];
}

/** Put a table's sections in place of its file. */
export function inliningEdits(sections: readonly SectionRecord[] | undefined): Edit[] {
  return [
    ...TABLE_FILE_FIELDS.map((key) => ({ path: `profile.${key}` })),
    { path: "profile.sections", value: sections },
  ];
}

/** The user's own text with these edits and this name. A table is inlined, so that the new record can lie anywhere. */
export async function revise({ given, design }: Model, name: string, edits: readonly Edit[]): Promise<Revised> {
  const { profile } = given.record;
  const inlined = profile?.file === undefined && profile?.reverse === undefined ? [] : inliningEdits(profile.sections);
  const own =
    given.text === undefined || /^\s*\{/.test(given.text) ? editRecord("", groupEdits("", given.record)) : given.text;
  const text = editRecord(
    own,
    [{ path: "name", value: name, after: "version" }, ...inlined, ...edits],
    design.wavelengthMm,
  );
  const { model, findings } = await examine(parseSource(text), name);
  if (!model) throw new Refusal(findings.map(({ line, column, value, ...finding }) => finding));
  return { text, model, findings };
}

export type RingRecord = NonNullable<DesignRecord["rings"]>[number];

/** Changes fields of single rings. Each keeps its other fields, and one that the record has not listed is added. */
export function ringsEdit({ given }: Model, ringCount: number, change: (typed: RingRecord) => RingRecord): Edit {
  const typed = new Map(given.record.rings?.map((entry) => [entry.ring, entry]));
  const rows = range(ringCount).flatMap((index) => {
    const row = change(typed.get(index + 1) ?? { ring: index + 1 });
    return definedEntries(row).length > 1 ? row : [];
  });
  return { path: "rings", value: rows.length > 0 ? rows : undefined };
}

/** Removes the entries that outdated tolerances hold for rings past the last. */
export function withoutGoneRings(model: Model): Edit[] {
  const count = model.horn.rings.length;
  return model.design.rings.some(({ ring }) => ring > count) ? [ringsEdit(model, count, (typed) => typed)] : [];
}

/** The model with more goals, and the edits that write them down. */
export function withGoals(model: Model, more?: DesignRecord["goals"]): { model: Model; edits: Edit[] } {
  if (more === undefined) return { model, edits: [] };
  const checked = validateRecord(objectSource({ version: 1, goals: more }));
  const own = model.given.record.goals;
  const within = own?.within &&
    checked.record.goals?.within && { within: { ...own.within, ...checked.record.goals.within } };
  const value = { ...own, ...checked.record.goals, ...within };
  const ledger = new Ledger();
  ledger.wavelengthMm = model.design.wavelengthMm;
  const goals = resolveGoals(value, model.design.beam, ledger);
  const faults = checked.findings.length > 0 ? checked.findings : ledger.findings;
  if (faults.length > 0) throw new Refusal(faults);
  return {
    model: { ...model, design: { ...model.design, goals } },
    edits: groupEdits("goals", checked.record.goals ?? {}, "band"),
  };
}

/** The model with more pins and bounds written into its record. Bounds replace those of the same path. */
export async function withLeeway(model: Model, more: NonNullable<DesignRecord["optimize"]>): Promise<Model> {
  const checked = validateRecord(objectSource({ version: 1, optimize: { pin: more.pin, bounds: more.bounds } }));
  if (checked.findings.length > 0) throw new Refusal(checked.findings);
  const { pin = [], bounds = {} } = checked.record.optimize ?? {};
  const own = model.given.record.optimize;
  const edits: Edit[] = [];
  if (pin.length > 0) edits.push({ path: "optimize.pin", value: [...new Set([...(own?.pin ?? []), ...pin])] });
  const paths = Object.keys(bounds).map(plainWord);
  const kept = Object.entries(own?.bounds ?? {}).filter(([path]) => !paths.includes(plainWord(path)));
  if (paths.length > 0) edits.push({ path: "optimize.bounds", value: { ...Object.fromEntries(kept), ...bounds } });
  return edits.length > 0 ? (await revise(model, model.design.name, edits)).model : model;
}
