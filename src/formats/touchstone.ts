import { asciiLine } from "../base/text.js";
import { VERSION } from "../base/version.js";
import type { Response } from "../em/response.js";

export function touchstone({ name, modes, points }: Response, hasTransition: boolean): string {
  const comments = [
    `hornsmith ${VERSION}: ${asciiLine(name)}`,
    `TE11 at z = 0, time factor exp(+jwt), mode matching with ${modes} modes of each kind.`,
    "S11 refers to the TE11 mode's own impedance. R 50 is nominal: do not renormalise.",
    ...(hasTransition
      ? ["The rectangular feed and its transition are not included; round guide stands in for them."]
      : []),
  ];
  const rows = points.map(({ frequencyGHz, s11 }) => `${frequencyGHz} ${s11.re} ${s11.im}`);
  return `${[...comments.map((comment) => `! ${comment}`), "# GHz S RI R 50", ...rows].join("\n")}\n`;
}
