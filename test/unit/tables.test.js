import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build, check, simulate } from "../../src/index.js";
import { simulateMatched } from "../support/matched.js";
import { codes, ROOT, readCsv, run, saved, scratch, snapshot, template, templatePath } from "../support/project.js";
import { sheetXml, workbook } from "../support/workbook.js";

const ROWS = [
  [3, 1.5],
  [0.45, 2.75],
  [0.2, 1.5],
  [0.45, 2.625],
  [0.2, 1.75],
];
const lines = (write) => ROWS.map(([length, radius]) => write(length, radius)).join("\n");
const CLEAN = `length_mm,radius_mm\n${lines((l, r) => `${l},${r}`)}\n`;
const RINGS =
  "Tooth radius (mm),Slot depth (mm),Slot width (mm),Tooth width (mm)\n1.5,1.25,0.45,0.2\n1.75,0.875,0.45,0.2\n";
const BOOK = workbook({ Horn: sheetXml([["My horn"], ["Length (mm)", "Radius (mm)"], ...ROWS]) });

const checked = (contents, options) => check({ file: saved(contents, "horn.csv"), solve: false, ...options });
const boreOf = ({ record }) => record.profile.sections.map(({ length, radius }) => [length, radius]);
const packaged = async (input, formats) => (await build({ ...input, out: scratch(), formats, solve: false })).folder;
const fileIn = (folder, name) =>
  join(
    folder,
    Object.keys(snapshot(folder)).find((path) => path.endsWith(name)),
  );

describe("a table as people save it", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
      "byte order mark and CRLF": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
      "UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
      "Windows code page": Buffer.from(
        `Länge,x\nlength (µm),radius (µm)\n${lines((l, r) => `${l * 1000},${r * 1000}`)}`,
        "latin1",
      ),
      "title, comments and empty rows": `Horn 7\n\n# measured\n${CLEAN.replace("\n0.2,", "\n\n# tooth\n0.2,")}`,
      "diameters first, and further columns": `No, Diameter [mm] ,LENGTH [mm],Remark\n${lines((l, r) => `1,${2 * r},${l},ok`)}`,
      "Fortran exponents": `length_mm  radius_mm\n${lines((l, r) => `  ${l}D+00   ${r * 10}D-01`)}`,
      "an outline":
        "z_mm,r_mm\n0,1.5\n3,1.5\n3,2.75\n3.45,2.75\n3.45,1.5\n3.65,1.5\n3.65,2.625\n4.1,2.625\n4.1,1.75\n4.3,1.75",
      "a workbook": BOOK,
      "a workbook with a chart's sheet, and a cell in its far corner": workbook({
        Chart: "<chartsheet/>",
        A: sheetXml([["length_mm", "radius_mm"], ...ROWS]).replace(
          "</sheetData>",
          '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>',
        ),
      }),
      "a workbook with shared strings in runs, with a reading aid, and as CDATA": workbook(
        { A: sheetXml([[0, 1], ...ROWS]).replace(/r="[AB]1"/g, '$& t="s"') },
        ["<r><t>length</t></r><r><t>_mm</t></r><rPh><t>nagasa</t></rPh>", "<t><![CDATA[radius_mm]]></t>"],
      ),
    }),
  )("%s", async (_, contents) => {
    const result = await checked(contents);
    expect(codes(result.findings, "error")).toEqual([]);
    expect(boreOf(result)).toEqual(ROWS);
  });

  test("one row for each ring", async () => {
    expect(boreOf(await checked(RINGS))).toEqual(ROWS.slice(1));
  });

  test.each([
    ["--columns", lines((l, r) => `${l},${r}`), ["--columns", "length_mm,radius_mm"]],
    ["--units", CLEAN.replaceAll("_mm", ""), ["--units", "mm"]],
    ["--decimal", "length_mm;radius_mm\n3,000;1,500\n1,250;2,750", ["--decimal", "comma"]],
    [
      "--sheet",
      workbook({
        A: sheetXml([["length_mm", "radius_mm"], ...ROWS]),
        B: sheetXml([["length_mm", "radius_mm"], ...ROWS]),
      }),
      ["--sheet", "B"],
    ],
  ])("an ambiguity names %s, which settles it", async (flag, contents, words) => {
    const file = saved(contents, "horn.csv");
    expect(await run("check", file)).toMatchObject({ status: 1, stderr: expect.stringContaining(flag) });
    expect((await run("check", file, ...words)).status).toBe(0);
  });

  test("a bad cell is named by line and value", async () => {
    const { findings } = await checked(CLEAN.replace("2.75", "2.7S"));
    expect(findings).toMatchObject([{ code: "invalid-value", line: 3, value: "2.7S" }]);
  });

  test.each(["#DIV/0!", "#N/A", "#WERT!", "#NAME?", "#####", "NaN"])(
    "%s in a row's first cell is refused, never dropped as a comment",
    async (value) => {
      for (const place of [0, 2, 4]) {
        const rows = [["length_mm", "radius_mm"], ...ROWS.with(place, [value, 2])];
        for (const contents of [rows.join("\n"), workbook({ A: sheetXml(rows) })])
          expect((await checked(contents)).findings).toMatchObject([{ code: "invalid-value", line: place + 2, value }]);
      }
    },
  );

  test.each([
    ["decimal commas between commas", "length_mm,radius_mm\n3,189,1,523\n1,446,3,086", 2],
    ["one such cell before a remark", "length_mm,radius_mm,note\n3.189,1.523,a\n1,446,3.086,b", 3],
    ["row numbers with no heading", "length_mm radius_mm\n1 3.189 1.523\n2 0.446 3.086", 2],
    ["a gap between spaces", "n length_mm radius_mm x\n1 3.189 1.523 5\n0.446 3.086 5", 3],
    ["a change of unit", "length_mm,radius_mm\n3.189,1.523\nin,in\n0.1,0.2", 3],
  ])("%s cannot put sizes under the wrong heading", async (_, contents, line) => {
    expect(await checked(contents)).toMatchObject({
      ok: false,
      findings: expect.arrayContaining([expect.objectContaining({ line })]),
    });
  });

  test("a last row of nothing but errors is refused", async () => {
    expect(codes((await checked(`${CLEAN}#REF!,#REF!`)).findings)).toEqual(["invalid-value", "invalid-value"]);
  });

  test("a record that names it adds a band, and notices inches", async () => {
    const file = saved({ version: 1, band: { center: 94 }, profile: { type: "table", file: "bore.csv" } });
    writeFileSync(join(dirname(file), "bore.csv"), CLEAN.replaceAll("_mm", "_in"));
    const result = await check({ file, solve: false });
    expect(boreOf(result)[0][1]).toBeCloseTo(38.1, 9);
    expect(result.findings.find(({ code }) => code === "units-suspect").message).toContain("25.4");
  });

  test("inches for mm are pointed out before a long solve", async () => {
    const file = saved(readFileSync(join(ROOT, "test/data/tanh-94.csv"), "utf8").replaceAll("_mm", "_in"), "horn.csv");
    await expect(simulate({ file, frequencies: [94] })).rejects.toMatchObject({
      findings: [{ code: "too-large-to-solve" }, { code: "units-suspect" }],
    });
  });

  test("what is too large is refused", async () => {
    expect(codes((await checked(workbook({ A: " ".repeat(40e6) }))).findings)).toEqual(["table-too-large"]);
    expect(codes((await checked(CLEAN + "1,2\n".repeat(60_000))).findings)).toEqual(["table-too-large"]);
  });

  test("damaged files give a result or a refusal with a remedy", async () => {
    const originals = [CLEAN, RINGS, BOOK, readFileSync(templatePath("tanh-94")), JSON.stringify(template("tanh-94"))];
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('\0\n\t ,;."#-e09:{[&*ÿ'))), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(fc.nat(originals.length - 1), edits, async (index, changes) => {
        const bytes = Buffer.from(originals[index]);
        for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
        const { ok, findings } = await check({
          file: saved(bytes, index < 3 ? "horn.csv" : "horn.yaml"),
          solve: false,
        });
        const errors = findings.filter(({ severity }) => severity === "error");
        expect(errors.length === 0).toBe(ok);
        expect(errors.filter(({ code, remedy }) => code === "internal-error" || !remedy)).toEqual([]);
      }),
      { numRuns: 600, seed: Number(process.env.SEED ?? 1) },
    );
  });
});

describe.each([
  ["tanh-94", {}],
  ["sin-parallel-94", { feed: { radius: 1.2, taperLength: 4 }, body: { lip: 0.25 } }],
])("round trips of %s", (name, changes) => {
  const record = template(name, changes);

  test("sections.csv gives itself, and grooves.csv the same rings", async () => {
    const first = await packaged({ record }, ["csv"]);
    const sections = fileIn(first, "sections.csv");
    const again = await packaged({ file: sections }, ["csv"]);
    expect(readFileSync(fileIn(again, "sections.csv"), "utf8")).toBe(readFileSync(sections, "utf8"));
    const rings = (folder) =>
      readCsv(fileIn(folder, "sections.csv"))
        .filter(({ role }) => role === "slot" || role === "tooth")
        .map((row) => [row.length_mm, row.radius_mm]);
    expect(rings(first).length).toBeGreaterThan(50);
    expect(rings(await packaged({ file: fileIn(first, "grooves.csv") }, ["csv"]))).toEqual(rings(first));
  });
});

test.each([
  ["a template", template("wr10-electroformed-94")],
  ["a smooth horn", template("tanh-94", { corrugations: "none" })],
  [
    "a spline",
    {
      version: 1,
      band: { center: 94 },
      profile: {
        type: "spline",
        points: [
          { z: 0, radius: 1.5 },
          { z: "3 lambda", radius: 2 },
          { z: 20, radius: 6 },
        ],
      },
    },
  ],
])("design.yaml of %s gives the same package", async (_, record) => {
  const formats = ["csv", "stl", "dxf", "cst"];
  const first = await packaged({ record }, formats);
  const [before, after] = [snapshot(first), snapshot(await packaged({ file: fileIn(first, "design.yaml") }, formats))];
  expect(Object.keys(before).filter((path) => before[path] !== after[path])).toEqual([]);
});

describe.each(["sin-parallel-94", "tanh-94"])("the reference table %s", (name) => {
  const file = join(ROOT, `test/data/${name}.csv`);

  test("simulates to the independent cascade's values", async () => {
    const rows = readCsv(join(ROOT, "test/data/expected.csv")).filter((row) => row.design === name && row.modes === 20);
    const { points } = await simulateMatched({ file, modes: 20, frequencies: rows.map((row) => row.frequency_ghz) });
    expect(points).toHaveLength(7);
    rows.forEach((row, index) => {
      const { s11, gaussicity } = points[index];
      expect(Math.hypot(s11.re - row.s11_re, s11.im - row.s11_im)).toBeLessThan(1e-6);
      expect(Math.abs(gaussicity - row.gaussicity)).toBeLessThan(1e-5);
    });
  });

  test("is inlined in design.yaml, which gives the same package", async () => {
    const formats = ["csv", "stl", "dxf"];
    const first = await packaged({ file }, formats);
    const again = await packaged({ file: fileIn(first, "design.yaml") }, formats);
    const [before, after] = [snapshot(first), snapshot(again)];
    expect(Object.keys(before).filter((path) => before[path] !== after[path])).toEqual([]);
  });
});
