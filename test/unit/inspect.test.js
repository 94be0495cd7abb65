import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { build, compare, inspect, simulate } from "../../src/index.js";
import { EVERY_ROUTE, filledPlan, packageOf, QUICK, shortHorn, withErrors } from "../support/inspections.js";
import { codes, readCsv, run, saved, scratch, snapshot, template } from "../support/project.js";

const RING_FEATURES = ["tip-diameter", "floor-diameter", "slot-start", "slot-end"];

function expectSameResponse(points, expected) {
  expect(points.map(({ frequencyGHz }) => frequencyGHz)).toEqual(expected.map(({ frequencyGHz }) => frequencyGHz));
  for (const [index, { s11, efficiency }] of expected.entries()) {
    const own = points[index];
    expect(Math.hypot(own.s11.re - s11.re, own.s11.im - s11.im)).toBeLessThan(1e-9);
    expect(Math.abs(own.efficiency - efficiency)).toBeLessThan(1e-9);
  }
}

const solveTable = async (sections) =>
  (
    await simulate({
      record: { ...shortHorn(), corrugations: undefined, feed: undefined, profile: { type: "table", sections } },
      ...QUICK,
    })
  ).points;

/** The bore of sections.csv, with each ring's errors. The plain bore and the overall length stay. */
function tableWith(folder, errorOf) {
  let [ring, zMm, movedMm] = [0, 0, 0];
  const rows = readCsv(join(folder, "sections.csv"));
  return rows.map(({ length_mm, radius_mm, role }, index) => {
    if (role === "slot") ring++;
    zMm += length_mm;
    const endError =
      role === "slot"
        ? errorOf(ring, "slot-end")
        : rows[index + 1]?.role === "slot"
          ? errorOf(ring + 1, "slot-start")
          : 0;
    const length = zMm + endError - movedMm;
    movedMm += length;
    const across = { slot: "floor-diameter", tooth: "tip-diameter" }[role];
    return { length, radius: radius_mm + (across ? errorOf(ring, across) / 2 : 0), role };
  });
}

describe.each(Object.entries(EVERY_ROUTE))("%s", (_, fabrication) => {
  const record = shortHorn(fabrication);

  test("nominal values give the nominal response, and seeded errors that of the table with those errors", async () => {
    const { folder, plan } = await packageOf(record);
    const out = scratch();
    const nominal = await inspect({ record, measured: filledPlan(plan, withErrors({})), out, ...QUICK });
    expect(nominal.points).toEqual((await simulate({ record, ...QUICK })).points);
    expect(nominal).toMatchObject({ accepted: true, deviations: [], measuredCount: plan.length });
    expect(nominal.findings.filter(({ file }) => file?.endsWith("measured.csv"))).toEqual([]);
    expect(readFileSync(join(nominal.folder, "as-built.csv"), "utf8")).toBe(
      readFileSync(join(folder, "sections.csv"), "utf8"),
    );

    const random = seededRandom(16, 0);
    const ofRings = plan.filter(({ feature }) => RING_FEATURES.includes(feature));
    const errorsMm = Object.fromEntries(
      ofRings.map(({ ring, feature }) => [`${ring} ${feature}`, random(-0.004, 0.004)]),
    );
    const { points } = await inspect({ record, measured: filledPlan(plan, withErrors(errorsMm)), ...QUICK });
    expectSameResponse(points, await solveTable(tableWith(folder, (ring, feature) => errorsMm[`${ring} ${feature}`])));
  });
});

describe("a part's own sizes", () => {
  const builtFrom = async (record, measure) => {
    const { folder, plan } = await packageOf(record);
    const result = await inspect({ record, measured: filledPlan(plan, measure), out: scratch(), ...QUICK });
    const [nominal, built] = [join(folder, "sections.csv"), join(result.folder, "as-built.csv")].map(readCsv);
    const changes = built.flatMap((row, index) =>
      ["length_mm", "radius_mm"].flatMap((size) => {
        const by = Number((row[size] - nominal[index][size]).toFixed(9));
        return by ? `${index} ${size} ${by}` : [];
      }),
    );
    return { result, changes, firstSlot: nominal.findIndex(({ role }) => role === "slot") };
  };
  const only = (ring, feature, errorMm) => (row) =>
    row.ring === ring && row.feature === feature ? row.nominal + errorMm : undefined;

  test("a mandrel's fin that ends late is a wider slot and a thinner tooth", async () => {
    const { changes, firstSlot } = await builtFrom(
      shortHorn(EVERY_ROUTE.electroformed),
      only(3, "slot-end-on-part", 0.02),
    );
    expect(changes).toEqual([`${firstSlot + 4} length_mm 0.02`, `${firstSlot + 5} length_mm -0.02`]);
  });

  test("a thick washer moves all the rings behind it", async () => {
    const record = shortHorn(EVERY_ROUTE.stacked);
    const { part } = (await packageOf(record)).plan.find(
      ({ ring, feature }) => ring === 2 && feature === "floor-diameter",
    );
    const { changes, firstSlot } = await builtFrom(record, (row) =>
      row.part === part && row.feature === "thickness" ? row.nominal + 0.03 : undefined,
    );
    expect(changes).toEqual([`${firstSlot + 2} length_mm 0.03`]);
  });

  test("the whole model of a choked feed is solved with the measured choke", async () => {
    const record = template("choked-feed-10");
    const { plan } = await packageOf(record);
    const settings = { record, frequencies: [record.band.center ?? 10], modes: 12 };
    const floor = plan.find(({ feature }) => /choke.*1.*floor|choke.*floor.*1/.test(feature));
    const { deviations, verdict, designVerdict } = await inspect({
      ...settings,
      measured: filledPlan(plan, (row) => (row === floor ? row.nominal + 1.5 : undefined)),
    });
    const { goal, with: built, without } = deviations[0].effect;
    const change = (own) => own.goals.find((each) => each.goal === goal).value;
    expect(Math.abs(built - without)).toBeGreaterThan(0);
    expect((built - without) / (change(verdict) - change(designVerdict))).toBeCloseTo(1, 0);
  });
});

describe("the disposition", () => {
  const judged = async (route, measure, settings) => {
    const record = shortHorn(EVERY_ROUTE[route]);
    const { plan } = await packageOf(record);
    const again = (own) => inspect({ record, measured: filledPlan(plan, own), ...QUICK, ...settings });
    return { plan, again, result: await again(measure) };
  };

  test("is use as is for one floor out of tolerance near the aperture", async () => {
    const { result } = await judged("turned", withErrors({ "11 floor-diameter": 0.04 }));
    expect(result).toMatchObject({ accepted: true, disposition: "use-as-is", rework: [] });
    expect(result.deviations).toMatchObject([{ ring: 11, feature: "floor-diameter", error: 0.04, inTolerance: false }]);
    expect(codes(result.findings)).toContain("out-of-tolerance");
  });

  test("is rework for a shallow first slot, which ranks first, and the cuts give an accepted horn", async () => {
    const measure = withErrors({ "1 floor-diameter": -1.1, "11 floor-diameter": 0.04, "9 tip-diameter": -0.03 });
    const { result, again } = await judged("turned", measure);
    expect(result).toMatchObject({ accepted: false, disposition: "rework", verdict: { rating: "poor" } });
    expect(result.deviations.map(({ ring }) => ring)[0]).toBe(1);
    expect(result.rework.map(({ ring, feature }) => [ring, feature])).toEqual([[1, "floor-diameter"]]);
    const cut = await again((row) => result.rework.find(({ item }) => item === row.item)?.cutTo ?? measure(row));
    expect(cut.accepted).toBe(true);
    expect(cut.verdict.goals[1].value).toBeCloseTo(result.reworkedVerdict.goals[1].value, 1);
  });

  test.each([
    ["turned", 1.1, "reject", []],
    ["printed", -1.1, "reject", []],
    ["electroformed", 1.1, "rework", [-1]],
    ["electroformed", -1.1, "rework", [-1]],
  ])("only takes metal off: %s, with the first floor off by %f, is %s", async (route, errorMm, disposition, signs) => {
    const measure = (row) => (row.ring === 1 && row.feature === "floor-diameter" ? row.nominal + errorMm : undefined);
    const { result } = await judged(route, measure);
    expect(result.disposition).toBe(disposition);
    expect(result.rework.map(({ measured, cutTo }) => Math.sign(cutTo - measured))).toEqual(signs);
  });

  test("offsets a slot that is too deep by boring a tip, and a table of those sizes meets the goal", async () => {
    const errorsMm = { "1 floor-diameter": 1.1 };
    const { result, again } = await judged("turned", withErrors(errorsMm));
    expect(result).toMatchObject({ disposition: "rework", rework: [{ feature: "tip-diameter" }] });
    const [{ ring, measured, cutTo, text }] = result.rework;
    expect([cutTo > measured, text]).toEqual([true, expect.stringContaining(`to ${cutTo} mm within ±0.01 mm`)]);
    const cutMm = { ...errorsMm, [`${ring} tip-diameter`]: cutTo - measured };
    const { folder } = await packageOf(shortHorn(EVERY_ROUTE.turned));
    const worstDb = async (own) =>
      Math.max(...(await solveTable(tableWith(folder, (...key) => own[key.join(" ")] ?? 0))).map(({ s11 }) => s11.dB));
    expect([(await worstDb(errorsMm)) > -19, (await worstDb(cutMm)) < -19]).toEqual([true, true]);
    expect((await again(withErrors(cutMm))).accepted).toBe(true);
  });

  test("does not cut a mandrel that has been dissolved", async () => {
    const { result } = await judged("electroformed", withErrors({ "1 floor-diameter": 1.1 }));
    expect(result).toMatchObject({ disposition: "reject", rework: [] });
  });

  test("still cuts a mandrel once its horn's loose flange is measured, and polishes no grown bore", async () => {
    const record = shortHorn(EVERY_ROUTE.electroformed, {
      feed: { length: 14 },
      flange: template("wr10-electroformed-94").flange,
    });
    const { plan } = await packageOf(record);
    const of = (values) =>
      inspect({ record, measured: filledPlan(plan, (row) => values[`${row.part} ${row.feature}`]), ...QUICK });
    expect(await of({ "mandrel roughness": 1.2, "flange flatness": 0.001 })).toMatchObject({
      disposition: "rework",
      measuredCount: 2,
    });
    expect(await of({ "horn roughness": 1.2 })).toMatchObject({ disposition: "reject", rework: [] });
    expect((await of({ "mandrel ring-runout": 0.1, "flange flatness": 0.001 })).remake).toEqual(["mandrel"]);
  });

  test("holds the guide's wall inside the first choke to the limit for walls", async () => {
    const record = template("choked-feed-10");
    const { plan } = await packageOf(record);
    const isInner = ({ feature }) => /choke.*1.*inner/.test(feature);
    const measured = filledPlan(plan, (row) => (isInner(row) ? row.nominal - 1.8 : undefined));
    const result = await inspect({ record, measured, ...QUICK, frequencies: [10, 10.5] });
    expect(codes(result.findings, "warning")).toContain("wall-below-limit");
  });

  test("names the one ring of a stack that must be made again", async () => {
    const { result, plan } = await judged("stacked", withErrors({ "1 floor-diameter": 1.1, "9 tip-diameter": 0.03 }));
    const { part } = plan.find(({ ring, feature }) => ring === 1 && feature === "floor-diameter");
    expect(result).toMatchObject({ disposition: "reject", remake: [part], reworkedVerdict: { rating: "good" } });
  });

  test("names a mandrel to be made again, and forgives its journal once the horn is grown", async () => {
    const { result, again } = await judged("electroformed", ({ part, feature }) =>
      part === "mandrel" && feature === "ring-runout" ? 0.1 : undefined,
    );
    expect(result).toMatchObject({ disposition: "reject", remake: ["mandrel"] });
    expect((await again(withErrors({ "0 near-spigot-diameter": -0.02 }))).accepted).toBe(true);
    const bowed = (row) => (row.part === "mandrel" && row.feature === "flatness" ? 0.02 : row.nominal);
    expect((await again(bowed)).accepted).toBe(true);
  });

  test.each([
    [0.2, { disposition: "rework", remake: [], rework: [{ ring: 2, feature: "thickness", cutTo: 0.478 }] }],
    [-0.2, { disposition: "reject", remake: [expect.stringMatching(/^ring-/)], rework: [] }],
  ])("traces a stack that is %f mm too long to its one ring", async (errorMm, expected) => {
    const isWrong = ({ ring, feature, nominal }) => ring === 2 && feature === "thickness" && nominal > 0.4;
    const ofRing = (row) => (isWrong(row) ? row.nominal + errorMm : undefined);
    const { result, again } = await judged("stacked", ofRing);
    const withStack = (stackMm) =>
      again((row) => (row.feature === "stack-length" ? row.nominal + stackMm : ofRing(row)));
    expect(result).toMatchObject(expected);
    expect(await withStack(errorMm)).toMatchObject(expected);
    // The ring explains only half of this.
    expect(await withStack(2 * errorMm)).toMatchObject({
      disposition: "reject",
      text: expect.stringContaining("concede"),
    });
  });

  test("does not pass a joined horn that is longer than its sections account for", async () => {
    const isLength = ({ feature }) => /^(overall-)?length$/.test(feature);
    const longer = (parts) => (row) => row.nominal + (isLength(row) && parts.includes(row.part) ? 0.2 : 0);
    const goals = { efficiency: "10 %", s11: -3 };
    const { result, plan, again } = await judged("turned in sections", longer(["assembly"]), { goals });
    expect(result).toMatchObject({ disposition: "reject", verdict: { rating: "good" } });
    const last = plan.findLast((row) => isLength(row) && row.part !== "assembly").part;
    expect((await again(longer(["assembly", last]))).disposition).toBe("use-as-is");
  });

  test.each([
    ["tooth-too-thin", { "10 slot-end": 0.14, "11 slot-start": -0.14 }],
    ["wall-below-limit", { "12 floor-diameter": 2.9 }],
  ])("does not pass metal that is all but gone: %s", async (code, errorsMm) => {
    const { result } = await judged("turned", withErrors(errorsMm), { goals: { efficiency: "10 %", s11: -3 } });
    expect(result).toMatchObject({ disposition: "reject", verdict: { rating: "good" } });
    expect(codes(result.findings, "warning")).toContain(code);
  });

  test("gives the cut that meets the goals, beside a fault that none mends", async () => {
    const { result } = await judged("turned", withErrors({ "1 floor-diameter": -1.1, "0 ring-runout": 0.1 }));
    expect(result).toMatchObject({ disposition: "reject", rework: [{ ring: 1, feature: "floor-diameter" }] });
  });

  test("cuts a plated slot past its size by two layers, and a blunt corner sharp", async () => {
    const record = shortHorn({ process: "turned", plating: { material: "silver", thickness: "12 um" } });
    const errorsMm = { "1 floor-diameter": -1.1, "0 slot-corner-radius": 0.08 };
    const measured = filledPlan((await packageOf(record)).plan, withErrors(errorsMm));
    const [corner, floor] = (await inspect({ record, measured, ...QUICK })).rework;
    expect(corner.feature).toBe("slot-corner-radius");
    expect(floor.text).toContain(`strip the part, cut to ${Number((floor.nominal + 0.024).toFixed(6))} mm`);
  });

  test("never passes a fault that the solver does not see", async () => {
    const { result, again } = await judged("turned", withErrors({ "0 ring-runout": 0.1 }));
    expect(result).toMatchObject({ accepted: false, disposition: "reject", deviations: [{ effect: null }] });
    expect((await again(withErrors({ "0 flatness": 0.02 }))).rework).toMatchObject([{ feature: "flatness" }]);
  });

  test("passes a port only if the step to its guide leaves room", async () => {
    const { result, again } = await judged("turned", withErrors({ "0 input-diameter": 0.015 }));
    expect(result.accepted).toBe(true);
    const record = shortHorn(undefined, { feed: { waveguide: "WR-10" } });
    const measured = filledPlan((await packageOf(record)).plan, withErrors({ "0 port-height": -0.32 }));
    const { accepted, findings } = await inspect({ record, measured, ...QUICK, model: "whole" });
    // Guides of one width have impedances in the ratio of their heights.
    expect(findings.find(({ code }) => code === "port-mismatch").message).toContain((0.32 / (1.27 + 0.95)).toFixed(2));
    expect([accepted, (await again(withErrors({ "0 input-diameter": -0.4 }))).accepted]).toEqual([false, false]);
  });

  test.each(["thickness", "sheet-"])(
    "does not pass a stack that is too short to clamp, measured by its %s",
    async (start) => {
      const { result } = await judged("stacked", ({ feature, nominal }) =>
        feature.startsWith(start) ? nominal - 0.02 : undefined,
      );
      expect(result.accepted).toBe(false);
      expect(result.deviations.find(({ feature }) => feature === "stack-length").error).toBeCloseTo(-0.02 * 23, 9);
    },
  );

  test("does not pass chokes that the matched model leaves out", async () => {
    const record = template("choked-feed-10");
    const measured = filledPlan(
      (await packageOf(record)).plan,
      ({ feature, nominal }) => nominal - (/^choke.*floor/.test(feature) ? 5 : 0),
    );
    const { accepted, deviations } = await inspect({
      record,
      measured,
      ...QUICK,
      frequencies: [10.2],
      goals: { apertureEfficiency: "10 %" },
    });
    expect([accepted, deviations[0].effect]).toEqual([false, null]);
  });

  test("is of the whole band, whatever --freq is", async () => {
    const { result } = await judged("turned", withErrors({}), { frequencies: [94] });
    expect([result.points.length, result.verdict.minGHz, result.verdict.maxGHz]).toEqual([1, 93, 95]);
  });

  test("owns that the design misses a goal, and judges nothing where no size of the bore was measured", async () => {
    const { result } = await judged("turned", withErrors({}), { goals: { s11: -50 } });
    expect(result).toMatchObject({ accepted: false, text: expect.stringContaining("The design itself misses") });
    expect(
      (await judged("turned", ({ feature }) => (feature === "flatness" ? 0.001 : undefined))).result,
    ).toMatchObject({ accepted: false, disposition: null });
  });
});

describe("the command", () => {
  const FLAGS = ["--model", "matched", "--modes", "12", "--freq", "93,95"];

  test("prints the disposition, and keeps an inspector's text as text in the report", async () => {
    const record = shortHorn(undefined, { name: "<i>short</i>" });
    const { plan } = await packageOf(record);
    const remark = "<script>alert(1)</script> & =1+1";
    const measured = filledPlan(plan, (row) =>
      row.ring === 11 && row.feature === "floor-diameter" ? `${row.nominal + 0.04},${remark}` : row.nominal,
    );
    const out = scratch();
    const { status, stdout, stderr } = await run("inspect", saved(record), measured, "--out", out, ...FLAGS);
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringContaining("USE AS IS"),
      expect.stringMatching(/measured\.csv:\d+: warning.*out-of-tolerance/),
    ]);
    const report = Object.entries(snapshot(out)).find(([path]) => path.endsWith("inspection-report.html"))[1];
    expect(report).not.toMatch(/<script|<i>/);
    expect(report).toMatch(/&(lt|#60);script/);
  });

  test("leaves a newer package where it is", async () => {
    const [old, out] = [shortHorn(undefined, { drawing: { revision: "A" } }), scratch()];
    const newer = await build({
      record: old,
      set: { "drawing.revision": "B", "feed.length": 4 },
      formats: ["csv"],
      solve: false,
      out,
    });
    const before = snapshot(newer.folder);
    const { folder } = await inspect({
      record: old,
      measured: filledPlan((await packageOf(old)).plan, withErrors({})),
      out,
      ...QUICK,
    });
    expect(snapshot(newer.folder)).toEqual(before);
    expect(existsSync(join(folder, "as-built.csv"))).toBe(true);
  });

  test("compare keeps the other design's result that it is given", async () => {
    const out = scratch();
    const { folder } = await simulate({ record: shortHorn(), ...QUICK, report: false, out });
    const before = snapshot(folder);
    await compare({
      record: shortHorn(undefined, { goals: { s11: -30 } }),
      result: join(folder, "short.s1p"),
      model: "matched",
      out,
    });
    expect(snapshot(folder)).toEqual(before);
  });

  test("and so does any command that is given a superseded design", async () => {
    const settings = {
      record: shortHorn(undefined, { drawing: { revision: "A" } }),
      formats: ["csv"],
      solve: false,
      out: scratch(),
    };
    await build(settings);
    const { folder } = await build({ ...settings, set: { "drawing.revision": null, "feed.length": 4 } });
    const before = snapshot(folder);
    const file = join(
      folder,
      Object.keys(before).find((path) => /^superseded.*design\.yaml$/.test(path)),
    );
    await compare({
      file,
      result: saved("# GHz S RI R 50\n94 0.01 0\n", "lab.s1p"),
      out: settings.out,
      model: "matched",
    });
    expect(snapshot(folder)).toEqual(before);
  });
});
