import { spawn } from "node:child_process";
import { oneLine } from "../base/text.js";
import type { Command, Outcome } from "../commands/command.js";
import { numberOption, option, switchOption, withDefault } from "../commands/option.js";
import { set, TABLE_OPTIONS } from "../commands/shared-options.js";
import { UsageError } from "./flags.js";

/** If no browser opens, the address has been printed anyway. */
function openBrowser(url: string): void {
  const program = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer.exe" : "xdg-open";
  spawn(program, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

const OPTIONS = {
  file: option({ describe: "A design record or a table to start from", form: "optional operand" }),
  port: withDefault(
    4194,
    numberOption(
      { describe: "On this machine only (default: 4194; 0 takes any free one)" },
      (port) => Number.isInteger(port) && port >= 0 && port < 65_536,
      "the port must be a whole number",
      "give one from 0 to 65535",
    ),
  ),
  open: switchOption("--no-open only prints the address", true),
  set,
  ...TABLE_OPTIONS,
};

export const studioCommand: Command<typeof OPTIONS> = {
  name: "studio",
  summary: "Design a horn in the browser",
  options: OPTIONS,
  async run({ file, port, open, ...reading }): Promise<Outcome<{ url: string }>> {
    if (file === undefined && reading.set) throw new UsageError("--set needs a FILE to change");
    const { serveStudio } = await import("../shell/studio-server.js");
    const { openStudioFile } = await import("../shell/studio-file.js");
    const served = file === undefined ? undefined : await openStudioFile({ file, ...reading });
    const { url, closed } = await serveStudio(port, served);
    if (open) openBrowser(url);
    const { name, readOnly } = (await served?.read()) ?? {};
    const saving =
      name && !readOnly
        ? `Save writes ${oneLine(name)}, and no other file`
        : "It changes no file: download the record to keep it outside the browser";
    const text = `The studio is at ${url}\n${saving}. Ctrl-C stops it.`;
    return { result: { url, findings: [] }, text: () => text, until: closed };
  },
};
