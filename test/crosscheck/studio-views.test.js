// The live views: what they show, and which design and model they say it is of.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { settled } from "../../src/tooling/browser.js";
import { readCsv, saved, scratch, templatePath } from "../support/project.js";
import { hornsmith } from "../support/readers.js";
import { smallHorn } from "../support/small-horn.js";
import { sharedStudio, soon } from "../support/studio.js";

const { open } = sharedStudio();
const LAPTOP = { width: 1280, height: 720 };

/** Runs in the page: the texts of each plot that leave its frame or lie on one another, in this machine's own font. */
function spoiltTexts() {
  return [...document.querySelectorAll(".plot")].flatMap(({ src, dataset }) => {
    const holder = document.body.appendChild(document.createElement("div"));
    holder.innerHTML = decodeURIComponent(src.slice(src.indexOf(",") + 1));
    const frame = holder.firstElementChild.getBoundingClientRect();
    const texts = [...holder.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
    holder.remove();
    const meet = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4;
    return texts
      .filter(
        ([, box], index) =>
          box.left < frame.left - 1 ||
          box.right > frame.right + 1 ||
          texts.slice(0, index).some(([, other]) => meet(box, other)),
      )
      .map(([words]) => `${dataset.plot}: ${words}`);
  });
}

/** Runs in the page: notes each state of the verdict and of the curves' caption. */
function watchWords() {
  window.seen = new Set();
  new MutationObserver(() => {
    for (const each of document.querySelectorAll(".verdict.first-look, .curves > .caption:first-child"))
      window.seen.add(each.textContent);
  }).observe(document.querySelector(".views"), { subtree: true, childList: true, characterData: true });
}

test("a dish's feed shows every plot and figure of its report, names its model, and fits a laptop", async () => {
  const studio = await open(readFileSync(templatePath("choked-feed-10"), "utf8"), LAPTOP);
  const { page, box, button, plot } = studio;
  await page.locator(".views").waitFor();
  await page.evaluate(watchWords);
  await box("Name").fill("A choked prime-focus feed for the second receiver, revision B");
  await settled(page);
  const seen = (await page.evaluate(() => [...window.seen])).join("\n");
  expect(seen).toMatch(/no verdict yet.*leave out the chokes/);
  expect(seen).toMatch(/coarse matched model[\s\S]*whole model/);
  expect(seen).not.toMatch(/in the band|Not proven/);

  const { folder, files, verdict } = hornsmith("simulate", saved(await studio.record()), "--out", scratch());
  const reported = files.flatMap(({ path }) => path.match(/^plots\/(.*)\.svg$/)?.[1] ?? []);
  const shown = await page.locator(".plot").evaluateAll((all) => all.map(({ dataset }) => dataset.plot));
  expect(["section", ...shown].sort()).toEqual(reported.sort());
  expect(shown).toEqual(expect.arrayContaining(["polar", "field-section-magnitude"]));
  const report = readFileSync(join(folder, "report.html"), "utf8");
  const cells = await page.locator(".curves tbody tr").last().locator("th, td").allTextContents();
  expect(report.replace(/<[^>]+>|\s/g, "").replaceAll("−", "-")).toContain(cells.join(""));
  const mapOf = (svg) => svg.match(/data:image\/png[^"]+/)[0];
  expect(mapOf(decodeURIComponent(await plot("field-section-magnitude")))).toBe(
    mapOf(readFileSync(join(folder, "plots/field-section-magnitude.svg"), "utf8")),
  );
  expect(verdict.text).toContain(await page.locator(".verdict").textContent());
  expect((await page.locator(".view").boundingBox()).height).toBeGreaterThan(400);

  await button("Pin to compare").click();
  await button("YAML").click();
  await soon(async () => decodeURIComponent(await plot("s11"))).toContain("Pinned");
  await soon(() => page.evaluate(spoiltTexts)).toEqual([]);

  const section = page.getByRole("slider", { name: "Half-section" });
  await section.hover({ position: { x: 52, y: 40 } });
  await page.locator("figcaption", { hasText: /^Feed from z 0 to .*Ø25.92 mm/ }).waitFor();
  await section.press("End");
  await page.locator("figcaption", { hasText: /^Smooth wall from z / }).waitFor();

  await box("Aperture radius").fill("-1");
  for (const each of [".curves", ".fields"]) await page.locator(`${each}.aged .outdated`).waitFor();
});

test("the drawing keeps its sheet, the parts come apart, and the 3D view says truly why it is absent", async () => {
  const record = smallHorn({ fabrication: { process: "stacked", material: "brass" } });
  const { page, box, button, tab } = await open(record, LAPTOP);
  const sheet = () => page.locator(".sheet").getAttribute("aria-label");
  await tab("Drawing");
  await page.getByLabel("Document").selectOption("inspection");
  await soon(sheet).toMatch(/^Inspection plan, sheet 1/);
  await page.getByRole("combobox", { name: "Sheet" }).selectOption("2");
  await box("Name").fill("renamed");
  await page.locator(".drawing .of", { hasText: "renamed" }).waitFor();
  expect(await page.locator(".sheet").textContent()).toContain(await page.locator(".drawing .of code").textContent());
  await soon(sheet).toMatch(/^Inspection plan, sheet 2/);

  await tab("3D");
  await box("Parts").check();
  await page.locator('.cutaway[aria-busy="false"] .parts-list').waitFor();
  const text = saved(stringify({ ...record, name: "renamed" }));
  const [{ folder }] = hornsmith("build", text, "--out", scratch(), "--formats", "csv", "--no-solve").packages;
  expect(await page.locator(".parts-list code").allTextContents()).toEqual(
    readCsv(join(folder, "parts/parts-list.csv")).flatMap((row) => row.part_number || []),
  );
  const picture = async () => (await page.locator("canvas").screenshot()).toString("base64");
  // An empty canvas packs into a few kilobytes.
  const isDrawn = async () => (await picture()).length > 20_000;
  await soon(isDrawn).toBe(true);
  for (const [control, key] of [
    [page.getByRole("slider", { name: "Apart" }), "Home"],
    [page.getByRole("radio").first(), "ArrowDown"],
  ]) {
    const before = await picture();
    await control.press(key);
    await soon(picture).not.toBe(before);
  }

  await page.evaluate(() => {
    document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context").loseContext();
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return window.withheld.includes(kind) ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.getByText("took the 3D view's graphics away").waitFor();
  const again = async (...kinds) => {
    await page.evaluate((withheld) => Object.assign(window, { withheld }) && 0, kinds);
    await button("Try again").click();
  };
  await again("webgl2", "webgl");
  await page.getByText("no WebGL").waitFor();
  await again("webgl2");
  await page.getByText("WebGL 1 only").waitFor();
  await again();
  await button("Try again").waitFor({ state: "detached" });
  await soon(isDrawn).toBe(true);

  await box("Slot ratio").fill("1.2");
  await page.locator(".cutaway.aged .outdated").waitFor();
  await tab("Drawing");
  await page.locator(".drawing.aged .outdated").waitFor();
  expect(await sheet()).toMatch(/^Inspection plan, sheet 2/);
});
