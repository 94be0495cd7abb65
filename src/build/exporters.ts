// One entry for each format. Writers load on demand, so that a run pays only for the formats it asks for.

import { refuse } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import { groovesCsv, sectionsCsv } from "../formats/csv.js";
import { binaryStl } from "../formats/stl.js";
import { sheetSvg } from "../formats/svg.js";
import { fieldModel } from "../handoff/field-model.js";
import { planCsv, planSheets } from "../inspection/plan-files.js";
import type { Mesh } from "../mesh/mesh.js";
import type { StepJob } from "../solid/step-job.js";
import { contours, cutSheets, metalSolids, type Named, partPath, routeSolids } from "./deliverables.js";
import type { ExportContext, Exporter } from "./exporter.js";
import { meshPart } from "./meshing.js";
import { routeTables } from "./route-tables.js";
import { DEFAULT_FORMATS, type Format } from "./settings.js";
import { cst, hfss, meep, STEP_IMPORTERS } from "./solver-exporters.js";

const step: Exporter = async ({ model, settings, platform }) => {
  const { stem, body, plan, design } = model;
  const schema = settings.stepSchema ?? "ap214";
  const jobs: StepJob[] = [
    { parts: [body.metal], schema },
    { parts: [body.vacuum], schema },
  ];
  const paths = [stem, `${stem}-vacuum`, ...routeSolids(model).map(({ path }) => path)];
  if (plan) {
    const assembly =
      plan.parts.length > 1
        ? {
            name: `${design.name}-assembly`,
            shiftsZMm: plan.parts.map((made) => (made.isTooling ? [] : made.shiftsZMm)),
          }
        : undefined;
    jobs.push({ parts: plan.parts.map((made) => made.part), assembly, schema });
    if (assembly) paths.push(partPath(model, "assembly"));
  }
  const importers = STEP_IMPORTERS.filter((format) => (settings.formats ?? DEFAULT_FORMATS).includes(format));
  // Field solvers get the horn without its holes, which with no flange is the same solid.
  const needsOwnSolid = importers.length > 0 && body.tube.flanges.length > 0;
  if (needsOwnSolid) jobs.push({ parts: [fieldModel(model, stem).part], schema });
  const files = await platform.writeSteps(jobs).catch((cause: Error) => {
    const remedy = "leave step out of the formats to get the other files, and please report this with the record";
    refuse("kernel-failed", `the CAD kernel failed: ${cause.message}`, remedy);
  });
  return [
    ...paths.map((path, index) => ({ path: `${path}.step`, bytes: at(files, index) })),
    ...importers.map((folder) => ({ path: `${folder}/${stem}.step`, bytes: at(files, needsOwnSolid ? -1 : 0) })),
  ];
};

async function meshFiles(
  { model, settings, report }: ExportContext,
  extension: string,
  mostTriangles: number,
  serialise: (mesh: Mesh, name: string, description: string) => Uint8Array,
): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  for (const { path, content: part } of metalSolids(model)) {
    const { mesh, chordErrorMm, findings } = await meshPart(model, part, settings, mostTriangles);
    report(findings);
    const description = `hornsmith mesh, units mm, chord error ${brief(chordErrorMm, 3)} mm`;
    files.push({ path: `${path}.${extension}`, bytes: serialise(mesh, part.name, description), chordErrorMm });
  }
  return files;
}

const stl: Exporter = async (context) =>
  context.settings.stlEncoding === "ascii"
    ? meshFiles(context, "stl", LIMITS.textTriangles, (await import("../formats/ascii-stl.js")).asciiStl)
    : meshFiles(context, "stl", LIMITS.binaryTriangles, (mesh, _name, description) => binaryStl(mesh, description));

const threeMf: Exporter = async (context) =>
  meshFiles(context, "3mf", LIMITS.textTriangles, (await import("../formats/three-mf.js")).threeMf);

const dxf: Exporter = async ({ model, drawings }) => {
  const { drawingDxf } = await import("../formats/dxf-drawing.js");
  const { contourDxf, cutSheetDxf } = await import("../formats/dxf-full-size.js");
  const files = <Content>(items: readonly Named<Content>[], serialise: (content: Content) => string): OutputFile[] =>
    items.map(({ path, content }) => textFile(`${path}.dxf`, serialise(content)));
  return [
    ...files(drawings(), drawingDxf),
    ...files(contours(model), contourDxf),
    ...files(cutSheets(model), cutSheetDxf),
  ];
};

const pdf: Exporter = ({ model, drawings, platform, report }) => {
  const documents = drawings().slice(0, 1);
  const sheets = drawings()
    .slice(1)
    .flatMap(({ content }) => content.sheets);
  if (sheets.length > 0)
    documents.push({ path: partPath(model, "parts"), content: { title: `${model.design.name}-parts`, sheets } });
  documents.push({ path: "inspection", content: planSheets(model) });
  return Promise.all(
    documents.map(async ({ path, content }) => {
      const { bytes, findings } = await platform.writePdf(content);
      report(findings);
      return { path: `${path}.pdf`, bytes };
    }),
  );
};

const svg: Exporter = async ({ drawings }) =>
  drawings().flatMap(({ path, content: { sheets, title } }) =>
    sheets.map((sheet, index) => textFile(`${path}${index === 0 ? "" : `-${index + 1}`}.svg`, sheetSvg(sheet, title))),
  );

const csv: Exporter = async ({ model }) => [
  textFile("sections.csv", sectionsCsv(model.horn.bore)),
  textFile("grooves.csv", groovesCsv(model.plan?.closure.onHorn.grooves ?? model.grooves)),
  textFile("inspection.csv", planCsv(model)),
  ...routeTables(model),
];

export const EXPORTERS: Record<Format, Exporter> = { step, pdf, stl, dxf, csv, cst, hfss, "3mf": threeMf, svg, meep };
