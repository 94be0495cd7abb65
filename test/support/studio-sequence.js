// A random run of what a user does in several tabs, against a model of what each design should then hold.
import { expect } from "vitest";
import { parse, stringify } from "yaml";
import { seededRandom } from "../../src/base/random.js";
import { linkHash } from "../../src/studio/page/link.js";
import { modelOf } from "./project.js";
import { controlsOf, soon, tinyHorn } from "./studio.js";

/** Runs in each page. Every frame, it reports the record beside the results that are shown as its own. */
function watchFrames() {
  const seen = new Set();
  const frame = () => {
    const text = [...document.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n");
    const unmarked = [...document.querySelectorAll("[data-of]:not(:has(.outdated))")].map((each) => each.dataset.of);
    const state = JSON.stringify([text, unmarked]);
    if (text && unmarked.length > 0 && !seen.has(state)) window.reportFrame(text, unmarked);
    seen.add(state);
    requestAnimationFrame(frame);
  };
  frame();
}

const textIn = async ({ page }) => (await page.locator(".cm-line").allTextContents()).join("\n");

export async function runSequence({ visit }, seed, stepCount) {
  const random = seededRandom(seed, 0);
  const pick = (items) => items[Math.floor(random(0, items.length))];
  const first = await visit(undefined, { width: 1600, height: 900 });
  const [context, frames, designs, log] = [first.page.context(), [], [], []];
  await context.exposeFunction("reportFrame", (text, unmarked) => frames.push({ text, unmarked }));
  await context.addInitScript(watchFrames);
  await first.page.reload();
  let [tabs, count] = [[first], 0];

  const hold = (design, text) => Object.assign(design, { text, earlier: [...design.earlier, design.text] });
  const show = async (tab, design) => {
    await tab.button("Designs").click();
    await tab.page.getByRole("dialog").getByRole("button", { name: design.name, exact: true }).click();
    tab.design = design;
  };
  const outcomesIn = async (tab) => {
    await tab.tab("Tolerances");
    return tab.page.locator(".outcome").count();
  };
  const steps = {
    async link(tab) {
      const name = `horn-${++count}`;
      tab.design = { name, text: stringify(tinyHorn({ name, body: { wall: 2 } })), earlier: [], outcomes: 0 };
      designs.push(tab.design);
      await tab.page.goto(first.url + linkHash(tab.design.text));
    },
    async form({ box, design }) {
      const wallMm = 2 + ++count / 8;
      await box("Wall").fill(`${wallMm}`);
      hold(design, design.text.replace(/wall: [\d.]+/, `wall: ${wallMm}`));
    },
    async typing({ page, design }) {
      const words = `# note ${++count}\n`;
      await page.locator(".cm-content").press("Control+Home");
      await page.keyboard.insertText(words);
      hold(design, words + design.text);
    },
    async undo(tab) {
      const { button, design, page } = tab;
      if (await button("Undo").isDisabled()) return;
      await button("Undo").click();
      const [undone, typed] = [await textIn(tab), design.text];
      expect(design.earlier).toContain(undone);
      hold(design, undone);
      if (random(0, 1) < 0.5) return;
      await page.reload();
      await button("Redo").click();
      hold(design, typed);
    },
    reload: ({ page }) => page.reload(),
    switch: (tab) => show(tab, pick(designs)),
    async secondTab() {
      if (tabs.length > 1) await tabs.shift().page.close();
      const tab = controlsOf(await context.newPage());
      await tab.page.goto(first.url);
      await show(tab, tabs[0].design);
      tabs = [...tabs, tab];
    },
    async study(tab) {
      await tab.tab("Tolerances");
      await tab.box("Samples").fill("2");
      await tab.button("Derive tolerances").click();
      tab.design.outcomes++;
      await soon(() => outcomesIn(tab)).toBe(tab.design.outcomes);
    },
    async cancelledStudy(tab) {
      await tab.tab("Tolerances");
      await tab.box("Samples").fill("100000");
      await tab.button("Derive tolerances").dblclick();
      await tab.button("Cancel").click();
    },
  };

  const opening = ["link", "study", "secondTab"];
  const usual = [...Object.keys(steps).filter((name) => name !== "study"), "form", "form", "typing", "undo"];
  for (let step = 0; step < stepCount; step++) {
    const [name, tab] = [opening[step] ?? (step % 25 === 0 ? "study" : pick(usual)), pick(tabs)];
    log.push(name);
    await steps[name](tab);
    for (const each of tabs)
      await expect
        .poll(() => textIn(each), { timeout: 60_000, message: log.slice(-8).join(" ") })
        .toBe(each.design.text);
  }

  const [last] = tabs;
  await last.page.reload();
  for (const design of designs) {
    await show(last, design);
    await soon(() => textIn(last)).toBe(design.text);
    await soon(() => outcomesIn(last)).toBe(design.outcomes);
  }
  expect(frames.length).toBeGreaterThan(0);
  for (const { text, unmarked } of frames)
    expect([...new Set(unmarked)], text).toEqual([(await modelOf(parse(text))).designHash.slice(0, 12)]);
}
