// A table is read rightly, or refused with the cause.
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, compare, optimize, simulate, tolerance } from "../../src/index.js";
import { openStudioFile } from "../../src/shell/studio-file.js";
import { readTable } from "../../src/table/read-table.js";
import { codes, run, saved, scratch } from "../support/project.js";
import { sheetXml, workbook } from "../support/workbook.js";

const studioRecord = async (input) => (await (await openStudioFile(input)).read()).text;
const SEEDED = { seed: Number(process.env.SEED ?? 1), numRuns: 40 * Number(process.env.RUNS ?? 1) };
const ROWS = [
  [2.5, 1.5],
  [0.5, 2.75],
  [0.25, 1.625],
  [0.5, 2.875],
  [0.25, 2],
];
const HEAD = ["length_mm", "radius_mm"];
const csv = (...rows) => rows.map((row) => row.join(";")).join("\n");
const book = (...rows) => workbook({ Horn: sheetXml(rows) });
const formula = (text, value = "<v/>", attributes = "") => ({ xml: `<f>${text}</f>${value}`, attributes });
const read = (contents, settings = {}) => readTable(Buffer.from(contents), settings, Number.NaN);
const pairs = (sections) => sections.map(({ length, radius }) => [length, radius]);
const bore = async (...given) => pairs((await read(...given)).sections);
const refusal = (...given) =>
  read(...given).then(
    () => [],
    ({ findings }) => findings,
  );
const saying = (words, more) => ({ message: expect.stringContaining(words), ...more });
const checked = (contents, options) => check({ file: saved(contents, "bore.csv"), solve: false, ...options });

describe("formulas", () => {
  const uncalculated = (write) => ROWS.map((row) => row.map(write));

  test.each([
    ["an empty value", (size) => formula(`${size}*1`)],
    ["no value", (size) => formula(`${size}*1`, "")],
    ["no value, marked as text", (size) => formula(`${size}*1`, "", 't="str"')],
    ["a shared formula", () => ({ xml: '<f t="shared" si="0"/>' })],
  ])("with %s are refused by cell, from any row on", async (_, write) => {
    for (const from of [0, 2, 4]) {
      const contents = book(HEAD, ...ROWS.slice(0, from), ...uncalculated(write).slice(from));
      expect(await refusal(contents)).toMatchObject([
        saying(`A${from + 2}: this formula was never`, { line: from + 2 }),
      ]);
    }
  });

  test("a stand-in 0 is no value, and nor is a formula in a CSV file", async () => {
    const zeros = sheetXml([["z_mm", "r_mm"], [0, 1.5], ...[2, 3].map((r) => [formula("A2+1", "<v>0</v>"), r])]);
    expect(await refusal(workbook({ zeros }, [], '<calcPr fullCalcOnLoad="1"/>'))).toMatchObject([
      saying("A3: this formula"),
    ]);
    expect(await refusal(csv(HEAD, ...ROWS, ["=A3", "=B3+1"]))).toMatchObject([saying("formula", { line: 7 })]);
  });

  test("saved values count, and other formulas do no harm", async () => {
    const rows = uncalculated((size) => formula("X1", `<v>${size}</v>`)).map((row) => [...row, formula("X2")]);
    const blank = formula('""', "<v></v>", 't="str"');
    for (const footer of [
      [formula("SUM(A2:A6)"), formula("MAX(B2:B6)")],
      ["inches", formula("B6/25.4")],
      [blank, blank],
    ])
      expect(await bore(book([...HEAD, "area"], ...rows, footer))).toEqual(ROWS);
  });
});

describe("dates", () => {
  test.each(["02. Mai", "2-May", "May-02", "2025-05-02", "2.5.2025", "5/2/25", "5月2日", "0:25", "45779"])(
    "%s is refused in any row",
    async (value) => {
      for (const place of [0, 2, 4])
        expect(await refusal(csv(HEAD, ...ROWS.with(place, [value, 2])))).toMatchObject([
          saying("date", { line: place + 2, value }),
        ]);
    },
  );

  test("a whole row of them is not passed over, at either end", async () => {
    const date = { attributes: 's="1"', xml: "<v>45779</v>" };
    expect(await refusal(book(HEAD, ...ROWS, [date, date]))).toMatchObject([saying("A7"), saying("B7")]);
    expect(await refusal(book([date, 1.5], ...ROWS), { columns: HEAD.join() })).toMatchObject([
      saying("A1", { value: "2025-05-02" }),
    ]);
  });

  test("a date in a title or a footer, and a like number of µm, are fine", async () => {
    expect(await bore(csv(["Horn", "2025-05-02"], HEAD, ...ROWS, ["2025-05-02"]))).toEqual(ROWS);
    expect((await bore("length_um,radius_um\n45779,1500\n20,2000\n20,1500"))[0]).toEqual([45.779, 1.5]);
  });
});

describe("z", () => {
  test.each([
    [[0.3, 0.3, 0.3, 0.3, 0.3]],
    [[0.3, 0.3, 0.3, 0.3, 0.9]],
    [[4, 0.3, 0.3, 0.3, 0.3]],
    [[0.2, 0.5, 0.2, 0.5, 0.2]],
  ])("that holds the thicknesses %j is refused, and --columns settles it", async (lengths) => {
    const rows = ROWS.map(([, radius], index) => [lengths[index], radius]);
    const contents = csv(["z (mm)", "r (mm)"], ...rows);
    expect(await refusal(contents)).toMatchObject([{ remedy: expect.stringContaining("head it length") }]);
    expect(await bore(contents, { columns: "length,radius" })).toEqual(rows);
  });

  test("∆z is a length", async () => {
    for (const delta of ["∆", "Δ"]) expect(await bore(csv([`${delta}z (mm)`, "r (mm)"], ...ROWS))).toEqual(ROWS);
  });
});

describe("a unit that lost its µ", () => {
  const microns = ROWS.map((row) => row.map((size) => 1000 * size));

  test.each(["?m", "??m", "\ufffdm", "ï¿½m", "¦Ìm", "æm", "\uf06dm"])("%s asks for the unit", async (unit) => {
    for (const top of [
      [[`length (${unit})`, `radius_${unit}`]],
      [
        ["length", "radius"],
        [unit, `[${unit}]`],
      ],
    ]) {
      const contents = csv(...top, ...microns);
      expect(await refusal(contents)).toMatchObject([saying("µ", { remedy: expect.stringContaining("--units um") })]);
      expect(await bore(contents, { units: "um" })).toEqual(ROWS);
    }
  });

  test("is refused after a number too, while Âµm and true metres are read", async () => {
    expect(await refusal(csv(HEAD, ...ROWS, ["500 ?m", "2000 ?m"]))).toMatchObject([saying("µ"), saying("µ")]);
    expect(await bore(csv(["length (Âµm)", "radius (Âµm)"], ...microns))).toEqual(ROWS);
    expect(await bore("length/m,Øm\n0.25,0.5")).toEqual([[250, 250]]);
  });
});

test("a cell with both marks tells thousands from decimals in the rest", async () => {
  const text = "length_um;radius_um\n2,500;1,500.0\n500;2,750";
  const swapped = text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
  for (const contents of [text, swapped]) expect(await bore(contents)).toEqual(ROWS.slice(0, 2));
  expect(codes(await refusal(`${text}\n0,25;2,000`))).toEqual(["ambiguous-table"]);
});

describe("other languages", () => {
  test.each([
    ["Länge [mm]", "Radius [mm]", 1],
    ["Laenge in mm", "Innendurchmesser D in mm", 2],
    ["Abschnittslänge L (mm)", "Durchmesser Ø (mm)", 2],
    ["Longueur (mm)", "Rayon (mm)", 1],
    ["longueur en millimètres", "Diamètre intérieur en mm", 2],
    ["长度（毫米）", "半径（毫米）", 1],
    ["長度L/mm", "直徑mm", 2],
    ["Länge / length (mm)", "直径 diameter (mm)", 2],
  ])("%s, %s", async (length, across, factor) => {
    const rows = [[length, across], ...ROWS.map(([l, r]) => [l, factor * r])];
    for (const contents of [csv(...rows), book(...rows)]) expect(await bore(contents)).toEqual(ROWS);
  });

  test.each([
    "Zahnradius;Nuttiefe;Nutbreite;Teilung",
    "Rayon de la dent;Profondeur de rainure;Largeur de rainure;Pas",
    "齿半径;槽深;槽宽;周期",
  ])("%s are rings", async (headings) => {
    expect(await bore(`${headings}\n1.625;1.125;0.5;0.75\n2;0.875;0.5;0.75`, { units: "mm" })).toEqual(ROWS.slice(1));
  });

  test("they do not displace English headings, and an outside is no bore", async () => {
    expect(await bore(csv([...HEAD, "Durchmesser (mm)"], ...ROWS.map((row) => [...row, 30])))).toEqual(ROWS);
    expect(codes(await refusal(csv(["Länge (mm)", "Außendurchmesser (mm)"], ...ROWS)))).toEqual(["ambiguous-table"]);
  });

  test("GBK is refused with the code page as the cause", async () => {
    const contents = Buffer.from("\xb3\xa4\xb6\xc8(mm),\xb0\xeb\xbe\xb6(mm)\n2.5,1.5", "latin1");
    expect(codes(await refusal(contents))).toEqual(["ambiguous-table", "encoding-assumed"]);
  });
});

describe("workbooks", () => {
  test("a table is read whole wherever it stands", async () => {
    const tops = fc.oneof(fc.integer({ min: 49_994, max: 50_002 }), fc.nat(1_048_570));
    const lefts = fc.oneof(fc.constantFrom(0, 299, 701), fc.nat(16_382));
    await fc.assert(
      fc.asyncProperty(tops, lefts, async (top, left) => {
        expect(await bore(workbook({ A: sheetXml([HEAD, ...ROWS], top, left) }))).toEqual(ROWS);
      }),
      SEEDED,
    );
  });

  test("places stay the sheet's own", async () => {
    const contents = workbook({ A: sheetXml(ROWS.with(1, [0.5, "x"]), 70_000, 2) });
    expect(await refusal(contents, { columns: `-,-,${HEAD}` })).toMatchObject([saying("D70002", { line: 70_002 })]);
  });

  test("a sheet that breaks off is refused", async () => {
    const xml = sheetXml([HEAD, ...ROWS]);
    expect(await refusal(workbook({ A: xml.slice(0, xml.lastIndexOf("<row")) }))).toMatchObject([saying("damaged")]);
  });

  test("cells may have no place, and tags a prefix", async () => {
    const xml = sheetXml([HEAD, ...ROWS]);
    for (const A of [xml.replace(/ r="\w+"/g, ""), xml.replace(/<(\/?)/g, "<$1x:")])
      expect(await bore(workbook({ A }))).toEqual(ROWS);
  });

  test("shared and inline strings give their text, without the reading aid", async () => {
    const aid = '<rPh sb="0" eb="2"><t>ハンケイ</t></rPh><phoneticPr fontId="1"/>';
    const texts = ["<t/>", "<t><![CDATA[length <mm>]]></t>", `<t>半径 (mm)</t>${aid}`, "<t>2&#46;5</t>", "<t>1.5</t>"];
    const shared = (index) => ({ attributes: 't="s"', xml: `<v>${index}</v>` });
    const inline = (index) => ({ attributes: 't="inlineStr"', xml: `<is>${texts[index]}</is>` });
    for (const cell of [shared, inline]) {
      const A = sheetXml([[1, 2].map(cell), [3, 4].map(cell), ...ROWS.slice(1)]);
      expect(await bore(workbook({ A }, texts))).toEqual(ROWS);
    }
  });
});

describe("rows that start at the aperture", () => {
  const BACKWARD = csv(HEAD, ...ROWS.toReversed());

  test("any bore, written from the aperture, gives itself", async () => {
    const size = fc.integer({ min: 1, max: 400 }).map((count) => count / 8);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(size, size), { minLength: 1, maxLength: 8 }), size, async (rows, origin) => {
        let zMm = origin;
        const points = rows.flatMap(([length, radius]) => {
          zMm += length;
          return [
            [zMm - length, radius],
            [zMm, radius],
          ];
        });
        const outline = (zOf) => csv(["z_mm", "r_mm"], ...points.toReversed().map(([z, r]) => [zOf(z), r]));
        for (const contents of [csv(HEAD, ...rows.toReversed()), outline((z) => z), outline((z) => zMm - z)])
          expect(await bore(contents, { reverse: true, decimal: "point" })).toEqual(rows);
      }),
      SEEDED,
    );
  });

  test("cones are turned round, or only sorted, and rings keep their slot first", async () => {
    for (const rows of ["7,5,3\n4,3,1.5", "7,3,5\n4,1.5,3"])
      expect((await read(`length,radius,end radius\n${rows}`, { units: "mm", reverse: true })).sections).toEqual([
        { length: 4, radius: 1.5, endRadius: 3 },
        { length: 7, radius: 3, endRadius: 5 },
      ]);
    const rings = "r,depth,slot width,pitch\n2,0.875,0.5,0.75\n1.625,1.125,0.5,0.75";
    expect(await bore(rings, { units: "mm", reverse: true })).toEqual(ROWS.slice(1));
  });

  test("they are warned of, and the flag mends that", async () => {
    const file = saved(BACKWARD, "bore.csv");
    const words = ["check", file, "--no-solve", "--strict"];
    expect(await run(...words)).toMatchObject({ status: 1, stderr: expect.stringMatching(/horn-narrows.*--reverse/s) });
    expect((await run(...words, "--reverse")).status).toBe(0);
    expect((await refusal("z_mm,r_mm\n9,4\n0,1.5"))[0].remedy).toContain("--reverse");
  });

  test("a guide that starts in a slot does not narrow", async () => {
    const { findings } = await checked(csv(HEAD, [0.5, 3], [0.25, 2], [0.5, 3], [0.25, 2]));
    expect(codes(findings)).not.toContain("horn-narrows");
  });

  test("the record's field turns a file or sections round, and only once when the record is written anew", async () => {
    const sections = ROWS.toReversed().map(([length, radius]) => ({ length, radius }));
    for (const table of ["file: bore.csv", `sections: ${JSON.stringify(sections)}`]) {
      const file = saved(`version: 1\nname: h\nprofile:\n  type: table\n  reverse: true\n  ${table}\n`);
      writeFileSync(join(dirname(file), "bore.csv"), BACKWARD);
      const boreOf = async (input) => pairs((await check({ ...input, solve: false })).record.profile.sections);
      expect(await boreOf({ file })).toEqual(ROWS);
      expect(await boreOf({ text: await studioRecord({ file }) })).toEqual(ROWS);
      expect(await boreOf({ file, reverse: false })).toEqual(ROWS.toReversed());
    }
  });
});

test("every command says which column was taken as what", async () => {
  const file = saved({ version: 1, band: { min: 93, max: 95 }, profile: { type: "table", file: "bore.xlsx" } });
  const rows = ROWS.map(([length, radius], index) => [index, 2 * radius, length / 10]);
  writeFileSync(join(dirname(file), "bore.xlsx"), book(["n", "Ø (mm)", "L (cm)"], ...rows));
  const message =
    'read 5 sections from the sheet "Horn", with column B ("Ø (mm)") as diameter in mm and column C ("L (cm)") as length in cm';
  const quick = { file, jobs: 1, modes: 6 };
  for (const { findings } of [
    await check({ file, solve: false }),
    await simulate({ ...quick, frequencies: [94] }),
    await compare({ ...quick, result: saved("# GHz S RI R 50\n94 0.1 0\n", "horn.s1p") }),
    await tolerance({ ...quick, samples: 2, allocate: false }),
    await optimize({ ...quick, time: 0.1, goals: { s11: -1 } }),
  ])
    expect(findings).toContainEqual(expect.objectContaining({ severity: "note", code: "columns-read", message }));
  expect((await run("build", file, "--formats", "csv", "--no-solve", "--out", scratch())).stderr).toContain(message);
  expect(await studioRecord({ file })).toContain(`# ${message}`);
});

describe("an oversize guide", () => {
  const isSuspect = async (center, profile, more) => {
    const { findings } = await check({ record: { version: 1, band: { center }, profile, ...more }, solve: false });
    return codes(findings).includes("units-suspect");
  };
  const line = (radius, depth) => ({
    type: "table",
    sections: [0, 1, 0, 1, 0, 1, 0].map((slot) => ({ length: depth, radius: radius + slot * depth })),
  });
  const flare = (inputRadius, apertureRadius) => ({ type: "linear", inputRadius, apertureRadius, length: 20 });

  test("is no slip of units", async () => {
    for (const center of [94, 170, 263]) {
      expect(await isSuspect(center, flare(15.875, 15.875))).toBe(false);
      expect(await isSuspect(center, flare("0.625 in", 31.75))).toBe(false);
      expect(await isSuspect(center, line(15.875, 75 / center))).toBe(false);
    }
  });

  test("but a horn in the wrong unit is, even at that size", async () => {
    expect(await isSuspect(94, line(15.875, 8))).toBe(true);
    expect(await isSuspect(94, flare(15.875, 60))).toBe(true);
    expect(await isSuspect(94, flare(15, 6))).toBe(true);
    expect(await isSuspect(940, flare(1.5875, 1.5875), { corrugations: { pitch: 0.64 } })).toBe(true);
  });
});
