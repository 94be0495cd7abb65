// A ring of a stack, as its tables and its cut file have it.

export interface StackEntry {
  readonly id: string;
  readonly ring: number;
  readonly role: "slot" | "tooth";
  readonly startZMm: number;
  readonly thicknessMm: number;
  readonly boreMm: number;
  /** ± on that bore. */
  readonly toleranceMm: number;
  /** ± on the far face's z, from the sheets up to here. */
  readonly worstMm: number;
  readonly randomMm: number;
}

export interface CutSheet {
  readonly thicknessMm: number;
  readonly stage: "finished" | "pre-plate";
  readonly rings: readonly { readonly id: string; readonly boreMm: number; readonly outsideMm: number }[];
}
