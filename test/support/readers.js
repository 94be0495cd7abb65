// Programs that share no code with hornsmith.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { COMMAND, ROOT } from "./project.js";

// Debian's modules belong to its own Python, which need not be the first on the path.
export const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

export const output = (program, words, options) =>
  execFileSync(program, words, { encoding: "utf8", maxBuffer: 2 ** 29, stdio: "pipe", ...options });
export const python = (script, ...words) =>
  JSON.parse(
    output(PYTHON, [join(ROOT, "test/crosscheck", script), ...words])
      .trim()
      .split("\n")
      .at(-1),
  );
export const hornsmith = (...words) => JSON.parse(output(process.execPath, [COMMAND, ...words, "--json"]));

export function admesh(path) {
  const report = output("admesh", [path], { encoding: "latin1" });
  const figure = (label) => Number(new RegExp(`${label} *: *(\\S+)`).exec(report)[1]);
  const repairs = [
    "Total disconnected facets",
    "Degenerate facets",
    "Edges fixed",
    "Facets removed",
    "Facets added",
    "Facets reversed",
    "Backwards edges",
  ];
  return {
    parts: figure("Number of parts"),
    volume: figure("Volume"),
    repairs: repairs.filter((label) => figure(label) !== 0),
  };
}
