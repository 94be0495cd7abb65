import { Document, isMap, isSeq } from "yaml";
import type { DesignRecord } from "../record/types.js";

export function resolvedYaml(record: DesignRecord): string {
  const heading = "# The design with every default filled in, in mm and GHz. Building it gives this package again.\n";
  // Quoting as YAML 1.1 needs it keeps dates and words such as "no" text in other programs too.
  const document = new Document(record, { compat: "yaml-1.1" });
  const sections = document.getIn(["profile", "sections"], true);
  if (isSeq(sections)) for (const row of sections.items) if (isMap(row)) row.flow = true;
  return heading + document.toString({ lineWidth: 0, blockQuote: false });
}
