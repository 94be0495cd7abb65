// Work is never lost, and every result names its horn.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { linkHash } from "../../src/studio/page/link.js";
import { modelOf, saved } from "../support/project.js";
import { controlsOf, sharedStudio, soon, tinyHorn } from "../support/studio.js";
import { runSequence } from "../support/studio-sequence.js";

const studios = sharedStudio();
const { visit, open, serve } = studios;
const named = (name) => `# Mine\n${stringify(tinyHorn({ name }))}`;
const hashOf = async (record) => (await modelOf(record)).designHash.slice(0, 12);

async function listed({ page, button }) {
  await button("Designs").click();
  const names = await page.getByRole("dialog").getByRole("rowheader").allTextContents();
  await button("Close").click();
  return names.sort();
}

test("a random run of edits, undos, reloads, tabs and cancelled studies loses nothing, and marks every old result", () =>
  runSequence(studios, Number(process.env.SEED ?? 1), 20));

test("an idle tab overwrites nothing, a link opens as a new design, and a deleted one can be brought back", async () => {
  const studio = await open(named("first"));
  const { page, box, button, url } = studio;
  const idle = controlsOf(await page.context().newPage());
  await idle.page.goto(url);
  await box("Name").fill("edited");
  await soon(() => idle.box("Name").inputValue()).toBe("edited");
  await idle.page.goto(url + linkHash(named("linked")));
  await idle.button("Designs").click();
  await idle.button("Delete").click();
  await page.getByText("Another tab deleted this design").waitFor();
  await idle.page.close({ runBeforeUnload: true });

  await page.goto(url + linkHash(named("linked")));
  await page.getByText("linked is open as a design of its own. edited is kept").waitFor();
  await button("Go back").click();
  expect(await studio.record()).toBe(named("edited"));
  await button("Designs").click();
  await button("Delete").click();
  await button("Bring back").click();
  await button("Close").click();
  await page.reload();
  expect(await listed(studio)).toEqual(["edited", "linked"]);
});

test("choosing back gives the record back, and Ctrl+Z in a study's box leaves the record alone", async () => {
  const profile = {
    type: "table",
    sections: [
      { length: 10, radius: 1.5 },
      { length: 8, radius: 1.5, endRadius: 3 },
    ],
  };
  const text = stringify(tinyHorn({ profile, corrugations: undefined }));
  const { page, box, button, tab, record } = await open(text);
  for (const type of ["linear", "tanh", "table"]) await box("Type").selectOption(type);
  expect(await record()).toBe(text);
  await box("Type").selectOption("linear");
  await box("Pitch").fill("0.9");
  const corrugated = await record();
  for (const name of ["Make the wall smooth", "Add corrugations"]) await button(name).click();
  await tab("Optimise");
  await box("Seconds").press("5");
  await page.keyboard.press("Control+z");
  expect([await box("Seconds").inputValue(), await record()]).toEqual(["60", corrugated]);
});

test("what version 1 stored opens whole, as does its link", async () => {
  const studio = await visit();
  const { page, button, url } = studio;
  const [tab, latest] = [
    { version: 1, text: named("this tab"), past: [named("before")], pinnedText: named("pinned") },
    { version: 1, text: named("another tab"), past: [] },
  ].map((stored) => JSON.stringify(stored));
  await page.evaluate(
    ([own, other]) => {
      sessionStorage.setItem("hornsmith-studio", own);
      localStorage.setItem("hornsmith-studio", other);
    },
    [tab, latest],
  );
  await page.reload();
  expect(await studio.record()).toBe(named("this tab"));
  await page.locator(".pinned-note", { hasText: "pinned" }).waitFor();
  await button("Undo").click();
  await page.reload();
  expect(await listed(studio)).toEqual(["another tab", "before"]);
  await page.goto(`${url}#design=K0stKs7Mz7NSMORKSsxLsVKoVsjNBHItLHUUchMrrBQsLRVquZJSE3NBUuWJmcUlQYkpmaXFVgrGCrm5QDkA`);
  await soon(studio.record).toBe("version: 1\nband: { min: 89, max: 99 }\nbeam: { waistRadius: 3 mm }\n");
});

test("a full storage is owned up to, and loses nothing while the tab is open", async () => {
  const studio = await open(named("first"));
  const { page, box, url } = studio;
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size >= 1; ) {
      try {
        localStorage.setItem(`filler ${count++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  const long = "a name that is too long for what room is left";
  await box("Name").fill(long);
  await page.getByText("cannot keep your work").waitFor();
  await page.goto(url + linkHash(named("linked")));
  expect(await listed(studio)).toEqual([long, "linked"]);
});

test("studio FILE saves to the file, follows it, and never writes over a change that it has not shown", async () => {
  const file = saved(named("first"));
  const studio = await serve(file);
  const { page, box, button } = studio;
  const onDisk = () => readFileSync(file, "utf8");
  await box("Name").fill("saved");
  await page.keyboard.press("Control+s");
  await button("Saved").waitFor();
  expect(onDisk()).toBe(named("saved"));

  writeFileSync(file, named("from an editor"));
  await soon(() => box("Name").inputValue()).toBe("from an editor");
  await box("Name").fill("mine");
  writeFileSync(file, named("theirs"));
  await page.keyboard.press("Control+s");
  await page.getByRole("alert").getByText("has changed on disk").waitFor();
  await page.reload();
  await button("Keep mine").waitFor();
  expect(onDisk()).toBe(named("theirs"));
  await button("Keep mine").click();
  await button("Save").click();
  await soon(onDisk).toBe(named("mine"));
  expect(await listed(studio)).toEqual(["mine", "theirs"]);

  rmSync(file);
  await button("Keep mine").click();
  await button("Save").click();
  await button("Saved").waitFor();
  expect(onDisk()).toBe(named("mine"));
});

test("a zip that an edit has overtaken is not handed out unasked, and a double click does not cancel it", async () => {
  const { page, box, button, download } = await open(tinyHorn());
  await button("Download package").dblclick();
  await box("Wall").fill("2.5");
  await page.getByRole("alert").getByText("edited while its package was made").waitFor();
  const { name, bytes } = await download("Download the earlier one");
  await page.getByRole("dialog").getByText("The aperture is only").waitFor();
  const hash = await hashOf(tinyHorn());
  expect(name).toBe(`tiny-${hash}.zip`);
  expect(Buffer.from(unzipSync(bytes)["tiny/manifest.json"]).toString()).toContain(`"designHash": "${hash}`);
});

test("a pinned horn of another band is not compared, and one that is not solved cannot be pinned", async () => {
  const { page, box, button, plot } = await open(tinyHorn());
  const hasPinnedCurve = async () => decodeURIComponent(await plot("s11")).includes("Pinned");
  await button("Pin to compare").click();
  await soon(hasPinnedCurve).toBe(true);
  await box("Centre, which sets λ").fill("94.5");
  await soon(async () => /94.5 GHz/.test(decodeURIComponent(await plot("pattern")))).toBe(true);
  expect([await hasPinnedCurve(), decodeURIComponent(await plot("pattern")).includes("Pinned")]).toEqual([true, false]);
  await box("To").fill("97");
  await page.locator(".pinned-note", { hasText: "it is for 93 to 95 GHz, another band" }).waitFor();
  await soon(hasPinnedCurve).toBe(false);
  await button("Pin to compare").click();
  await box("Aperture radius").fill("300");
  await page.getByText("too large to solve").first().waitFor();
  expect(await button("Pin to compare").isDisabled()).toBe(true);
});
