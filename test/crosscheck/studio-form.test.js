// The form in Chromium: typing, remedies, accepted warnings and the waist.
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { check } from "../../src/index.js";
import { boreHash } from "../../src/model/derived-for.js";
import { modelOf } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";
import { sharedStudio, soon } from "../support/studio.js";
import { mendAll, packageWarnings } from "../support/studio-form.js";

const studio = sharedStudio();

test("typing changes only the value, and keeps its unit", async () => {
  const typed = stringify(smallHorn()).replace("pitch: 0.25 lambda", "pitch: 0.25 lambda  # my own");
  const { page, box, button, record } = await studio.open(typed);
  const withPitch = (value) => typed.replace("0.25 lambda", value);
  await box("Pitch").press("End");
  while (await box("Pitch").inputValue()) await page.keyboard.press("Backspace");
  await page.keyboard.type("0.24");
  expect(await record()).toBe(withPitch("0.24 lambda"));

  // These also end the run of edits that are undone together.
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+Shift+z");
  await soon(() => box("Pitch").inputValue()).toBe("0.24");
  await box("Pitch").fill("");
  await page.keyboard.press("Tab");
  expect(await record()).toBe(typed.replace("pitch: 0.25 lambda", "# pitch: (left out)"));
  await page.keyboard.press("Control+z");
  await soon(() => box("Pitch").inputValue()).toBe("0.24");
  await page.keyboard.press("Control+Shift+z");
  await soon(() => box("Pitch").inputValue()).toBe("");
  await box("Pitch").fill("0.23");
  expect(await record()).toBe(withPitch("0.23 lambda"));
  await button("Skip to the views").press("Enter");
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Response");

  await box("Pitch").fill("λ/5");
  expect(await record()).toBe(withPitch("λ/5"));
  await soon(() => box("Pitch, slider").inputValue()).toBe("0.2");
  await box("Pitch, slider").press("ArrowRight");
  expect(await record()).toBe(withPitch("0.205 lambda"));
  await box("Pitch").fill("0.03 in");
  await box("Pitch").fill("0.031");
  expect(await record()).toBe(withPitch("0.031 in"));

  // What replaces the selected text before a key arrives is replaced by that key too.
  await page.keyboard.press("Control+z");
  await soon(() => box("Pitch").inputValue()).not.toBe("0.031");
  await box("Pitch").selectText();
  await page.keyboard.press("Control+Shift+z");
  await soon(() => box("Pitch").inputValue()).toBe("0.031");
  await page.keyboard.insertText("0.22 lambda");
  expect(await record()).toBe(withPitch("0.22 lambda"));
});

test("the form alone reaches a package with no warnings, and a warning can be accepted and taken back", async () => {
  const user = await studio.open(smallHorn({ goals: { efficiency: "90 %", s11: -15 } }));
  const { page, box, button, record } = user;
  await box("Process").selectOption("stacked");
  const [before, lastTooth] = [await record(), page.locator('.form [data-code="last-tooth-too-thin"]')];
  const { edits } = (await check({ record: parse(before), solve: false })).findings.find(
    ({ path }) => path === "body.lip",
  );
  const remedy = button(`Set Lip to ${edits[0].value}`);

  await remedy.waitFor();
  await remedy.evaluate((stale) => {
    Object.assign(document.getElementById("body.lip"), { value: "0.01" }).dispatchEvent(new Event("input"));
    stale.click();
  });
  expect(parse(await record()).body.lip).toBe(0.01);
  await page.keyboard.press("Control+z");
  await remedy.click();
  expect(parse(await record()).body.lip).toBe(edits[0].value);
  await page.keyboard.press("Control+z");
  expect(await record()).toBe(before);

  await lastTooth.getByRole("button", { name: "Accept" }).click();
  await lastTooth.and(page.locator(".note")).waitFor();
  expect(parse(await record()).accept).toEqual(["last-tooth-too-thin"]);
  await button("Take back last-tooth-too-thin").click();
  expect(await record()).toBe(before);

  // This one has no button: only the user knows what the shop can do.
  await box("Diameters ±").fill("0.004");
  expect(await mendAll(user)).toContain("fabrication.limits.tolerance 0.004");
  expect(await packageWarnings(user)).toEqual([]);
});

test("a new bore outdates derived tolerances in plain view, and the waist never overwrites an edit", async () => {
  const tolerances = { diameter: 0.03, derivedFor: await boreHash((await modelOf(smallHorn())).horn) };
  const { page, box, button, record } = await studio.open(smallHorn({ fabrication: { tolerances } }));
  await box("Wanted waist radius").fill("2.5");
  await button("Solve for the aperture")
    .and(page.locator(":enabled"))
    .evaluate((solve) => {
      solve.click();
      Object.assign(document.getElementById("name"), { value: "renamed" }).dispatchEvent(new Event("input"));
    });
  await page.getByText("The record was edited meanwhile").waitFor();
  expect(parse(await record())).toMatchObject({ name: "renamed", profile: smallHorn().profile });

  await button("Solve for the aperture").click();
  const outdated = page.locator('.form [data-code="tolerances-outdated"]');
  await outdated.waitFor();
  const { performance } = await check({ record: parse(await record()) });
  expect(performance.waistRadiusMm / 2.5).toBeCloseTo(1, 1.7);
  expect((await outdated.boundingBox()).y).toBeLessThan(page.viewportSize().height - 100);
  expect(await outdated.textContent()).toContain("Tolerances tab");
  await button("Open that tab").click();
  await button("Derive tolerances").waitFor();
  await button("Use the default tolerances").click();
  expect(parse(await record()).fabrication).toBeUndefined();
});
