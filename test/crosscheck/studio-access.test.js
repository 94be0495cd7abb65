// Every screen, on a small laptop: axe-core's rules, nothing past the window, and the keyboard.
import axe from "axe-core";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { settled } from "../../src/tooling/browser.js";
import { saved } from "../support/project.js";
import { sharedStudio, tinyHorn } from "../support/studio.js";

const { serve } = sharedStudio();

/** Runs in the page. */
async function faultsOnScreen() {
  const { violations } = await window.axe.run({ resultTypes: ["violations"] });
  const { scrollWidth, scrollHeight } = document.documentElement;
  const rows = new Set([...document.querySelectorAll("header > button")].map((button) => button.offsetTop));
  return [
    ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 100)}`),
    ...(scrollWidth > innerWidth || scrollHeight > innerHeight ? ["the page overflows"] : []),
    ...(rows.size > 1 ? ["the toolbar wraps"] : []),
  ];
}

test("each screen passes axe-core and fits 1280 × 720, and the keyboard reaches every control", async () => {
  const record = tinyHorn({
    name: "a horn with a name as long as those that people give",
    fabrication: { process: "stacked" },
  });
  const { page, button, box, tab, drop } = await serve(saved(stringify(record)));
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.evaluate(axe.source);
  const faults = [];
  const look = async (screen, awaited) => {
    if (awaited) await page.locator(awaited).first().waitFor();
    faults.push(...(await page.evaluate(faultsOnScreen)).map((fault) => `${screen}: ${fault}`));
  };
  await settled(page);

  const reachable = page.locator(":is(button, input, select, summary):not(:disabled):visible:not([tabindex='-1'])");
  await page.evaluate(() => addEventListener("focusin", ({ target }) => target.setAttribute("data-reached", "")));
  for (let presses = (await reachable.count()) + 8; presses > 0; presses--) await page.keyboard.press("Tab");
  expect(await reachable.and(page.locator(":not([data-reached])")).allTextContents()).toEqual([]);
  await page.getByRole("tab", { name: "Response" }).press("ArrowLeft");
  await page.getByRole("tab", { name: "Inspect", selected: true }).waitFor();

  await button("Pin to compare").click();
  await button("YAML").click();
  const awaited = { Response: "[data-plot]", "3D": '.cutaway[aria-busy="false"]', Drawing: ".sheet svg" };
  for (const name of await page.getByRole("tab").allTextContents()) {
    await tab(name);
    await look(name, awaited[name]);
  }
  await tab("Tolerances");
  await box("Samples").fill("2");
  await button("Derive tolerances").click();
  await page.locator(".outcome").waitFor();
  await box("Slot ratio").fill("1.2");
  await look("a result, and an error", ".stale-banner");
  await button("Designs").click();
  await look("the designs", "dialog[open]");
  await page.keyboard.press("Escape");
  await button("New…").click();
  await look("the start page", ".start");
  await drop({ "bore.csv": "length_mm,radius_mm\n3,1.5\n0.4,3\n0.2,1.6\n" });
  await look("a table's reading", "dialog[open] table");
  expect(faults).toEqual([]);
});
