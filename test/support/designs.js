import fc from "fast-check";

/** Evenly spread, where fast-check's own doubles crowd round zero. */
export const between = (least, most) =>
  fc.noBias(fc.integer({ min: 0, max: 10_000 })).map((step) => least + ((most - least) * step) / 10_000);
const lambdas = (least, most) => between(least, most).map((value) => `${value} lambda`);
export const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);

/** Records from 1 GHz to 1 THz, many of them odd and some impossible. */
export const records = fc.record({
  version: fc.constant(1),
  name: sometimes(fc.string({ unit: "binary", minLength: 1, maxLength: 30 })),
  band: fc
    .tuple(between(0, 3), between(1, 2.6))
    .map(([decades, ratio]) => ({ min: 10 ** decades, max: ratio * 10 ** decades })),
  profile: fc.record({
    type: fc.constantFrom("sin-parallel", "tanh"),
    inputRadius: sometimes(lambdas(0.3, 0.9)),
    apertureRadius: lambdas(0.4, 4),
    length: lambdas(0.3, 8),
    parallelLength: lambdas(0, 2),
    A: sometimes(between(0, 1)),
  }),
  corrugations: fc.record({
    pitch: sometimes(lambdas(0.08, 0.5)),
    slotRatio: sometimes(between(0.05, 1.05)),
    converter: fc.record({ slots: sometimes(fc.nat(14)), sigma: sometimes(between(0.1, 0.7)) }),
  }),
  feed: sometimes(
    fc.record({
      length: lambdas(0.05, 4),
      radius: lambdas(0.3, 1.2),
      taperLength: fc.oneof(fc.constant(0), lambdas(0.1, 4)),
    }),
  ),
  body: fc.record({
    shape: fc.constantFrom("cylinder", "contour"),
    wall: sometimes(lambdas(0.02, 2)),
    lip: sometimes(lambdas(0, 1)),
  }),
  resolution: sometimes(fc.oneof(fc.constant(0), lambdas(0.0001, 0.08))),
});

const PORTS = [
  [12, "UBR120", "WR-75"],
  [10, "UBR100", "WR-90"],
  [15, "UBR140", "WR-62"],
  [22, "UBR220", "WR-42"],
  [33, "UG-599", "WR-28"],
  [42, "UG-383", "WR-22"],
  [78, "UG-387", "WR-12"],
  [94, "UG-387", "WR-10"],
  [105, "UG-387", "WR-10"],
  [180, "UG-387", "WR-5"],
];

/** Short horns with any mix of flanges, feeds, plating and routes. */
export const routedRecords = fc
  .tuple(
    fc.constantFrom(...PORTS),
    records,
    fc.constantFrom("turned", "split-block", "electroformed", "stacked", "printed"),
  )
  .chain(([[center, type, waveguide], { name, body, profile, feed }, process]) =>
    fc.record({
      version: fc.constant(1),
      name: fc.constant(name),
      band: fc.constant({ center }),
      profile: fc.record({
        type: fc.constant(profile.type),
        apertureRadius: lambdas(0.8, 2.5),
        length: lambdas(1, 5),
        parallelLength: lambdas(0, 1),
      }),
      corrugations: fc.record({ pitch: lambdas(0.18, 0.33), slotRatio: between(0.5, 0.8) }),
      feed: fc.constantFrom(undefined, { waveguide }, { waveguide, taperLength: "2 lambda" }, feed),
      flange: fc.constantFrom(
        undefined,
        { type },
        { type },
        {
          type: "custom",
          diameter: "14 lambda",
          thickness: 4,
          boltCircle: "10 lambda",
          holes: 3,
          startAngle: 10,
          thread: "M2",
        },
      ),
      apertureFlange: sometimes(
        fc.record({ holes: fc.integer({ min: 2, max: 6 }), startAngle: fc.constantFrom(0, 30, 90) }),
      ),
      body: fc.constant({ ...body, wall: undefined }),
      fabrication: fc.record({
        process: fc.constant(process),
        plating: sometimes(fc.constant({ thickness: "4 um" })),
        split: process === "printed" ? fc.boolean() : fc.constant(undefined),
        stock: process === "stacked" ? sometimes(fc.constant(["0.06 lambda", "0.15 lambda"])) : fc.constant(undefined),
      }),
    }),
  );
