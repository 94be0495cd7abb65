import yargs, { type Argv } from "yargs";
import { describeFinding, error, isError, Refusal } from "../base/finding.js";
import { VERSION } from "../base/version.js";
import { buildCommand } from "./build-command.js";
import { checkCommand } from "./check-command.js";
import { type Command, type CommonFlags, type Outcome, type Surroundings, UsageError } from "./command.js";
import { compareCommand } from "./compare-command.js";
import { newCommand } from "./new-command.js";
import { optimizeCommand } from "./optimize-command.js";
import { simulateCommand } from "./simulate-command.js";
import { studioCommand } from "./studio-command.js";
import { toleranceCommand } from "./tolerance-command.js";

/** Runs the command that the words name. For help and the version it prints them and gives no outcome. */
async function dispatch(words: readonly string[], surroundings: Surroundings): Promise<Outcome | undefined> {
  let chosen: (() => Promise<Outcome>) | undefined;
  const parser: Argv<CommonFlags> = yargs()
    .scriptName("hornsmith")
    .options({
      json: { type: "boolean", describe: "Print one JSON object and nothing else" },
      strict: { type: "boolean", describe: "Refuse a design that has warnings" },
    });
  const add = <Flags>({ usage, summary, flags, run }: Command<Flags>): void => {
    parser.command(usage, summary, flags, (given) => {
      chosen = () => run(given, surroundings);
    });
  };
  add(newCommand);
  add(checkCommand);
  add(buildCommand);
  add(simulateCommand);
  add(optimizeCommand);
  add(toleranceCommand);
  add(compareCommand);
  add(studioCommand);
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

function refusedOutcome(cause: unknown): Outcome {
  const message = `hornsmith failed: ${cause instanceof Error ? cause.message : String(cause)}`;
  const findings =
    cause instanceof Refusal
      ? cause.findings
      : [error("internal-error", "", message, "please report this, with the input")];
  return { ok: false, findings, fields: {}, text: "" };
}

/** The whole command line. Returns the exit status. */
export async function main(words: readonly string[], surroundings: Surroundings): Promise<number> {
  let refusedStatus = 1;
  const outcome = await dispatch(words, surroundings).catch((cause) => {
    if (cause instanceof UsageError) refusedStatus = 2;
    return refusedOutcome(cause);
  });
  if (!outcome) return 0;
  const { ok, findings, fields, text } = outcome;
  if (words.includes("--json") || words.includes("--json=true")) {
    surroundings.print(JSON.stringify({ ok, ...fields, findings }, null, 2));
  } else {
    if (text) surroundings.print(text);
    const lines = findings.map(describeFinding);
    if (!ok && !findings.some(isError)) lines.push("Refused, because --strict allows no warnings.");
    if (lines.length > 0) surroundings.printDiagnostic(`${text ? "\n" : ""}${lines.join("\n")}`);
  }
  await outcome.until;
  return ok ? 0 : refusedStatus;
}
