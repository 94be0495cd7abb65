// What the studio does only when it is asked, since it takes long.
import { expect, test } from "vitest";
import { simulate, tolerance } from "../../src/index.js";
import { settled } from "../../src/tooling/browser.js";
import { smallHorn } from "../support/small-horn.js";
import { sharedStudio, tinyHorn } from "../support/studio.js";

const { open } = sharedStudio();

test("a horn whose outside takes minutes is solved whole when asked, as simulate solves it", {
  timeout: 1_200_000,
}, async () => {
  const record = tinyHorn({ band: { min: 80, max: 110 }, feed: { length: 270 } });
  const { page, button, plot } = await open(record);
  const [state, whole] = [page.locator(".state"), button("Solve the whole horn, which takes minutes")];
  await settled(page);
  expect(await state.textContent()).toContain("Solved: matched model");
  const matched = await plot("s11");

  await whole.click();
  await state.getByText("Matched model; solving").waitFor();
  expect([await whole.count(), await plot("s11")]).toEqual([0, matched]);
  const { band } = await simulate({ record, model: "whole" });
  await state.getByText("Solved: whole model").waitFor({ timeout: 600_000 });
  await settled(page);
  expect(await page.locator(".status").textContent()).toContain(`S11 at most ${band.worstS11Db.toFixed(1)} dB`);
  expect(await page.locator(".fields .caption").textContent()).toContain("whole model");
  expect(await page.locator('[data-code="outside-not-solved"]').count()).toBe(0);
});

test("Raise the yield too gives a higher yield, which tolerance confirms", async () => {
  const fabrication = { tolerances: { diameter: 0.06, axial: 0.025 } };
  const given = smallHorn({ fabrication, goals: { efficiency: 0.997, s11: -38 } });
  const { page, tab, box, button, record } = await open(given);
  await tab("Optimise");
  await page.getByRole("combobox", { name: "Vary" }).selectOption("spline");
  await box("Seconds").fill("3600");
  await page.getByRole("combobox", { name: "Model" }).selectOption("matched");
  await box("Raise the yield too").check();
  await button("Start optimising").click();
  await button("Use this design").click();
  const row = await page.getByRole("row", { name: "yield of 200 samples" }).innerText();
  const [before, after] = row.match(/[\d.]+(?= %)/g).map(Number);
  const sampled = await tolerance({ text: await record(), allocate: false, model: "matched", samples: 200, seed: 7 });
  expect(after).toBeGreaterThan(before);
  expect(Math.abs(100 * sampled.yield - after)).toBeLessThan(10);
});
