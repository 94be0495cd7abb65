// Reads a built package as a shop gets it: the CSV tables, the DXF sheets and contours, and the meshes.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { readBinaryStl } from "./meshes.js";
import { readCsv } from "./project.js";

/** Each entity of a DXF file, as the values of each of its group codes. */
function entitiesOf(path) {
  const lines = readFileSync(path, "utf8").split(/\r?\n/);
  const entities = [];
  for (let line = lines.indexOf("ENTITIES") + 1; lines[line + 1] !== "ENDSEC"; line += 2) {
    const code = Number(lines[line]);
    if (code === 0) entities.push({});
    entities.at(-1)[code] ??= [];
    entities.at(-1)[code].push(lines[line + 1]);
  }
  return entities;
}

/** A drawing's texts in order, without the inspection plan's balloons. A dimension along the axis also has the two places on the sheet that it joins. */
function readSheet(path) {
  return entitiesOf(path)
    .filter((entity) => entity[1] && entity[8][0] !== "ITEMS")
    .map((entity) => ({
      text: entity[1][0].replaceAll("%%c", "Ø").replaceAll("%%p", "±"),
      height: Number(entity[20][0]),
      joins: entity[0][0] === "DIMENSION" && Number(entity[50] ?? 0) === 0 && [entity[13], entity[14]].map(Number),
    }));
}

/** The texts of a sheet as one line, so that neither a note's line breaks nor a table's cells get in a pattern's way. */
export const wordsOf = (sheet) => sheet.map(({ text }) => text).join(" ");

/** The numbers that a pattern captures at each match. A # in it stands for a captured number. */
export const allFigures = (sheet, pattern) =>
  [...wordsOf(sheet).matchAll(new RegExp(pattern.source.replaceAll("#", "(-?\\d+(?:\\.\\d+)?)"), "g"))].map((found) =>
    found.slice(1).map((word) => word && Number(word)),
  );
export const figures = (sheet, pattern) => allFigures(sheet, pattern)[0];

export function readPackage(folder) {
  const record = parse(readFileSync(join(folder, "design.yaml"), "utf8"));
  const stem = readdirSync(folder)
    .find((name) => name.endsWith("-drawing.dxf"))
    .replace(/-drawing\.dxf$/, "");
  const optional = (read, ...names) => {
    const path = names.map((name) => join(folder, name)).find(existsSync);
    return path && read(path);
  };
  const readContour = (path) => {
    const [{ 10: along, 20: radii }] = entitiesOf(path);
    return along.map((z, index) => [Number(z), Number(radii[index])]);
  };
  const partAt = (base) => {
    const staged = (kind, type) => ["finished", "pre-plate"].map((stage) => `${base}-${kind}-${stage}.${type}`);
    return {
      sheet: optional(readSheet, `${base}-drawing.dxf`),
      grooves: optional(readCsv, ...staged("grooves", "csv")) ?? [],
      contour: optional(readContour, ...staged("contour", "dxf")),
      mesh: optional((path) => readBinaryStl(readFileSync(path)), `${base}.stl`),
    };
  };
  const list = readCsv(join(folder, "parts/parts-list.csv"));
  const made = list.map(({ part }) => part).filter((id) => !/^(bought|spare|ring-)/.test(id));
  const layers = [record.fabrication.plating ?? []].flat();
  return {
    record,
    process: record.fabrication.process,
    platingMm: layers.reduce((sum, { thickness = 0 }) => sum + thickness, 0),
    findings: JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")).findings,
    horn: { ...partAt(stem), grooves: optional(readCsv, "grooves.csv") ?? [] },
    bore: readCsv(join(folder, "sections.csv")),
    parts: Object.fromEntries(made.map((id) => [id, { id, ...partAt(`parts/${stem}-${id}`) }])),
    bought: list.filter(({ part }) => part === "bought"),
    spares: list.filter(({ part }) => part === "spare"),
    tools: optional(readCsv, "parts/tools.csv") ?? [],
    stacking: optional(readCsv, "parts/stacking.csv"),
    ringMeshes: Object.fromEntries(
      list.filter(({ part }) => /^ring-/.test(part)).map(({ part }) => [part, partAt(`parts/${stem}-${part}`).mesh]),
    ),
    assemblySheet: optional(readSheet, `parts/${stem}-assembly-drawing.dxf`) ?? [],
    ringsSheet: optional(readSheet, `parts/${stem}-rings-drawing.dxf`),
  };
}

/** The turned parts that carry the bore, from the input on. */
export const turnedParts = ({ parts }) =>
  Object.values(parts).filter(({ id }) => /^(transition|body|section-\d+)$/.test(id));

/** Runs a check that reports through `fault(kind, detail)`, and gives its faults. */
export function faultsOf(check) {
  const faults = [];
  check((kind, detail) => void faults.push({ kind, detail }));
  return faults;
}
