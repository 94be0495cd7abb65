/** A rule of thumb for a good general shop. Specialists beat them, so a record can change each one. */
export interface ShopLimit {
  readonly meaning: string;
  readonly fallback: number;
  readonly isLength?: boolean;
  /** It bears on few horns, so the resolved record, and with it the design's hash, has it only where it is given. */
  readonly isOccasional?: boolean;
}

/** Those that hold without a process too. Each route has more. */
export const GENERAL_LIMITS = {
  holeMetal: { meaning: "The least metal round a hole", fallback: 0.8, isLength: true },
  skinDepths: { meaning: "The thinnest plating, in skin depths", fallback: 3 },
  tolerance: { meaning: "The tightest ± that the shop holds on a size", fallback: 0.005, isLength: true },
  platingShare: { meaning: "± on the plating's thickness, as a share of it", fallback: 0.25 },
};
