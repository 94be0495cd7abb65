// Playwright drives only its own build of Firefox, so Puppeteer drives Debian's.
import { readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { simulate } from "../../src/index.js";
import { findProgram, startStudio } from "../../src/tooling/browser.js";
import { COMMAND, saved } from "../support/project.js";
import { soon, tinyHorn } from "../support/studio.js";

test("in Firefox, a horn is edited, solved as the command line solves it, kept over a reload and saved", async () => {
  const file = saved(stringify(tinyHorn({ body: { wall: 2 } })));
  const [browser, server] = await Promise.all([
    puppeteer.launch({
      browser: "firefox",
      executablePath: process.env.FIREFOX ?? findProgram("firefox-esr", "firefox"),
    }),
    startStudio([process.execPath, COMMAND], file),
  ]);
  onTestFinished(() => browser.close().finally(server.stop));
  const [page, faults] = [await browser.newPage(), []];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (fault) => faults.push(String(fault)));
  await page.setViewport({ width: 1280, height: 720 });
  await page.goto(server.url);
  await (await page.waitForSelector('[id="body.wall"]:enabled')).focus();
  await page.keyboard.press("End");
  await page.keyboard.type(".5");
  await page.reload();
  await page.locator("button::-p-text(Save)").click();
  await soon(() => readFileSync(file, "utf8")).toContain("wall: 2.5");
  const { verdict } = await simulate({ file });
  await soon(() => page.$eval(".views", (views) => views.textContent)).toContain(verdict.text.split(". ")[0]);
  await page.waitForSelector('[data-plot="s11"]');
  expect(faults).toEqual([]);
});
