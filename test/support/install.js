// Installs a copy of the working tree, and uses it from outside.
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, scratch } from "./project.js";
import { output } from "./readers.js";

// The settings of the npm that runs these tests must not reach the ones they start.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|cafile)$)/.test(name)),
);
export const inFolder =
  (cwd) =>
  (program, ...words) =>
    output(program, words, { cwd, env });

export function copiedRepository() {
  const repository = scratch();
  for (const path of inFolder(ROOT)("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  )) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  }
  const git = (...words) =>
    inFolder(repository)("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", ...words);
  git("init");
  git("add", ".");
  git("commit", "-m", "Copy");
  return repository;
}

export function expectWorkingCommand(folder, command) {
  const run = inFolder(folder);
  run(command, "new", "mine", "--band", "89:99");
  run(command, "build", "mine.yaml");
  run(command, "new", "flanged", "--template", "wr10-electroformed-94");
  run(command, "build", "flanged.yaml", "--formats", "stl");
  run(command, "simulate", "mine.yaml", "--freq", "94");
  expect(
    ["mine.step", "mine-drawing.pdf", "report.html"].filter((name) => !existsSync(join(folder, "output/mine", name))),
  ).toEqual([]);
}

const PROGRAM = `
import { build, check, type DesignRecord, type Finding, optimize, parseDesign, simulate, toGeom3, tolerance } from "hornsmith";
const record: DesignRecord = { version: 1, band: { center: "94 GHz" }, profile: { apertureRadius: "1.91 lambda" } };
const findings: readonly Finding[] = (await parseDesign({ record })).findings;
const rings: number | undefined = (await check({ record })).summary?.ringCount;
const { files } = await build({ record, formats: ["step", "pdf"] });
const { polygons } = await toGeom3({ file: "mine.yaml" });
const { points } = await simulate({ record, frequencies: [89, 94, 99], modes: 12, jobs: 2 });
if (!(points[1].efficiency > 0.99)) throw new Error("poor");
const { met } = await optimize({ record, goals: { efficiency: "90 %" }, signal: new AbortController().signal });
if (!met || (await tolerance({ record, samples: 2 })).samples.length !== 2) throw new Error("no study");
// @ts-expect-error The types must be real, and not any.
export const wrong = () => build({ record, formats: ["iges"] });
console.log(rings, files.some(({ path }) => path === "horn.step"), polygons.length > 1000, Array.isArray(findings));
`;

export function expectWorkingInstall(source) {
  const folder = scratch();
  const run = inFolder(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--prefer-offline", source);
  expectWorkingCommand(folder, join(folder, "node_modules/.bin/hornsmith"));
  writeFileSync(join(folder, "program.ts"), PROGRAM);
  run(join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "program.ts");
  expect(run(process.execPath, "program.js")).toBe("76 true true true\n");
  return folder;
}
