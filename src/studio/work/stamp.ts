import { shortHash } from "../../base/digest.js";
import type { Model } from "../../model/model.js";

/** Names the design that a result is of. */
export interface Stamp {
  readonly name: string;
  /** As in every title block. */
  readonly hash: string;
  /** What the page tells results apart by. The hash leaves out the accepted warnings, which change the findings. */
  readonly key: string;
}

export function stampOf({ designHash, design }: Model): Stamp {
  return { name: design.name, hash: shortHash(designHash), key: [designHash, ...design.accept].join(" ") };
}
