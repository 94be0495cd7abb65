import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { build } from "../../src/index.js";
import { MANIFEST_PATHS } from "../../src/model/manifest.js";
import { COMMAND, ROOT, saved, scratch, snapshot } from "./project.js";
import { smallHorn } from "./small-horn.js";

export const RUNS = Number(process.env.RUNS ?? 1);
const SEED = Number(process.env.SEED ?? 1);

/** Designs that differ in every file, and build into the same folder. */
export const design = (size, name = "horn") =>
  smallHorn({ name, profile: { ...smallHorn().profile, apertureRadius: 4.5 + size / 10 } });
export const buildInto = (out, record, more) => build({ record, out, formats: ["csv"], solve: false, ...more });
export const buildWords = (out, ...records) => [
  ...["build", ...records.map((record) => saved(record))],
  ...["--out", out, "--formats", "csv", "--no-solve"],
];

/** Runs the bundled command, with interrupt.cjs in it. */
export function interrupted(words, how, command = COMMAND) {
  const preload = join(ROOT, "test/support/interrupt.cjs");
  const child = spawn(process.execPath, ["--require", preload, command, ...words, "--json"], {
    env: { ...process.env, INTERRUPT: JSON.stringify(how) },
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (part) => output.push(part));
  const ended = new Promise((resolve) =>
    child.on("close", (status) => resolve({ status, output: Buffer.concat(output).toString() })),
  );
  return Object.assign(ended, { child });
}

export function copyOf(folder) {
  const copy = scratch();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** The changes to files that a command makes in a copy of `start`. */
export async function stepsOf(start, wordsFor, command) {
  const [out, log] = [copyOf(start), join(scratch(), "log")];
  expect(await interrupted(wordsFor(out), { below: out, log }, command)).toMatchObject({ status: 0 });
  return readFileSync(log, "utf8").trim().split("\n");
}

/** Step numbers, evenly spread: `count` times RUNS of them, or all. */
export function someOf(steps, count) {
  const stride = Math.ceil(steps.length / (count * RUNS));
  return steps.map((_, index) => index + 1).filter((step) => (step + SEED) % stride === 0);
}

/** Checks that the manifests are one design's and true, but for the `edited` files. Gives the paths that they account for. */
export function expectTrueManifests(folder, edited = []) {
  const names = MANIFEST_PATHS.filter((name) => existsSync(join(folder, name)));
  const manifests = names.map((name) => JSON.parse(readFileSync(join(folder, name))));
  expect(new Set(manifests.map(({ designHash }) => designHash)).size).toBeLessThan(2);
  const entries = manifests.flatMap(({ files }) => files);
  for (const { path, sha256 } of entries) {
    const bytes = readFileSync(join(folder, path));
    if (!edited.includes(path)) expect(createHash("sha256").update(bytes).digest("hex"), path).toBe(sha256);
  }
  return [...names, ...entries.map(({ path }) => path)];
}

/** Beside the manifests' files there are only `others`: no lock, no stage and no empty folder. */
export function expectWhole(folder, others = []) {
  const files = [...new Set([...expectTrueManifests(folder, others), ...others])].sort();
  expect(Object.keys(snapshot(folder)).sort()).toEqual(files);
  const entries = readdirSync(folder, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  expect(entries.filter((entry) => !files.some((path) => `${path}/`.startsWith(`${entry}/`)))).toEqual([]);
}

/** Rewrites a stack's package as 0.1.0 had it: rings by running numbers, and no revision in the manifest. `change` edits its parts list. */
export function asOlderRelease(folder, change = (text) => text) {
  const digest = (bytes) => createHash("sha256").update(bytes).digest("hex");
  const read = (path) => readFileSync(join(folder, path), "utf8");
  const ids = [...new Set(read("parts/stacking.csv").match(/ring-\w{6}/g))];
  const running = (text) => text.replace(/ring-\w{6}/g, (id) => `ring-${`${ids.indexOf(id) + 1}`.padStart(3, "0")}`);
  const { checksum, revision, shapeHash, ...manifest } = JSON.parse(read("manifest.json"));
  const texts = {
    "parts/stacking.csv": running(read("parts/stacking.csv")),
    "parts/parts-list.csv": change(running(read("parts/parts-list.csv")).replace(/,[\w-]*$/gm, "")),
    [`parts/${manifest.name}-ring-001.step`]: "a solid",
  };
  manifest.files = manifest.files.filter(({ path }) => !(path in texts));
  for (const [path, text] of Object.entries(texts)) {
    writeFileSync(join(folder, path), text);
    manifest.files.push({ path, bytes: Buffer.byteLength(text), sha256: digest(text) });
  }
  const signed = { ...manifest, checksum: digest(JSON.stringify(manifest)) };
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(signed));
}
