// The one file that the studio's server writes.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { openStudioFile } from "../../src/shell/studio-file.js";
import { serveStudio } from "../../src/shell/studio-server.js";
import { saved } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const [OLD, NEW] = ["old", "new – Ø"].map((name) => `# Mine\n${stringify(smallHorn({ name }))}`);
const TABLE = "length_mm,radius_mm\n3,1.5\n0.4,3\n0.2,1.6\n";

async function serving(file, more) {
  const { url, close } = await serveStudio(0, await openStudioFile({ file, ...more }));
  onTestFinished(close);
  const { token, version } = await (await fetch(`${url}file.json`)).json();
  const own = { origin: url.slice(0, -1), "x-studio-token": token, "if-match": version };
  return (body, changes = {}, path = "/file.json") =>
    new Promise((resolve, reject) => {
      const headers = Object.fromEntries(Object.entries({ ...own, ...changes }).filter(([, value]) => value));
      request(url, { method: "PUT", path, headers }, (response) => resolve(response.resume().statusCode))
        .on("error", reject)
        .end(body);
    });
}

test("the page's text is saved as it is, even with errors in it", async () => {
  const file = saved(OLD);
  const text = `${NEW}body: [`;
  expect(await (await serving(file))(text)).toBe(200);
  expect([readFileSync(file, "utf8"), readdirSync(dirname(file))]).toEqual([text, ["horn.yaml"]]);
});

test("a JSON record stays JSON", async () => {
  const file = saved(smallHorn(), "horn.json");
  expect(await (await serving(file))(NEW)).toBe(200);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(smallHorn({ name: "new – Ø" }));
});

test.each([
  ["another origin", { origin: "http://example.invalid" }, undefined, 403],
  ["no origin", { origin: undefined }, undefined, 403],
  ["another host", { host: "example.invalid", origin: "http://example.invalid" }, undefined, 403],
  ["no token", { "x-studio-token": undefined }, undefined, 403],
  ["no version", { "if-match": undefined }, undefined, 409],
  ["no length", { "transfer-encoding": "chunked" }, undefined, 413],
  ["another path", {}, "/other.yaml", 405],
  ["a path in its query", {}, "/file.json?path=other.yaml", 405],
])("a save with %s is refused", async (_, changes, path, status) => {
  const file = saved(OLD);
  expect(await (await serving(file))(NEW, changes, path)).toBe(status);
  expect([readFileSync(file, "utf8"), readdirSync(dirname(file))]).toEqual([OLD, ["horn.yaml"]]);
});

test("of two saves over one version, only the first is written; nor is one over an editor's", async () => {
  const file = saved(OLD);
  const put = await serving(file);
  expect((await Promise.all([put(NEW), put(`${NEW}#`)])).sort()).toEqual([200, 409]);
  writeFileSync(file, `${OLD}# theirs`);
  expect([await put(NEW), readFileSync(file, "utf8")]).toEqual([409, `${OLD}# theirs`]);
});

test("a table, a record that names one, and a record with --set are never written", async () => {
  const table = saved(TABLE, "bore.csv");
  const naming = join(dirname(table), "horn.yaml");
  writeFileSync(naming, "version: 1\nprofile: { type: table, file: bore.csv }\n");
  for (const [file, more] of [
    [table],
    [naming],
    [saved(OLD), { set: [{ flag: "--set", path: "name", value: "x" }] }],
  ]) {
    const before = readFileSync(file, "utf8");
    expect([await (await serving(file, more))(NEW), readFileSync(file, "utf8")]).toEqual([409, before]);
  }
});
