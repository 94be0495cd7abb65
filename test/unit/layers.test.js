import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";

const CORE = [
  "base",
  "recipe",
  "record",
  "table",
  "design",
  "horn",
  "part",
  "route",
  "mesh",
  "solid",
  "drawing",
  "em",
  "optimize",
  "tolerance",
  "formats",
  "handoff",
  "report",
  "pipeline",
  "studio",
];
const LAYERS = [...CORE, "shell", "index.ts", "cli", "tooling"];

const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => ({ path: path.replaceAll("\\", "/"), text: readFileSync(join(ROOT, "src", path), "utf8") }));

function faultsOf({ path, text }) {
  const layer = path.split("/")[0];
  if (!LAYERS.includes(layer)) return [`${path} is in no layer`];
  const faults =
    CORE.includes(layer) && /\bprocess\.(env|exit|std|cwd|arg|on)|\bconsole\./.test(text)
      ? [`${path} uses the process`]
      : [];
  for (const [, target] of text.matchAll(/(?:from |import\()"([^"]+)"/g)) {
    if (target.startsWith("node:") && CORE.includes(layer)) faults.push(`${path} imports ${target}`);
    const other = posix.join(posix.dirname(path), target).split("/")[0].replace(/\.js$/, ".ts");
    if (target.startsWith(".") && LAYERS.indexOf(other) > LAYERS.indexOf(layer))
      faults.push(`${path} imports ${target}`);
  }
  return faults;
}

test("a stage imports only from those before it, and the core nothing from Node", () => {
  expect(sources.length).toBeGreaterThan(50);
  expect(sources.flatMap(faultsOf)).toEqual([]);
});

test.each([
  ["horn/a.ts", 'import { b } from "../drawing/b.js";'],
  ["formats/a.ts", 'await import("../cli/b.js");'],
  ["pipeline/a.ts", 'import { b } from "node:fs";'],
  ["elsewhere/a.ts", ""],
])("the rule catches %s with %s", (path, text) => {
  expect(faultsOf({ path, text })).toHaveLength(1);
});
