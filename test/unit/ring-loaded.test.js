// A ring-loaded slot's pocket in everything that reads the bore, but the solver.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { movedBore } from "../../src/em/gradient.js";
import { bodyBlocks } from "../../src/handoff/cst-history.js";
import { fieldModel } from "../../src/handoff/field-model.js";
import { beforePlating } from "../../src/horn/plating.js";
import { build, check } from "../../src/index.js";
import { boreHash } from "../../src/model/derived-for.js";
import { boreWall, revolvedVolumeMm3 } from "../../src/part/outline.js";
import { partVolumeMm3 } from "../../src/part/part.js";
import { outlineFault } from "../../src/part/validate-outline.js";
import { plainPlaneAmong, slice } from "../../src/part/walls.js";
import { dimensionsOf } from "../../src/tolerance/dimensions.js";
import { between } from "../support/designs.js";
import { codes, modelOf, scratch } from "../support/project.js";

const horn = (rest, converter) => ({
  version: 1,
  name: "horn",
  band: { min: 80, max: 100 },
  profile: { type: "tanh", inputRadius: 1.6, apertureRadius: 3, length: 8, parallelLength: 0 },
  corrugations: { pitch: 0.8, slotRatio: 0.7, converter: { type: "ring-loaded", slots: 3, ...converter } },
  body: { lip: 0.3 },
  ...rest,
});

/** One slot 0.5 wide behind a mouth of 0.1, with a lip from radius 2 to 2.6. */
const table = (pocket = { length: 0.4, radius: 2.6 }, rest) => ({
  version: 1,
  band: { center: 80 },
  profile: {
    type: "table",
    sections: [
      { length: 3, radius: 2 },
      { length: 0.1, radius: 3, pocket },
      { length: 0.7, radius: 2 },
      { length: 0.5, radius: 3 },
      { length: 0.5, radius: 2 },
    ],
  },
  ...rest,
});

const cornersOf = (bore) => boreWall(bore).map(({ zMm, rMm }) => [zMm, rMm].map((size) => Number(size.toFixed(9))));
const findingsOf = async (record) => (await check({ record, solve: false }).catch((refusal) => refusal)).findings;

test("the wall goes round the lip, and before plating every face of it lies back in the metal", async () => {
  const model = await modelOf(table());
  expect(cornersOf(model.horn.bore).slice(2, 7).join(" ")).toBe("3,3 3.5,3 3.5,2.6 3.1,2.6 3.1,2");
  expect(cornersOf(beforePlating(model.horn, 0.01).bore).slice(2, 7).join(" ")).toBe(
    "2.99,3.01 3.51,3.01 3.51,2.59 3.11,2.59 3.11,2.01",
  );
  const wall = boreWall(model.horn.bore);
  expect(slice(wall, 3.2, 3.3).map(({ rMm }) => rMm)).toEqual([3, 3, 2.6, 2.6, 2, 2]);
  expect(plainPlaneAmong(wall, wall.slice(3))).toBe(3.65);
  expect(await boreHash(model.horn)).not.toBe(
    await boreHash((await modelOf(table({ length: 0.4, radius: 2.5 }))).horn),
  );
});

test("the air is the sum of its cylinders and pockets, and the field solvers' metal is the rest", async () => {
  const converters = fc.record({
    slots: fc.integer({ min: 1, max: 8 }),
    firstRatio: between(0.05, 0.6),
    mouthShare: between(0.2, 0.9),
  });
  const property = fc.asyncProperty(converters, async (converter) => {
    const model = await modelOf(horn({ body: { outerRadius: 7 } }, converter));
    const { bore } = model.horn;
    const airMm3 = bore.reduce(
      (sum, { lengthMm, startRadiusMm: radius, pocket }) =>
        sum +
        Math.PI * (lengthMm * radius ** 2 + (pocket ? pocket.lengthMm * (radius ** 2 - pocket.innerRadiusMm ** 2) : 0)),
      0,
    );
    expect(bore.filter(({ pocket }) => pocket).length).toBe(converter.slots);
    expect(partVolumeMm3(model.body.vacuum)).toBeCloseTo(airMm3, 9);
    expect(fieldModel(model, "horn").volumeMm3).toBeCloseTo(Math.PI * 49 * model.summary.lengthMm - airMm3, 9);
  });
  await fc.assert(property, { seed: 67, numRuns: 8 });
});

test("CST's pieces of a long ring-loaded horn are each a true section, and add up to it", async () => {
  const profile = { ...horn().profile, length: 240 };
  const model = fieldModel(await modelOf(horn({ profile }, { slots: 290 })), "horn");
  const pieces = bodyBlocks(model)
    .filter(({ caption }) => /revolve|rotate/.test(caption))
    .map(({ lines }) => lines.flatMap((line) => /(?:Point|LineTo) "(.*)", "(.*)"/.exec(line)?.slice(1, 3).join() ?? []))
    .map((points) =>
      [...new Set(points)].map((point) => point.split(",").map(Number)).map(([rMm, zMm]) => ({ rMm, zMm })),
    );
  expect(pieces.length).toBe(3);
  expect(pieces.map(outlineFault)).toEqual([undefined, undefined, undefined]);
  expect(pieces.map(revolvedVolumeMm3).reduce((a, b) => a + b)).toBeCloseTo(model.volumeMm3, 5);
});

test("both tables that build writes give the same bore when they are read, and so does the resolved record", async () => {
  const record = horn({ rings: [{ ring: 6, mouthWidth: 0.2, mouthDepth: 0.5 }] });
  const { bore } = (await modelOf(record)).horn;
  const { folder } = await build({ record, out: scratch(), formats: ["csv", "meep"], solve: false });
  for (const name of ["sections.csv", "grooves.csv"]) {
    const read = await modelOf({ version: 1, band: record.band, profile: { type: "table", file: join(folder, name) } });
    expect(read.horn.bore).toEqual(bore);
    expect((await modelOf(read.record)).horn.bore).toEqual(bore);
  }
  const [lipZMm, lipMm] = cornersOf(bore)[5];
  expect(readFileSync(join(folder, "meep/horn.py"), "utf8")).toContain(`(${lipMm}, ${lipZMm}),`);
});

test.each([
  ["a mouth wider than its slot", horn({ rings: [{ ring: 1, mouthWidth: 0.6 }] }), "rings[0].mouthWidth"],
  ["a mouth deeper than its slot", horn({ rings: [{ ring: 1, mouthDepth: 2 }] }), "rings[0].mouthDepth"],
  [
    "a depth for a mouth that a plain slot lacks",
    horn({ rings: [{ ring: 9, mouthDepth: 0.5 }] }),
    "rings[0].mouthDepth",
  ],
  ["a first mouth as wide as its slot", horn({}, { firstRatio: 0.7 }), "corrugations.converter.firstRatio"],
  ["a mouth that rounding closes", horn({ resolution: 0.1 }, { firstRatio: 0.05 }), "resolution"],
  ["a pocket that rounding closes", horn({ resolution: 0.1 }, { mouthShare: 0.97 }), "resolution"],
  [
    "a lip that is all plating",
    horn({ fabrication: { plating: { thickness: 0.03 } } }, { mouthShare: 0.05 }),
    "fabrication.plating.thickness",
  ],
  ["a pocket through its tooth", table({ length: 0.7, radius: 2.6 }), "profile.sections"],
  ["a pocket inside the bore", table({ length: 0.4, radius: 2 }), "profile.sections"],
  ["a pocket outside the floor", table({ length: 0.4, radius: 5.2 }), "profile.sections"],
  [
    "a pocket with no tooth after it",
    table(undefined, { profile: { type: "table", sections: table().profile.sections.slice(0, 2) } }),
    "profile.sections[1].pocket",
  ],
])("%s is refused at its field", async (_fault, record, path) => {
  expect((await findingsOf(record)).filter(({ severity }) => severity === "error").map((each) => each.path)).toEqual([
    path,
  ]);
});

test("only a stack makes a pocket without a word, and a printer with a warning", async () => {
  const severities = {};
  for (const process of ["turned", "split-block", "electroformed", "stacked", "printed"])
    severities[process] = (await findingsOf(horn({ fabrication: { process } }))).find(
      ({ code }) => code === "undercut-slot",
    )?.severity;
  expect(severities).toEqual({
    turned: "error",
    "split-block": "error",
    electroformed: "error",
    stacked: undefined,
    printed: "warning",
  });
  const { routes } = await check({ record: horn(), solve: false });
  const blocked = routes.filter(({ obstacles }) => codes(obstacles).includes("undercut-slot"));
  expect(blocked.map(({ process }) => process)).toEqual(["turned", "split-block", "electroformed", "printed"]);
  const atLip = horn({ fabrication: { process: "stacked" }, rings: [{ ring: 10, mouthWidth: 0.2 }] });
  expect(codes(await findingsOf(atLip), "error")).toEqual(["undercut-slot"]);
});

test.each([
  ["mouth width", undefined, "3,3 3.5,3 3.5,2.6 3.11,2.6 3.11,2 3.8,2"],
  ["pocket width", undefined, "3,3 3.51,3 3.51,2.6 3.1,2.6 3.1,2 3.8,2"],
  ["lip Ø", undefined, "3,3 3.5,3 3.5,2.605 3.1,2.605 3.1,2 3.8,2"],
  ["Z1", undefined, "3.01,3 3.51,3 3.51,2.6 3.11,2.6 3.11,2 3.8,2"],
  ["mouth width", "stacked", "3,3 3.5,3 3.5,2.6 3.11,2.6 3.11,2 3.8,2"],
  ["ring thickness", "stacked", "3,3 3.5,3 3.5,2.6 3.1,2.6 3.1,2 3.81,2"],
  // The faces that bear are plated too, so the recess keeps its depth and the ring grows by two layers.
  ["plating", "stacked", "3,2.99 3.5,2.99 3.5,2.61 3.1,2.61 3.1,1.99 3.82,1.99"],
])("an error of 0.01 in the %s (%s) moves just the walls that it should", async (name, process, corners) => {
  const { design, horn } = await modelOf(
    table(undefined, { fabrication: { process, plating: { thickness: "2 um" } } }),
  );
  const { direction } = dimensionsOf(design, horn, []).find((dimension) => dimension.name === name);
  expect(
    cornersOf(movedBore(horn.bore, [direction], [0.01]))
      .slice(2, 8)
      .join(" "),
  ).toBe(corners);
});

test("a transmission line's input may be oversized", async () => {
  const wide = (output) => horn({ output, profile: { ...horn().profile, inputRadius: 3 } });
  expect(codes(await findingsOf(wide(undefined)))).toContain("feed-overmoded");
  expect(codes(await findingsOf(wide("guide")))).not.toContain("feed-overmoded");
});
