// The one file that the studio opens, watches and writes.
import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { digestNow, hexOf, shortHash } from "../base/digest.js";
import { asFindings, type Finding, isError, Refusal, refuse, refusingWith } from "../base/finding.js";
import { utf8 } from "../base/text.js";
import { fromInput, type Input, readDesign } from "../commands/read-design.js";
import { isTable, type OpenedFile, standaloneText } from "../model/open-file.js";
import { parseSource } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import type { SaveAnswer, ServedFile, ServedTable } from "../studio/start.js";
import { nodeHost } from "./node-host.js";
import { saveRecord } from "./save-record.js";

type FileInput = Input & { readonly file: string };

export interface StudioFile {
  /** Unless `afresh`, a table that the record names is read again only when the record changes. */
  read(afresh?: boolean): Promise<ServedFile>;
  /** Only over the version that the page has seen. */
  write(text: string, version?: string): Promise<SaveAnswer>;
}

const hashOf = (bytes: Uint8Array): string => shortHash(hexOf(digestNow(bytes)));

function faultText(findings: readonly Finding[]): string {
  const { message = "", remedy = "" } = findings.find(isError) ?? {};
  return [message, remedy].filter(Boolean).join("; ");
}

function servedTable(input: FileInput, files: readonly OpenedFile[], findings: readonly Finding[]): ServedTable {
  const { units, columns, sheet, decimal, reverse, set } = input;
  return {
    files: files.map(({ path, bytes }) => ({ path: basename(path), base64: Buffer.from(bytes).toString("base64") })),
    settings: { units, columns, sheet, decimal, reverse },
    set,
    notes: findings.filter(({ file }) => file !== undefined).map(({ message }) => message),
  };
}

async function opened(input: FileInput, file: OpenedFile): Promise<Pick<ServedFile, "text" | "readOnly" | "table">> {
  const named: OpenedFile[] = [];
  const read = async (path: string): Promise<Uint8Array> => {
    if (path === file.path) return file.bytes;
    const bytes = await nodeHost.read(path);
    named.push({ path, bytes });
    return bytes;
  };
  const examination = await readDesign(input, { ...nodeHost, read });
  // A record with errors opens as it was typed, which is without the values that were set.
  if (input.set && !examination.model) throw new Refusal(fromInput(input, examination.findings));
  const text = await standaloneText(file, examination).catch(refusingWith((refused) => fromInput(input, refused)));
  const reasons = [
    isTable(file) && "it is a table, and the studio writes records",
    named.length > 0 && "it names a table, whose rows the studio's copy holds instead",
    input.set && "the studio's copy also has the values of --set",
  ];
  const table =
    isTable(file) || named.length > 0 ? servedTable(input, [file, ...named], examination.findings) : undefined;
  return { text, table, readOnly: reasons.find((reason) => typeof reason === "string") };
}

/** Refuses a file that cannot be opened now. Later faults are told to the page. */
export async function openStudioFile(input: FileInput): Promise<StudioFile> {
  const path = input.file;
  const first = await opened(input, { path, bytes: await nodeHost.read(path) });
  const realPath = realpathSync(path);
  const own = { id: `file-${hashOf(utf8(realPath))}`, name: basename(path), token: randomUUID() };
  let last: { bytesHash: string; file: ServedFile } | undefined;
  const read = async (afresh = false): Promise<ServedFile> => {
    const bytes = await nodeHost.read(path).catch(asFindings);
    const bytesHash = "findings" in bytes ? "" : hashOf(bytes);
    if (afresh || last?.bytesHash !== bytesHash) {
      const result = "findings" in bytes ? bytes : await opened(input, { path, bytes }).catch(asFindings);
      const state =
        "findings" in result
          ? { fault: faultText(result.findings), readOnly: first.readOnly, text: undefined }
          : result;
      last = { bytesHash, file: { ...own, ...state, version: hashOf(utf8(`${own.id} ${bytesHash} ${state.text}`)) } };
    }
    return last.file;
  };
  const write = async (text: string, version?: string): Promise<SaveAnswer> => {
    const file = await read();
    try {
      if (file.readOnly) refuse("cannot-write", file.readOnly, "");
      if (file.version !== version) refuse("cannot-write", "it has changed on disk", "");
      // YAML is saved as it stands, errors and all. JSON must be made from it.
      const record = (/\.json$/i.test(path) ? parseSource(text).data : {}) as DesignRecord;
      saveRecord({ path, text, record, force: true, isInPlace: true });
    } catch (cause) {
      return { file, fault: faultText(asFindings(cause).findings) };
    }
    return { file: await read() };
  };
  // One save at a time, so that each is checked against what the last one left.
  let saving: Promise<unknown> = Promise.resolve();
  return {
    read,
    write(text, version): Promise<SaveAnswer> {
      const saved = saving.then(() => write(text, version));
      saving = saved.catch(() => undefined);
      return saved;
    },
  };
}
