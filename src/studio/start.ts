// What the page and its server tell each other.
import type { Override } from "../model/overrides.js";
import type { TableSettings } from "../table/values.js";

/** Gives the `ServedFile`, and takes a record's text to save in it. */
export const FILE_PATH = "file.json";
export const TOKEN_HEADER = "x-studio-token";

/** What it takes to read a served table again in the page. */
export interface ServedTable {
  /** The table, after the record that names it if there is one. */
  readonly files: readonly { readonly path: string; readonly base64: string }[];
  readonly settings: TableSettings;
  readonly set?: readonly Override[];
  /** All that the reader said. */
  readonly notes: readonly string[];
}

/** The file that the command line was given, as it is on disk. */
export interface ServedFile {
  /** Follows from its path. */
  readonly id: string;
  readonly name: string;
  /** Changes whenever the file does. */
  readonly version: string;
  /** As the studio opens it; or else the `fault` that prevents that. */
  readonly text?: string;
  readonly fault?: string;
  readonly table?: ServedTable;
  /** Why it is never written, if so. */
  readonly readOnly?: string;
  /** A save must bring it. No page of another origin can read it. */
  readonly token: string;
}

export interface SaveAnswer {
  readonly file?: ServedFile;
  readonly fault?: string;
}

/** What `start.json` holds. */
export interface Start {
  /** YAML, by name. Each has its section beside it, as `NAME.svg`. */
  readonly templates: Readonly<Record<string, string>>;
  /** The text of `file`. */
  readonly record?: string;
  readonly file?: ServedFile;
}
