// Tells what a user's file is by what it holds. Its own reader then says what is wrong with it.
import { findingsOf } from "../../base/finding.js";
import { LIMITS } from "../../base/limits.js";
import { isCiti } from "../../handoff/read-citi.js";
import { isTouchstone } from "../../handoff/read-touchstone.js";
import { resultBlocks } from "../../handoff/result-blocks.js";
import { readHeading } from "../../handoff/result-headings.js";
import { isPlanHeader } from "../../inspection/plan-columns.js";
import { decodeText } from "../../record/decode.js";
import type { Row } from "../../table/grid.js";
import { isWorkbook, openGrid } from "../../table/read-table.js";

/** A `design` is a record, a table, or whatever is nothing else. */
export type FileKind = "inspection" | "result" | "design";

function holdsPlan(rows: readonly Row[]): boolean {
  return rows.some((row) => !row.isComment && isPlanHeader(row));
}

function namesTrace(headings: readonly string[]): boolean {
  const kinds = headings.map((heading) => readHeading(heading).kind);
  return kinds.includes("frequency") && kinds.includes("value");
}

function hasTraceBlock(text: string): boolean {
  try {
    return resultBlocks(text).blocks.some(({ headings }) => namesTrace(headings));
  } catch {
    return false;
  }
}

async function kindOf(file: File): Promise<FileKind> {
  if (/\.(ya?ml|json)$/i.test(file.name)) return "design";
  const bytes = new Uint8Array(await file.slice(0, LIMITS.inputBytes).arrayBuffer());
  const text = isWorkbook(bytes) ? "" : decodeText(bytes).text;
  if (isCiti(text) || isTouchstone(text, file.name)) return "result";
  const { rows } = (await openGrid(bytes, undefined, holdsPlan)).grid;
  if (holdsPlan(rows)) return "inspection";
  // The headings alone tell a result whose numbers are damaged.
  return hasTraceBlock(text) || rows.some(({ cells }) => namesTrace(cells)) ? "result" : "design";
}

export function fileKinds(files: readonly File[]): Promise<FileKind[]> {
  // A workbook is ambiguous here only if several of its sheets hold a plan.
  const refusedKind = (cause: unknown): FileKind =>
    findingsOf(cause)[0]?.code === "ambiguous-table" ? "inspection" : "design";
  return Promise.all(files.map((file) => kindOf(file).catch(refusedKind)));
}
