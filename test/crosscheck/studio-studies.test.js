// Each study on the page, against what the command line gives for the same record.
import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { filledRows, packageOf, shortHorn, withErrors } from "../support/inspections.js";
import { run, saved, scratch } from "../support/project.js";
import { sharedStudio, soon } from "../support/studio.js";
import { sheetXml, workbook } from "../support/workbook.js";

const { open, visit } = sharedStudio();
const squeezed = (text) => text.replace(/\s+/g, " ").trim();

/** What it prints, and the files in the folder that it writes. */
async function command(folder, ...words) {
  const out = scratch();
  const { stdout } = await run(...words, "--model", "matched", "--out", out);
  return { printed: squeezed(stdout), file: (path) => readFileSync(join(out, folder, path), "utf8") };
}

function studiesOf(studio) {
  const { page, download } = studio;
  const outcome = page.locator(".outcome").first();
  return {
    ...studio,
    outcome,
    matched: () => page.getByRole("combobox", { name: "Model" }).selectOption("matched"),
    fault: (hasText) => page.locator(".faults .error", { hasText }),
    saved: async (path) => (await download(`Download ${path}`)).bytes.toString(),
    /** Every row of every table, and the verdict, is among what the command printed. */
    async expectPrinted({ printed }, leastRows) {
      await outcome.waitFor();
      for (const fold of await outcome.locator("details summary").all()) await fold.click();
      const rows = await outcome.locator("tbody tr").allInnerTexts();
      expect(rows.length).toBeGreaterThanOrEqual(leastRows);
      for (const row of rows) expect(printed).toContain(squeezed(row).replace(/^Use /, "") || "an empty row");
      expect(await page.locator("#view").textContent()).not.toMatch(/--[a-z]/);
      return squeezed(await outcome.locator(".verdict").textContent());
    },
  };
}

/** The last digits of a browser's sines and logarithms are its own. */
const rounded = (csv) => csv.replace(/-?\d+\.\d{7,}/g, (number) => Number(number).toPrecision(6));

test("a sweep's row goes into the record, and is diffed against the pinned design", async () => {
  const record = shortHorn({ process: "stacked" });
  const studio = studiesOf(await open(record, { width: 1280, height: 720 }));
  const { page, tab, box, button, outcome } = studio;
  await button("YAML").click();
  await button("Pin to compare").click();
  const tabs = await page
    .getByRole("tab")
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  expect([tabs.length, new Set(tabs.map(({ top }) => top)).size, tabs.at(-1).right <= 1280]).toEqual([8, 1, true]);

  await tab("Sweep");
  await box("First field").selectOption({ label: "Slot ratio" });
  await box("Second field").selectOption({ label: "Aperture radius" });
  const typed = { "First field": [0.5, 1.2, 1], "Second field": [1.1, 1.2, 2] };
  for (const [name, values] of Object.entries(typed))
    for (const [index, part] of ["from", "to", "count"].entries())
      await box(`${name}: ${part}`).fill(`${values[index]}`);
  await studio.matched();
  await button("Start the sweep").click();
  await studio.fault("Count is how many values").waitFor();
  await box("First field: count").fill("2");
  await button("Start the sweep").click();
  const over = ["--over", "corrugations.slotRatio=0.5:1.2:2", "--over", "profile.apertureRadius=1.1:1.2lambda:2"];
  const swept = await command("short", "sweep", saved(record), ...over, "--jobs", "1");
  await studio.expectPrinted({ printed: swept.printed.replace("set corrugations.slotRatio", "set Slot ratio") }, 5);
  expect(rounded(await studio.saved("sweep.csv"))).toBe(
    rounded(swept.file("sweep/corrugations.slotRatio+profile.apertureRadius.csv")),
  );
  expect(await outcome.getByRole("button", { name: /^Use / }).count()).toBe(2);
  const plotted = decodeURIComponent(await outcome.locator("img").getAttribute("src"));
  for (const shown of [plotted, await outcome.textContent()]) {
    expect(shown).toContain("Aperture radius (λ)");
    expect(shown).not.toContain("slotRatio");
  }
  await button("Use Slot ratio 0.5 and Aperture radius 1.2 lambda").click();
  await outcome.locator(".outdated").waitFor();
  const text = await studio.record();
  expect(parse(text)).toMatchObject({ corrugations: { slotRatio: 0.5 }, profile: { apertureRadius: "1.2 lambda" } });

  await page.getByText("The record now has").waitFor();
  await button("Undo").click();
  await page.getByText("The record now has").waitFor({ state: "detached" });
  await box("Slot ratio").fill("0.62");
  await tab("Compare");
  await button("With the pinned design").click();
  await button("Show what differs").click();
  const diffed = await command("short-diff", "diff", saved(record), saved(await studio.record()));
  await studio.expectPrinted(diffed, 30);
  const headings = await outcome.locator(".heading").allTextContents();
  expect(headings.filter((heading) => diffed.printed.includes(heading))).toEqual(headings);
  expect(headings.join()).toMatch(/Fields.*Rings.*can be kept.*Performance/);
  expect(await outcome.locator("img").count()).toBe(3);
  await button("Pin to compare").click();
  await outcome.getByText("no longer pinned").waitFor();
});

test("a dropped result and a dropped inspection are judged as the commands judge them", async () => {
  const record = shortHorn({ process: "turned" });
  const [file, studio] = [saved(record), studiesOf(await open(record))];
  const { page, tab, box, button, outcome, drop } = studio;
  const isAt = (name) => page.getByRole("tab", { name, selected: true }).waitFor();

  const rows = Array.from({ length: 21 }, (_, index) => `${93 + index / 10},-30,${-20 + index / 10}`);
  const twoTraces = ["Freq (GHz),Trace 1 (dB),Trace 2 (dB)", ...rows].join("\n");
  await drop({ "vna.csv": twoTraces });
  await isAt("Compare");
  await studio.fault(/2 traces could be.*in the Trace box/).waitFor();
  await box("Trace").fill("2");
  await studio.matched();
  await button("Compare the result").click();
  const compared = await command("short", "compare", file, saved(twoTraces, "vna.csv"), "--trace", "2");
  const verdict = await studio.expectPrinted(compared, 5);
  expect(verdict).toMatch(/^FAIL: S11 reaches -18.0 dB at 95 GHz/);
  expect(compared.printed).toContain(verdict);

  // With no headings, only the panel's own button can say that this is a result.
  const bare = saved(rows.join("\n"), "bare.txt");
  await page.locator("#view input[type=file]").setInputFiles(bare);
  await studio.fault("in the Columns box").waitFor();
  expect(await box("Trace").inputValue()).toBe("");
  await box("Columns").fill("GHz,dB,-");
  await button("Compare the result").click();
  await outcome.getByRole("row", { name: "worst S11, in the result -30.0 dB" }).waitFor();
  writeFileSync(bare, rows.slice(1).join("\n"));
  utimesSync(bare, 1e9, 1e9);
  await button("Compare the result").click();
  await studio.fault("has changed since it was chosen").waitFor();

  await tab("Inspect");
  await studio.matched();
  const { folder, plan } = await packageOf(record);
  const empty = await studio.download("Download the empty plan");
  expect(empty.name).toMatch(/^short-[0-9a-f]+-inspection\.csv$/);
  expect(empty.bytes.toString()).toBe(readFileSync(join(folder, "inspection.csv"), "utf8"));
  const sheet = (errorsMm) => sheetXml(filledRows(plan, withErrors(errorsMm)));
  const book = saved(workbook({ one: sheet({}), two: sheet({ "1 floor-diameter": -0.9 }) }), "serials.xlsx");
  await tab("Response");
  await page.locator("header input[type=file]").setInputFiles(book);
  await isAt("Inspect");
  await studio.fault(/in the Sheet box: "one" or "two"/).waitFor();
  await box("Sheet").fill("two");
  await button("Judge the horn").click();
  const inspected = await command("short", "inspect", file, book, "--measured-sheet", "two");
  const disposition = await studio.expectPrinted(inspected, 4);
  expect(disposition).toMatch(/^REWORK/);
  expect(inspected.printed).toContain(disposition);
  expect(await studio.saved("as-built.csv")).toBe(inspected.file("as-built.csv"));
  expect(await studio.saved("inspection-report.html")).toContain("From serials.xlsx");
  expect(await outcome.locator("img").count()).toBe(4);
});

test("a result waits for its design; pins, bounds and the record's own tolerances hold", async () => {
  const studio = studiesOf(await visit());
  const { page, tab, box, button, outcome, drop } = studio;
  await button("Open…").waitFor();
  await drop({ "horn.s1p": "# GHz S DB R 50\n94 -30 0\n" });
  await page.getByText("Open the design that it is of").waitFor();
  const fabrication = { tolerances: { diameter: 0.05, derivedFor: "bore-000000000000" } };
  await drop({ "short.yaml": stringify(shortHorn(fabrication, { goals: { efficiency: "99.9 %" } })) });
  await page.locator(".file-name", { hasText: "horn.s1p" }).waitFor();

  await tab("Tolerances");
  await box("Samples").fill("10");
  await studio.matched();
  await button("Test the record's own").click();
  const words = [saved(await studio.record()), "--no-allocate", "--samples", "10", "--jobs", "1"];
  const tested = await command("short", "tolerance", ...words);
  expect(tested.printed).toContain(await studio.expectPrinted(tested, 8));
  expect(rounded(await studio.saved("samples.csv"))).toBe(rounded(tested.file("tolerance/samples.csv")));
  expect(await outcome.textContent()).toContain("derived for another bore");
  expect(await button("Use these tolerances").count()).toBe(0);

  await tab("Optimise");
  await page.getByText("efficiency ≥ 99.9 %.").waitFor();
  await page.locator(".leeway summary").click();
  await box("Pin Aperture radius").check();
  await box("Least Slot ratio").fill("0.7");
  await box("Most Slot ratio").fill("0.65");
  await page.keyboard.press("Enter");
  await page.locator(".leeway .error", { hasText: "is above the high end" }).waitFor();
  await box("Most Slot ratio").fill("0.72");
  await page.keyboard.press("Enter");
  await soon(async () => parse(await studio.record()).optimize).toEqual({
    pin: ["profile.apertureRadius"],
    bounds: { "corrugations.slotRatio": [0.7, 0.72] },
  });
  await box("Seconds").fill("1");
  await studio.matched();
  await button("Start optimising").click();
  await button("Use this design").click();
  const { profile, corrugations } = parse(await studio.record());
  expect(profile.apertureRadius).toBe("1.1 lambda");
  expect(Math.abs(corrugations.slotRatio - 0.71)).toBeLessThan(0.0101);
  await box("Pin Aperture radius").uncheck();
  for (const end of ["Least", "Most"]) await box(`${end} Slot ratio`).fill("");
  await page.keyboard.press("Enter");
  expect(parse(await studio.record()).optimize).toBeUndefined();
});
