import { asFindings, type Finding, isError } from "../../base/finding.js";
import { at } from "../../base/lists.js";
import type { TableAccess } from "../../model/inline-table.js";
import { inReadingOrder } from "../../model/model.js";
import { baseName, examineFile, isTable, type OpenedFile, standaloneText } from "../../model/open-file.js";
import type { Override } from "../../model/overrides.js";
import { inliningEdits } from "../../model/revise.js";
import type { Summary } from "../../model/summary.js";
import { refuseOversize } from "../../record/decode.js";
import { editRecord } from "../../record/edit.js";
import type { SectionRecord } from "../../record/types.js";
import { readTable } from "../../table/read-table.js";
import { type Reading, readingOf } from "../../table/reading.js";
import type { TableSettings } from "../../table/values.js";
import { NO_TABLES } from "./examined.js";
import { thumbnailSvg } from "./thumbnail.js";

export interface Opening {
  readonly files: readonly OpenedFile[];
  /** They replace a record's own, and one that is there but undefined removes it. */
  readonly settings: TableSettings;
  readonly set?: readonly Override[];
}

export interface Opened {
  /** The design, which needs no other file. Absent when it cannot be opened. */
  readonly text?: string;
  readonly findings: readonly Finding[];
  readonly table?: { readonly path: string; readonly reading: Reading };
  /** These are there when the table makes a horn. */
  readonly summary?: Summary;
  readonly svg?: string;
  readonly band?: { readonly minGHz: number; readonly maxGHz: number };
}

/** A record, a table, or a record with the table that it names. */
export async function open({ files, settings, set }: Opening): Promise<Opened> {
  for (const { bytes } of files) refuseOversize(bytes.length);
  const file = files.find((each) => !isTable(each)) ?? at(files, 0);
  let table: Opened["table"];
  let sections: SectionRecord[] | undefined;
  const access: TableAccess = {
    settings: {},
    open: async (named) => files.find(({ path }) => path === baseName(named)) ?? NO_TABLES.open(named),
    async read(bytes, own, wavelengthMm): ReturnType<typeof readTable> {
      const chosen = { ...own, ...settings };
      const { path } = files.find((each) => each.bytes === bytes) ?? file;
      table = { path, reading: await readingOf(bytes, chosen) };
      const read = await readTable(bytes, chosen, wavelengthMm);
      ({ sections } = read);
      return read;
    },
  };
  const examination = await examineFile(file, access, set).catch(asFindings);
  const findings = inReadingOrder(examination.findings);
  const text = await standaloneText(file, examination).catch(asFindings);
  if (typeof text !== "string") return { table, findings: findings.some(isError) ? findings : text.findings };
  if (!table) return { text, findings };
  const model = "model" in examination ? examination.model : undefined;
  // A record with errors of its own is mended in the page, which cannot read its table again.
  // That text is as it was typed, and would lack the values that were set.
  if (!model)
    return { table, findings, text: sections && !set?.length ? editRecord(text, inliningEdits(sections)) : undefined };
  const band = model.given.record.band && model.design.band;
  return { text, findings, table, band, summary: model.summary, svg: thumbnailSvg(model) };
}
