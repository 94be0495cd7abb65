import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { FORMATS } from "../../src/build/settings.js";
import { build } from "../../src/index.js";
import { commitPlans } from "../../src/shell/folder-commit.js";
import { codes, run, saved, scratch, snapshot, template, templatePath } from "../support/project.js";

const record = template("tanh-94");
const changed = template("tanh-94", { body: { wall: 2 } });
const unsolved = (options) => build({ ...options, solve: false });
const refusalOf = (options) =>
  unsolved(options).then(
    () => [],
    (refusal) => codes(refusal.findings, "error"),
  );

async function started(formats = ["csv", "dxf"]) {
  const out = scratch();
  const { folder } = await unsolved({ record, out, formats });
  return { out, folder, names: () => readdirSync(folder).sort() };
}

test("the same design gives the same bytes, also through its own design.yaml", async () => {
  const first = await build({ file: templatePath("tanh-94"), out: scratch(), formats: FORMATS });
  const second = await build({ file: join(first.folder, "design.yaml"), out: scratch(), formats: FORMATS });
  const [before, after] = [snapshot(first.folder), snapshot(second.folder)];
  expect(Object.keys(before).filter((path) => before[path] !== after[path])).toEqual([]);
  expect(Object.keys(after)).toEqual(Object.keys(before));
});

test("the manifest lists every other file with its SHA-256", async () => {
  const { folder, names } = await started();
  const { files } = JSON.parse(readFileSync(join(folder, "manifest.json")));
  expect(files.map(({ path }) => path)).toEqual(names().filter((name) => name !== "manifest.json"));
  for (const { path, sha256 } of files)
    expect(
      createHash("sha256")
        .update(readFileSync(join(folder, path)))
        .digest("hex"),
    ).toBe(sha256);
});

test("other formats stay while the design is the same, and go when it changes; foreign files always stay", async () => {
  const { out, folder, names } = await started();
  writeFileSync(join(folder, "quote.txt"), "mine");
  await unsolved({ record, out, formats: ["csv"] });
  expect(names()).toContain("tanh-94-drawing.dxf");
  await unsolved({ record: changed, out, formats: ["csv"] });
  expect(names()).toEqual([
    "design.yaml",
    "grooves.csv",
    "inspection.csv",
    "manifest.json",
    "quote.txt",
    "sections.csv",
  ]);
});

test.each(["sections.csv", "manifest.json"])(
  "an edited %s refuses the run and nothing changes, unless forced",
  async (name) => {
    const { out, folder } = await started();
    const path = join(folder, name);
    writeFileSync(path, readFileSync(path, "utf8").replace(/3/, "4"));
    const before = snapshot(out);
    expect(await refusalOf({ record: changed, out, formats: ["csv"] })).toContain("edited-file-in-the-way");
    expect(snapshot(out)).toEqual(before);
    expect(await refusalOf({ record: changed, out, formats: ["csv"], force: true })).toEqual([]);
    expect(snapshot(out)[`tanh-94/${name}`]).not.toBe(before[`tanh-94/${name}`]);
  },
);

test("an edited file of an earlier design is kept, and said so", async () => {
  const { out, folder, names } = await started();
  appendFileSync(join(folder, "tanh-94-drawing.dxf"), "mine");
  expect(codes((await unsolved({ record: changed, out, formats: ["csv"], force: true })).findings)).toContain(
    "edited-file-kept",
  );
  expect(names()).toContain("tanh-94-drawing.dxf");
});

test("a foreign file in the way refuses the run", async () => {
  const out = scratch();
  mkdirSync(join(out, "tanh-94"));
  writeFileSync(join(out, "tanh-94/grooves.csv"), "mine");
  expect(await refusalOf({ record, out, formats: ["csv"] })).toEqual(["foreign-file-in-the-way"]);
  expect(snapshot(out)).toEqual({ "tanh-94/grooves.csv": "mine" });
});

test.skipIf(process.platform === "win32")("links are never written through", async () => {
  const [out, precious] = [scratch(), saved("mine")];
  symlinkSync(dirname(precious), join(out, "linked"));
  expect(await refusalOf({ record: { ...record, name: "linked" }, out, formats: ["csv"], force: true })).toEqual([
    "path-in-the-way",
  ]);
  mkdirSync(join(out, "tanh-94"));
  symlinkSync(precious, join(out, "tanh-94/grooves.csv"));
  await unsolved({ record, out, formats: ["csv"], force: true });
  expect(snapshot(dirname(precious))).toEqual({ "horn.yaml": "mine" });
});

test("a manifest cannot have files outside its folder removed", async () => {
  const { out, folder } = await started(["csv"]);
  writeFileSync(join(out, "precious"), "mine");
  const digest = (text) => createHash("sha256").update(text).digest("hex");
  const contents = { tool: "hornsmith", designHash: "old", files: [{ path: "../precious", sha256: digest("mine") }] };
  writeFileSync(
    join(folder, "manifest.json"),
    JSON.stringify({ ...contents, checksum: digest(JSON.stringify(contents)) }),
  );
  await unsolved({ record, out, formats: ["csv"] });
  expect(existsSync(join(out, "precious"))).toBe(true);
});

test.each(["../../escape", "/absolute", "..", "C:\\x", "NUL", "a\nb", "-rf", "喇".repeat(150)])(
  "the name %j stays in the output folder",
  async (name) => {
    const root = scratch();
    const { findings } = await unsolved({ record: { ...record, name }, out: join(root, "a/out"), formats: ["dxf"] });
    expect(codes(findings)).toContain("name-changed-for-files");
    expect(Object.keys(snapshot(root))).toEqual(Array(4).fill(expect.stringMatching(/^a\/out\/[^/.-][^/]*\/[^/]+$/)));
  },
);

test("a failure half way puts everything back", async () => {
  const { out, folder } = await started();
  const before = snapshot(out);
  const file = (path) => ({ path, bytes: new Uint8Array(3) });
  const plans = [
    { folder: join(out, "new/deeper"), writes: [file("a")], removals: [] },
    { folder, writes: [file("sections.csv"), file("x".repeat(300))], removals: ["grooves.csv"] },
  ];
  expect(() => commitPlans(plans)).toThrow(/cannot write/);
  expect([snapshot(out), readdirSync(out)]).toEqual([before, ["tanh-94"]]);
});

test.each([
  ["is refused", template("tanh-94", { name: "other", corrugations: { slotRatio: 2 } })],
  ["has the same name", template("tanh-94", { name: "TANH-94" })],
])("when a second design %s, neither is written", async (_, second) => {
  const out = scratch();
  const { status } = await run("build", templatePath("tanh-94"), saved(second), "--out", out, "--formats", "csv");
  expect([status, readdirSync(out)]).toEqual([1, []]);
});
