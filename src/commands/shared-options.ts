import { LIMITS } from "../base/limits.js";
import { excerpt } from "../base/text.js";
import { MODELS, type ModelName } from "../em/response.js";
import type { GoalsRecord } from "../goals/index.js";
import type { Override } from "../model/overrides.js";
import { isGroup } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import { definedEntries } from "../record/yaml-text.js";
import { parseFrequencies } from "../simulate/frequencies.js";
import type { Progress } from "../threads/channel.js";
import {
  choiceOption,
  countOption,
  numberOption,
  type Option,
  option,
  refuseOption,
  switchOption,
  toAmount,
  withDefault,
} from "./option.js";

export const TABLE_OPTIONS = {
  units: option({ describe: "A table's unit, where its headings name none: mm, cm, m, um, in, mil" }),
  columns: option({ describe: "A table's columns in order, such as length,diameter; - skips one" }),
  sheet: option({ describe: "A workbook's sheet" }),
  decimal: option<"point" | "comma">({
    describe: "A table's decimal mark, where it cannot be told",
    choices: ["point", "comma"],
  }),
  // With no default, so that the record's own field holds unless this is given.
  reverse: option<boolean>({ describe: "A table's rows start at the aperture", form: "switch" }, (given) =>
    typeof given === "boolean" ? given : refuseOption("reverse must be true or false", "give one of the two"),
  ),
};

/** Values by their fields' paths, where null removes a field; or the words `path=value`, as on the command line. */
export type SetValues = Readonly<Record<string, unknown>> | readonly string[];

/** The two sides of `path=value`. */
export function assignment(word: string, flag: string, example: string): Override & { typed: string } {
  const [path = "", typed = ""] = String(word)
    .split(/=(.*)/s, 2)
    .map((side) => side.trim());
  if (!/\w/.test(path) || typed === "")
    refuseOption(`${flag} "${excerpt(String(word))}" lacks a path or a value`, `write ${example}`);
  return { flag, path, typed };
}

function overridesOf(given: SetValues): Override[] {
  const example = "PATH=VALUE, such as corrugations.pitch=0.2lambda; the value null removes a field";
  if (Array.isArray(given)) return given.map((word) => assignment(word, "--set", example));
  if (!isGroup(given) || Object.keys(given).some((path) => !/\w/.test(path)))
    refuseOption("set must give values by their paths", 'write such as { "corrugations.pitch": "0.2 lambda" }');
  return definedEntries(given).map(([path, value]) => ({ flag: "--set", path, value }));
}

export const set = option<SetValues, Override[]>(
  {
    form: "repeated",
    describe: "Sets a field of the record, such as corrugations.pitch=0.2lambda; null removes it; repeat it for more",
    fromWords: (...words) => words,
  },
  overridesOf,
);

/** They name the design, and say how it is judged. */
export const DESIGN_OPTIONS = {
  file: option({ describe: "A design record or a table", form: "operand" }),
  text: option({}),
  record: option<DesignRecord>({}),
  set,
  ...TABLE_OPTIONS,
  strict: switchOption("Refuse a design that has warnings"),
};

export const WRITE_OPTIONS = {
  /** Files go to `<out>/<name>/`. Left out, `build` takes `output`, and the others write none. */
  out: option({ describe: "Files go to OUT/<name>/ (default: output)", required: "output" }),
  force: switchOption("Replace edited and foreign files that are in the way"),
};

export const solve = switchOption("--no-solve skips the solver and its verdict", true);
function modelOption(usual: string): Option<ModelName, ModelName | undefined> {
  const describe = `whole, or matched: without the rim, the outside and a rectangular feed (default: ${usual})`;
  return choiceOption(describe, "a model", MODELS);
}
export const solverModel = modelOption("whole");
export const quickModel = modelOption("matched, unless there is a rectangular feed, a dish or chokes");
export const modes = countOption(
  "Modes of each kind in the widest section (default: chosen from the geometry)",
  "modes",
  LIMITS.modes,
  "too-many-modes",
);
export const jobs = countOption("Threads (default: one for each core)", "jobs", LIMITS.threads);

export function frequenciesOption(usual: string): Option<string | readonly number[], number[] | undefined> {
  return option(
    { flag: "freq", describe: `START:STOP:COUNT or a comma list, in GHz (default: ${usual})` },
    parseFrequencies,
  );
}

function goalsOf(...words: string[]): GoalsRecord {
  const goals: Record<string, string | number | object> = Object.create(null);
  for (const word of words) {
    const [, name, inner, text] = /^([a-z]\w*)(?:\.([a-z]\w*))?=(.+)$/i.exec(word) ?? [];
    if (!name || !text) refuseOption(`"${excerpt(word)}" is no goal`, "write NAME=VALUE, such as --goal s11=-30");
    const value = Number.isFinite(toAmount(text)) ? Number(text) : text;
    goals[name] = inner ? { ...(typeof goals[name] === "object" && goals[name]), [inner]: value } : value;
  }
  return goals;
}

export const STUDY_OPTIONS = {
  /** Added to the record's goals, and replacing those of the same name. */
  goals: option({
    flag: "goal",
    form: "repeated",
    describe: "Adds a goal, such as efficiency=99.9% or edgeTaper.angle=32; repeat it for more",
    fromWords: goalsOf,
  }),
  seed: withDefault(
    1,
    numberOption(
      { describe: "For the random choices (default: 1)" },
      (seed) => Number.isInteger(seed) && seed >= 0 && seed < 2 ** 32,
      "the seed must be a whole number",
      `give one from 0 to ${2 ** 32 - 1}`,
    ),
  ),
  model: solverModel,
  jobs,
  /** Stops `optimize`, which then gives its best design so far. `tolerance` rejects. */
  signal: option<{ readonly aborted: boolean }>({}),
  onProgress: option<(progress: Progress) => void>({}),
};
