import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { recoverFolder } from "../../src/shell/folder-recovery.js";
import {
  asOlderRelease,
  buildInto,
  buildWords,
  copyOf,
  design,
  expectTrueManifests,
  expectWhole,
  interrupted,
  someOf,
  stepsOf,
} from "../support/packages.js";
import { codes, scratch, snapshot } from "../support/project.js";

const issued = (size, revision, more = {}) => ({ ...design(size), drawing: { revision }, ...more });
const horn = (out) => join(out, "horn");
const keptIn = (out) => (existsSync(join(horn(out), "superseded")) ? readdirSync(join(horn(out), "superseded")) : []);
const keptFiles = (out, index = 0) => snapshot(join(horn(out), "superseded", keptIn(out)[index]));
const hashIn = (files) => JSON.parse(files["manifest.json"]).designHash.slice(0, 12);
const warns = async (out, record) =>
  codes((await buildInto(out, record)).findings, "warning").includes("revision-reused");

/** Revision A, with a simulation and a file that was filled in. */
let start, before;
beforeAll(async () => {
  start = scratch();
  await buildInto(start, issued(2, "A"));
  await simulate({ record: issued(2, "A"), out: start, frequencies: "94", report: false, model: "matched" });
  writeFileSync(join(horn(start), "grooves.csv"), "filled in");
  before = snapshot(horn(start));
});

test.each([
  ["a build", (out) => buildInto(out, issued(3, "B"))],
  ["a build with no revision", (out) => buildInto(out, design(3))],
  ["a simulation", (out) => simulate({ record: design(3), out, frequencies: "94", report: false, model: "matched" })],
])("%s of another design keeps the package whole, with its edits", async (_, command) => {
  const out = copyOf(start);
  writeFileSync(join(horn(out), "quote.txt"), "mine");
  const { findings } = await command(out);
  expect([keptIn(out), keptFiles(out)]).toEqual([[`A-${hashIn(before)}`], before]);
  expect(codes(findings).filter((code) => /package|revision|edited/.test(code))).toEqual(["package-superseded"]);
  expectWhole(horn(out), ["quote.txt", ...Object.keys(before).map((path) => `superseded/${keptIn(out)[0]}/${path}`)]);
});

test("the same design, or one with no revision, is replaced as ever", async () => {
  const out = scratch();
  for (const record of [design(2), design(3), issued(3, "A"), issued(3, "A")])
    expect(await warns(out, record)).toBe(false);
  expect(keptIn(out)).toEqual([]);
});

test.each([
  [true, "bore", issued(3, "A")],
  [true, "bore, with the letter in lower case", issued(3, "a")],
  [true, "outside", issued(2, "A", { body: { wall: 3 } })],
  [true, "tolerance", issued(2, "A", { fabrication: { tolerances: { flatness: 0.002 } } })],
  [true, "ring's tolerance", issued(2, "A", { rings: [{ ring: 4, tolerances: { diameter: 0.004 } }] })],
  [false, "note and date", issued(2, "A", { drawing: { revision: "A", date: "2026-01-02", notes: ["Deburr."] } })],
  [false, "goal", issued(2, "A", { goals: { s11: -20 } })],
  [false, "revision and bore", issued(3, "B")],
])("revision-reused is %s for another %s, and the package is kept", async (expected, _, record) => {
  const out = copyOf(start);
  expect([await warns(out, record), keptFiles(out)]).toEqual([expected, before]);
});

test("a letter that lies in superseded/ warns once, for another shape alone, and nothing kept is replaced", async () => {
  const out = copyOf(start);
  const warned = [];
  for (const [size, letter] of ["3B", "2A", "3B", "4A", "4A"])
    warned.push(await warns(out, issued(Number(size), letter)));
  expect(warned).toEqual([false, false, false, true, false]);
  expect(keptIn(out).map((name) => name.replace(/-\w{12}/, ""))).toEqual(["A", "A-2", "B", "B-2"]);
  expect(keptFiles(out)).toEqual(before);
});

test("under --strict a reused revision changes nothing", async () => {
  const [out, accept] = [scratch(), ["outside-advised-range", "last-tooth-too-thin"]];
  await buildInto(out, issued(2, "A", { accept }), { strict: true });
  const files = snapshot(out);
  const { findings } = await buildInto(out, issued(3, "A", { accept }), { strict: true }).catch((refusal) => refusal);
  expect([codes(findings, "warning"), snapshot(out)]).toEqual([["revision-reused"], files]);
});

test("a package whose design.yaml was edited and built again is known by its manifest", async () => {
  const out = copyOf(start);
  const file = join(horn(out), "design.yaml");
  writeFileSync(file, readFileSync(file, "utf8").replace("wall: 1.5", "wall: 2"));
  expect(codes((await buildInto(out, undefined, { file })).findings)).toContain("revision-reused");
});

test.each(["../../up", "C:\\x", "..", "é".repeat(90)])("the revision %s stays inside superseded/", async (revision) => {
  const out = scratch();
  const files = snapshot((await buildInto(out, issued(2, revision))).folder);
  await buildInto(out, design(3));
  expect([readdirSync(out), keptIn(out).length, keptFiles(out)]).toEqual([["horn"], 1, files]);
});

test.skipIf(process.platform === "win32")("a link called superseded is not followed", async () => {
  const [out, elsewhere] = [copyOf(start), scratch()];
  symlinkSync(elsewhere, join(horn(out), "superseded"));
  const { findings } = await buildInto(out, issued(3, "B"), { force: true }).catch((refusal) => refusal);
  expect([codes(findings, "error"), readdirSync(elsewhere)]).toEqual([["path-in-the-way"], []]);
});

describe("a package of an older release", () => {
  const stack = (revision, size = 2) => issued(size, revision, { fabrication: { process: "stacked" } });
  async function older(record, change) {
    const out = scratch();
    asOlderRelease((await buildInto(out, record)).folder, change);
    return out;
  }

  test.each([
    [false, "the same design", stack("A"), undefined],
    [true, "another bore", stack("A", 3), undefined],
    [
      true,
      "the same design, whose sleeve it made otherwise",
      stack("A"),
      (text) => text.replace(/^(sleeve,.*?,)(\d+\.)/m, "$11$2"),
    ],
  ])("is kept, and revision-reused is %s for %s", async (expected, _, record, change) => {
    const out = await older(stack("A"), change);
    const files = snapshot(horn(out));
    expect([await warns(out, record), keptFiles(out)]).toEqual([expected, files]);
  });

  test("with no revision leaves no ring's file under its old number", async () => {
    const out = await older(stack(undefined));
    expect(existsSync(join(horn(out), "parts/horn-ring-001.step"))).toBe(true);
    expectWhole((await buildInto(out, stack(undefined))).folder);
    expect([existsSync(join(horn(out), "parts/horn-ring-001.step")), keptIn(out)]).toEqual([false, []]);
  });
});

describe("the swap", () => {
  const rebuild = (out) => buildWords(out, issued(3, "B"));
  let after, steps;
  beforeAll(async () => {
    after = snapshot((await buildInto(copyOf(start), issued(3, "B"))).folder);
    const all = await stepsOf(start, rebuild);
    const keeping = all.findIndex((step) => /^renameSync .*-swap.old$/.test(step)) + 1;
    steps = [...someOf(all, 1), keeping - 2, keeping, keeping + 1];
  });
  async function recovered(out) {
    await recoverFolder(horn(out));
    return Object.fromEntries(Object.entries(snapshot(horn(out))).filter(([path]) => !path.includes("-lock")));
  }

  test("killed at any step, leaves the old package in its place or whole in superseded/", async () => {
    for (const killAt of steps) {
      const out = copyOf(start);
      await interrupted(rebuild(out), { below: out, killAt });
      expectTrueManifests(horn(out), ["grooves.csv"]);
      expect([before, after]).toContainEqual(await recovered(out));
    }
  });

  test("changes nothing if the package cannot be kept", async () => {
    const out = copyOf(start);
    const { status } = await interrupted(rebuild(out), { below: out, failAt: steps.at(-2), code: "EIO" });
    expect([status, snapshot(horn(out)), existsSync(join(horn(out), "superseded"))]).toEqual([1, before, false]);
  });
});
