import { asFindings, type Finding, Refusal, refuse } from "../base/finding.js";
import { utf8 } from "../base/text.js";
import type { TableAccess } from "../model/inline-table.js";
import { type Examination, examine, inReadingOrder, type Model } from "../model/model.js";
import type { OpenedFile } from "../model/open-file.js";
import { examineFile, UNNAMED } from "../model/open-file.js";
import { type Override, withOverrides } from "../model/overrides.js";
import { refuseOversize } from "../record/decode.js";
import { objectSource, parseSource } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import type { TableSettings } from "../table/values.js";
import type { SetValues } from "./shared-options.js";

/** A design in one of three forms: the path of a record or a table, a record's text, or the record itself. */
export type DesignInput = TableSettings & { readonly set?: SetValues } & (
    | { readonly file: string; readonly text?: never; readonly record?: never }
    | { readonly text: string; readonly file?: never; readonly record?: never }
    | { readonly record: DesignRecord; readonly file?: never; readonly text?: never }
  );

export type Input = TableSettings & {
  readonly file?: string;
  readonly text?: string;
  readonly record?: DesignRecord;
  readonly set?: readonly Override[];
};

export interface FileAccess {
  read(path: string): Promise<Uint8Array>;
  /** The path of a file that a record names. */
  beside(record: string | undefined, named: string): string;
}

async function examineInput(
  { file, text, record, units, columns, sheet, decimal, reverse, set }: Input,
  files: FileAccess,
): Promise<Examination> {
  if ([typeof file === "string", typeof text === "string", record !== undefined].filter(Boolean).length !== 1)
    refuse("invalid-option", "the options do not name one design", "give exactly one of file, text and record");
  const open = async (path: string): Promise<OpenedFile> => ({ path, bytes: await files.read(path) });
  const tables: TableAccess = {
    settings: { units, columns, sheet, decimal, reverse },
    open: (named) => open(files.beside(file, named)),
  };
  if (record !== undefined) return examine(withOverrides(objectSource(record), set), UNNAMED, tables);
  if (text === undefined) return examineFile(await open(file as string), tables, set);
  refuseOversize(utf8(text).length);
  return examine(withOverrides(parseSource(text), set), UNNAMED, tables);
}

/** Without a command's other options, which may be no plain data. */
export function inputOf({ file, text, record, set, units, columns, sheet, decimal, reverse }: Input): Input {
  return { file, text, record, set, units, columns, sheet, decimal, reverse };
}

export function fromInput(input: Pick<Input, "file">, findings: readonly Finding[]): Finding[] {
  return inReadingOrder(findings).map((finding) =>
    input.file === undefined ? finding : { file: input.file, ...finding },
  );
}

/** Never throws for bad input: that comes back as findings, in the order of the stages that made them. */
export function readDesign(input: Input, files: FileAccess): Promise<Examination> {
  return examineInput(input, files).catch(asFindings);
}

/** Rejects a design with errors. `place` gives later findings their file and line, and puts them in order. */
export async function acceptDesign(
  input: Input,
  files: FileAccess,
): Promise<Examination & { model: Model; place(findings: readonly Finding[]): Finding[] }> {
  const { model, findings, locate } = await readDesign(input, files);
  if (!model) throw new Refusal(fromInput(input, findings));
  const place = (later: readonly Finding[]): Finding[] =>
    fromInput(
      input,
      later.map((finding) => (finding.file ? finding : locate?.(finding)) ?? finding),
    );
  return { model, findings, place };
}
