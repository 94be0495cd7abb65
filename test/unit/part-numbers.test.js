import fc from "fast-check";
import { expect, test } from "vitest";
import { hornDrawing, routeDrawings } from "../../src/build/deliverables.js";
import { codesOf } from "../../src/route/part-number.js";
import { modelOf } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const stack = (fabrication = {}, changes = {}) =>
  smallHorn({ fabrication: { process: "stacked", material: "brass", ...fabrication }, ...changes });
const numbersOf = async (record) => (await modelOf(record)).plan.parts.map(({ number }) => number);
const without = (these, those) => these.filter((each) => !those.includes(each));

test("one inner ring's radius renumbers its own parts alone, and moves no other notch", async () => {
  const kinds = fc.record({
    holder: fc.constantFrom("sleeve", "dowels"),
    platelets: fc.constantFrom("washers", "stepped"),
  });
  await fc.assert(
    fc.asyncProperty(
      kinds,
      fc.integer({ min: 2, max: 14 }),
      fc.integer({ min: 1, max: 40 }),
      async (kind, ring, um) => {
        const old = await modelOf(stack(kind));
        const radius = old.grooves[ring - 1].tipRadiusMm + um / 1000;
        const next = await modelOf(stack(kind, { rings: [{ ring, radius }] }));
        const own = next.plan.stack.filter((entry) => entry.ring === ring).map(({ id }) => id);
        const [before, after] = [old, next].map(({ plan }) => plan.parts.map(({ number }) => number));
        expect(without(after, before)).toEqual(without(own, before));
        const others = ({ plan }) => plan.stack.filter((entry) => entry.ring !== ring);
        expect(others(next)).toEqual(others(old));
      },
    ),
    { numRuns: 12, seed: Number(process.env.SEED ?? 1) },
  );
});

test.each([
  ["material", { material: "copper" }],
  ["plating", { plating: { material: "gold", thickness: 0.002 } }],
  ["diameters' tolerance", { tolerances: { diameter: 0.004 } }],
  ["flatness", { tolerances: { flatness: 0.003 } }],
])("another %s renumbers every part", async (_, change) => {
  const [before, after] = [await numbersOf(stack()), await numbersOf(stack(change))];
  expect(without(after, before)).toEqual(after);
});

test("a ring that lies on a shelf keeps its number from release to release", async () => {
  expect((await numbersOf(stack())).slice(2, 4)).toEqual(["ring-74jw22", "ring-p89jp3"]);
});

test("a ring's outside is part of its shape", async () => {
  const [before, after] = [await numbersOf(stack()), await numbersOf(stack({}, { body: { wall: 3 } }))];
  expect(without(after, before)).toEqual(after);
});

test.each(["stacked", "turned", "split-block", "electroformed"])(
  "on the %s route, names, notes, units and goals renumber nothing",
  async (process) => {
    const record = smallHorn({
      band: { min: 28, max: 32 },
      corrugations: { pitch: "0.25 lambda", slotRatio: 0.6 },
      fabrication: { process, material: "copper" },
    });
    const drawing = { units: "inch", revision: "C", notes: ["Deburr."] };
    const reworded = { ...record, name: "other", drawing, goals: { s11: -20 }, rings: [{ ring: 2, critical: true }] };
    expect(await numbersOf(reworded)).toEqual(await numbersOf(record));
  },
);

test.each(["sleeve", "dowels"])("parts that a longer feed only moves keep their numbers: %s", async (holder) => {
  const numbers = (length) => numbersOf(stack({ holder }, { feed: { length } }));
  const changed = without(await numbers(31.3), await numbers(30));
  expect(changed).toEqual([expect.stringMatching(/^feed-block-/)]);
});

test("a turned section keeps its number when another changes, and that moves it", async () => {
  const numbers = (length) => numbersOf(smallHorn({ fabrication: { process: "turned" }, feed: { length } }));
  const [before, after] = [await numbers(10), await numbers(10.3)];
  expect(before.length).toBeGreaterThan(1);
  expect(without(after, before)).toEqual([after[0]]);
});

test("unlike shapes never share a code, even among so many that some draw the same", () => {
  // Of 29^5 * 10 codes, 50,000 draws meet in six pairs on average.
  const codes = codesOf([...Array.from({ length: 50000 }, (_, index) => `${index}`), "7"]);
  expect([new Set(codes).size, codes.at(-1)]).toEqual([50000, codes[7]]);
  expect(codes.filter((code) => !/^[\db-z]{5}\d$/.test(code))).toEqual([]);
});

test("every sheet carries the design's hash, and a part's sheet its number", async () => {
  const model = await modelOf(stack({ holder: "dowels" }, { drawing: { sheet: "A4", number: "H-7" } }));
  const drawings = [{ path: "", content: hornDrawing(model) }, ...routeDrawings(model)];
  for (const sheet of drawings.flatMap(({ content }) => content.sheets))
    expect(JSON.stringify(sheet)).toContain(`"${model.designHash.slice(0, 12)}"`);
  const { content } = drawings.find(({ path }) => path.includes("feed-block"));
  expect(JSON.stringify(content)).toContain(`"H-7-${model.plan.parts[0].number}"`);
});
