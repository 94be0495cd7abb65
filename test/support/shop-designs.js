import fc from "fast-check";
import { between, routedRecords, sometimes } from "./designs.js";

const LIGHT_MM_GHZ = 299.792458;
const lambdas = (least, most) => between(least, most).map((value) => `${value} lambda`);
const either = (...choices) => fc.noBias(fc.constantFrom(...choices));

export const ROUTES = {
  turned: { process: "turned" },
  "split-block": { process: "split-block" },
  electroformed: { process: "electroformed" },
  stacked: { process: "stacked" },
  printed: { process: "printed", split: false },
  "printed in halves": { process: "printed", split: true },
};

const platings = either(undefined, { thickness: "2 um" }, { material: "silver", thickness: "10 um" }, [
  { material: "zincate" },
  { material: "electroless nickel", thickness: "5 um" },
  { material: "gold", thickness: "2 um" },
]);

/** A table of rings whose tips swell and narrow again, with uneven slots. Sizes are in wavelengths. */
const wavyRings = fc.record({
  rings: fc.array(fc.tuple(between(0.22, 0.4), between(0.1, 0.2), between(0.06, 0.12)), {
    minLength: 14,
    maxLength: 26,
  }),
  swell: between(0.2, 0.9),
  waves: between(0.6, 1.7),
});

function tableOf({ rings, swell, waves }, wavelengthMm) {
  const section = (length, radius, role) => ({
    length: Number((length * wavelengthMm).toFixed(3)),
    radius: Number((radius * wavelengthMm).toFixed(3)),
    role,
  });
  const tipAt = (index) => 0.55 + swell * Math.sin((Math.PI * waves * index) / rings.length) ** 2;
  const sections = rings.flatMap(([depth, slot, tooth], index) => [
    section(slot, Math.max(tipAt(index - 1), tipAt(index)) + depth, "slot"),
    section(tooth, tipAt(index), "tooth"),
  ]);
  return { type: "table", sections: [section(1, 0.55, "feed"), ...sections] };
}

const variety = fc.record({
  length: lambdas(3, 8),
  table: sometimes(wavyRings),
  plating: platings,
  ring: sometimes(
    fc.record({
      ring: fc.integer({ min: 1, max: 9 }),
      critical: fc.boolean(),
      tolerances: fc.record({ axial: either(undefined, 0.006, 0.03, 0.2), diameter: either(undefined, 0.005, 0.04) }),
    }),
  ),
  tolerances: fc.record({
    axial: sometimes(either(0.008, 0.03, 0.1)),
    runout: sometimes(either(0.01, 0.05, 0.2)),
    assembledAxial: sometimes(either(0.15, 1)),
    assembledRunout: sometimes(either(0.25, 1)),
  }),
  limits: fc.record({
    tolerance: sometimes(either(0.002, 0.008)),
    toolReach: either(undefined, 1.5, 2, 3, 10),
    toolClearance: sometimes(either(0.05, 0.3)),
    sheetTolerance: sometimes(either(0.002, 0.02)),
    trim: sometimes(either(1, 4)),
  }),
});

/** Horns for one of ROUTES, with the plating, tolerances, shop limits and bores that routedRecords lacks. */
export const shopRecords = (route) =>
  fc.tuple(routedRecords, variety).map(([base, { length, table, plating, ring, tolerances, limits }]) => ({
    ...base,
    name: "horn",
    ...(table
      ? { profile: tableOf(table, LIGHT_MM_GHZ / base.band.center), corrugations: undefined }
      : { profile: { ...base.profile, length } }),
    rings: ring && [ring],
    fabrication: {
      ...ROUTES[route],
      stock: route === "stacked" && !table ? base.fabrication.stock : undefined,
      plating,
      tolerances,
      limits,
    },
  }));

/** Stacks of every kind of ring in either holder, some with ring-loaded slots. */
export const plateletRecords = fc
  .tuple(
    shopRecords("stacked"),
    either(["stepped", "sleeve"], ["stepped", "dowels"], ["washers", "dowels"], ["washers", "sleeve"]),
    either("machined", "machined", "etched"),
    either("depth", "ring-loaded"),
  )
  .map(([base, [platelets, holder], cutting, type]) => ({
    ...base,
    corrugations: base.corrugations && { ...base.corrugations, converter: { type, slots: 4 } },
    fabrication: { ...base.fabrication, platelets, holder, cutting },
  }));
