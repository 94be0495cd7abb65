import { parse } from "node:path";
import { Refusal, refuses } from "../base/finding.js";
import { listWords } from "../base/text.js";
import { checkCommand } from "../commands/check.js";
import type { Command, Outcome } from "../commands/command.js";
import { choiceOption, oneOf, option, parseOptions, refuseOption, withDefault } from "../commands/option.js";
import { DESIGN_OPTIONS } from "../commands/shared-options.js";
import { PROCESSES } from "../route/index.js";
import { createRecord, readTemplate, schemaLocationFor, templateNames } from "../shell/create-record.js";
import { newRecordText, templateFor } from "../start/new-record.js";
import { parseBand, parseDiameterMm, parseDish, parseWaist } from "../start/wishes.js";
import { UsageError } from "./flags.js";

/** Each of the first two chooses the kind of horn, and sizes it. */
function refuseClashes(given: Readonly<Record<"dish" | "line" | "template" | "waist" | "band", unknown>>): void {
  const [first, second] = (["dish", "line", "template", "waist"] as const).filter((flag) => given[flag] !== undefined);
  if (second && (first === "dish" || first === "line"))
    throw new UsageError(`--${first} chooses the horn and its size, and so does --${second}`, "give only one of them");
  if (given.dish && !given.band)
    throw new UsageError("a dish feed needs its band", "add --band MIN:MAX in GHz, such as 10:10.5");
}

function parseFile(name: string): string {
  if (/(^|[/\\])[\s.]*(\.ya?ml)?$/i.test(name))
    refuseOption("the design has no name", 'give one, as in "hornsmith new my-horn"');
  return /\.ya?ml$/i.test(name) ? name : `${name}.yaml`;
}

const OPTIONS = {
  name: withDefault("", option({ describe: "The design's name", form: "operand" }, parseFile)),
  template: option({ describe: "A template's name (default: the one that suits the other flags)" }, (name: string) =>
    oneOf("a template", templateNames())(name),
  ),
  band: option({ describe: "MIN:MAX in GHz, such as 89:99" }, parseBand),
  waist: option({ describe: "The beam's waist radius, such as 3mm" }, parseWaist),
  dish: option({ describe: "Feed a dish: its f/D, such as 0.4, or its half angle, such as 32deg" }, parseDish),
  line: option({ describe: "Feed a corrugated line of this diameter, such as 12.7mm" }, parseDiameterMm),
  process: choiceOption(`Suit the corrugations to a route: ${listWords(PROCESSES)}`, "a process", PROCESSES),
  set: DESIGN_OPTIONS.set,
  strict: DESIGN_OPTIONS.strict,
};

export const newCommand: Command<typeof OPTIONS> = {
  name: "new",
  summary: "Write a commented NAME.yaml to start from",
  options: OPTIONS,
  async run({ name: file, strict, ...given }, host): Promise<Outcome<{ file: string }>> {
    refuseClashes(given);
    const wishes = {
      ...given,
      lineDiameterMm: given.line,
      name: parse(file).name,
      schemaLocation: schemaLocationFor(file),
    };
    const { text, ...start } = newRecordText(await readTemplate(templateFor(wishes)), wishes);
    const checked = await checkCommand.run(parseOptions(checkCommand.options, { text }), host);
    const findings = [...start.findings, ...checked.result.findings];
    if (refuses(findings, strict)) throw new Refusal(findings.map(({ line, column, ...unplaced }) => unplaced));
    await createRecord(file, text);
    const quoted = /^[\w./-]+$/.test(file) ? file : `"${file}"`;
    return {
      result: { file, findings: findings.map((finding) => ({ file, ...finding })) },
      text: () => `Wrote ${file}. Edit it, then run:\n  hornsmith check ${quoted}\n  hornsmith build ${quoted}`,
    };
  },
};
