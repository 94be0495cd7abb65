// The studio in Chromium, used as a person would use it.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { linkHash } from "../../src/studio/page/link.js";
import { launchChromium, openStudio, startStudio } from "../../src/tooling/browser.js";
import { COMMAND } from "./project.js";

export const soon = (read) => expect.poll(read, { timeout: 120_000 });

/** Ten rings, which solve in a moment. */
export const tinyHorn = (changes = {}) => ({
  version: 1,
  name: "tiny",
  band: { min: 93, max: 95 },
  profile: { type: "tanh", apertureRadius: "1 lambda", length: "2.5 lambda" },
  corrugations: { pitch: "0.25 lambda", converter: { slots: 5 } },
  ...changes,
});

export function controlsOf(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  async function download(name, act = () => button(name).click()) {
    const [file] = await Promise.all([page.waitForEvent("download"), act()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }
  return {
    page,
    button,
    download,
    box: (label) => page.getByLabel(label, { exact: true }),
    tab: (name) => page.getByRole("tab", { name }).click(),
    outline: () => page.locator(".metal").getAttribute("points"),
    plot: (id) => page.locator(`[data-plot="${id}"]`).getAttribute("src"),
    record: async () => (await download("Download record")).bytes.toString(),
    /** Files by their names. */
    async drop(files) {
      const listed = Object.entries(files).map(([name, contents]) => [name, [...Buffer.from(contents)]]);
      const dataTransfer = await page.evaluateHandle((own) => {
        const transfer = new DataTransfer();
        for (const [name, bytes] of own) transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      }, listed);
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
  };
}

/** One browser and one server for a file of tests. Each visit has a profile of its own, and fails on any console error. */
export function sharedStudio() {
  let browser, server;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(), startStudio([process.execPath, COMMAND])]);
  });
  afterAll(async () => {
    await browser.close();
    server.stop();
  });

  async function visit(url = server.url, viewport) {
    const { page, faults, requests } = await openStudio(browser, url, viewport);
    onTestFinished(async () => {
      await page.context().close();
      expect(faults).toEqual([]);
    });
    return { url: url.replace(/#.*/, ""), requests, faults, ...controlsOf(page) };
  }
  return {
    visit,
    /** A record or its text, opened as a link. */
    open: (record, viewport) =>
      visit(server.url + linkHash(typeof record === "string" ? record : stringify(record)), viewport),
    /** With a server of its own, for `hornsmith studio ...words`. */
    async serve(...words) {
      const { url, stop } = await startStudio([process.execPath, COMMAND], ...words);
      onTestFinished(stop);
      return visit(url);
    },
  };
}
