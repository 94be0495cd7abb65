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
import { ROOT, readCsv, saved, scratch, templatePath } from "../support/project.js";
import { hornsmith, output, python } from "../support/readers.js";
import { smallHorn } from "../support/small-horn.js";
import { sharedStudio, soon } from "../support/studio.js";

const { visit, open, serve } = sharedStudio();

test("a template is edited, broken, mended and downloaded, and its package is the command line's", async () => {
  const studio = await open(readFileSync(templatePath("tanh-94"), "utf8"));
  const { page, requests, button, box, outline, plot, download } = studio;
  await button("YAML").click();
  await page.locator("figcaption", { hasText: "29 rings" }).waitFor();
  await settled(page);
  const before = [
    await outline(),
    await plot("s11"),
    await plot("efficiency"),
    await plot("pattern"),
    await plot("field"),
  ];

  await box("Aperture radius").fill("2.5");
  await soon(outline).not.toBe(before[0]);
  for (const [index, id] of ["s11", "efficiency", "pattern", "field"].entries())
    await soon(() => plot(id)).not.toBe(before[index + 1]);
  await page.locator(".cm-line", { hasText: "apertureRadius: 2.5 lambda" }).waitFor();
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
  const zipped = unzipSync((await download("Download package")).bytes);
  expect(requests.filter((url) => url.endsWith("replicad_single.wasm"))).toHaveLength(1);
  const [{ folder, files, summary }] = hornsmith("build", saved(text), "--out", scratch()).packages;
  expect(Object.keys(zipped).sort()).toEqual([...files.map(({ path }) => `tanh-94/${path}`), "tanh-94.yaml"].sort());
  for (const path of ["sections.csv", "grooves.csv"])
    expect(Buffer.from(zipped[`tanh-94/${path}`]).toString("latin1"), path).toBe(
      readFileSync(join(folder, path), "latin1"),
    );
  const [own, theirs] = python(
    "read_step.py",
    saved(zipped["tanh-94/tanh-94.step"], "page.step"),
    join(folder, "tanh-94.step"),
  );
  expect(own.solids).toHaveLength(1);
  expect(own.solids[0].volume / theirs.solids[0].volume).toBeCloseTo(1, 9);
  expect(own.solids[0].volume / summary.volumeMm3).toBeCloseTo(1, 6);
  expect(output("pdftotext", [saved(zipped["tanh-94/tanh-94-drawing.pdf"], "page.pdf"), "-"])).toContain(
    "GROOVE TABLE",
  );
  expect(output("pdftotext", [saved(zipped["tanh-94/acceptance.pdf"], "page.pdf"), "-"])).toBe(
    output("pdftotext", [join(folder, "acceptance.pdf"), "-"]),
  );

  await page.getByRole("slider", { name: "Half-section" }).press("Home");
  await page.keyboard.press("ArrowRight");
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

test("a dropped table is asked about, opened, given a band and solved", async () => {
  const studio = await open(smallHorn());
  const { page, box, button } = studio;
  await settled(page);
  const rows = readCsv(join(ROOT, "test/data/tanh-94.csv")).map((row) => `${row.length_mm / 10};${row.radius_mm / 5}`);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "theirs.csv"));
    return transfer;
  }, rows.join("\n"));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.getByRole("dialog").getByLabel("Columns").fill("length,diameter");
  await page.getByRole("dialog").getByLabel("Units").selectOption("cm");
  await button("Open again").click();
  await page.locator(".view .error", { hasText: "no band" }).waitFor();
  expect(await page.locator("figcaption").textContent()).toMatch(/^29 rings.*aperture Ø17\.86 mm/);
  await box("From").fill("89");
  await box("To").fill("99");
  await page.locator(".status", { hasText: "Good in the band" }).waitFor();
  expect(parse(await studio.record()).profile.sections).toHaveLength(rows.length);
});

test("the optimiser and the tolerance study run, stop, cancel, and write into the record", async () => {
  const studio = await open(smallHorn());
  const { page, box, button, tab } = studio;
  await tab("Optimise");
  await box("Efficiency, at least").fill("99.99999");
  await box("Seconds").fill("3600");
  await button("Start optimising").click();
  await page.getByText("trying start").waitFor();
  await button("Cancel").click();
  await button("Start optimising").click();
  await page.getByText(/trying start [2-9]|refining the/).waitFor();
  await button("Stop and keep the best").click();
  await page.getByText("Not every goal is met").waitFor();

  await box("Efficiency, at least").fill("99.5");
  await button("Start optimising").click();
  await page.getByText("Every goal is met").waitFor();
  await button("Use this design").first().click();
  await page.locator(".pinned-note").waitFor();
  expect((await simulate({ text: await studio.record() })).band.worstEfficiency).toBeGreaterThan(0.995);

  await tab("Tolerances");
  await box("Samples").fill("100000");
  await button("Derive tolerances").click();
  await page.getByText("solving sample").waitFor();
  await button("Cancel").click();
  await box("Samples").fill("30");
  await button("Derive tolerances").click();
  await page.getByText("from 30 samples").waitFor();
  await button("Use these tolerances").click();
  expect(parse(await studio.record()).rings.filter((ring) => ring.critical).length).toBeGreaterThan(0);
  await button("Remove the rings' own settings").click();
  expect(parse(await studio.record()).rings).toBeUndefined();
});

test("every control has a name, and the keyboard reaches all of them", async () => {
  const { page } = await open(smallHorn());
  await settled(page);
  expect(
    (await page.locator("body").ariaSnapshot()).match(/^\s*- (button|textbox|slider|combobox|tab|img)(:|$| \[).*/gm),
  ).toBeNull();
  const wanted = await page.locator(":is(button, input, select):enabled:visible:not([tabindex='-1'])").count();
  for (let press = 0; press < wanted + 6; press++) {
    await page.keyboard.press("Tab");
    await page.evaluate(() => document.activeElement.setAttribute("data-reached", ""));
  }
  expect(await page.locator(":is(button, input, select)[data-reached]").count()).toBe(wanted);
  await page.getByRole("tab", { name: "Response" }).press("ArrowLeft");
  await page.getByRole("tab", { name: "Tolerances", selected: true }).waitFor();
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
