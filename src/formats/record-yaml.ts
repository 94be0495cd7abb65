import { stringify } from "yaml";
import type { DesignRecord } from "../record/types.js";

export function resolvedYaml(record: DesignRecord): string {
  const heading = "# The design with every default filled in, in mm and GHz. Building it gives this package again.\n";
  // Quoting as YAML 1.1 needs it keeps dates and words such as "no" text in other programs too.
  return heading + stringify(record, { lineWidth: 0, compat: "yaml-1.1", blockQuote: false });
}
