/** The stated limits of the product. Input past one is refused at once, with the limit named. */
export const LIMITS = {
  inputBytes: 5 * 1024 * 1024,
  rings: 5000,
  chokes: 20,
  sections: 12_000,
  tableRows: 50_000,
  workbookBytes: 30e6,
  /** Lines, commas and brackets: what a record takes time to parse for. */
  recordEntries: 130_000,
  recordDepth: 50,
  /** Of the body's currents. That is 190 to 250 wavelengths of outline, and about 5 s and 100 MB for each solve. */
  outsideUnknowns: 3000,
  modes: 400,
  frequencies: 10_001,
  farFields: 201,
  samples: 100_000,
  sweepRows: 1000,
  threads: 64,
  /** Uniform sections in the solver, after cones have become staircases. */
  guides: 40_000,
  solverBytes: 2e9,
  lowestGHz: 0.01,
  highestGHz: 10_000,
  sizeMm: 100_000,
  /** A hundred times the CAD kernel's tolerance. */
  smallestFeatureMm: 1e-5,
  /** Single precision, which STL uses, tells coordinates this close apart with a margin of four. */
  smallestFeatureShare: 5e-7,
  binaryTriangles: 10_000_000,
  textTriangles: 1_500_000,
} as const;
