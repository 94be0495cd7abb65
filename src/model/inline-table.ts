import { error, type Finding, refusingWith } from "../base/finding.js";
import { resolveBand } from "../design/band.js";
import { Ledger } from "../design/ledger.js";
import { TABLE_FILE_FIELDS } from "../design/profile.js";
import { wavelengthMm } from "../recipe/formulas.js";
import type { DesignRecord } from "../record/types.js";
import { readTable } from "../table/read-table.js";
import { reversedSections } from "../table/shapes.js";
import type { TableSettings } from "../table/values.js";

/** Where a record's table comes from. */
export interface TableAccess {
  /** From the command line, in place of the record's own. */
  readonly settings: TableSettings;
  /** The path that findings name, and the file's bytes. */
  open(file: string): Promise<{ path: string; bytes: Uint8Array }>;
  /** In place of `readTable`, for one who watches the reading or has the last word on it. */
  readonly read?: typeof readTable;
}

/** The record with the sections of the table that it names, from the input on. The fields that said how to read them stay in it. */
export async function inlineTable(
  record: DesignRecord,
  access?: TableAccess,
): Promise<{ record: DesignRecord; findings: Finding[] }> {
  const { profile } = record;
  const flags = Object.entries(access?.settings ?? {}).filter(([, value]) => value !== undefined);
  const reverse = access?.settings.reverse ?? profile?.reverse;
  if (profile?.type !== "table" || profile.file === undefined || !access) {
    const sections = profile?.type === "table" ? profile.sections : undefined;
    const fields = TABLE_FILE_FIELDS.slice(1).filter(
      (name) => profile?.type === "table" && profile[name] !== undefined,
    );
    const key = [...flags.map(([name]) => name), ...fields].find(
      (name) => name !== "reverse" || (reverse && !sections),
    );
    const turned = sections &&
      reverse !== undefined && { sections: reverse ? reversedSections(sections) : sections, reverse };
    return {
      record: turned ? { ...record, profile: { ...profile, ...turned } } : record,
      findings: key
        ? [error("invalid-option", "", `${key} applies to a table's file, and this design has none`, "leave it out")]
        : [],
    };
  }
  if (profile.sections)
    return {
      record,
      findings: [
        error("field-does-not-apply", "profile.file", "the record has its sections already", "keep file or sections"),
      ],
    };

  const band = record.band && resolveBand(record.band, new Ledger());
  const { path, bytes } = await access.open(profile.file);
  const inFile = (findings: readonly Finding[]): Finding[] => findings.map((finding) => ({ ...finding, file: path }));
  const { sections, findings } = await (access.read ?? readTable)(
    bytes,
    { ...profile, ...Object.fromEntries(flags) },
    band ? wavelengthMm(band.centerGHz) : Number.NaN,
  ).catch(refusingWith(inFile));
  return { record: { ...record, profile: { ...profile, sections } }, findings: inFile(findings) };
}
