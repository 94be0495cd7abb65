export const PROCESSES = ["turned", "split-block", "electroformed", "stacked", "printed"] as const;
export type Process = (typeof PROCESSES)[number];

export interface ShopLimit {
  readonly meaning: string;
  readonly fallback: number;
  readonly isLength?: boolean;
  /** The routes that read it; left out, it holds without a process too. */
  readonly processes?: readonly Process[];
}

const METAL: readonly Process[] = ["turned", "split-block", "electroformed", "stacked"];

/** Rules of thumb for a good general shop. Specialists beat them, so a record can change each one. */
export const SHOP_LIMITS = {
  holeMetal: { meaning: "The least metal round a hole", fallback: 0.8, isLength: true },
  skinDepths: { meaning: "The thinnest plating, in skin depths", fallback: 3 },
  tolerance: { meaning: "The tightest ± that the shop holds on a size", fallback: 0.005, isLength: true },
  platingShare: { meaning: "± on the plating's thickness, as a share of it", fallback: 0.25 },
  lastTooth: {
    meaning: "The thinnest last tooth, which gets faced",
    fallback: 0.4,
    isLength: true,
    processes: PROCESSES,
  },
  wall: { meaning: "The thinnest wall behind a slot", fallback: 1, isLength: true, processes: METAL },
  tooth: {
    meaning: "The thinnest tooth, at its worst tolerance",
    fallback: 0.15,
    isLength: true,
    processes: ["turned", "split-block"],
  },
  toothAspect: {
    meaning: "The most slot depth over tooth thickness",
    fallback: 10,
    processes: ["turned", "split-block"],
  },
  toolWidth: { meaning: "The narrowest grooving tool", fallback: 0.3, isLength: true, processes: ["turned"] },
  slotAspect: { meaning: "The most slot depth over slot width", fallback: 4, processes: ["turned"] },
  bore: {
    meaning: "The smallest bore diameter that a tool enters",
    fallback: 2,
    isLength: true,
    processes: ["turned"],
  },
  toolNeck: { meaning: "The thinnest neck of a grooving tool", fallback: 0.8, isLength: true, processes: ["turned"] },
  toolClearance: {
    meaning: "The room that a tool needs to pass a bore",
    fallback: 0.2,
    isLength: true,
    processes: ["turned"],
  },
  toolReach: {
    meaning: "The most reach over neck: 4 for steel, 6 for carbide, 10 damped",
    fallback: 6,
    processes: ["turned"],
  },
  sections: { meaning: "The most sections that the horn may be turned in", fallback: 1, processes: ["turned"] },
  millDiameter: { meaning: "The smallest end mill", fallback: 0.3, isLength: true, processes: ["split-block"] },
  millReach: { meaning: "The most reach over an end mill's diameter", fallback: 8, processes: ["split-block"] },
  groove: {
    meaning: "The narrowest groove in a mandrel",
    fallback: 0.15,
    isLength: true,
    processes: ["electroformed"],
  },
  grooveAspect: {
    meaning: "The most depth over width of a mandrel's groove",
    fallback: 5,
    processes: ["electroformed"],
  },
  coreAspect: {
    meaning: "The most length over core diameter of a mandrel with no tailstock",
    fallback: 15,
    processes: ["electroformed"],
  },
  trim: {
    meaning: "The length cut off each end of an electroform",
    fallback: 2,
    isLength: true,
    processes: ["electroformed"],
  },
  sheetTolerance: { meaning: "± on each ring's thickness", fallback: 0.005, isLength: true, processes: ["stacked"] },
  stackUp: {
    meaning: "The most worst-case stack-up, as a share of the stack's length",
    fallback: 0.025,
    processes: ["stacked"],
  },
  etchShare: {
    meaning: "± on an etched size, as a share of the sheet's thickness",
    fallback: 0.15,
    processes: ["stacked"],
  },
  etchHole: { meaning: "The smallest etched hole over the sheet's thickness", fallback: 1.1, processes: ["stacked"] },
  printFeature: {
    meaning: "The thinnest printed wall, tooth or slot: 0.5 mm for resin or metal, 1.2 mm for filament",
    fallback: 0.5,
    isLength: true,
    processes: ["printed"],
  },
  printAccuracy: { meaning: "± that the printer holds", fallback: 0.1, isLength: true, processes: ["printed"] },
  overhang: {
    meaning: "The steepest overhang that prints unsupported, in degrees",
    fallback: 45,
    processes: ["printed"],
  },
  facingStock: {
    meaning: "Extra length on a printed flange, to be faced off",
    fallback: 0.3,
    isLength: true,
    processes: ["printed"],
  },
} as const satisfies Record<string, ShopLimit>;

export type LimitName = keyof typeof SHOP_LIMITS;
/** Lengths are in mm. */
export type ShopLimits = Readonly<Record<LimitName, number>>;
