// Axial chokes, from the record to the solver, the routes, the sheets and the field solvers' models.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hornDrawing, routeDrawings } from "../../src/build/deliverables.js";
import { routeTables } from "../../src/build/route-tables.js";
import { readDesign } from "../../src/commands/read-design.js";
import { apertureOf } from "../../src/em/aperture.js";
import { figuresAt } from "../../src/em/figures.js";
import { farField } from "../../src/em/pattern.js";
import { bodyBlocks } from "../../src/handoff/cst-history.js";
import { fieldModel } from "../../src/handoff/field-model.js";
import { meepScript } from "../../src/handoff/meep.js";
import { judge } from "../../src/model/judge.js";
import { partVolumeMm3 } from "../../src/part/part.js";
import { routeVerdicts } from "../../src/route/index.js";
import { proveKit } from "../../src/route/proof.js";
import { nodeHost } from "../../src/shell/node-host.js";
import { between } from "../support/designs.js";
import { openSolver } from "../support/open-horns.js";
import { modelOf, ROOT, readCsv } from "../support/project.js";
import { revolvedMm3 } from "../support/revolved.js";
import { legibilityFaults, textsOf } from "../support/sheets.js";

const SET_BACK = Array(2).fill({ width: 6, depth: 9, wall: 1.5, setback: 6 });
const AHEAD = [-4, -8].map((setback) => ({ width: 4, depth: 11, wall: 0.5, setback }));
/** The half-section of the pipe with `AHEAD`, by hand, as [r, z]. */
const AHEAD_CORNERS =
  "12,0 12,60 13.5,60 13.5,53 17.5,53 17.5,64 18,64 18,57 22,57 22,68 22.5,68 22.5,50 13.5,50 13.5,0"
    .split(" ")
    .map((pair) => pair.split(",").map(Number));

/** A pipe of Ø24 by 60, with a wall of 1.5. */
const pipe = (chokes, changes) => ({
  version: 1,
  band: { min: 10, max: 10.5 },
  corrugations: "none",
  profile: { type: "linear", inputRadius: 12, apertureRadius: 12, length: 30 },
  feed: { length: 30 },
  chokes,
  ...changes,
});
const turned = (more) => ({ fabrication: { process: "turned", ...more } });
const findingsOf = (record) => judge(record, "horn").stages.flat();

test.each([
  ["set back", SET_BACK],
  ["ahead", AHEAD],
])("rings %s have the S11 and the whole sphere of an independent moment method", async (name, chokes) => {
  const rows = readCsv(join(ROOT, "test/data/chokes.csv")).filter(({ horn }) => horn === name);
  const solution = (await openSolver({ record: pipe(chokes), modes: 10 }, 10.25)).solver.solve(10.25);
  const gap = ({ re, im }, otherRe, otherIm) => Math.hypot(re - otherRe, im - otherIm);
  const { s11, powerBalance } = figuresAt(solution);
  expect(rows).toHaveLength(7);
  expect(gap(s11, rows[0].s11_re, rows[0].s11_im)).toBeLessThan(1e-4);
  expect(powerBalance).toBeCloseTo(1, 5);
  for (const row of rows) {
    const { ePlane, hPlane } = farField(apertureOf(solution), row.theta_deg);
    expect(Math.max(gap(ePlane, row.e_re, row.e_im), gap(hPlane, row.h_re, row.h_im))).toBeLessThan(5e-4);
  }
});

test("the summary, the blank and the field solvers' models have the rings", async () => {
  const model = await modelOf(pipe(AHEAD, turned()));
  expect(model.summary).toMatchObject({ lengthMm: 60, overallLengthMm: 68, outerDiameterMm: 45 });
  expect(model.summary.volumeMm3).toBeCloseTo(revolvedMm3(AHEAD_CORNERS), 6);
  expect(model.plan.parts[0].blank).toBe("bar Ø47 × 93 mm");
  const field = fieldModel(model, "horn");
  const cst = bodyBlocks(field).flatMap(({ lines }) => lines);
  const meep = meepScript(field, model.horn.bore, 0.5);
  for (const [rMm, zMm] of AHEAD_CORNERS) {
    expect(cst).toContain(`  .LineTo "${rMm}", "${zMm}"`);
    expect(meep).toContain(`(${rMm}, ${zMm}),`);
  }
});

test("before plating, every face of a choke lies further into the metal", async () => {
  const { plan } = await modelOf(pipe(AHEAD, turned({ plating: { material: "silver", thickness: 0.01 } })));
  // From A as it is cut, which has moved too.
  const wanted =
    "12.01,0 12.01,59.98 13.49,59.98 13.49,52.98 17.51,52.98 17.51,63.98 17.99,63.98 17.99,56.98 22.01,56.98 22.01,67.98 22.49,67.98 22.49,49.99 13.5,49.99 13.5,0";
  expect(plan.parts[0].contour.outline.map(({ rMm, zMm }) => `${rMm},${zMm}`).join(" ")).toBe(wanted);
});

test("each groove has a tool that passes its taller wall and the pipe, and the proof sees one that does not", async () => {
  const model = await modelOf(pipe(SET_BACK, turned()));
  const { bytes } = routeTables(model).find(({ path }) => path === "parts/tools.csv");
  expect(new TextDecoder().decode(bytes).trim().split(/\r?\n/).slice(1)).toEqual([
    "body,,,,6,15.05,,15.05,1,39",
    "body,,,,6,9.05,,15.05,2,54",
  ]);
  const [part] = model.plan.parts;
  for (const [change, step] of [
    [{ widthMm: 6.1 }, "first cut"],
    [{ firstCutDiameterMm: 39.2 }, "first cut"],
    [{ depthMm: 14.9 }, "blade"],
    [{ reachMm: 14.9 }, "holder"],
  ]) {
    const [fault] = proveKit({ parts: [{ ...part, faceTools: [{ ...part.faceTools[0], ...change }] }] });
    expect(fault.message).toContain(`(${step})`);
  }
});

test.each([
  ["choke-too-shallow", "chokes[1].depth", pipe([AHEAD[0], { ...AHEAD[1], depth: 4 }])],
  ["no-room-for-chokes", "feed.length", pipe([{ width: 6, depth: 9, setback: 49 }])],
  ["no-room-for-chokes", "feed.length", pipe([{ width: 6, depth: 9, setback: 40 }], { flange: { type: "UBR100" } })],
  ["choke-too-narrow", "chokes[0].width", pipe([{ width: 0.8, depth: 4 }], turned())],
  ["choke-too-deep", "chokes[0].width", pipe([{ width: 2, depth: 9, setback: 6 }], turned())],
  ["choke-ring-too-thin", "chokes[0].wall", pipe([{ width: 6, depth: 4, wall: 0.4 }], turned())],
  ["choke-ring-too-slender", "chokes[0].wall", pipe([{ width: 6, depth: 9, wall: 0.6 }], turned())],
  ["choke-not-made", "fabrication.split", pipe(SET_BACK, { fabrication: { process: "printed", split: true } })],
])("%s is found at %s, and its edit mends it", async (code, path, record) => {
  const finding = findingsOf(record).find((each) => each.code === code);
  expect(finding.path).toBe(path);
  const mended = structuredClone(record);
  const keys = path.split(/\W+/);
  keys.slice(0, -1).reduce((node, key) => node[key], mended)[keys.at(-1)] = finding.proposal.tries()[0][0].value;
  expect(findingsOf(mended).filter((each) => /choke/.test(each.code))).toEqual([]);
});

test.each([
  ["field-does-not-apply", pipe(SET_BACK, { output: "guide" })],
  ["field-does-not-apply", pipe(SET_BACK, { apertureFlange: {} })],
  ["feature-too-small", pipe([{ width: 0.001, depth: 9 }])],
  ["feature-too-small", pipe([{ ...AHEAD[0], wall: 0.02 }], turned({ plating: { thickness: 0.01 } }))],
  ["horn-too-large", pipe(Array(2).fill({ width: 60_000, depth: 9 }))],
])("%s refuses chokes that cannot be", (code, record) => {
  expect(findingsOf(record).filter(({ severity }) => severity === "error")).toMatchObject([{ code }]);
});

test("only the turned and the printed route make chokes, and the others say so", async () => {
  const { design, horn } = await modelOf(pipe(SET_BACK));
  const refusing = routeVerdicts(design, horn).filter(({ obstacles }) =>
    obstacles.some(({ code }) => code === "choke-not-made"),
  );
  expect(refusing.map(({ process }) => process)).toEqual(["split-block", "electroformed", "stacked"]);
});

test("the sheets give each choke from the aperture's face, and the horn's marks the focus", async () => {
  const model = await modelOf(pipe(AHEAD, { ...turned(), dish: { fOverD: 0.5, focus: -2.5 } }));
  const [horn, part] = [hornDrawing(model), routeDrawings(model)[0].content].map(textsOf);
  for (const texts of [horn, part])
    expect(texts).toEqual(expect.arrayContaining(["27.00", "35.00", "-4.00", "7.00", "-8.00", "3.00", "Ø45.00 ±0.05"]));
  expect(horn).toEqual(expect.arrayContaining(["(2.50)", "(57.50)"]));
  expect(horn.join(" ")).toContain("2.50 behind the aperture's face and 57.50 ahead of face A");
  expect(part.join(" ")).not.toContain("focus");
});

const lambdas = (least, most) => between(least, most).map((value) => `${value} lambda`);
const chokedRecords = fc.record({
  version: fc.constant(1),
  band: fc.constantFrom(10, 33).map((center) => ({ center })),
  profile: fc.record({ type: fc.constant("linear"), apertureRadius: lambdas(0.5, 1), length: lambdas(1, 5) }),
  corrugations: fc.constantFrom("none", undefined),
  body: fc.record({ shape: fc.constantFrom("cylinder", "contour") }),
  chokes: fc.array(
    fc.record({
      width: lambdas(0.05, 0.5),
      depth: lambdas(0.2, 0.6),
      wall: lambdas(0.02, 0.2),
      setback: lambdas(-0.3, 0.3),
    }),
    { minLength: 1, maxLength: 5 },
  ),
  dish: fc.record({ fOverD: fc.constant(0.5), focus: between(-20, 20) }),
  drawing: fc.record({ units: fc.constantFrom("mm", "inch", "dual") }),
  fabrication: fc.record({
    process: fc.constantFrom("turned", "turned", "printed"),
    limits: fc.record({ toolReach: fc.constantFrom(2, 6) }),
  }),
});

test("random choked horns are refused for a reason, or made of parts that add up to them, on legible sheets", async () => {
  let made = 0;
  const property = fc.asyncProperty(chokedRecords, async (record) => {
    const { model, findings } = await readDesign({ record }, nodeHost);
    expect(findings.filter(({ code }) => /internal|invalid/.test(code))).toEqual([]);
    if (!model) return;
    made++;
    const partsMm3 = model.plan.parts.reduce((total, { part }) => total + partVolumeMm3(part), 0);
    // Joints have gaps and chamfers.
    expect(partsMm3 / model.summary.volumeMm3).toBeCloseTo(1, model.plan.parts.length > 1 ? 1.7 : 9);
    expect(model.plan.parts.filter(({ view }) => view.tube.chokes)).toEqual([model.plan.parts.at(-1)]);
    const drawings = [hornDrawing(model), routeDrawings(model).at(-1).content];
    expect(drawings.flatMap(({ sheets }) => sheets).flatMap(legibilityFaults)).toEqual([]);
  });
  await fc.assert(property, { seed: 15, numRuns: Number(process.env.RUNS ?? 1) * 8, endOnFailure: true });
  expect(made).toBeGreaterThan(3);
});
