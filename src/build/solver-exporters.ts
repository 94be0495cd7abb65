// The folders for CST, HFSS and Meep.
import { note, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { mm } from "../base/numbers.js";
import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import { cstInstructions, cstMacro } from "../handoff/cst.js";
import { type FieldModel, fieldModel } from "../handoff/field-model.js";
import { hfssInstructions, hfssScript } from "../handoff/hfss.js";
import { meepGridMm, meepScript } from "../handoff/meep.js";
import type { Exporter } from "./exporter.js";

/** The folders whose scripts can import a STEP file, which the step format then puts beside them. */
export const STEP_IMPORTERS = ["cst", "hfss"] as const;

function folderFiles(
  folder: string,
  model: FieldModel,
  extension: string,
  script: string,
  instructions?: string,
): OutputFile[] {
  const files = [textFile(`${folder}/${model.stem}.${extension}`, script)];
  return instructions ? [...files, textFile(`${folder}/README.txt`, instructions)] : files;
}

export const cst: Exporter = async ({ model, report }) => {
  const field = fieldModel(model, model.stem);
  if (model.design.band.isAssumed) {
    const message = `the table has no band, so tolerances and solver models are for ${model.design.band.centerGHz} GHz, which suits its throat`;
    report([note("band-assumed", "band", message, "name the table in a record with a band")]);
  }
  const cornerMm = Math.hypot(field.port.halfXMm, field.port.halfYMm);
  if (at(field.tube.outside, 0).rMm <= cornerMm) {
    const message = `the corners of CST's square port, at a radius of ${mm(cornerMm)}, lie outside the input face, where they add false modes`;
    // With chokes, a thicker wall would move them all.
    const remedy = `${field.tube.chokes ? "add a flange" : "thicken body.wall"}, or pick the port's face by hand in CST`;
    report([warning("port-outside-metal", "body.wall", message, remedy)]);
  }
  return folderFiles("cst", field, "bas", cstMacro(field), cstInstructions(field));
};

export const hfss: Exporter = async ({ model }) => {
  const field = fieldModel(model, model.stem);
  return folderFiles("hfss", field, "py", hfssScript(field), hfssInstructions(field));
};

export const meep: Exporter = async ({ model, report }) => {
  const { resolutionMm, wavelengthMm } = model.design;
  const gridMm = meepGridMm(wavelengthMm, resolutionMm);
  if (gridMm !== resolutionMm) {
    const message = `Meep moves every wall to its grid of ${mm(gridMm)}, so it solves a slightly different horn`;
    report([note("meep-grid", "resolution", message, `to compare like with like, set resolution to ${gridMm}`)]);
  }
  const field = fieldModel(model, model.stem);
  return folderFiles("meep", field, "py", meepScript(field, model.horn.bore, resolutionMm));
};
