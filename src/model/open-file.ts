// From a user's file to a design, wherever its bytes came from.
import { isError, Refusal } from "../base/finding.js";
import { withAccepted } from "../design/accept.js";
import { decodeText } from "../record/decode.js";
import { objectSource, parseSource } from "../record/source.js";
import { isWorkbook } from "../table/read-table.js";
import type { TableAccess } from "./inline-table.js";
import { type Examination, examine } from "./model.js";
import { type Override, withOverrides } from "./overrides.js";
import { revise } from "./revise.js";

export interface OpenedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export const UNNAMED = "horn";

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? "";
}

export function nameOfFile(path: string): string {
  return (
    baseName(path)
      .replace(/(?<=.)\.[^.]*$/, "")
      .trim()
      .slice(0, 200) || UNNAMED
  );
}

/** By its ending, and failing that by whether it looks like a record. */
export function isTable({ path, bytes }: OpenedFile): boolean {
  if (/\.(ya?ml|json)$/i.test(path)) return false;
  return (
    /\.(csv|tsv|xls[xm]?)$/i.test(path) ||
    isWorkbook(bytes) ||
    !/^\s*\{|^\W{0,3}(version|band|profile)\W?:/im.test(decodeText(bytes.subarray(0, 65_536)).text)
  );
}

export async function examineFile(
  file: OpenedFile,
  tables: TableAccess,
  overrides?: readonly Override[],
): Promise<Examination> {
  const name = nameOfFile(file.path);
  if (isTable(file))
    return examine(
      withOverrides(objectSource({ version: 1, profile: { type: "table", file: "table" } }), overrides),
      name,
      {
        ...tables,
        open: async () => file,
      },
    );
  const decoded = decodeText(file.bytes);
  const examination = await examine(withOverrides(parseSource(decoded.text), overrides), name, tables);
  const decoding = withAccepted(decoded.findings, examination.resolved?.design);
  return { ...examination, findings: [...decoding, ...examination.findings] };
}

/** YAML that needs no other file, for the studio. A record with errors is given as it is, to be mended there, but a table cannot be. */
export async function standaloneText(file: OpenedFile, { model, findings }: Examination): Promise<string> {
  const typed = isTable(file) ? undefined : decodeText(file.bytes).text;
  if (!model) {
    const isBeyondMending = findings.some(
      (finding) =>
        isError(finding) && (finding.file !== undefined || ["not-a-record", "cannot-read"].includes(finding.code)),
    );
    if (typed === undefined || isBeyondMending) throw new Refusal(findings);
    return typed;
  }
  const { record } = model.given;
  const standsAlone =
    typed !== undefined &&
    record.profile?.file === undefined &&
    record.profile?.reverse === undefined &&
    record.name !== undefined &&
    !/^\s*\{/.test(typed);
  // The text outlives the table, so it keeps which column was taken as what, and what was left out.
  const comment = findings
    .filter(({ code }) => ["columns-read", "columns-ignored", "rows-skipped"].includes(code))
    .map(({ message }) => message)
    .join("; ");
  const edits = comment ? [{ path: "profile.type", value: "table", comment }] : [];
  return standsAlone ? (model.given.text ?? typed) : (await revise(model, model.design.name, edits)).text;
}
