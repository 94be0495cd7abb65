// What needs no browser: the server and links.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import fc from "fast-check";
import { deflateSync } from "fflate";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { sha256 } from "../../src/base/digest.js";
import { openStudioFile } from "../../src/shell/studio-file.js";
import { serveStudio } from "../../src/shell/studio-server.js";
import { linkHash, textOfLink } from "../../src/studio/page/link.js";
import { modelOf, ROOT, run, saved } from "../support/project.js";

const studioRecord = async (input) => (await (await openStudioFile(input)).read()).text;

let studio;
beforeAll(async () => {
  studio = await serveStudio(0, await openStudioFile({ file: saved("name: <b>mine</b>") }));
});
afterAll(() => studio.close());

/** Unlike fetch, this sends the path and the host as they are written. */
const ask = (path, options = {}) =>
  new Promise((resolve, reject) => {
    request(studio.url, { path, ...options }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, type: response.headers["content-type"], body });
    })
      .on("error", reject)
      .end();
  });

test("the server gives the page, and the one record as data", async () => {
  expect(studio.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await ask("/?x=1")).toMatchObject({ status: 200, body: expect.stringContaining("hornsmith studio") });
  const { type, body } = await ask("/start.json", { headers: { host: "localhost:9" } });
  expect(type).toBe("application/json");
  expect(JSON.parse(body)).toMatchObject({ record: "name: <b>mine</b>", templates: { "tanh-94": expect.any(String) } });
});

test.each([
  "/../hornsmith.js",
  "/../../package.json",
  "/%2e%2e/hornsmith.js",
  "/..%2findex.js",
  "/..\\index.js",
  `/${ROOT}package.json`,
  "/page.js/",
  "/page.js%00",
  "/%",
  "/constructor",
])("the path %s is refused", async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: "The studio has no such file.\n" });
});

test.each([
  "example.invalid",
  "127.0.0.1.example.invalid",
  "localhost.example.invalid:4194",
  "localhost@example.invalid",
])("the Host %s is refused", async (host) => {
  expect(await ask("/start.json", { headers: { host } })).toMatchObject({
    status: 403,
    body: expect.not.stringContaining("mine"),
  });
});

test("nothing can be sent to the server", async () => {
  expect((await ask("/start.json", { method: "POST" })).status).toBe(405);
});

test("a taken port, a wrong port and a missing file are said plainly", async () => {
  const { port } = new URL(studio.url);
  expect(await run("studio", "--port", port, "--no-open")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`port ${port} is already in use[\\s\\S]*--port`),
  });
  expect((await run("studio", "--port", "70000", "--no-open")).status).toBe(2);
  expect(await run("studio", "none.yaml", "--port", port, "--no-open")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("none.yaml"),
  });
});

test("the page gets a record as typed, even a faulty one, and a table inlined", async () => {
  const faulty = "# mine\nversion: 1\nband: { min: x }\n";
  expect(await studioRecord({ file: saved(faulty) })).toBe(faulty);
  const table = saved("length_mm,radius_mm\n3,1.5\n0.4,3\n0.2,1.6\n", "mine.csv");
  const record = parse(await studioRecord({ file: table }));
  expect(record.name).toBe("mine");
  expect((await modelOf(record)).horn.bore.map((segment) => segment.startRadiusMm)).toEqual([1.5, 3, 1.6]);
  writeFileSync(table, "3,1.5\n0.4,3\n");
  await expect(studioRecord({ file: table })).rejects.toMatchObject({ findings: [{ code: "ambiguous-table" }] });
});

test("a link carries any text, and a damaged or oversized one gives none", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", minLength: 1 }), (text) => {
      expect(linkHash(text)).toMatch(/^#design=[\w-]+$/);
      expect(textOfLink(linkHash(text))).toBe(text);
    }),
    { seed: Number(process.env.SEED ?? 1) },
  );
  const whole = linkHash(Array.from({ length: 200 }, (_, index) => `ring ${index ** 3}`).join("\n"));
  for (const cut of [3, 20, 100]) expect(textOfLink(whole.slice(0, -cut))).toBeUndefined();
  expect(textOfLink(`#design=${Buffer.from(deflateSync(new Uint8Array(2e7))).toString("base64url")}`)).toBeUndefined();
});

test("a page with no crypto.subtle, as over plain HTTP, hashes alike", async () => {
  vi.stubGlobal("crypto", {});
  const digest = await sha256(Buffer.from("horn")).finally(() => vi.unstubAllGlobals());
  expect(digest).toBe(createHash("sha256").update("horn").digest("hex"));
});
