import { range } from "../src/base/lists.js";
import { largest } from "../src/base/numbers.js";
import { launchChromium, openStudio, settled, startStudio } from "../src/tooling/browser.js";
import { hornsmith, measure, median, target } from "./measure.js";

interface Timing {
  readonly sectionMs: number;
  readonly curvesMs: number;
  readonly fineMs: number;
  readonly longestFrameMs: number;
}

/** Runs in the page. It moves a slider, and notes the first frame that shows each result. */
const TIME_EDIT = `(value) => new Promise((resolve) => {
  const read = {
    sectionMs: () => document.querySelector(".metal").getAttribute("points"),
    curvesMs: () => document.querySelector('[data-plot="s11"]').currentSrc,
    fineMs: () => document.querySelector('[data-plot="field-section-magnitude"]').currentSrc,
  };
  const before = Object.fromEntries(Object.entries(read).map(([key, get]) => [key, get()]));
  const timing = { longestFrameMs: 0 };
  const began = performance.now();
  let last = began;
  const slider = document.querySelector('[data-path="profile.A"] [type="range"]');
  slider.value = value;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  const frame = () => {
    const now = performance.now();
    timing.longestFrameMs = Math.max(timing.longestFrameMs, now - last);
    last = now;
    for (const [key, get] of Object.entries(read)) if (get() !== before[key]) timing[key] ??= now - began;
    if (timing.fineMs) resolve(timing);
    else requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
})`;

export async function benchStudio(): Promise<void> {
  const studio = await startStudio([process.execPath, "dist/hornsmith.js"], "templates/sin-parallel-94.yaml");
  const browser = await launchChromium();
  const beganMs = performance.now();
  const { page } = await openStudio(browser, studio.url);
  await page.locator('[data-plot="s11"]').waitFor();
  console.log(`  first curves after opening the page: ${Math.round(performance.now() - beganMs)} ms`);
  const timings: Timing[] = [];
  for (const round of range(9)) {
    await settled(page);
    await page.waitForTimeout(300);
    timings.push(await page.evaluate(`(${TIME_EDIT})(${0.6 + round / 100})`));
  }
  await browser.close();
  studio.stop();
  const [middle, worst] = [median, largest].map(
    (pick) => (key: keyof Timing) => pick(timings.map((timing) => timing[key])),
  ) as [(key: keyof Timing) => number, (key: keyof Timing) => number];
  for (const key of ["sectionMs", "curvesMs", "fineMs", "longestFrameMs"] as const)
    console.log(
      `  ${key.padEnd(16)} median ${middle(key).toFixed(0).padStart(5)}, worst ${worst(key).toFixed(0).padStart(5)}`,
    );
  measure({ "simulate, the way without it": hornsmith("simulate", "templates/sin-parallel-94.yaml") }, 3);
  target("section after an edit, ms", middle("sectionMs"), "at most", 50);
  target("first curves after an edit, ms", middle("curvesMs"), "at most", 400);
  target("longest frame while solving, ms", worst("longestFrameMs"), "at most", 100);
}
