import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inspect } from "../../src/index.js";
import { inspectionPlan } from "../../src/inspection/plan.js";
import { readMeasured } from "../../src/inspection/read-measured.js";
import { filledPlan, filledRows, packageOf, shortHorn, withErrors } from "../support/inspections.js";
import { modelOf } from "../support/project.js";
import { sheetXml, workbook } from "../support/workbook.js";

const record = shortHorn();
const { items } = inspectionPlan(await modelOf(record));
const { plan } = await packageOf(record);
const sizeOf = ({ nominal, item }) => Number((nominal + 0.001 * (item % 4)).toFixed(4));
const [HEADINGS, ...ROWS] = filledRows(plan, sizeOf).map((cells) => cells.with(8, cells[8].split(";")[0]));
const text = (rows, delimiter = ",") =>
  new TextEncoder().encode(rows.map((cells) => cells.join(delimiter)).join("\r\n"));
const measuredAs = (write) => ROWS.map((cells) => (cells[7] === "mm" ? cells.with(9, write(cells[9])) : cells));
const inches = (valueMm) => (valueMm / 25.4).toFixed(8);
const comma = (cell) => (typeof cell === "number" ? `${cell}`.replace(".", ",") : cell);

async function expectAllRead(bytes) {
  const { readings } = await readMeasured(bytes, items);
  expect(readings.map(({ item, value }) => [item.item, value])).toEqual(
    plan.map((row) => [row.item, expect.closeTo(sizeOf(row), 6)]),
  );
}

describe("a filled-in plan reads the same", () => {
  test.each(
    Object.entries({
      "with semicolons and decimal commas": text([HEADINGS, ...ROWS.map((cells) => cells.map(comma))], ";"),
      "with decimal commas typed between commas": text([HEADINGS, ...measuredAs(comma)]),
      "under a title, with empty rows and a signature": text([
        ["First article, serial 3"],
        [],
        HEADINGS,
        [",,,"],
        ...ROWS,
        [],
        ["Signed", "A. N."],
      ]),
      "with inches in each cell": text([HEADINGS, ...measuredAs((value) => `${inches(value)} in`)]),
      "with inches in the heading": text([HEADINGS.with(9, "Measured (in)"), ...measuredAs(inches)]),
      "with inches in the unit column": text([
        HEADINGS,
        ...measuredAs(inches).map((cells) => (cells[7] === "mm" ? cells.with(7, "inch") : cells)),
      ]),
      "with remarks": text([
        [...HEADINGS, "remarks"],
        ...measuredAs((value) => `${value} (checked twice)`).map((cells) => [...cells, "gauge 4"]),
      ]),
      "with a gauge's uncertainty and a temperature": text([
        HEADINGS,
        ...measuredAs((value) => `${value} ±0.002 at 20.5 °C`),
      ]),
      "with three readings of each size": text([
        HEADINGS,
        ...ROWS.map((cells) => cells.with(9, [4, 9, 4].map((column) => cells[column].toFixed(4)).join("/"))),
      ]),
      "with the shop's own part number, and a row of totals": text([
        HEADINGS,
        ...ROWS.map((cells) => cells.with(0, "P-1007")),
        ["Total", 1540, 312, "", 336.7, "", "", "", "", 336.8],
      ]),
      "with only the item and its value": text(
        [HEADINGS, ...ROWS].map((cells) => [cells[9], cells[1]]),
        "\t",
      ),
      "as a workbook beside another sheet": workbook({
        Cover: sheetXml([["Order", 7]]),
        Form: sheetXml([HEADINGS, ...ROWS], 2, 1),
      }),
    }),
  )("%s", (_, bytes) => expectAllRead(bytes));

  test("in any order of rows and columns", () =>
    fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(ROWS, { minLength: ROWS.length }),
        fc.shuffledSubarray([...HEADINGS.keys()], { minLength: 10 }),
        (rows, order) =>
          expectAllRead(
            text(
              [HEADINGS, ...rows].map((cells) => order.map((column) => cells[column])),
              ";",
            ),
          ),
      ),
      { seed: 16, numRuns: 20 },
    ));
});

describe("a value that cannot be meant is questioned, at its line", () => {
  const index = plan.findIndex(({ ring, feature }) => ring === 5 && feature === "floor-diameter");
  const { nominal } = plan[index];
  const refusal = (cells) =>
    readMeasured(text([HEADINGS, ...ROWS.with(index, cells)]), items).catch(({ findings }) => findings);

  test.each([
    [nominal / 2, "value-suspect", "is a radius"],
    [inches(nominal), "value-suspect", "is in inches"],
    [Math.round(1000 * nominal), "value-suspect", "in µm"],
    [0.004, "value-suspect", "the deviation"],
    [plan[index + 1].nominal, "value-suspect", "tip-diameter"],
    ["#REF!", "invalid-value", ""],
    [`${nominal} ${nominal}`, "invalid-value", "not one measured value"],
    [`${nominal} -> 5.116`, "invalid-value", "not one measured value"],
    [`${nominal} corrected to 5.116`, "invalid-value", "not one measured value"],
    [`<${nominal}`, "invalid-value", "not one measured value"],
    [`R${nominal / 2}`, "value-suspect", "is a radius"],
    [`,${nominal}`, "value-suspect", "the next one holds"],
  ])("%s", async (typed, code, words) => {
    expect(await refusal(ROWS[index].with(9, typed))).toMatchObject([
      { code, line: index + 2, message: expect.stringContaining(words) },
    ]);
  });

  test("as is the plan of another revision", async () => {
    expect(await refusal(ROWS[index].with(4, nominal + 0.02))).toMatchObject([
      { code: "plan-mismatch", line: index + 2 },
    ]);
  });

  test("and another design's plan is one error, however many rows differ", async () => {
    const measured = filledPlan(
      plan.map((row) => ({ ...row, nominal: row.nominal + 0.02 })),
      (row) => row.nominal,
    );
    const { findings } = await inspect({ record, measured }).catch((refused) => refused);
    expect(findings.map(({ code }) => code)).toEqual(["plan-mismatch", "more-faults"]);
  });

  test("as is a bare runout among sizes in inches, where its unit decides", async () => {
    const runout = plan.findIndex(({ feature }) => feature === "ring-runout");
    const withRunout = (typed) =>
      readMeasured(
        text([HEADINGS, ...measuredAs((value) => `${inches(value)} in`).with(runout, ROWS[runout].with(9, typed))]),
        items,
      );
    await expect(withRunout(0.003)).rejects.toMatchObject({ findings: [{ code: "value-suspect", line: runout + 2 }] });
    for (const typed of [0.0003, "0.003 mm"]) expect((await withRunout(typed)).findings).toEqual([]);
  });

  test("as is a mandrel's wall that was measured from the horn's datum", async () => {
    const own = inspectionPlan(await modelOf(shortHorn({ process: "electroformed" }))).items;
    const [onPart, onHorn] = ["slot-end-on-part", "slot-end"].map((name) =>
      own.find(({ ring, feature }) => ring === 9 && feature === name),
    );
    const read = (value) =>
      readMeasured(
        text([
          ["item", "measured"],
          [onPart.item, value],
        ]),
        own,
      );
    await expect(read(onHorn.nominal)).rejects.toMatchObject({
      findings: [{ message: expect.stringContaining(`datum of item ${onHorn.item}`) }],
    });
    expect((await read(onPart.nominal - 0.1)).readings).toMatchObject([{ inTolerance: false }]);
  });

  test("and other limits than the design's give a warning", async () => {
    const { findings } = await readMeasured(text([HEADINGS, ROWS[index].with(6, nominal + 0.05)]), items);
    expect(findings).toMatchObject([{ severity: "warning", code: "limits-differ" }]);
  });

  test("as are walls that pass each other", async () => {
    const measured = filledPlan(plan, withErrors({ "5 slot-start": 0.6 }));
    await expect(inspect({ record, measured })).rejects.toMatchObject({
      findings: [{ code: "value-suspect", file: measured, message: expect.stringContaining("slot 5 no width") }],
    });
  });
});
