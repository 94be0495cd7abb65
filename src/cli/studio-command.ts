import { spawn } from "node:child_process";
import { command, TABLE_FLAGS, tableSettings, UsageError, valueFlag } from "./command.js";
import { numberFlag } from "./solver-flags.js";

/** If no browser opens, the address has been printed anyway. */
function openBrowser(url: string): void {
  const program = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer.exe" : "xdg-open";
  spawn(program, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export const studioCommand = command({
  usage: "studio [file]",
  summary: "Design a horn in the browser",
  flags: (parser) =>
    parser.positional("file", { type: "string", describe: "A design record or a table to start from" }).options({
      port: valueFlag("On this machine only (default: 4194; 0 takes any free one)"),
      open: { type: "boolean", describe: "--no-open only prints the address" },
      ...TABLE_FLAGS,
    }),
  async run({ file, port: typed, open, ...flags }) {
    const [{ serveStudio, STUDIO_PORT }, { studioRecord }] = await Promise.all([
      import("../shell/studio-server.js"),
      import("../shell/studio-record.js"),
    ]);
    const port = numberFlag(typed) ?? STUDIO_PORT;
    if (!(Number.isInteger(port) && port >= 0 && port < 65_536))
      throw new UsageError("the port must be a whole number", "give one from 0 to 65535");
    const read = async (): Promise<string | undefined> =>
      file === undefined ? undefined : studioRecord({ file, ...tableSettings(flags) });
    let record = await read();
    const { url, closed } = await serveStudio(port, async () => {
      record = await read().catch(() => record);
      return record;
    });
    if (open !== false) openBrowser(url);
    const text = `The studio is at ${url}\nIt changes no file: download the record to keep your work. Ctrl-C stops it.`;
    return { ok: true, findings: [], fields: { url }, text, until: closed };
  },
});
