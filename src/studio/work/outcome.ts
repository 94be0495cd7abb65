import type { Finding, ValueEdit } from "../../base/finding.js";
import type { OutputFile } from "../../base/output-file.js";
import type { Listing } from "../../commands/listing.js";
import type { Picture } from "./plots.js";
import type { Stamp } from "./stamp.js";

export interface OutcomeListing extends Listing {
  /** For each row, the values that make the record that row's horn. */
  readonly edits?: readonly (readonly ValueEdit[] | undefined)[];
}

/** What any study shows. The browser keeps these from release to release, so a field may be added but never changed. */
export interface StudyOutcome {
  /** The design that was studied. */
  readonly stamp: Stamp;
  readonly fromText: string;
  /** The pinned design that it was compared with. */
  readonly against?: Stamp;
  /** What was asked, such as "60 s, seed 1" or a file's name. */
  readonly asked: string;
  readonly verdict: string;
  /** The record that came of it. */
  readonly made?: { readonly text: string; readonly stamp: Stamp };
  /** Sentences under the verdict. */
  readonly lines?: readonly string[];
  /** Each starts with its headings. */
  readonly tables: readonly (readonly (readonly string[])[])[];
  /** After the tables. */
  readonly listings?: readonly OutcomeListing[];
  readonly pictures: readonly Picture[];
  readonly findings: readonly Finding[];
  /** To download. */
  readonly files?: readonly OutputFile[];
}
