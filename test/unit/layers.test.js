import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { PROCESSES } from "../../src/route/index.js";
import { ROOT } from "../support/project.js";

/** Beside base and recipe, which all may import. A `type` entry allows types alone, and `node` allows Node's own modules. */
const MAY_IMPORT = {
  base: "",
  recipe: "",
  em: "",
  goals: "em",
  record: "type:goals type:route",
  table: "record",
  design: "goals record type:route",
  horn: "design type:em",
  verdict: "design em goals horn",
  part: "design horn",
  route: "design horn part type:record",
  schema: "design goals record route",
  model: "design horn part record route schema table type:verdict",
  mesh: "horn part",
  solid: "part",
  drawing: "design horn part route",
  inspection: "design drawing formats horn part record route table type:model",
  optimize: "design em goals horn part route",
  tolerance: "design em goals horn optimize part route",
  formats: "drawing em horn mesh part record route",
  handoff: "em formats part route table",
  report: "design em goals part tolerance verdict",
  threads: "drawing em formats optimize solid",
  acceptance: "design drawing em goals model optimize part simulate tolerance verdict",
  build: "acceptance drawing formats handoff inspection mesh model part record route solid threads type:simulate",
  simulate: "design em formats goals handoff horn model part record report route threads verdict",
  start: "design em goals horn model record route schema simulate",
  study:
    "design em formats goals horn inspection model optimize part record report route simulate threads tolerance verdict",
  revision: "formats horn model part record route table type:report",
  commands:
    "acceptance build design em goals handoff inspection model record report revision route simulate study table threads verdict",
  studio:
    "acceptance build commands design drawing em formats goals handoff horn inspection mesh model optimize part record report revision route schema simulate start study table threads verdict",
  shell: "node commands design model record revision studio table threads",
  "index.ts": "node build commands em mesh record shell type:verdict",
  cli: "node commands em record route shell simulate solid start threads",
  tooling: "node commands em goals handoff index.ts record report route schema shell simulate studio part type:model",
};

const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => ({ path: path.replaceAll("\\", "/"), text: readFileSync(join(ROOT, "src", path), "utf8") }));

function importsOf({ path, text }) {
  return [...text.matchAll(/(?:import (type )?[^;(]*? from |import\()"(\.[^"]+\.js|node:[^"]+)"/g)].map(
    ([, type, target]) => ({
      isType: Boolean(type),
      target: target.startsWith(".") ? posix.join(posix.dirname(path), target).replace(/\.js$/, ".ts") : "node",
    }),
  );
}

function faultsOf(source) {
  const { path, text } = source;
  const [folder] = path.split("/");
  if (!(folder in MAY_IMPORT)) return [`${path} is in no listed folder`];
  const allowed = [folder, "base", ...(folder === "base" ? [] : ["recipe"]), ...MAY_IMPORT[folder].split(" ")];
  const faults = importsOf(source).flatMap(({ isType, target }) => {
    const [other] = target.split("/");
    return allowed.includes(other) || (isType && allowed.includes(`type:${other}`)) ? [] : `${path} imports ${target}`;
  });
  if (!allowed.includes("node") && /\bprocess\.(env|exit|std|cwd|arg|on)|\bconsole\./.test(text))
    faults.push(`${path} uses the process`);
  if (folder !== "route" && PROCESSES.some((name) => new RegExp(`["'\`]${name}["'\`]`).test(text)))
    faults.push(`${path} names a process`);
  return faults;
}

test("each folder imports only what it may, the core nothing from Node, and only route names a process", () => {
  expect(sources.length).toBeGreaterThan(50);
  expect(sources.flatMap(faultsOf)).toEqual([]);
});

test.each([
  ["em/a.ts", 'import { b } from "../drawing/b.js";'],
  ["record/a.ts", 'import { b } from "../route/b.js";'],
  ["formats/a.ts", 'await import("../cli/b.js");'],
  ["commands/a.ts", 'import { b } from "node:fs";'],
  ["study/a.ts", 'const b = process === "stacked";'],
  ["elsewhere/a.ts", ""],
])("the rule catches %s with %s", (path, text) => {
  expect(faultsOf({ path, text })).toHaveLength(1);
});

test("no file's code depends on itself through others", () => {
  const left = new Map(
    sources.map((source) => [source.path.replace(/x$/, ""), importsOf(source).filter(({ isType }) => !isType)]),
  );
  for (let size = Infinity; left.size < size; ) {
    size = left.size;
    for (const [path, imports] of left) if (!imports.some(({ target }) => left.has(target))) left.delete(path);
  }
  expect([...left.keys()]).toEqual([]);
});
