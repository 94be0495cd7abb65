import { asFindings, Refusal, refuse } from "../../base/finding.js";
import { utf8 } from "../../base/text.js";
import type { TableAccess } from "../../model/inline-table.js";
import { type Examination, examine, type Model } from "../../model/model.js";
import { UNNAMED } from "../../model/open-file.js";
import { refuseOversize } from "../../record/decode.js";
import { parseSource, type Source } from "../../record/source.js";

export const NO_TABLES: TableAccess = {
  settings: {},
  async open(): Promise<never> {
    const remedy = "open the record and its table together";
    refuse("cannot-read", "a page cannot open files by name", remedy, {
      path: "profile.file",
    });
  },
};

/** Never rejects for bad input. There is no source when the text is no YAML. */
export async function examined(text: string, searchWork?: number): Promise<Examination & { source?: Source }> {
  let source: Source | undefined;
  try {
    refuseOversize(utf8(text).length);
    source = parseSource(text);
    return { ...(await examine(source, UNNAMED, NO_TABLES, searchWork)), source };
  } catch (cause) {
    return { findings: asFindings(cause).findings.map((finding) => source?.locate(finding) ?? finding), source };
  }
}

/** Without the search for remedies, which only the form shows. */
export async function accepted(text: string): Promise<Examination & { model: Model }> {
  const { model, ...examination } = await examined(text, 0);
  if (!model) throw new Refusal(examination.findings);
  return { ...examination, model };
}
