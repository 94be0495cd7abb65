// With the form alone, each template reaches a package with no warnings, and accepts none on the way.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { sharedStudio } from "../support/studio.js";
import { mendAll, packageWarnings } from "../support/studio-form.js";

const studio = sharedStudio();
/** For the templates that name none. */
const PROCESSES = {
  "sin-parallel-94.yaml": "turned",
  "tanh-94.yaml": "split-block",
  "ultra-gaussian-94.yaml": "stacked",
  "line-converter-94.yaml": "electroformed",
};

test.each(readdirSync(join(ROOT, "templates")).filter((name) => name.endsWith(".yaml")))(
  "%s",
  async (name) => {
    const user = await studio.open(readFileSync(join(ROOT, "templates", name), "utf8"));
    if (PROCESSES[name]) await user.box("Process").selectOption(PROCESSES[name]);
    const steps = await mendAll(user);
    console.log(name, steps);
    expect(await user.box("Process").inputValue()).not.toBe("");
    expect(await packageWarnings(user)).toEqual([]);
  },
  600_000,
);
