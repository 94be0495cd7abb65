// From the start page to a package with no warnings, which is the command line's byte for byte.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { codes, ROOT, scratch, templatePath } from "../support/project.js";
import { hornsmith } from "../support/readers.js";
import { sharedStudio } from "../support/studio.js";
import { expectPackageOf } from "../support/studio-package.js";

const { visit } = sharedStudio();
const TEMPLATES = readdirSync(join(ROOT, "templates"))
  .filter((file) => file.endsWith(".yaml"))
  .map((file) => basename(file, ".yaml"));

test.each(TEMPLATES)("the template %s", async (name) => {
  const studio = await visit();
  await studio.button(name).click();
  const { findings } = await expectPackageOf(studio, templatePath(name));
  expect(codes(findings, "warning")).toEqual([]);
});

test.each([
  ["Gaussian horn", "--band 89:99", {}],
  ["Gaussian horn", "--band 89:99 --waist 4", { "Waist radius": "4" }],
  ["Wide band", "--band 75:110", {}],
  ["Ring-loaded", "--band 60:120", {}],
  ["Dish feed", "--band 10:10.5 --dish 0.4", {}],
  ["Dish feed", "--band 10:10.5 --dish 32deg --process turned", { Dish: "32°" }],
  ["Line converter", "--band 92:96 --line 12.7mm --process stacked", {}],
])("%s, as new %s writes it", async (kind, flags, boxes) => {
  const studio = await visit();
  const { box, button } = studio;
  await box(kind).check();
  for (const [label, typed] of Object.entries({ ...boxes, Name: "mine" })) await box(label).fill(typed);
  await box("Process").selectOption(/--process (.*)/.exec(flags)?.[1] ?? "");
  await button("Make the horn").click();
  const { file, findings: started } = hornsmith("new", join(scratch(), "mine.yaml"), ...flags.split(" "));
  expect(codes(started, "warning")).toEqual([]);
  const { findings } = await expectPackageOf(studio, file);
  expect(codes(findings, "warning")).toEqual([]);
});
