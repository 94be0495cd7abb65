// With the form alone, each template reaches a package with no warnings, and accepts none on the way.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { sharedStudio } from "../support/studio.js";
import { mendAll, packageWarnings } from "../support/studio-form.js";

const studio = sharedStudio();
/** For the templates that name no process. */
const CHOSEN = [
  ["sin-parallel-94", "turned"],
  ["tanh-94", "split-block"],
  ["tanh-94", "stacked"],
  // It is as long as its goal allows, so the feed makes room for the lip.
  ["ultra-gaussian-94", "stacked", { "Feed length": "0.9 λ" }],
  ["line-converter-94", "electroformed"],
];
const OTHERS = readdirSync(join(ROOT, "templates"))
  .flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? [])
  .filter((name) => !CHOSEN.some(([own]) => own === name));

test.for([...CHOSEN, ...OTHERS.map((name) => [name, ""])])(
  "%s %s",
  { timeout: 600_000 },
  async ([name, process, typed = {}]) => {
    const user = await studio.open(readFileSync(join(ROOT, "templates", `${name}.yaml`), "utf8"));
    if (process) await user.box("Process").selectOption(process);
    for (const [label, value] of Object.entries(typed)) await user.box(label).fill(value);
    await mendAll(user);
    expect(await user.box("Process").inputValue()).not.toBe("");
    expect(await packageWarnings(user)).toEqual([]);
  },
);
