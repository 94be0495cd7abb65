// Stepped rings and stacks on dowels, measured on the exported files as shop-proof.test.js measures the other routes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { readDesign } from "../../src/commands/read-design.js";
import { check } from "../../src/index.js";
import { nodeHost } from "../../src/shell/node-host.js";
import { codes, modelOf } from "../support/project.js";
import { plateletRecords } from "../support/shop-designs.js";
import { allFigures, figures, wordsOf } from "../support/shop-package.js";
import { extent } from "../support/slices.js";
import { allFaults, packageOf } from "../support/stack-package.js";

const horn = (fabrication, rest) => ({
  version: 1,
  name: "horn",
  band: { min: 80, max: 100 },
  profile: { type: "tanh", inputRadius: 1.6, apertureRadius: 3, length: 8, parallelLength: 0 },
  corrugations: { pitch: 0.8, slotRatio: 0.7, converter: { type: "ring-loaded", slots: 2 } },
  body: { lip: 0.3 },
  fabrication: { process: "stacked", platelets: "stepped", holder: "dowels", ...fabrication },
  ...rest,
});

test("a random stack's parts pass their own proof, and each pitch is in just one place", async () => {
  const property = fc.asyncProperty(plateletRecords, async (record) => {
    const { model, findings } = await readDesign({ record }, nodeHost);
    expect(findings.filter(({ code }) => /internal|invalid-section/.test(code))).toEqual([]);
    fc.pre(model !== undefined);
    const { grooves, plan } = model;
    const piledMm = plan.stack.reduce((zMm, { startZMm, thicknessMm }) => {
      expect(startZMm).toBeCloseTo(zMm, 9);
      return zMm + thicknessMm;
    }, grooves[0].startZMm);
    expect(piledMm).toBeCloseTo(grooves.at(-1).endZMm, 9);
    if (record.fabrication.platelets === "stepped") expect(plan.stack.length).toBe(grooves.length);
  });
  const seed = Number(process.env.SEED ?? 67);
  await fc.assert(property, { seed, numRuns: 6 * Number(process.env.RUNS ?? 1), endOnFailure: true });
});

describe("ten stepped rings on dowels, plated", () => {
  let shop;
  beforeAll(async () => {
    shop = await packageOf(horn({ plating: { thickness: "4 um" } }));
  });

  test("they have no fault, and are one part for each pitch", () => {
    expect(allFaults(shop)).toEqual([]);
    expect(shop.stacking.map(({ role }) => role)).toEqual([...Array(9).fill("pitch"), "slot"]);
  });

  test("the cut file has each size of a ring-loaded ring 4 µm into the metal, and its depths as they are", () => {
    const name = readdirSync(join(shop.folder, "parts")).find((file) => file.includes("cut-0.792mm-pre-plate"));
    const text = readFileSync(join(shop.folder, "parts", name), "utf8");
    const first = (layer) =>
      2 * Number(new RegExp(`CIRCLE\\n(?:.*\\n)*?8\\n${layer}\\n(?:.*\\n)*?40\\n(.*)`).exec(text)[1]);
    const [ring] = shop.horn.grooves;
    expect(first("CUT")).toBeCloseTo(ring.tooth_diameter_mm + 0.008, 9);
    expect(first("RECESS")).toBeCloseTo(ring.slot_diameter_mm + 0.008, 9);
    expect(first("POCKET")).toBeCloseTo(ring.pocket_diameter_mm - 0.008, 9);
    expect(text).toContain("H 0.08 P 0.56");
  });

  // The gold's ±1 µm lies on both faces of a ring, and on both sides of a diameter.
  test("a ring's thickness, its fits and the stack-up count the plating", () => {
    expect(figures(shop.ringsSheet, /T ±#/)).toEqual([0.007]);
    expect(figures(shop.ringsSheet, /TO BUY ±#/)).toEqual([0.005]);
    expect(shop.stacking.at(-1).worst_stack_up_mm).toBe(0.07);
    expect(figures(shop.assemblySheet, /each ring's thickness 10 ±# ±#/)).toEqual([0.007, 0.07]);
    const [least, most] = figures(shop.ringsSheet, /2× Ø#\/#/);
    expect(most - least).toBeCloseTo(0.01 + 0.004, 9);
  });

  test("the plate is faced to plated rings, from stock that the longest nose needs, and keeps metal under its drills", () => {
    const { sheet, contour, mesh } = shop.parts["aperture-plate"];
    const [first, last] = figures(sheet, /rows # to # of the stacking table\. Plate them/);
    const errorMm = (last - first + 1) * 0.007;
    const [nose, stock, proud, slack] = figures(sheet, /nose of #: leave # more .* stand # ±#/);
    expect(wordsOf(sheet)).toContain(`(${(nose - proud).toFixed(3)})`);
    expect(stock).toBeGreaterThan(errorMm + slack);
    expect(-Math.min(...contour.map(([z]) => z))).toBeCloseTo(nose - proud + 0.004 + stock, 9);
    const [back, front] = extent(mesh, ([, , z]) => z);
    const holes = allFigures(sheet, /Ø(?:[\d.]+\/)?#, # DEEP/);
    expect(holes).toHaveLength(2);
    for (const [diameter, depth] of holes) {
      const point = diameter / 2 / Math.tan((59 * Math.PI) / 180);
      expect(front - back - errorMm - slack - depth - point).toBeGreaterThan(0.79);
    }
    expect(figures(sheet, /# MIN DEEP/)[0]).toBeGreaterThanOrEqual(3);
  });

  test("both sheets say what stands out of the input face, and the clear circle misses it", () => {
    const [circle] = figures(shop.parts["feed-block"].sheet, /THRU ON Ø#/);
    for (const sheet of [shop.horn.sheet, shop.assemblySheet]) {
      const [clear, on, height] = figures(sheet, /CLEAR ONLY WITHIN Ø#\. On Ø# there stand .*? by up to #/);
      expect(on).toBe(circle);
      // An M2 head is Ø3.8 by 2, and a nut is wider.
      expect(clear).toBeLessThan(circle - 3.8);
      expect(height).toBeGreaterThanOrEqual(2);
    }
  });

  test("the shop gets its spares, a cutter for the pockets, and a pull that gives the torque", () => {
    expect(shop.spares.map(({ quantity, blank }) => [quantity, blank])).toEqual([
      [3, "sheet 0.792 mm"],
      [3, "sheet 0.552 mm"],
    ]);
    const pockets = shop.horn.grooves.slice(0, 2).map((row) => (row.slot_diameter_mm - row.pocket_diameter_mm) / 2);
    const [width, length] = figures(shop.ringsSheet, /no wider than # over a length of #/);
    expect(Math.min(...pockets) - width).toBeCloseTo(0.005, 1.99);
    expect(length).toBe(0.61);
    const [torque, grams, lever] = figures(shop.assemblySheet, /in turn to # N·m.* # gf, at # from/);
    expect((grams * 9.81e-3 * lever * 1e-3) / torque).toBeCloseTo(1, 1);
  });

  const reworded = (sheet, pattern, words) =>
    sheet.map((entry) => ({ ...entry, text: entry.text.replace(pattern, words) }));
  const onSheet = (name, pattern, words) => () => ({ [name]: reworded(shop[name], pattern, words) });
  const ringMoved = (move) => () => {
    const [{ part }] = shop.stacking;
    return { ringMeshes: { ...shop.ringMeshes, [part]: shop.ringMeshes[part].map((triangle) => triangle.map(move)) } };
  };
  const rebought = (pattern, words) => () => ({
    bought: shop.bought.map((row) => ({ ...row, description: row.description.replace(pattern, words) })),
  });
  test.each([
    ["a ring with its recess at the back", "wrong-bore", ringMoved(([x, y, z]) => [x, y, 0.8 - z])],
    ["a notch on the wrong side", "notch", ringMoved(([x, y, z]) => [x, -y, z])],
    ["holes that are turned", "hole-misses", ringMoved(([x, y, z]) => [x - 0.01 * y, y + 0.01 * x, z])],
    ["dowel holes too tight for their zone", "dowel-room", onSheet("ringsSheet", /2× Ø[\d.]+/, "2× Ø2.01")],
    ["dowel holes too wide for the chain", "runout-chain", onSheet("ringsSheet", /(2× Ø[\d.]+)\/[\d.]+/, "$1/2.08")],
    ["looser recesses", "axial-chain", onSheet("ringsSheet", /^±0\.01$/, "±0.02")],
    ["short dowels", "dowel-length", rebought(/([mh]6) × [\d.]+/, "$1 × 7")],
    ["short screws", "screw-length", rebought(/M2 × [\d.]+/, "M2 × 6")],
  ])("the checks find %s", (_fault, kind, spoil) => {
    expect(allFaults({ ...shop, ...spoil() }).map((fault) => fault.kind)).toContain(kind);
  });
});

test("among etched washers, each sheet and each machined ring has its own limits, and is cut to their middle", async () => {
  const { plan } = await modelOf(horn({ platelets: "washers", cutting: "etched" }));
  const rows = plan.tabulated.view.tables.find(({ title }) => title === "FITS").rows;
  // Etching holds ±0.15 of the sheet. A machined dowel hole has a range of 0.01, and the rim is h5.
  const ranges = { 0.8: [0.01, 0.008], 0.56: [0.168, 0.168], 0.24: [0.072, 0.072] };
  const [{ fits }, { holes }] = [plan.parts[1].view, plan.tabulated.view.tube];
  const [bore, least] = [fits[0].lowerMm, holes[1].diameterMm];
  expect(rows).toHaveLength(3);
  for (const [thickness, , rim, hole] of rows) {
    const [holeRange, rimRange] = ranges[thickness];
    expect(hole.mm).toBeCloseTo(least + holeRange, 9);
    expect(rim.mm).toBeCloseTo(bore - rimRange, 9);
    for (const ring of plan.cutSheets.find(({ thicknessMm }) => thicknessMm === thickness).rings)
      if (ring.notch) expect(ring.holes.at(-1).diameterMm).toBeCloseTo(least + holeRange / 2, 9);
      else expect(ring.outsideMm).toBeCloseTo(bore - rimRange / 2, 9);
  }
  const tolerances = plan.tabulated.view.tables[0].rows.map((row) => row[5].mm);
  expect(new Set(tolerances)).toEqual(new Set([0.01, 0.084, 0.036]));
});

test("a sleeve's gap outlasts the plating's error on every ring", async () => {
  const fabrication = { holder: "sleeve", platelets: "washers", plating: { thickness: "20 um" } };
  const { plan } = await modelOf(horn(fabrication, { feed: { length: 10 } }));
  const [gap] = figures([{ text: plan.assemblyNotes.map((note) => note.text ?? note).join(" ") }], /collar stands #/);
  expect(gap).toBeGreaterThan(plan.stack.length * (0.005 + 2 * 0.005) + 0.1);
});

test("a feed and a wall of one radius are one bore, with no edge between them", async () => {
  const profile = { type: "linear", inputRadius: 1.6, apertureRadius: 1.6, length: 4 };
  const rest = { profile, corrugations: "none", body: {}, feed: { length: 5 }, fabrication: { process: "turned" } };
  const { plan } = await modelOf(horn({}, rest));
  const { ordinatesZMm, tables } = plan.parts[0].view;
  expect(ordinatesZMm).toEqual([9]);
  expect(tables.flatMap(({ rows }) => rows)).toEqual([]);
});

test("a stepped ring takes one stocked sheet for its pitch, and shares it as the slot ratio says", async () => {
  const rings = [{ ring: 4, toothWidth: 0.3 }];
  const { grooves, plan } = await modelOf(horn({ stock: [0.3, 1] }, { rings }));
  expect(grooves[2]).toMatchObject({ widthMm: 0.7, toothWidthMm: 0.3 });
  expect(grooves[3]).toMatchObject({ widthMm: 0.7, toothWidthMm: 0.3 });
  expect(plan.stack.slice(0, -1).map(({ thicknessMm }) => thicknessMm)).toEqual(Array(9).fill(1));
});

test("a short stack gets dowel pins that are sold, and a long one thicker rod", async () => {
  const dowelOf = async (length) => {
    const profile = { ...horn().profile, length };
    return (await modelOf(horn({}, { profile, feed: { length: 10 } }))).plan.bought[1].description;
  };
  expect(await dowelOf(8)).toMatch(/ISO 8734 2 m6 × 1[0-8],/);
  expect(await dowelOf(56)).toMatch(/Ø3 h6 × (5[6-9]|6\d)(\.5)? mm, .*rod/);
});

test.each([
  ["no-room-for-screws", horn({}, { profile: { ...horn().profile, length: 4 } }), /wholly in an aperture plate/],
  [
    "etch-accuracy",
    horn({ cutting: "etched", tolerances: { diameter: 0.15 } }),
    /rings 3–9, a half-etched .* ±0.12 mm/,
  ],
  // One fillet of R0.56 takes 0.215 R² of a slot that is 0.56 wide.
  ["corner-radius", horn({ cutting: "etched" }), /rings 3–9, .* up to 0.56 mm .* as much as 0.12 mm/],
  ["tooth-too-thin", horn({}, { rings: [{ ring: 5, toothWidth: 0.06 }] }), /ring 5, the web .* 0.045 mm/],
  ["slot-too-narrow", horn({}, { rings: [{ ring: 1, slotDepth: 1, mouthDepth: 0.9 }] }), /ring 1, the pocket.* 0.1 mm/],
])("%s says what a stack of platelets cannot have", async (code, record, words) => {
  const { findings } = await check({ record, solve: false }).catch((refusal) => refusal);
  expect(codes(findings)).toContain(code);
  expect(findings.map(({ message }) => message).join("\n")).toMatch(words);
});
