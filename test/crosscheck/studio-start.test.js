// The start page, and tables as they are opened.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ROOT, readCsv, run, saved, scratch } from "../support/project.js";
import { sharedStudio, soon } from "../support/studio.js";

const { visit, serve } = sharedStudio();
const CONES = "Length (mm),Radius (mm),Far radius (mm)\n5,2,2\n10,2,4\n10,4,6\n";

test("the start page makes the record that new writes, says what is wrong, and leads back to kept designs", async () => {
  const studio = await visit(undefined, { width: 1280, height: 720 });
  const { page, box, button } = studio;
  await button("tanh-94").waitFor();
  await soon(() => page.locator(".template img").evaluateAll((all) => all.every((img) => img.naturalWidth > 0))).toBe(
    true,
  );
  expect(await page.locator(".start").evaluate((own) => own.scrollHeight - own.clientHeight)).toBe(0);

  await box("Line converter").check();
  await box("Line diameter").fill("wide");
  await button("Make the horn").click();
  expect(await page.getByRole("dialog").textContent()).toMatch(
    /Line diameter: "wide" is not.* such as 12.7mm or 1.25in/,
  );
  await button("Close").click();

  await box("Gaussian horn").check();
  await box("Waist radius").fill("0.3");
  await button("Make the horn").click();
  expect(await page.getByRole("dialog").getByRole("listitem").textContent()).toMatch(
    /^Error, Waist radius: This gives no horn for the band: .* passes no TE11/,
  );
  await button("Close").click();
  await box("Waist radius").fill("1");
  await button("Make the horn").click();
  await page.getByRole("dialog").getByText("cannot give both a waist of 1 mm").waitFor();
  expect(await page.getByRole("dialog").textContent()).not.toMatch(/--|profile\.|corrugations\./);
  await page.getByRole("dialog").getByText("Try an Aperture radius of").waitFor();
  expect(await page.getByRole("dialog").getByRole("link").count()).toBe(0);
  await button("Open it with its warnings").click();
  const file = join(scratch(), "gaussian-horn.yaml");
  await run("new", file, "--band", "89:99", "--waist", "1");
  expect(await studio.record()).toBe(readFileSync(file, "utf8").replace(/^# yaml-language-server.*\n/, ""));

  await button("New…").click();
  await button("tanh-94").click();
  await page.locator("h1", { hasText: "tanh-94" }).waitFor();
  await button("New…").click();
  await button("Carry on with gaussian-horn").click();
  await page.locator("h1", { hasText: "gaussian-horn" }).waitFor();
});

test("a table shows how it was read before it opens, and each choice shows its effect", async () => {
  const studio = await visit();
  const { page, box, button, drop } = studio;
  const dialog = page.getByRole("dialog");
  const horn = () => soon(() => page.locator(".read-horn").textContent());
  await button("tanh-94").waitFor();

  await drop({ "cones.csv": CONES });
  await horn().toMatch(/Input Ø4 mm.*Aperture Ø8 mm/);
  expect(await dialog.textContent()).toContain('without "Far radius (mm)"');
  expect(await box("Column 3 is taken as").inputValue()).toBe("");
  await box("Column 3 is taken as").selectOption("end radius");
  await horn().toMatch(/Input Ø4 mm.*Aperture Ø12 mm.*Length 25 mm/);
  await box("Unit of column 1").selectOption("in");
  await horn().toContain("Length 635 mm");
  await box("Rows start at").selectOption("the aperture");
  await horn().toMatch(/Input Ø12 mm.*Aperture Ø4 mm/);
  expect(await dialog.textContent()).toContain("under Rows start at");
  await button("Close").click();
  expect(await page.locator(".kept button").count()).toBe(0);

  await drop({ "bare.csv": "1,500;2,000\n2,500;3,000\n" });
  await box("All units").selectOption("cm");
  await box("Column 1 is taken as").selectOption("length");
  await box("Column 2 is taken as").selectOption("diameter");
  await dialog.getByText("Choose the Decimal mark").waitFor();
  expect(await button("Open as read").isDisabled()).toBe(true);
  await box("Decimal mark").selectOption("comma");
  await horn().toMatch(/Input Ø20 mm.*Aperture Ø30 mm.*Length 40 mm/);
  await button("Close").click();

  await drop({ "named.yaml": "version: 1\nprofile: { type: table, file: bore/cones.csv, units: cm }\n" });
  await button("Choose its table…").waitFor();
  await dialog.locator("[type=file]").setInputFiles(saved("length,radius\n1,1\n2,2\n", "cones.csv"));
  await horn().toContain("Aperture Ø40 mm");
  await box("Unit of column 2").selectOption("mm");
  await horn().toMatch(/Aperture Ø4 mm.*Length 30 mm/);
  await button("Close").click();

  await drop({ "theirs.xlsx": readFileSync(join(ROOT, "test/data/tanh-94.xlsx")) });
  await box("Sheet").selectOption("Bore");
  await horn().toMatch(/Aperture Ø17.86 mm.*Rings 29/);
  expect([await box("Column D is taken as").inputValue(), await box("Unit of column B").inputValue()]).toEqual([
    "diameter",
    "um",
  ]);
  await dialog.getByLabel("Band from").fill("93");
  await dialog.getByLabel("Band to").fill("95");
  await button("Open as read").click();
  const text = await studio.record();
  const { band, profile } = parse(text);
  expect(band).toEqual({ min: 93, max: 95 });
  expect(text).toMatch(/column D \("Diameter \(mm\)"\) as diameter.*line 62.*without "No\."/);
  expect(profile.sections).toEqual(
    readCsv(join(ROOT, "test/data/tanh-94.csv")).map((row) => ({
      length: expect.closeTo(row.length_mm, 8),
      radius: expect.closeTo(row.radius_mm, 8),
    })),
  );
});

test("the command line's table has its reading over the design, and can be read otherwise", async () => {
  const { page, box, button } = await serve(saved(CONES, "cones.csv"));
  expect(await page.getByRole("region", { name: "The table's reading" }).textContent()).toMatch(
    /column 2 \("Radius \(mm\)"\) as radius.*without "Far radius \(mm\)"/,
  );
  await button("Check the reading…").click();
  await box("Column 3 is taken as").selectOption("end radius");
  await button("Open as read").click();
  await page.locator("figcaption", { hasText: "aperture Ø12 mm" }).waitFor();
});
