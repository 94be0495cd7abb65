import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compare, simulate } from "../../src/index.js";
import { codes, run, saved, scratch, templatePath } from "../support/project.js";

const file = templatePath("tanh-94");
const PAIRS = {
  RI: ({ re, im }) => [re, im],
  MA: ({ re, im }) => [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI],
  DB: ({ re, im }) => [20 * Math.log10(Math.hypot(re, im)), (Math.atan2(im, re) * 180) / Math.PI],
};
let points, ownPath;
beforeAll(async () => {
  const result = await simulate({ file, frequencies: "88.1:99.1:5", modes: 14, report: false, out: scratch() });
  [points, ownPath] = [result.points, join(result.folder, "tanh-94.s1p")];
});

const rows = (format, perGHz = 1, after = "") =>
  points.map(({ frequencyGHz, s11 }) => `${frequencyGHz * perGHz} ${PAIRS[format](s11).join(" ")}${after}`).join("\n");
const compared = (text, name = "result.s1p") => compare({ file, modes: 14, result: saved(text, name) });

async function expectNoDifference(text, name) {
  const { band, findings } = await compared(text, name);
  expect(band.count).toBe(3);
  expect(band.worstComplex).toBeLessThan(1e-10);
  expect(codes(findings)).not.toContain("renormalised");
}

test("our own file shows no difference, and gets a plot", async () => {
  const out = scratch();
  const { status, stdout } = await run("compare", file, ownPath, "--modes", "14", "--out", out);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/differs by at most +0\.0000/)]);
  expect(readFileSync(join(out, "tanh-94/compare/tanh-94.s1p.svg"), "utf8")).toContain("tanh-94.s1p</text>");
});

test.each(
  Object.keys(PAIRS).flatMap((format) =>
    [
      ["Hz", 1e9],
      ["kHz", 1e6],
      ["MHz", 1e3],
      ["GHz", 1],
    ].map((unit) => [format, ...unit]),
  ),
)("rewritten as %s in %s, it shows none either", (format, unit, perGHz) =>
  expectNoDifference(`# ${unit} S ${format} R 50\n${rows(format, perGHz)}\n`),
);

test.each([
  [
    "HFSS's",
    () =>
      `!Data is not renormalized\r\n# GHZ S MA\r\n\r\n ${rows("MA", 1, "\r\n! Gamma ! 0 1\r\n! Port Impedance50 0\r\n")}`,
  ],
  ["CST's, with a 0 Hz row", () => `! Parameters = {}\n# MHz S RI R 0\n0 -1 0\n${rows("RI", 1e3)}`],
  ["a bare option line", () => `\ufeff#\n${rows("MA").replaceAll(" ", "\t")}`],
  [
    "two ports with noise data",
    () => `# r 50 ri s ghz\n${rows("RI", 1, " 0.9 0 0.9 0 0.1 0")}\n90 1 0.5 20 0.3\n`,
    "x.S2P",
  ],
  ["three ports", () => `# GHz S DB R 50\n${rows("DB", 1, " -3 0 -3 0\n-3 0 -3 0 -3 0\n-3 0 -3 0 -3 0")}`, "x.s3p"],
  [
    "version 2",
    () =>
      `[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n[Number of Frequencies] 5\n[Reference]\n50 50\n[Matrix Format] Lower\n[Network Data]\n${rows("RI", 1, " 0.9 0 0.1 0")}\n[End]`,
    "x.ts",
  ],
])("%s layout reads the same", (_, text, name) => expectNoDifference(text(), name));

test("a known offset is reported as the difference", async () => {
  const text = points
    .map(
      ({ frequencyGHz, s11 }, index) =>
        `${frequencyGHz} ${PAIRS.MA(s11)[0] + (index === 2 ? 0.03 : 0)} ${PAIRS.MA(s11)[1]}`,
    )
    .join("\n");
  expect((await compared(`# GHz S MA\n${text}`)).band).toMatchObject({
    worstMagnitude: expect.closeTo(0.03, 9),
    worstAtGHz: 93.6,
    rmsMagnitude: expect.closeTo(0.03 / Math.sqrt(3), 9),
  });
});

test("a guide of 480 Ω seen from 50 Ω is noticed", async () => {
  expect(codes((await compared(`# GHz S RI R 50\n94 ${(480 - 50) / (480 + 50)} 0`)).findings)).toContain(
    "renormalised",
  );
});

test.each([
  ["# GHz S RI R 50\n90 0.1 0\n91 0.1", 3, "2 numbers"],
  ["# GHz S RI R 50\n90 0.1 0\n91", 3, "cut short"],
  [
    "[Version] 2.0\n# GHz S RI\n[Number of Ports] 1\n[Number of Frequencies] 3\n[Network Data]\n90 0.1 0",
    6,
    "1 frequencies of 3",
  ],
  ["# GHz S RI R 50\n", 1, "0 frequencies"],
  ["! note\nfrequency,s11\n90,-20", 2, "not a Touchstone file"],
  ["", 1, "is empty"],
  ["# GHz Z RI R 50\n90 1 0", 1, "Z parameters"],
  ["# GHz S RI\n90 0,1 0", 2, "not a number"],
  ["# GHz S RI\n90 0.1 0\n90 0.1 0", 3, "not above"],
  ["# GHz S RI\n90 0.1 0 1 0 1 0 0.1 0", 2, "1-port file has 3"],
  ["# GHz S DB\n90 1e9 0", 2, "too large"],
])("%j is refused at line %i", async (text, line, words) => {
  const { findings } = await compared(text).catch((refusal) => refusal);
  expect(findings).toMatchObject([
    {
      code: "bad-touchstone",
      file: expect.stringContaining("result.s1p"),
      line,
      message: expect.stringContaining(words),
    },
  ]);
});
