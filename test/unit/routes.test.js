import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hornDrawing, routeDrawings } from "../../src/build/deliverables.js";
import { build, check } from "../../src/index.js";
import {
  codes,
  LAMBDA_94,
  modelOf,
  ROOT,
  readCsv,
  run,
  scratch,
  snapshot,
  template,
  templatePath,
  withEdits,
} from "../support/project.js";
import { legibilityFaults, textsOf } from "../support/sheets.js";

const PROCESSES = ["turned", "split-block", "electroformed", "stacked", "printed"];
const horn = (fabrication, changes) => template("sin-parallel-94", { fabrication, ...changes });
const findingsOf = async (record) => (await check({ record, solve: false })).findings;
const findingOf = async (record, code) => (await findingsOf(record)).find((finding) => finding.code === code);
const ku = (process, changes = {}) =>
  template("ku-turned-12", {
    body: { shape: "cylinder" },
    ...changes,
    fabrication: { process, ...changes.fabrication },
  });
const limited = (process, limits, more) => ku(process, { fabrication: { limits, ...more } });

describe("flanges", () => {
  test.each(["sin-parallel-94", "tanh-94"])("a flange alone makes %s a horn with room for its screws", async (name) => {
    const { body, design } = await modelOf(template(name, { flange: { type: "UG-387" } }));
    const behind = body.tube.outside.filter(({ zMm }) => zMm > 4.06 && zMm < 4.06 + 2 * 4.06 + 2.845);
    expect([behind, design.feed.lengthMm]).toEqual([[], 22.1]);
    expect(body.tube.outside[4]).toEqual({ zMm: 4.06, rMm: 4.7 });
    expect(2 * 4.7 + 4.65).toBeLessThan(14.2875);
  });

  test("a given feed that blocks the screws is refused with a length that passes", async () => {
    const record = horn({}, { flange: { type: "UG-387" }, feed: { length: "1 lambda" } });
    const { severity, path, remedy } = await findingOf(record, "screws-blocked");
    expect([severity, path]).toEqual(["error", "feed.length"]);
    record.feed.length = /([\d.]+) mm/.exec(remedy)[1];
    expect((await check({ record, solve: false })).ok).toBe(true);
  });

  const custom = { type: "custom", diameter: 30, thickness: 4, boltCircle: 22, holeDiameter: 3 };
  test.each([
    [{ flange: custom }, undefined],
    [{ flange: { ...custom, diameter: 26 } }, "hole-metal"],
    [{ flange: { ...custom, diameter: 24 } }, "hole-breaks-out"],
    [{ flange: { ...custom, holes: 24 } }, "hole-breaks-out"],
    [{ flange: { ...custom, dowels: 2, dowelDiameter: 2, dowelAngle: 0 } }, "hole-breaks-out"],
    [{ flange: { ...custom, bossDiameter: 20, bossHeight: 1 } }, "hole-breaks-out"],
    [{ flange: { ...custom, bossDiameter: 3, bossHeight: 1 } }, "flange-impossible"],
    [{ flange: { ...custom, boltCircle: undefined } }, "missing-field"],
    [{ flange: { type: "UG-599", boltCircle: 20 } }, "field-does-not-apply"],
    [{ flange: { type: "UG-387" }, body: { wall: 4 } }, "screws-blocked"],
    [{ apertureFlange: {} }, undefined],
    [{ apertureFlange: { boltCircle: 21 } }, "screws-blocked"],
    [{ apertureFlange: { thickness: 60 } }, "flange-impossible"],
    [{ feed: { waveguide: "WR-10" } }, undefined],
    [{ feed: { waveguide: "WR-6" } }, "below-cutoff"],
    [{ feed: { waveguide: "WR-15" } }, "feed-overmoded"],
    [{ feed: { waveguide: "WR-10" }, flange: { type: "UG-383" } }, "flange-guide-mismatch"],
  ])("%j gives %s", async (changes, code) => {
    const found = (await findingsOf(horn({}, changes))).filter(
      (finding) => finding.severity !== "note" && finding.code !== "port-mismatch",
    );
    expect([...new Set(codes(found))]).toEqual(code ? [code] : []);
  });

  test("the drawing flags unconfirmed figures until they are given, and says when the port is round", async () => {
    const words = async (flange) => textsOf(hornDrawing(await modelOf(horn({}, { flange })))).join(" ");
    expect(await words({ type: "UG-387" })).toMatch(
      /check against the mating flange.*thickness 4\.06.*circular port: rectangular guide needs a transition/,
    );
    expect(await words({ type: "UG-387", thickness: 4, bossHeight: 0 })).not.toContain("UNCONFIRMED");
    expect(await words({ type: "UG-387" })).toContain("4× 4-40 UNC-2B THRU DRILL Ø2.26 THRU");
  });

  test("a round port that misses the usual guide warns until its radius is given", async () => {
    expect(codes(await findingsOf(horn({}, { flange: { type: "UG-387" } })))).toEqual(
      expect.arrayContaining(["port-mismatch", "circular-port"]),
    );
    expect(
      await findingOf(
        horn({}, { flange: { type: "UG-387" }, feed: { radius: 1.194, taperLength: 9 } }),
        "port-mismatch",
      ),
    ).toBeUndefined();
  });
});

describe("the worked cases at the 94 GHz throat", () => {
  test("turned: the neck is 2a − (d + 0.05) − 0.2, and carbide reaches six times that", async () => {
    const neckMm = 3.046 - (1.563 + 0.05) - 0.2;
    const { severity, message } = await findingOf(horn({ process: "turned" }), "tool-cannot-reach");
    expect([severity, message]).toEqual([
      "warning",
      expect.stringContaining(`a neck of ${neckMm.toFixed(1)} mm reaches ${(6 * neckMm).toFixed(1)} mm at the throat`),
    ]);
    expect(await findingOf(horn({ process: "turned" }), "tool-neck-too-thin")).toBeUndefined();
  });

  test("turned: through a Ø2.388 input the neck fails", async () => {
    const { message } = await findingOf(
      horn({ process: "turned" }, { feed: { radius: 1.194, taperLength: 5 } }),
      "tool-neck-too-thin",
    );
    // The blade reaches from the input's radius to the floor's, and must pass that input with its neck.
    expect(message).toContain(`too thin a neck: ${(2.388 - (3.086 - 1.194 + 0.05) - 0.2).toFixed(2)} mm`);
  });

  test("mandrel: the grooves are too deep, and the remedy's values pass", async () => {
    const record = horn({ process: "electroformed" });
    const { message, edits } = await findingOf(record, "groove-too-deep");
    expect(message).toContain(`in rings 1–10, depth over width`);
    expect(message).toContain((1.563 / 0.191).toFixed(2));
    // At the advised slot ratio of 0.7, a first slot of 0.49λ is 4.95 times a tooth of 0.3 × 0.33λ.
    expect(edits).toContainEqual({ path: "corrugations.pitch", value: "0.33 lambda" });
    expect(await findingOf(withEdits(record, edits), "groove-too-deep")).toBeUndefined();
  });

  test("printed: the tooth fails", async () => {
    expect((await findingOf(horn({ process: "printed" }), "tooth-too-thin")).message).toContain(
      "in rings 1–76, the printed tooth is down to 0.191 mm, and the limit is 0.5 mm",
    );
  });

  test("rings: N sheets stack up to N·e at worst and √N·e at random, and other stock is reported", async () => {
    const record = horn({ process: "stacked", stock: [0.1, 0.2, 0.45] }, { profile: { parallelLength: "3.8 lambda" } });
    expect((await findingOf(record, "stack-up")).message).toMatch(
      /121 rings at ±0\.005 mm stack up to ±0\.605 mm at worst.*±0\.055 mm at random/,
    );
    expect((await findingOf(record, "stock-changes-design")).message).toContain("teeth 0.2 mm instead of 0.191 mm");
  });
});

test.each([
  ["tooth-too-thin", "turned", { tooth: 1.45 }, { tooth: 1.43 }],
  ["tooth-too-slender", "split-block", { toothAspect: 7.4 }, { toothAspect: 7.6 }],
  ["slot-too-narrow", "turned", { toolWidth: 3.6 }, { toolWidth: 3.59 }],
  ["slot-too-narrow", "split-block", { millDiameter: 3.6 }, { millDiameter: 3.59 }],
  ["slot-too-narrow", "printed", { printFeature: 3.6 }, { printFeature: 3.59 }],
  ["slot-too-deep", "turned", { slotAspect: 3.2 }, { slotAspect: 3.3 }],
  ["bore-too-small", "turned", { bore: 24.6 }, { bore: 24.5 }],
  ["tool-cannot-reach", "turned", { toolReach: 2 }, { toolReach: 2, sections: 5 }],
  ["tool-neck-too-thin", "turned", { toolNeck: 13 }, { toolNeck: 12.7 }],
  ["mill-cannot-reach", "split-block", { millReach: 7.7 }, { millReach: 7.9 }],
  ["groove-too-narrow", "electroformed", { groove: 1.55 }, { groove: 1.54 }],
  ["groove-too-deep", "electroformed", { grooveAspect: 7.4 }, { grooveAspect: 7.6 }],
  ["mandrel-too-slender", "electroformed", { coreAspect: 6.4 }, { coreAspect: 6.5 }],
  ["last-tooth-too-thin", "stacked", { lastTooth: 1.55 }, { lastTooth: 1.54 }],
  ["wall-below-limit", "electroformed", { wall: 3.1 }, { wall: 3 }],
  ["stack-up", "stacked", { sheetTolerance: 0.07 }, { sheetTolerance: 0.06 }],
  ["etch-accuracy", "stacked", { etchShare: 0.015 }, { etchShare: 0.013 }, { cutting: "etched" }],
  ["etch-hole", "stacked", { etchHole: 13.4 }, { etchHole: 12.8 }, { cutting: "etched" }],
  ["overhang", "printed", { overhang: 89 }, { overhang: 90 }],
  ["print-accuracy", "printed", { printAccuracy: 0.06 }, { printAccuracy: 0.05 }],
  ["plating-too-thin", "turned", { skinDepths: 2.7 }, { skinDepths: 2.6 }, { plating: { thickness: "2 um" } }],
])("%s on the %s Ku-band feed fails at %j and passes at %j", async (code, process, failing, passing, more = {}) => {
  const warns = async (limits) => codes(await findingsOf(limited(process, limits, more)), "warning").includes(code);
  expect([await warns(failing), await warns(passing)]).toEqual([true, false]);
});

test.each([
  ["plating-too-thick", horn({ plating: { thickness: 2 } })],
  ["lossy-plating", horn({ plating: { material: "nickel", thickness: "5 um" } })],
  ["no-room-for-screws", horn({ process: "split-block" }, { body: { outerRadius: 9 } })],
  ["no-room-for-screws", horn({ process: "split-block" }, { profile: { length: 3, parallelLength: 0 } })],
  ["no-room-for-screws", horn({ process: "stacked" }, { feed: { length: 1 } })],
  ["contour-ignored", horn({ process: "stacked" }, { body: { shape: "contour" } })],
  ["field-does-not-apply", horn({ process: "turned", stock: [0.2] })],
])("%s is found", async (code, record) => {
  expect(codes(await findingsOf(record))).toContain(code);
});

test.each(PROCESSES)("%s alone leaves the bore as it is, and its sheets are legible", async (process) => {
  const changes = { flange: { type: "UG-387" }, feed: { waveguide: "WR-10" } };
  const model = await modelOf(horn({ process, plating: { thickness: "3 um" } }, changes));
  expect(model.horn).toEqual((await modelOf(horn({}, changes))).horn);
  expect(routeDrawings(model).flatMap(({ content }) => content.sheets.flatMap(legibilityFaults))).toEqual([]);
});

test("stock snaps the ring table itself, and equal rings share a part", async () => {
  const { folder } = await build({
    record: horn({ process: "stacked", stock: [0.2, 0.5, "10 mil"] }),
    solve: false,
    out: scratch(),
    formats: ["csv"],
  });
  const rows = readCsv(join(folder, "sections.csv")).slice(1);
  expect(new Set(rows.map((row) => `${row.role} ${row.length_mm}`))).toEqual(new Set(["slot 0.5", "tooth 0.2"]));
  const kinds = new Set(rows.slice(0, -1).map((row) => `${row.length_mm} ${row.radius_mm}`));
  const stack = readCsv(join(folder, "parts/stacking.csv"));
  expect([stack.length, new Set(stack.map(({ part }) => part)).size]).toEqual([151, kinds.size]);
  expect(stack.at(-1)).toMatchObject({ start_z_mm: 55.689, worst_stack_up_mm: 0.755 });
});

test("plating moves every surface of the printed bore back, and never the mandrel's", async () => {
  const groovesOf = async (process, file) => {
    const { folder } = await build({
      record: horn({ process, plating: { thickness: "10 um" } }),
      solve: false,
      out: scratch(),
      formats: ["csv"],
    });
    return readCsv(join(folder, `parts/sin-parallel-94-${file}.csv`))[0];
  };
  const finished = { tooth_diameter_mm: 3.046, slot_depth_mm: 1.563, slot_width_mm: 0.446, tooth_width_mm: 0.191 };
  expect(await groovesOf("printed", "print-grooves-pre-plate")).toMatchObject({
    ...finished,
    slot_start_z_mm: 3.169,
    tooth_diameter_mm: 3.066,
    slot_width_mm: 0.466,
    tooth_width_mm: 0.171,
  });
  expect(await groovesOf("electroformed", "mandrel-grooves-finished")).toMatchObject(finished);
  const { plan } = await modelOf(horn({ process: "printed", plating: { thickness: "10 um" } }));
  expect(plan.parts[0].part.outline.slice(0, 3)).toEqual([
    { zMm: 0.01, rMm: 1.533 },
    { zMm: 3.179, rMm: 1.533 },
    { zMm: 3.179, rMm: 3.096 },
  ]);
});

test("every slot of every turned section is within the tool's reach from one end", async () => {
  const { plan } = await modelOf(horn({ process: "turned", limits: { toolReach: 2 } }));
  expect(plan.parts.length).toBeGreaterThan(2);
  for (const { view } of plan.parts) {
    const endZMm = view.tube.inner.at(-1).zMm;
    for (const groove of view.grooves.filter(({ startZMm }) => startZMm > view.datumZMm)) {
      const neck = (from, to) =>
        2 * Math.min(...view.tube.inner.filter(({ zMm }) => zMm >= from && zMm <= to).map(({ rMm }) => rMm)) -
        groove.depthMm -
        0.2;
      const strains = [
        (groove.endZMm - view.datumZMm) / neck(view.datumZMm, groove.startZMm),
        (endZMm - groove.startZMm) / neck(groove.endZMm, endZMm),
      ];
      expect(Math.min(...strains)).toBeLessThanOrEqual(2 + 1e-6);
    }
  }
});

test.each([
  ["turned", "89:99"],
  ["split-block", "89:99"],
  ["electroformed", "89:99"],
  ["stacked", "89:99"],
  ["printed", "5:6"],
])("new --process %s writes a record for %s GHz that passes the route's checks", async (process, band) => {
  const path = join(scratch(), "horn");
  expect((await run("new", path, "--process", process, "--band", band)).status).toBe(0);
  const { findings, record } = await check({ file: `${path}.yaml` });
  expect(record.fabrication.process).toBe(process);
  expect(codes(findings, "warning").filter((code) => code !== "outside-advised-range")).toEqual([]);
  if (process === "electroformed")
    expect(record.corrugations).toMatchObject({ pitch: expect.closeTo(LAMBDA_94 / 4, 2), slotRatio: 0.6 });
});

test("without a process, check says what stands in each route's way", async () => {
  const tolerances = { assembledAxial: 0.8, assembledRunout: 0.1, cornerRadius: 0.25 };
  const { routes } = await check({ record: horn({ tolerances }, { body: { lip: 0.3 } }), solve: false });
  expect(routes.map(({ process, passes }) => [process, passes])).toEqual(
    PROCESSES.map((process) => [process, process === "split-block" || process === "stacked"]),
  );
  expect((await run("check", templatePath("tanh-94"), "--no-solve")).stdout).toMatch(
    /electroformed +in rings 1–\d+, depth over width/,
  );
});

test.each([
  ["wr10-electroformed-94", []],
  ["ku-turned-12", []],
])("%s passes its route's checks", async (name, advice) => {
  expect(codes((await check({ file: templatePath(name) })).findings, "warning")).toEqual(advice);
});

test("a route's files are the same on a second build, assembly included, and leave with their design", async () => {
  const record = template("tanh-94", {
    name: "喇叭 'x'",
    flange: { type: "UG-387" },
    fabrication: { process: "stacked" },
  });
  const out = scratch();
  const first = await build({ record, out, formats: ["step", "csv"] });
  const before = snapshot(first.folder);
  const second = await build({
    text: readFileSync(join(first.folder, "design.yaml"), "utf8"),
    out: scratch(),
    formats: ["step", "csv"],
  });
  const after = snapshot(second.folder);
  expect(Object.keys(before).filter((path) => before[path] !== after[path])).toEqual([]);
  expect(before["parts/喇叭 'x'-assembly.step"]).toContain(String.raw`PRODUCT('\X2\558753ED\X0\ ''x''-sleeve'`);
  await build({ record: { ...record, fabrication: {} }, out, formats: ["csv"], solve: false });
  expect(Object.keys(snapshot(first.folder))).toEqual([
    "design.yaml",
    "grooves.csv",
    "inspection.csv",
    "manifest.json",
    "sections.csv",
  ]);
});

test.each(
  ["turned", "split-block", "electroformed", "printed"].flatMap((process) => [
    [process, "smooth", { corrugations: "none" }],
    [process, "table", { corrugations: undefined, profile: undefined }],
  ]),
)("the %s route draws every part of a %s horn legibly", async (process, kind, changes) => {
  const record = template("tanh-94", { ...changes, fabrication: { process } });
  if (kind === "table") record.profile = { type: "table", file: join(ROOT, "test/data/tanh-94.csv") };
  const sheets = routeDrawings(await modelOf(record)).flatMap(({ content }) => content.sheets);
  expect(sheets.length).toBeGreaterThan(0);
  expect(sheets.flatMap(legibilityFaults)).toEqual([]);
});

test.each(PROCESSES.filter((process) => process !== "printed"))(
  "on the %s route's sheets, the aperture has the last ring's own tolerance and no other",
  async (process) => {
    const rings = [{ ring: 29, tolerances: { diameter: 0.05 } }];
    const model = await modelOf(template("tanh-94", { rings, fabrication: { process } }));
    const texts = [hornDrawing(model), ...routeDrawings(model).map(({ content }) => content)].flatMap(textsOf);
    const tolerances = texts.flatMap((text) => /^Ø17\.860 ±(.*)/.exec(text)?.[1] ?? []);
    // Only a sleeve, which has no groove table, tolerances it in a view.
    expect(tolerances).toEqual(process === "stacked" ? ["0.05"] : []);
    expect(texts.join("|")).toMatch(/\|29\|[\d.|±]+\|17\.860\|±0\.05\|/);
  },
);
