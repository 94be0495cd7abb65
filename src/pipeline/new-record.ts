import { resolveDesign } from "../design/resolve.js";
import { checkRingCount } from "../horn/check-recipe.js";
import { isNarrowBand } from "../recipe/formulas.js";
import type { Process } from "../recipe/shop-limits.js";
import { type Edit, editRecord } from "../record/edit.js";
import { parseSource } from "../record/source.js";
import { validateRecord } from "../record/validate.js";
import { corrugationEdits, lipEdits, methodEdits } from "../route/suit.js";

export interface RecordWishes {
  readonly name: string;
  readonly band?: { readonly minGHz: number; readonly maxGHz: number };
  readonly waist?: string;
  readonly process?: Process;
  /** Where editors find the JSON Schema. */
  readonly schemaLocation: string;
}

function bandEdits({ minGHz, maxGHz }: NonNullable<RecordWishes["band"]>): Edit[] {
  return [
    { path: ["band", "min"], value: minGHz },
    { path: ["band", "max"], value: maxGHz },
    { path: ["band", "center"] },
    ...(isNarrowBand(minGHz, maxGHz) ? [] : [{ path: ["corrugations", "pitch"], value: "0.1 lambda" }]),
  ];
}

function waistEdits(waist: string): Edit[] {
  return [
    {
      path: ["beam", "waistRadius"],
      value: waist,
      comment: "sets the aperture and the lengths; check shows them",
      after: "band",
    },
    ...["apertureRadius", "length", "parallelLength"].map((key) => ({ path: ["profile", key] })),
  ];
}

/** A template with the user's wishes written into it. */
export function newRecordText(template: string, { name, band, waist, process, schemaLocation }: RecordWishes): string {
  const edits = [
    { path: ["name"], value: name },
    ...(band ? bandEdits(band) : []),
    ...(waist ? waistEdits(waist) : []),
  ];
  const text = editRecord(template, edits).replace(/\$schema=.*/, () => `$schema=${schemaLocation}`);
  return process ? suitedTo(process, text) : text;
}

function suitedTo(process: Process, template: string): string {
  const split: Edit = {
    path: ["fabrication", "split"],
    value: process === "printed" || undefined,
    comment: "as two halves, in which no tooth overhangs",
  };
  const chosen = editRecord(template.replace(/^ *# process:.*\n/m, ""), [
    { path: ["fabrication", "process"], value: process },
    split,
  ]);
  // Each step builds on the one before: the lip depends on the tooth, and the sections on both.
  return [corrugationEdits, lipEdits, methodEdits].reduce((text, editsFor) => {
    const design = resolveDesign(validateRecord(parseSource(text)).record, "").resolved?.design;
    return design && checkRingCount(design).length === 0 ? editRecord(text, editsFor(design)) : text;
  }, chosen);
}
