// `check --fix`: the findings' edits, written into the record.
import { type Finding, isError, Refusal, refuse, type ValueEdit } from "../base/finding.js";
import { mm } from "../base/numbers.js";
import { listWords, oneLine, utf8 } from "../base/text.js";
import type { Examination } from "../model/model.js";
import { isTable } from "../model/open-file.js";
import { decodeText } from "../record/decode.js";
import { editData, editRecord } from "../record/edit.js";
import { objectSource, parseSource, pathSteps } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import { columns } from "./columns.js";
import type { Host, SavedRecord } from "./command.js";
import { fromInput, type Input, readDesign } from "./read-design.js";

export interface Fixed {
  /** What was changed, with the value before, if the design had one. `loosens` marks one that asks less of the horn. */
  readonly edits: readonly (ValueEdit & { readonly from?: string; readonly loosens?: true })[];
  /** Of the findings that the edits removed. */
  readonly codes: readonly string[];
  readonly boreChanged: boolean;
  /** The new record, for a design that was not given as a file. JSON, if it was given as `record`. */
  readonly text?: string;
}

async function readRecordFile(path: string, host: Host): Promise<{ bytes: Uint8Array; text: string }> {
  const bytes = await host.read(path);
  if (isTable({ path, bytes })) {
    const remedy = "name the table in a record, as profile: { type: table, file: … }, and fix that";
    refuse("invalid-option", "--fix changes a record's fields, and a table has none", remedy, { file: path });
  }
  const { text, findings } = decodeText(bytes);
  if (findings.length > 0) {
    const message = "the file is not UTF-8, and writing it again could spoil its comments";
    refuse("invalid-option", message, "save it as UTF-8, or leave out --fix", { file: path });
  }
  return { bytes, text };
}

function asJson(data: unknown): string {
  return `${JSON.stringify(data, null, 2)}\n`;
}

/** As it was typed, or else its default. */
function formerValue(path: string, typed: string | undefined, { resolved }: Examination): string | undefined {
  const { value, unit } = resolved?.values.find((each) => each.path === path) ?? {};
  return typed ?? (unit === "mm" ? mm(Number(value)) : value?.toString());
}

function boreOf({ horn }: Examination): string {
  return JSON.stringify([horn?.bore, horn?.transition]);
}

/** Gives the examination of the record as it then is. A file is to be replaced only if there is something to change. */
export async function fixDesign(
  input: Input,
  host: Host,
): Promise<{ examination: Examination; fixed: Fixed; saved?: SavedRecord }> {
  const { file } = input;
  if (input.set?.length) {
    const message = "--fix changes the record, and edits that suit the values of --set need not suit the record's own";
    refuse("invalid-option", message, "write those values into the record, or leave out --fix");
  }
  const opened = typeof file === "string" ? await readRecordFile(file, host) : undefined;
  // The file is read once, so that what is edited is what was judged.
  const examineWith = (bytes?: Uint8Array, own: Input = input): Promise<Examination> =>
    readDesign(own, { ...host, read: async (path) => (bytes && path === file ? bytes : host.read(path)) });
  const before = await examineWith(opened?.bytes);
  const { findings = [], edits = [], concededPaths = [] } = before.searchThoroughly?.() ?? {};
  const typed = opened?.text ?? input.text;
  if (edits.length === 0) {
    const text = file === undefined ? (typed ?? asJson(input.record)) : undefined;
    const searched = (own: Finding): Finding => ({
      ...own,
      ...findings.find(({ path, message }) => path === own.path && message === own.message),
    });
    const examination = { ...before, findings: before.findings.map(searched) };
    return { examination, fixed: { edits: [], codes: [], boreChanged: false, text } };
  }
  if (file !== undefined) host.checkSave(file, true, file);

  const source = typed === undefined ? objectSource(input.record) : parseSource(typed);
  const record = editData(source.data, edits) as DesignRecord;
  const commented = edits.map((edit) =>
    concededPaths.includes(edit.path)
      ? { ...edit, comment: "loosened by check --fix to what the route delivers" }
      : edit,
  );
  const isJson = typed === undefined || /\.json$/i.test(file ?? "");
  // A comment would end the JSON that a file of any name may hold.
  const text = isJson ? asJson(record) : editRecord(typed, /^\s*\{/.test(typed) ? edits : commented);
  const examination = await (file !== undefined
    ? examineWith(utf8(text))
    : examineWith(undefined, { ...input, ...(typed === undefined ? { record } : { text }) }));
  // The search does not make the route's parts, so a fault in those shows only now.
  if (before.model && !examination.model) throw new Refusal(fromInput(input, examination.findings.filter(isError)));
  const fixed: Fixed = {
    edits: edits.map((edit) => ({
      ...edit,
      from: formerValue(edit.path, source.typedText(pathSteps(edit.path))?.replace(/^"(.*)"$/, "$1"), before),
      ...(concededPaths.includes(edit.path) && { loosens: true }),
    })),
    codes: [...new Set(findings.filter((finding) => finding.edits).map(({ code }) => code))],
    boreChanged: boreOf(before) !== boreOf(examination),
    text: file === undefined ? text : undefined,
  };
  return {
    examination,
    fixed,
    saved: file === undefined ? undefined : { path: file, text, record, force: true, isInPlace: true },
  };
}

export function fixedText({ edits, codes, boreChanged }: Fixed, file: string, left: readonly Finding[]): string {
  if (edits.length === 0) return `No finding has edits, so ${oneLine(file)} is as it was.`;
  const rows = edits.map(({ path, value, from, loosens }) => [
    path,
    from === undefined ? `${value}` : `${oneLine(from)} → ${value}`,
    loosens ? "asks less than before: the horn is no better for it" : "",
  ]);
  return [
    `Changed ${oneLine(file)}, for ${listWords(codes, "and")}`,
    columns(rows),
    boreChanged ? "The bore changed, so simulate it again, and derive any tolerances again." : "The bore is the same.",
    ...(left.some((finding) => finding.edits) ? ["More findings have edits now: run check --fix again."] : []),
  ].join("\n");
}
