import { isNarrowBand } from "../recipe/formulas.js";
import { type Edit, editRecord } from "../record/edit.js";

export interface RecordWishes {
  readonly name: string;
  readonly band?: { readonly minGHz: number; readonly maxGHz: number };
  readonly waist?: string;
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
export function newRecordText(template: string, { name, band, waist, schemaLocation }: RecordWishes): string {
  const edits = [
    { path: ["name"], value: name },
    ...(band ? bandEdits(band) : []),
    ...(waist ? waistEdits(waist) : []),
  ];
  return editRecord(template, edits).replace(/\$schema=.*/, () => `$schema=${schemaLocation}`);
}
