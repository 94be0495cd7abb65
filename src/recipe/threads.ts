export interface Thread {
  readonly majorMm: number;
  readonly tapDrillMm: number;
  readonly clearanceMm: number;
  /** Of a socket head cap screw, which is about as tall as the thread is wide. */
  readonly headMm: number;
}

/** Metric sizes follow ISO 273 (medium) and ISO 4762. */
export const THREADS = {
  "M1.6": { majorMm: 1.6, tapDrillMm: 1.25, clearanceMm: 1.8, headMm: 3 },
  M2: { majorMm: 2, tapDrillMm: 1.6, clearanceMm: 2.4, headMm: 3.8 },
  "M2.5": { majorMm: 2.5, tapDrillMm: 2.05, clearanceMm: 2.9, headMm: 4.5 },
  M3: { majorMm: 3, tapDrillMm: 2.5, clearanceMm: 3.4, headMm: 5.5 },
  M4: { majorMm: 4, tapDrillMm: 3.3, clearanceMm: 4.5, headMm: 7 },
  M5: { majorMm: 5, tapDrillMm: 4.2, clearanceMm: 5.5, headMm: 8.5 },
  M6: { majorMm: 6, tapDrillMm: 5, clearanceMm: 6.6, headMm: 10 },
  M8: { majorMm: 8, tapDrillMm: 6.8, clearanceMm: 9, headMm: 13 },
  "2-56 UNC": { majorMm: 2.184, tapDrillMm: 1.78, clearanceMm: 2.44, headMm: 3.56 },
  "4-40 UNC": { majorMm: 2.845, tapDrillMm: 2.26, clearanceMm: 3.26, headMm: 4.65 },
  "6-32 UNC": { majorMm: 3.505, tapDrillMm: 2.71, clearanceMm: 3.8, headMm: 5.74 },
  "8-32 UNC": { majorMm: 4.166, tapDrillMm: 3.45, clearanceMm: 4.5, headMm: 6.86 },
} as const satisfies Record<string, Thread>;

export type ThreadName = keyof typeof THREADS;
