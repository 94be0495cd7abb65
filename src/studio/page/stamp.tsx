// Every result says which design it is of, and is marked as soon as the record is another.
import type { VNode } from "preact";
import type { Stamp } from "../work/stamp.js";
import { currentKey } from "./live.js";

export function isCurrent({ key }: Stamp): boolean {
  return key === currentKey.value;
}

/** For the class of what a stamp is on. */
export function agedClass(stamp?: Stamp): string {
  return stamp && !isCurrent(stamp) ? "aged" : "";
}

export function Of({ stamp, lead = "Of" }: { stamp: Stamp; lead?: string }): VNode {
  return (
    <span class="of" data-of={stamp.hash}>
      {lead} <span class="of-name">{stamp.name}</span> <code>{stamp.hash}</code>
      {!isCurrent(stamp) && <b class="outdated"> · the design has changed since</b>}
    </span>
  );
}
