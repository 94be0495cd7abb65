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
