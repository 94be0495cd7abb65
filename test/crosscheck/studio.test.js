import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { parse, stringify } from "yaml";
import { simulate } from "../../src/index.js";
import { linkHash } from "../../src/studio/page/link.js";
import { settled } from "../../src/tooling/browser.js";
import { ROOT, readCsv, saved } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";
import { sharedStudio, soon } from "../support/studio.js";
import { expectPackageOf } from "../support/studio-package.js";

const { visit, open, serve } = sharedStudio();

test("a horn is edited, broken, mended and downloaded, and its package is the command line's byte for byte", async () => {
  const studio = await open(stringify(smallHorn()).replace("slotRatio: 0.7", "$& # slot width over pitch"));
  const { page, requests, button, box, outline, plot } = studio;
  await button("YAML").click();
  await page.locator("figcaption", { hasText: "20 rings" }).waitFor();
  await settled(page);
  const plots = ["s11", "efficiency", "pattern", "field-section-magnitude"];
  const [first, ...firstPlots] = await Promise.all([outline(), ...plots.map(plot)]);

  await box("Aperture radius").fill("1.4");
  await soon(outline).not.toBe(first);
  for (const [index, id] of plots.entries()) await soon(() => plot(id)).not.toBe(firstPlots[index]);
  await page.locator(".cm-line", { hasText: "apertureRadius: 1.4 lambda" }).waitFor();
  const good = await outline();

  await box("Slot ratio").fill("1.2");
  await page.locator('[data-path="corrugations.slotRatio"] .error', { hasText: "leaves no tooth" }).waitFor();
  expect(await page.getByRole("alert").textContent()).toMatch(/^Stale/);
  expect([await outline(), await button("Download package").isDisabled()]).toEqual([good, true]);
  await box("Slot ratio").fill("0.72");
  await page.getByRole("alert").waitFor({ state: "detached" });
  await soon(outline).not.toBe(good);
  await settled(page);

  const text = await studio.record();
  expect(text).toContain("slotRatio: 0.72 # slot width over pitch");
  const { band } = await simulate({ text });
  expect(await page.locator(".status").textContent()).toContain(
    `${band.worstS11Db.toFixed(1)} dB, efficiency at least ${(Math.floor(1e5 * band.worstEfficiency) / 1e3).toFixed(3)} %`,
  );

  expect(requests.filter((url) => url.includes("replicad"))).toEqual([]);
  const { folder, files } = await expectPackageOf(studio, saved(text));
  expect(requests.filter((url) => url.endsWith("replicad_single.wasm"))).toHaveLength(1);
  expect(files.map(({ path }) => extname(path))).toEqual(
    expect.arrayContaining([".step", ".stl", ".pdf", ".dxf", ".csv", ".json"]),
  );

  // The package's quick solve warns of this horn's small aperture, which the form's whole model need not.
  expect(await page.getByRole("dialog", { name: "About the package" }).textContent()).toMatch(
    /was downloaded.*package is judged by the matched model.*curves are by the whole model.*The aperture is only/,
  );
  await button("Close").click();
  await page.getByRole("slider", { name: "Half-section" }).press("Home");
  for (const _ of ["Ring 1", "Ring 2"]) await page.keyboard.press("ArrowRight");
  const ring = readCsv(join(folder, "grooves.csv"))[1];
  await page
    .locator("figcaption", {
      hasText: `Ring 2 at z ${ring.slot_start_z_mm}: tip Ø${ring.tooth_diameter_mm} · floor Ø${ring.slot_diameter_mm}`,
    })
    .waitFor();
});

test("YAML and form keep in step, and work survives undo, a reload and a link", async () => {
  const file = saved(`# Mine\n${stringify(smallHorn())}`);
  const studio = await serve(file);
  const { page, url, box, button } = studio;
  await button("YAML").click();
  await page.locator(".cm-line", { hasText: "slots: 5" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type(": [");
  await page.locator(".form .error").first().waitFor();
  await soon(() => box("Pitch").isDisabled()).toBe(true);
  for (const key of ["Backspace", "Backspace", "Backspace", "Backspace", "6"]) await page.keyboard.press(key);
  await soon(() => box("Converter slots").inputValue()).toBe("6");

  await box("Converter slots, slider").press("ArrowRight");
  await soon(() => box("Converter slots").inputValue()).toBe("7");
  await page.keyboard.press("Control+z");
  await soon(() => box("Converter slots").inputValue()).toBe("6");
  await button("Redo").click();
  await button("Pin to compare").click();
  await page.reload();
  await soon(() => box("Converter slots").inputValue()).toBe("7");
  await soon(async () => decodeURIComponent(await studio.plot("s11"))).toContain("Pinned");
  const text = await studio.record();
  expect(text).toMatch(/^# Mine\n/);

  await button("Copy link").click();
  await page.getByText("The link is copied").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const other = await visit(link);
  expect(await other.record()).toBe(text);
  await other.page.goto(`${url}${new URL(link).hash.slice(0, -9)}`);
  await other.page.getByText("The link is damaged").waitFor();

  writeFileSync(file, stringify(smallHorn({ name: "saved anew" })));
  await button("Open the file's version").click();
  await soon(() => box("Name").inputValue()).toBe("saved anew");
  await button("Undo").click();
  expect(await studio.record()).toBe(text);
});

test("markup in a name stays text everywhere, and the drawing and the cutaway show", async () => {
  const name = '</title><img src=x onerror=alert(1)><script>alert(2)</script>"&';
  const { page, tab, button, download } = await open(
    smallHorn({ name, drawing: { notes: [name] }, fabrication: { material: name } }),
  );
  await settled(page);
  await button("Pin to compare").click();
  expect(await page.locator("h1 .name").textContent()).toBe(name);
  expect(await page.locator(".pinned-note").textContent()).toContain(name);
  expect(await page.title()).toContain(name);
  await tab("Drawing");
  await page.locator(".sheet svg").waitFor();
  expect(await page.locator(".sheet").textContent()).toContain("<img src=x");
  expect(await page.locator("#studio img, #studio script").count()).toBe(0);
  expect((await download("Download record")).name).not.toMatch(/[<>/"]/);

  await tab("3D");
  await page.locator('.cutaway[aria-busy="false"]').waitFor();
  const picture = async () => (await page.locator("canvas").screenshot()).toString("base64");
  await page.locator("canvas").focus();
  // An empty canvas packs into a few kilobytes.
  await soon(async () => (await picture()).length).toBeGreaterThan(30_000);
  const first = await picture();
  await page.keyboard.press("ArrowLeft");
  await soon(picture).not.toBe(first);
});

test("the optimiser and the tolerance study run, stop, cancel, and write into the record", async () => {
  const aimingAt = (efficiency) => smallHorn({ goals: { efficiency } });
  const studio = await open(aimingAt("99.99999 %"));
  const { page, box, button, tab } = studio;
  const useMatched = () => page.getByRole("combobox", { name: "Model" }).selectOption("matched");
  await tab("Optimise");
  await useMatched();
  await box("Seconds").fill("3600");
  await button("Start optimising").click();
  await page.getByText("trying start").waitFor();
  await button("Cancel").click();
  await button("Start optimising").click();
  await page.getByText(/trying start [2-9]|refining the/).waitFor();
  await button("Stop and keep the best").click();
  await page.getByText("Not every goal is met").waitFor();

  await studio.drop({ "eased.yaml": stringify(aimingAt("98.5 %")) });
  await page.getByText("Goals, over the whole band: efficiency ≥ 98.5 %").waitFor();
  await page.getByRole("combobox", { name: "Vary" }).selectOption("profile");
  await button("Start optimising").click();
  await page.getByText("Every goal is met").waitFor();
  await button("Use this design").first().click();
  await page.getByRole("button", { name: "Pin to compare", pressed: true }).waitFor();
  const { band } = await simulate({ text: await studio.record(), model: "matched" });
  expect(band.worstEfficiency).toBeGreaterThan(0.985);

  await tab("Tolerances");
  await useMatched();
  await box("Samples").fill("100000");
  await button("Derive tolerances").click();
  await page.getByText("solving sample").waitFor();
  await button("Cancel").click();
  await box("Samples").fill("30");
  await button("Derive tolerances").click();
  await page.getByText("from 30 samples").waitFor();
  await button("Use these tolerances").click();
  const { rings } = parse(await studio.record());
  expect(rings.filter((ring) => ring.critical).length).toBeGreaterThan(0);
  await page.getByText("Single rings", { exact: true }).first().click();
  await box("Ring to set").selectOption(`${rings[0].ring}`);
  await page.locator('[id="rings[0].slotDepth"]').fill("0.9");
  await button("Remove the rings' own sizes").click();
  expect(parse(await studio.record()).rings).toEqual(rings);
  await button("Remove the rings' own tolerances").click();
  expect(await studio.record()).not.toMatch(/^rings|derivedFor/m);
});

test("the same folder works from a plain static host, under any path", async () => {
  const types = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".wasm": "application/wasm",
    ".svg": "image/svg+xml",
  };
  const server = createServer(({ url }, response) => {
    if (!url.startsWith("/lab/horns/")) return response.writeHead(404).end();
    response
      .writeHead(200, { "Content-Type": types[extname(url)] ?? "text/plain" })
      .end(readFileSync(join(ROOT, "dist/studio", basename(url))));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { page, download } = await visit(
    `http://127.0.0.1:${server.address().port}/lab/horns/index.html${linkHash(stringify(smallHorn()))}`,
  );
  await settled(page);
  expect(Object.keys(unzipSync((await download("Download package")).bytes))).toContain("small/small.step");
});
