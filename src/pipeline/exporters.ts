// One entry for each format. Writers load on demand, so that a run pays only for the formats it asks for.
import { error, type Finding, Refusal } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import { utf8 } from "../base/text.js";
import type { Drawing } from "../drawing/sheet.js";
import { groovesCsv, sectionsCsv } from "../formats/csv.js";
import { asciiStl, binaryStl } from "../formats/stl.js";
import { sheetSvg } from "../formats/svg.js";
import type { BuildSettings, Format } from "./build-settings.js";
import { meshPart } from "./meshing.js";
import type { Model } from "./model.js";
import type { OutputFile, Platform } from "./platform.js";

export interface ExportedFile extends OutputFile {
  /** Of a mesh. */
  readonly chordErrorMm?: number;
}

export interface ExportContext {
  readonly model: Model;
  readonly settings: BuildSettings;
  readonly platform: Platform;
  /** Made once, for all the formats that replay it. */
  drawing(): Drawing;
  report(findings: readonly Finding[]): void;
}

function meshDescription(chordErrorMm: number): string {
  return `hornsmith mesh, units mm, chord error ${brief(chordErrorMm, 3)} mm`;
}

export const EXPORTERS: Record<Format, (context: ExportContext) => Promise<ExportedFile[]>> = {
  async step({ model: { stem, body }, settings, platform }): Promise<ExportedFile[]> {
    const schema = settings.stepSchema ?? "ap214";
    const files = await platform
      .writeSteps([body.metal, body.vacuum].map((part) => ({ part, schema })))
      .catch((cause: Error) => {
        const remedy = "leave step out of the formats to get the other files, and please report this with the record";
        throw new Refusal([error("kernel-failed", "", `the CAD kernel failed: ${cause.message}`, remedy)]);
      });
    return [
      { path: `${stem}.step`, bytes: at(files, 0) },
      { path: `${stem}-vacuum.step`, bytes: at(files, 1) },
    ];
  },

  async stl({ model, settings, report }): Promise<ExportedFile[]> {
    const isAscii = settings.stlEncoding === "ascii";
    const { mesh, chordErrorMm, findings } = await meshPart(
      model,
      model.body.metal,
      settings,
      isAscii ? LIMITS.textTriangles : LIMITS.binaryTriangles,
    );
    report(findings);
    const bytes = isAscii ? asciiStl(mesh, model.design.name) : binaryStl(mesh, meshDescription(chordErrorMm));
    return [{ path: `${model.stem}.stl`, bytes, chordErrorMm }];
  },

  async "3mf"({ model, settings, report }): Promise<ExportedFile[]> {
    const { threeMf } = await import("../formats/three-mf.js");
    const { mesh, chordErrorMm, findings } = await meshPart(model, model.body.metal, settings, LIMITS.textTriangles);
    report(findings);
    return [
      {
        path: `${model.stem}.3mf`,
        bytes: threeMf(mesh, model.design.name, meshDescription(chordErrorMm)),
        chordErrorMm,
      },
    ];
  },

  async dxf({ model: { stem, body }, drawing }): Promise<ExportedFile[]> {
    const { drawingDxf } = await import("../formats/dxf-drawing.js");
    const { contourDxf } = await import("../formats/dxf-contour.js");
    return [
      { path: `${stem}-drawing.dxf`, bytes: utf8(drawingDxf(drawing())) },
      { path: `${stem}-profile.dxf`, bytes: utf8(contourDxf(body.metal.outline)) },
    ];
  },

  async pdf({ model, drawing, platform, report }): Promise<ExportedFile[]> {
    const { bytes, findings } = await platform.writePdf(drawing());
    report(findings);
    return [{ path: `${model.stem}-drawing.pdf`, bytes }];
  },

  async svg({ model, drawing }): Promise<ExportedFile[]> {
    return drawing().sheets.map((sheet, index) => ({
      path: `${model.stem}-drawing${index === 0 ? "" : `-${index + 1}`}.svg`,
      bytes: utf8(sheetSvg(sheet, model.design.name)),
    }));
  },

  async csv({ model: { horn } }): Promise<ExportedFile[]> {
    return [
      { path: "sections.csv", bytes: utf8(sectionsCsv(horn.bore)) },
      { path: "grooves.csv", bytes: utf8(groovesCsv(horn)) },
    ];
  },
};
