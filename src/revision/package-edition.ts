// A package's folder as it stands. An older release may have made other parts of the same record, so its tables outrank that record.
import { sha256 } from "../base/digest.js";
import { asFindings, type Finding, note, refuse } from "../base/finding.js";
import { listWords, utf8 } from "../base/text.js";
import { sectionsCsv } from "../formats/csv.js";
import { isOfThisRelease, type Manifest, readManifest } from "../model/manifest.js";
import { examine, type Model } from "../model/model.js";
import { UNNAMED } from "../model/open-file.js";
import { partVolumeMm3 } from "../part/part.js";
import { decodeText } from "../record/decode.js";
import { objectSource, parseSource } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import { textRows } from "../table/grid.js";
import { BOUGHT, boughtPart, type Edition, editionOf, isSameVolume, type ListedPart } from "./edition.js";

/** Gives a file by its path inside the folder, if it is there. */
export type PackageReader = (path: string) => Promise<Uint8Array | undefined>;

type CsvRow = Readonly<Record<string, string | undefined>>;

const [RECORD, SECTIONS, GROOVES] = ["design.yaml", "sections.csv", "grooves.csv"];
const [PARTS, STACKING] = ["parts/parts-list.csv", "parts/stacking.csv"];

function rowsOf(bytes?: Uint8Array): CsvRow[] {
  const [headings = [], ...rows] = bytes ? textRows(decodeText(bytes).text).map(({ cells }) => cells) : [];
  return rows.map((cells) => Object.fromEntries(headings.map((heading, index) => [heading, cells[index]])));
}

/** Older manifests do not name it. */
export async function revisionOf(manifest: Manifest, read: PackageReader): Promise<string | undefined> {
  if (manifest.revision !== undefined) return manifest.revision ?? undefined;
  const bytes = await read(RECORD);
  try {
    const revision = bytes && (parseSource(decodeText(bytes).text).data as DesignRecord).drawing?.revision;
    return String(revision ?? "").trim() || undefined;
  } catch {
    return undefined;
  }
}

async function modelOfRecord(bytes?: Uint8Array): Promise<Model | undefined> {
  const examining = async (): Promise<{ model?: Model; findings: readonly Finding[] }> =>
    bytes ? examine(parseSource(decodeText(bytes).text), UNNAMED) : { findings: [] };
  const examination = await examining().catch(asFindings);
  return "model" in examination ? examination.model : undefined;
}

/** The bore alone, with what the record says of how it is solved and judged. */
async function modelOfSections(bytes: Uint8Array, path: string, record: Partial<DesignRecord> = {}): Promise<Model> {
  const { name, band, goals, output } = record;
  const table = { version: 1, name, band, goals, output, profile: { type: "table", file: SECTIONS } };
  const tables = { settings: {}, open: async () => ({ path, bytes }) };
  const { model, findings } = await examine(objectSource(table), UNNAMED, tables);
  const reason = findings.find(({ severity }) => severity === "error")?.message;
  return model ?? refuse("not-a-package", `its bore cannot be read: ${reason}`, "restore the file", { file: path });
}

/** A part that was listed before numbers followed from shapes is today's part in its place, if it has that one's volume. */
function shapesOf({ plan }: Model, stacking: readonly CsvRow[]): (row: CsvRow) => string | undefined {
  const ringIds = new Map(stacking.map(({ part }, index) => [part, plan?.stack?.[index]?.id]));
  const parts = new Map(plan?.parts.map((made) => [made.id, made]));
  return ({ part = "", volume_mm3 }) => {
    const made = parts.get(ringIds.get(part) ?? part);
    return made && isSameVolume(Number(volume_mm3), partVolumeMm3(made.part)) ? made.number : undefined;
  };
}

function listedParts(rows: readonly CsvRow[], shapeOf: (row: CsvRow) => string | undefined): ListedPart[] {
  return rows.flatMap((row): ListedPart | [] => {
    const { part, part_number, description = "" } = row;
    const quantity = Number(row.quantity);
    if (!part || part === "spare" || !(quantity > 0)) return [];
    if (part === BOUGHT) return boughtPart(description, quantity);
    return {
      number: part_number || part,
      shape: part_number || shapeOf(row),
      description,
      quantity,
      volumeMm3: Number(row.volume_mm3),
    };
  });
}

function hasTolerancesOf({ plan, grooves }: Model, rows: readonly CsvRow[]): boolean {
  return rows.every((row, index) => {
    const own = (plan?.closure.onHorn.grooves ?? grooves)[index]?.tolerances;
    return Number(row.diameter_tolerance_mm) === own?.diameterMm && Number(row.axial_tolerance_mm) === own.axialMm;
  });
}

/** `folder` is only for findings. */
export async function packageEdition(
  folder: string,
  read: PackageReader,
): Promise<{ edition: Edition; findings: Finding[] }> {
  const refuseFolder = (message: string): never =>
    refuse("not-a-package", message, "name a folder that build wrote, one in its superseded/, a record or a table", {
      file: folder,
    });
  const manifest =
    (await readManifest(decodeText((await read("manifest.json")) ?? utf8("")).text)) ??
    refuseFolder("this folder holds no manifest.json of hornsmith's");
  const [files, edited] = [new Map<string, Uint8Array>(), [] as string[]];
  for (const { path, sha256: listed } of manifest.files) {
    const bytes = [RECORD, SECTIONS, GROOVES, PARTS, STACKING].includes(path) && (await read(path));
    if (bytes) files.set(path, bytes);
    if (bytes && (await sha256(bytes)) !== listed) edited.push(path);
  }

  const [recorded, sections] = [await modelOfRecord(files.get(RECORD)), files.get(SECTIONS)];
  const isAsRecorded = recorded && (!sections || decodeText(sections).text === sectionsCsv(recorded.horn.bore));
  const model = isAsRecorded
    ? recorded
    : await modelOfSections(
        sections ?? refuseFolder(`it has no ${SECTIONS}, and its ${RECORD} is missing or refused`),
        `${folder}/${SECTIONS}`,
        recorded?.record,
      );
  const trusted = isAsRecorded && !edited.includes(RECORD) ? editionOf(model) : undefined;
  const shapeOf = trusted ? shapesOf(model, rowsOf(files.get(STACKING))) : (): undefined => undefined;
  const [rows, isCurrent] = [rowsOf(files.get(PARTS)), isOfThisRelease(manifest)];
  const unlisted = (isCurrent && trusted?.parts) || [];
  const parts = rows.length > 0 ? listedParts(rows, shapeOf) : unlisted;
  const isAsToday =
    hasTolerancesOf(model, rowsOf(files.get(GROOVES))) &&
    rows.every((row) => !row.volume_mm3 || shapeOf(row) !== undefined);

  const say = (isSo: unknown, message: string, remedy = ""): Finding[] =>
    isSo ? [{ ...note("package-read", "", message, remedy), file: folder }] : [];
  return {
    edition: {
      model,
      record: recorded?.record,
      designHash: manifest.designHash,
      revision: await revisionOf(manifest, read),
      shapeHash: (isCurrent && manifest.shapeHash) || (isAsToday ? trusted?.shapeHash : undefined),
      parts,
      isBoreOnly: !isAsRecorded,
    },
    findings: [
      ...say(
        edited.length > 0,
        `${listWords(edited, "and")} changed after the build, and what the folder holds now was compared`,
      ),
      ...say(!recorded, `its ${RECORD} is missing or refused, so no fields, tolerances or outside were compared`),
      ...say(
        recorded && !isAsRecorded,
        `its ${SECTIONS} is not the bore that its ${RECORD} gives, so that table was compared and solved, without tolerances or an outside`,
      ),
      ...say(
        parts.some(({ number, shape }) => number !== BOUGHT && number !== shape),
        "an older release numbered its parts, so they were matched by their record and their volumes",
        "before you keep one, compare its tolerances, and any notch, on the two drawings",
      ),
      ...say(recorded?.plan && parts.length === 0, "it holds no parts list, so none of its parts is known"),
    ],
  };
}
