// What a cut does to the rest of its part, and how the machinist is told it.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inspect } from "../../src/index.js";
import { inspectionPlan } from "../../src/inspection/plan.js";
import { cutText } from "../../src/study/cut-text.js";
import { EVERY_ROUTE, filledPlan, packageOf, QUICK, shortHorn } from "../support/inspections.js";
import { modelOf, template } from "../support/project.js";

const SILVER = { material: "silver", thickness: "10 um", tolerance: "1 um" };

/** `errorOf` gives a row's error, or undefined to leave it empty. `reworked` inspects what the cuts leave. */
async function inspected(record, errorOf, settings) {
  const { plan } = await packageOf(record);
  const measure = (row) => (errorOf(row) === undefined ? undefined : row.nominal + errorOf(row));
  const of = (own) => inspect({ record, measured: filledPlan(plan, own), ...QUICK, ...settings });
  const result = await of(measure);
  const left = new Map(
    result.rework.flatMap(({ item, cutTo, moves }) => [[item, cutTo], ...moves.map((each) => [each.item, each.to])]),
  );
  const reworked = () =>
    of((row) => (result.remake.includes(row.part) ? row.nominal : (left.get(row.item) ?? measure(row))));
  return { plan, result, left, reworked };
}

const cutsOf = ({ rework }) => rework.map(({ part, feature }) => `${part} ${feature}`);
const ofParts = (errorOf) => (row) => (row.part === "assembly" ? undefined : (errorOf(row) ?? 0));
const isFromA = ({ feature }) => /^(slot-(start|end)(-on-part)?|length|thickness|recess-depth)$/.test(feature);

describe("a stack's length", () => {
  const washers = (errorsMm) => (row) =>
    row.feature === "thickness" && row.nominal > 0.4 ? errorsMm[row.ring] : undefined;

  test("calls for the thin ring to be made again, where cutting the thick one would leave it short", async () => {
    const { result, plan, reworked } = await inspected(shortHorn(EVERY_ROUTE.stacked), washers({ 9: 0.28, 11: -0.14 }));
    const thin = plan.find((row) => washers({ 11: true })(row)).part;
    expect(result).toMatchObject({ disposition: "reject", remake: [thin], rework: [{ ring: 9, cutTo: 0.478 }] });
    expect((await reworked()).accepted).toBe(true);
  });

  test("is not made good by facing the lip, when the horn's length shows that it is short", async () => {
    const errorsMm = { "sleeve length": 0.07, "assembly length": -0.08 };
    const { result } = await inspected(
      shortHorn(EVERY_ROUTE.stacked),
      ({ part, feature }) => errorsMm[`${part} ${feature}`],
    );
    expect(result).toMatchObject({ disposition: "reject", rework: [] });
  });

  test("is within its limits after any advice", async () => {
    const errors = fc.dictionary(fc.constantFrom(1, 2, 6, 9, 11), fc.constantFrom(-0.25, -0.1, 0.1, 0.25), {
      minKeys: 2,
    });
    const property = fc.asyncProperty(errors, async (errorsMm) => {
      const { result, plan, left } = await inspected(shortHorn(EVERY_ROUTE.stacked), washers(errorsMm));
      const stack = plan.find(({ feature }) => feature === "stack-length");
      const leftMm = plan
        .filter((row) => !result.remake.includes(row.part) && !left.has(row.item))
        .reduce((sumMm, row) => sumMm + (washers(errorsMm)(row) ?? 0), 0);
      expect(Math.abs(leftMm)).toBeLessThanOrEqual(stack.upper - stack.nominal);
    });
    await fc.assert(property, { seed: 16, numRuns: 8 });
  });
});

describe("a stack's holder", () => {
  const byFeature = (errorsMm) => (row) =>
    errorsMm[`${row.ring} ${row.feature}`] ?? errorsMm[row.feature] ?? (row.feature === "tip-diameter" ? 0 : undefined);
  const dowelled = shortHorn({ process: "stacked", platelets: "stepped", holder: "dowels" });
  const suited = shortHorn(
    { process: "stacked", limits: { sheetTolerance: 0.02 } },
    { profile: { type: "tanh", apertureRadius: "1.1 lambda", length: "8 lambda" }, feed: { length: 4 } },
  );

  // By hand: gap = spigot + stack - socket, and engagement = socket - stack.
  test.each([
    [{ "near-socket-length": 0.25, "collar-gap": -0.25, "spigot-engagement": 0.25 }, "off the socket's rim"],
    [{ "far-spigot-length": -0.25, "collar-gap": -0.25 }, "off the spigot's shoulder"],
    [{ "near-socket-length": 0.5, "collar-gap": -0.3, "spigot-engagement": 0.3 }, "500 µm less, off the socket's rim"],
  ])("its gap follows the cut: %j", async (errorsMm, face) => {
    const { result, reworked } = await inspected(shortHorn(EVERY_ROUTE.stacked), byFeature(errorsMm));
    expect(result).toMatchObject({ disposition: "rework", rework: [{ text: expect.stringContaining(face) }] });
    expect(await reworked()).toMatchObject({ accepted: true, deviations: [] });
  });

  test.each([
    ["was faced to suit a thick nose ring is faced again", 0, ["thickness", "nose-standing-out"]],
    ["a thick nose ring stands too far out of is kept", 0.12, ["thickness"]],
  ])("a plate that %s", async (_, standingMm, features) => {
    const errorsMm = { "11 thickness": 0.12, "nose-standing-out": standingMm };
    const { result, reworked } = await inspected(dowelled, byFeature(errorsMm));
    expect([result.disposition, result.rework.map(({ feature }) => feature)]).toEqual(["rework", features]);
    expect(await reworked()).toMatchObject({ accepted: true, deviations: [] });
  });

  test("a horn that is long only because its collar has bottomed needs only the sleeve cut", async () => {
    const errorsMm = { "sleeve near-socket-length": 0.5, "assembly collar-gap": -0.3, "assembly length": 0.2 };
    const { result } = await inspected(
      shortHorn(EVERY_ROUTE.stacked),
      ({ part, feature }) => errorsMm[`${part} ${feature}`],
    );
    expect([result.disposition, cutsOf(result)]).toEqual(["rework", ["sleeve near-socket-length"]]);
  });

  test("a holder that is made anew gets no cut, and every new part is named", async () => {
    const errorOf = ({ ring, feature, nominal }) =>
      feature === "thickness" ? (ring === 9 && nominal > 0.4 ? 0.2 : -0.028) : { "near-socket-length": 0 }[feature];
    const { result, reworked } = await inspected(suited, errorOf);
    expect(result.remake).toContain("sleeve");
    expect(result.rework.filter(({ part }) => result.remake.includes(part))).toEqual([]);
    expect(result.remake.filter((part) => !result.text.includes(part))).toEqual([]);
    expect((await reworked()).accepted).toBe(true);
  });

  test("a depth that suits the stack is given as metal to take off, and the gauge's own reading is questioned", async () => {
    const of = (depthMm) => inspected(suited, byFeature({ "stack-length": 0.6, "near-socket-length": depthMm }));
    const { rework } = (await of(0.15)).result;
    expect(rework.map(({ text }) => text)).toEqual([expect.stringMatching(/: take 0.15 mm .*, off the socket's rim/)]);
    await expect(of(0.6)).rejects.toThrow(/gauge's own reading/);
    const borneOut = { "stack-length": 0.12, "near-socket-length": 0.12, "collar-gap": -0.12 };
    expect((await inspected(suited, byFeature(borneOut))).result.disposition).toBe("rework");
  });

  test.each([
    [0.4, "use-as-is"],
    [2.5, "rework"],
    [-1, "reject"],
  ])("a feed block that is %f mm too long for its screws is %s", async (errorMm, disposition) => {
    const errorOf = ({ part, feature }) => part === "feed-block" && feature === "length" && errorMm;
    const { result } = await inspected(shortHorn(EVERY_ROUTE.stacked), ofParts(errorOf));
    expect(result.disposition).toBe(disposition);
    expect(result.rework.map(({ text }) => text.includes("off face A"))).toEqual(errorMm > 1 ? [true] : []);
  });
});

describe("facing", () => {
  const sections = shortHorn(EVERY_ROUTE["turned in sections"], { goals: { efficiency: "80 %", s11: -24 } });

  test("takes the stock off a section's face A in one cut, which deepens its socket", async () => {
    const stock = (row) => (isFromA(row) ? 0.28 : row.feature === "near-socket-length" ? -0.28 : 0);
    const { result, plan, left, reworked } = await inspected(
      sections,
      ofParts((row) => row.part === "section-2" && stock(row)),
    );
    expect([result.disposition, cutsOf(result)]).toEqual(["rework", ["section-2 length"]]);
    expect(result.rework[0].text).toContain("280 µm less, off face A");
    for (const [item, value] of left) expect(value).toBeCloseTo(plan.find((row) => row.item === item).nominal, 9);
    expect(await reworked()).toMatchObject({ accepted: true, deviations: [] });
  });

  test("a spigot's end is followed by its shoulder, unless that is what made it long", async () => {
    const record = shortHorn(EVERY_ROUTE["turned in sections"], { goals: { efficiency: "80 %", s11: -26.5 } });
    const longer = (spigotMm) =>
      ofParts(({ part, feature }) => part === "section-1" && { length: 1.2, "far-spigot-length": spigotMm }[feature]);
    const { result, reworked } = await inspected(record, longer(0));
    expect(cutsOf(result)).toEqual(["section-1 length", "section-1 far-spigot-length"]);
    expect(result.rework[1].error).toBe(-1.2);
    expect((await reworked()).accepted).toBe(true);
    expect(cutsOf((await inspected(record, longer(1.2))).result)).toEqual(["section-1 length"]);
  });

  test.each([
    [0.2, ["off face A"]],
    [0, ["off the tooth's face"]],
    [0.08, ["80 µm less, off face A", "120 µm less, off the tooth's face"]],
  ])("a thick stepped ring whose recess is %f mm too deep is cut %j", async (recessMm, faces) => {
    const { result, reworked } = await inspected(
      shortHorn(EVERY_ROUTE["stacked from stepped rings"]),
      ofParts(({ ring, feature }) => ring === 3 && { thickness: 0.2, "recess-depth": recessMm }[feature]),
    );
    expect(result.rework.map(({ text }) => text)).toEqual(faces.map((face) => expect.stringContaining(face)));
    expect(await reworked()).toMatchObject({ accepted: true, deviations: [] });
  });

  test("the input face is listed once, and every size from it loses what it was out of flat", async () => {
    const { result, plan, left } = await inspected(sections, ({ part, feature }) =>
      feature === "flatness" && ["assembly", "section-1"].includes(part) ? 0.02 : 0,
    );
    expect(result).toMatchObject({ disposition: "rework", rework: [{ feature: "flatness" }] });
    for (const row of plan.filter((each) => ["section-1", "assembly"].includes(each.part) && isFromA(each)))
      expect(left.get(row.item)).toBeCloseTo(row.nominal - 0.02, 9);
  });

  test.each([
    ["section-1", "far-spigot-length", 0.04, "off the end away from face A"],
    ["section-2", "near-socket-length", -0.04, "off face A"],
  ])("a skim saves a fit that no cut of its own mends: %s, %s", async (id, name, errorMm, face) => {
    const errorOf = ({ part, feature }) => part === id && feature === name && errorMm;
    const { result, reworked } = await inspected(sections, ofParts(errorOf));
    expect(result).toMatchObject({ disposition: "rework", rework: [{ text: expect.stringContaining(face) }] });
    expect((await reworked()).accepted).toBe(true);
  });

  test("a block and its insert have one input face", async () => {
    const record = shortHorn(EVERY_ROUTE.stacked, { feed: { waveguide: "WR-10" } });
    const { result } = await inspected(record, ({ part, feature }) =>
      /^feed-block(-insert)?$/.test(part) && feature === "flatness" ? 0.012 : undefined,
    );
    expect([result.deviations.length, cutsOf(result)]).toEqual([2, ["feed-block flatness"]]);
  });

  test("a far face that runs out is trued by the cut that takes its stock", async () => {
    const errorsMm = { "far-spigot-face-runout": 0.01, length: 0.05, "far-spigot-length": 0.05 };
    const { result, reworked } = await inspected(
      sections,
      ofParts(({ part, feature }) => part === "section-1" && errorsMm[feature]),
    );
    expect(cutsOf(result)).toEqual(["section-1 length"]);
    const runout = result.deviations.find(({ feature }) => feature === "far-spigot-face-runout");
    expect(result.rework[0].text).toContain(`must also meet item ${runout.item}`);
    expect(await reworked()).toMatchObject({ accepted: true, deviations: [] });
  });

  test.each([
    ["stacked", "rings", "flatness", ["rings"]],
    ["split-block", "half-a + half-b", "parting-face-flatness", []],
  ])("is not advised where it takes what cannot be spared: %s", async (route, part, feature, remake) => {
    const { result } = await inspected(shortHorn(EVERY_ROUTE[route], { feed: { length: 16 } }), (row) =>
      row.part === part && row.feature === feature ? 0.02 : undefined,
    );
    expect(result).toMatchObject({ disposition: "reject", rework: [], remake });
  });

  test("a choked feed's aperture leaves its chokes shallower, so stock there is one cut", async () => {
    const { result, reworked } = await inspected(
      template("choked-feed-10"),
      ({ feature }) => (/^length$|^choke.*(top|floor)$/.test(feature) ? 0.5 : 0),
      { frequencies: [10.2], goals: { apertureEfficiency: "10 %" } },
    );
    expect(cutsOf(result)).toEqual(["body length"]);
    expect((await reworked()).deviations).toEqual([]);
  });
});

describe("a cut's figures", () => {
  test("a fit is cut to the middle of its limits, and its band in inches lies inside them", async () => {
    const record = shortHorn(EVERY_ROUTE["turned in sections"], { drawing: { units: "inch" } });
    const errorsMm = { "far-spigot-diameter": 0.03, "near-socket-diameter": -0.03 };
    const { rework } = (await inspected(record, ({ feature }) => errorsMm[feature])).result;
    expect(rework).toHaveLength(4);
    for (const { lower, upper, cutTo, text } of rework) {
      const [least, most] = /\(([\d.]+)\/([\d.]+) in\)/.exec(text).slice(1);
      expect(cutTo).toBeCloseTo((lower + upper) / 2, 9);
      expect([25.4 * least >= lower, 25.4 * most <= upper, least < most]).toEqual([true, true, true]);
    }
  });

  test("a hole whose nominal size lies off the middle of its limits is cut to the middle", async () => {
    const record = shortHorn(EVERY_ROUTE["printed in halves"], {
      band: { min: 11.8, max: 12.2 },
      feed: { length: 30 },
    });
    const isOff = ({ feature, lower, nominal, upper }) =>
      /^holes.*diameter/.test(feature) && lower < nominal && nominal < upper;
    const { rework } = (await inspected(record, (row) => (isOff(row) ? -0.05 : undefined), { frequencies: [12] }))
      .result;
    expect(rework.length).toBeGreaterThan(0);
    for (const { lower, upper, cutTo } of rework) expect(cutTo).toBeCloseTo((lower + upper) / 2, 9);
  });

  test("a hole that the assembly's sheet repeats is cut once", async () => {
    const record = shortHorn(EVERY_ROUTE.turned, {
      feed: { length: 14 },
      flange: template("wr10-electroformed-94").flange,
    });
    const { result, reworked } = await inspected(record, ({ feature }) =>
      feature === "flange-dowel-holes-diameter" ? -0.05 : 0,
    );
    expect(result.text).toContain("With 1 cut,");
    expect([result.deviations.length, result.rework.length, (await reworked()).accepted]).toEqual([2, 1, true]);
  });

  // By hand: each plated face stands 10 µm further into the air, and the plater has 2 µm of each ±.
  test.each([
    ["stacked", "rings far-spigot-diameter", -0.02],
    ["stacked", "thickness", -0.02],
    ["stacked from stepped rings", "recess-depth", 0],
    ["turned", "input-diameter", 0.02],
    ["turned", "floor-diameter", 0.02],
    ["turned", "slot-start", -0.02],
    ["turned", "slot-end", 0],
    ["choked", "choke-1-inner-diameter", -0.02],
    ["choked", "choke-1-outer-diameter", 0.02],
    ["choked", "choke-1-floor", 0],
    ["turned in sections", "far-spigot-diameter", undefined],
    ["turned in sections", "near-socket-length", undefined],
  ])("the bare size of a plated part: %s, %s", async (route, name, bareMm) => {
    const fabrication = { ...EVERY_ROUTE[route], plating: SILVER };
    const model = await modelOf(
      route === "choked" ? template("choked-feed-10", { fabrication }) : shortHorn(fabrication),
    );
    const { items } = inspectionPlan(model);
    const item = items.find(({ part, feature }) => [feature, `${part} ${feature}`].includes(name));
    const aim = (item.lower + item.upper) / 2;
    const mend = { reading: { item, value: aim - 0.1 * item.cutting }, aim };
    const text = cutText(mend, { design: model.design, items, isJoined: false });
    const bare = /cut to ([\d.]+) mm within ±([\d.]+) mm/.exec(text)?.slice(1).map(Number);
    expect(/plate it again/.test(text)).toBe(bareMm !== undefined);
    expect(bare).toEqual(
      bareMm === undefined ? undefined : [aim + bareMm, item.upper - aim - 0.002].map((own) => expect.closeTo(own, 6)),
    );
  });
});
