import yargs from "yargs";
import { Parser } from "yargs/helpers";
import { describeFinding, findingsOf, isError } from "../base/finding.js";
import { VERSION } from "../base/version.js";
import { buildCommand } from "../commands/build.js";
import { checkCommand } from "../commands/check.js";
import type { Command, Host, Outcome } from "../commands/command.js";
import { compareCommand } from "../commands/compare.js";
import { diffCommand } from "../commands/diff.js";
import { inspectCommand } from "../commands/inspect.js";
import { optimizeCommand } from "../commands/optimize.js";
import { DESIGN_OPTIONS } from "../commands/shared-options.js";
import { simulateCommand } from "../commands/simulate.js";
import { sweepCommand } from "../commands/sweep.js";
import { toleranceCommand } from "../commands/tolerance.js";
import { carryOut } from "../shell/carry-out.js";
import { declareFlags, optionsFrom, UsageError, usageOf } from "./flags.js";
import { newCommand } from "./new-command.js";
import { progressBar, progressLine } from "./progress.js";
import { studioCommand } from "./studio-command.js";
import type { Surroundings } from "./surroundings.js";

const COMMANDS: readonly Command[] = [
  newCommand,
  checkCommand,
  buildCommand,
  simulateCommand,
  sweepCommand,
  optimizeCommand,
  toleranceCommand,
  compareCommand,
  diffCommand,
  inspectCommand,
  studioCommand,
];

async function perform(command: Command, typed: Record<string, unknown>, surroundings: Surroundings): Promise<Outcome> {
  const { platform, showProgress, catchInterrupt, uninterrupted } = surroundings;
  const run = (host: Host): Promise<Outcome> =>
    command.run(optionsFrom(command, typed), {
      ...host,
      platform,
      catchInterrupt,
      progressBar: (what) => showProgress && progressBar(what, showProgress),
      progressLine: () => progressLine(surroundings),
    });
  return carryOut(run, uninterrupted);
}

/** Runs the command that the words name. For help and the version it prints them and gives no outcome. */
async function dispatch(words: readonly string[], surroundings: Surroundings): Promise<Outcome | undefined> {
  let chosen: (() => Promise<Outcome>) | undefined;
  const parser = yargs()
    .scriptName("hornsmith")
    .options({
      json: { type: "boolean", describe: "Print one JSON object and nothing else" },
      strict: { type: "boolean", describe: DESIGN_OPTIONS.strict.describe },
    });
  for (const command of COMMANDS) {
    parser.command(
      usageOf(command),
      command.summary,
      (own) => declareFlags(command, own),
      (typed) => {
        chosen = () => perform(command, typed, surroundings);
      },
    );
  }
  await parser
    .usage("Corrugated horns from a short design record.\n\nUsage: $0 <command> [options]")
    .epilogue("Exit status: 0 done, 1 the input is refused, 2 wrong usage.")
    .parserConfiguration({ "dot-notation": false, "parse-numbers": false, "parse-positional-numbers": false })
    .locale("en")
    .version(VERSION)
    .alias("help", "h")
    .demandCommand(1, "name a command, such as new, check or build")
    .recommendCommands()
    .strict()
    .wrap(100)
    .exitProcess(false)
    .fail((message, cause) => {
      throw new UsageError(message ?? cause.message);
    })
    .parseAsync(words, {}, (_cause, _flags, help) => (help ? surroundings.print(help) : undefined));
  return chosen?.();
}

/** The whole command line. Returns the exit status. */
export async function main(words: readonly string[], surroundings: Surroundings): Promise<number> {
  let refusedStatus = 1;
  const outcome = await dispatch(words, surroundings).catch((cause): Outcome => {
    if (cause instanceof UsageError) refusedStatus = 2;
    return { result: { ok: false, findings: findingsOf(cause) }, text: () => "" };
  });
  if (!outcome) return 0;
  const { ok = true, findings, ...fields } = outcome.result;
  // Read apart from the command, since wrong usage is answered in JSON too.
  if (Parser([...words], { boolean: ["json"] }).json) {
    surroundings.print(JSON.stringify({ ok, ...fields, findings }, null, 2));
  } else {
    const text = outcome.text();
    if (text) surroundings.print(text);
    const lines = findings.map(describeFinding);
    if (!ok && !findings.some(isError)) lines.push("Refused, because --strict allows no warnings.");
    if (lines.length > 0) surroundings.printDiagnostic(`${text ? "\n" : ""}${lines.join("\n")}`);
  }
  await outcome.until;
  return ok ? 0 : refusedStatus;
}
