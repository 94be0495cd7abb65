/** Twenty rings: quick enough to optimise and to sample in a unit test. */
export const smallHorn = (changes = {}) => ({
  version: 1,
  name: "small",
  band: { min: 92, max: 96, center: 94 },
  profile: { type: "tanh", apertureRadius: "1.5 lambda", length: "5 lambda" },
  corrugations: { pitch: "0.25 lambda", slotRatio: 0.7, converter: { slots: 5, sigma: 0.45 } },
  ...changes,
});
