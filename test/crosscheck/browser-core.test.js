import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, readCsv, scratch, template } from "../support/project.js";
import { output } from "../support/readers.js";

const PROGRAM = `
import { examine } from "./src/pipeline/model.js";
import { simulateModel } from "./src/pipeline/simulation.js";
import { simulationFiles } from "./src/pipeline/simulation-files.js";
import { objectSource } from "./src/record/source.js";
// The page is read as soon as it is idle, so nothing here may wait on another thread.
crypto.subtle.digest = async () => new ArrayBuffer(32);
(async () => {
  const { model } = await examine(objectSource(${JSON.stringify(template("tanh-94", { resolution: 0 }))}), "");
  const simulation = await simulateModel(model, { frequenciesGHz: [94], modes: 20 }, { coreCount: 1, pause: async () => {} });
  const files = await simulationFiles(model, simulation, [], true);
  return JSON.stringify({ ...simulation.response.points[0].s11, files: files.length });
})().catch(String).then((text) => { document.body.textContent = text; });`;

test("the same solver and report run in Chromium", () => {
  const folder = scratch();
  buildSync({
    stdin: { contents: PROGRAM, resolveDir: ROOT },
    outfile: join(folder, "core.js"),
    bundle: true,
    platform: "browser",
  });
  writeFileSync(join(folder, "page.html"), '<meta charset="utf-8"><body><script src="core.js"></script>');
  const quiet = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  const flags = [
    "--headless",
    ...quiet,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    `--user-data-dir=${scratch()}`,
    "--dump-dom",
  ];
  const [, text] = /<body>(.*)<\/body>/s.exec(
    output(process.env.CHROMIUM ?? "chromium", [...flags, pathToFileURL(join(folder, "page.html")).href]),
  );
  const row = readCsv(join(ROOT, "test/data/expected.csv")).find(
    (each) => each.design === "tanh-94" && each.modes === 20 && each.frequency_ghz === 94,
  );
  expect(text).toMatch(/^\{/);
  expect(JSON.parse(text)).toMatchObject({ re: expect.closeTo(row.s11_re, 6), im: expect.closeTo(row.s11_im, 6) });
  expect(JSON.parse(text).files).toBeGreaterThan(10);
});
