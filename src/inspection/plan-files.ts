// The inspection plan as a table to fill in, and as sheets to print.

import { at, groupBy } from "../base/lists.js";
import { decimalsOf, largest, shortDecimal } from "../base/numbers.js";
import { dataTables, type TableData } from "../drawing/data-table.js";
import { type Figure, line, rectangle } from "../drawing/figure.js";
import { layOut } from "../drawing/layout.js";
import { label } from "../drawing/lettering.js";
import type { Drawing } from "../drawing/sheet.js";
import { packageSizes, titleFields } from "../drawing/title.js";
import type { View } from "../drawing/view.js";
import { csv } from "../formats/csv.js";
import type { Model } from "../model/model.js";
import type { Sizes } from "../part/sizes.js";
import { type InspectionItem, inspectionPlan } from "./plan.js";
import { UNIT_SYMBOLS } from "./wording.js";

/** Room for handwriting. */
const ROW_MM = 6.5;
const SIGNED = [
  "Serial number",
  "Inspector",
  "Date",
  "Temperature",
  "Threads, and sizes under the general tolerance",
  "Free of burrs and chips",
];

export function planCsv(model: Model): string {
  return csv<InspectionItem>(
    {
      part: ({ part }) => part,
      item: ({ item }) => item,
      ring: ({ ring }) => ring ?? "",
      feature: ({ feature }) => feature,
      nominal: ({ nominal }) => nominal,
      lower: ({ lower }) => lower,
      upper: ({ upper }) => upper,
      unit: ({ unit }) => unit,
      method: ({ method }) => method,
      measured: () => "",
    },
    inspectionPlan(model).items,
  );
}

const signingBox: View = {
  title: "INSPECTION",
  draw(): Figure {
    const [widthMm, heightMm] = [170, 8];
    return SIGNED.flatMap((caption, row) => {
      const [top, bottom] = [-row * heightMm, -(row + 1) * heightMm];
      return [
        rectangle("TABLES", { left: 0, right: widthMm, top, bottom }),
        label(caption, [2, bottom + 2.7]),
        line("TABLES", [100, top], [100, bottom]),
      ];
    });
  },
};

/** Limits in inches are rounded inward, as on the drawings, which may take one past a nominal size that lay on it. */
function held(nominal: string, least: string, most: string): string[] {
  const shown = Number(nominal) < Number(least) ? least : Number(nominal) > Number(most) ? most : nominal;
  return [shown, least, most];
}

/** Nominal, both limits and the unit. */
function figuresOf({ nominal, lower, upper, unit }: InspectionItem, [sizes]: Sizes["single"]): string[] {
  if (unit === "um" && sizes?.unit === "inch") {
    const microinches = (write: (valueMm: number) => string, valueUm: number): string =>
      write(valueUm / 1000).split(" ")[0] ?? "";
    return [
      ...held(
        microinches(sizes.coating, nominal),
        microinches(sizes.coating, lower),
        microinches(sizes.roughness, upper),
      ),
      "µin",
    ];
  }
  if (unit === "mm" && sizes?.unit === "inch") {
    if (nominal === 0 && lower === 0) return ["0", "0", sizes.atMost(upper), "in"];
    const [least = "", most = ""] = sizes.limits(lower, upper).split("/");
    return [...held(sizes.plain(nominal), least, most), "in"];
  }
  const decimals = largest([nominal, lower, upper].map((value) => decimalsOf(value, 6)));
  const written = (value: number): string => (value === 0 ? shortDecimal(value) : value.toFixed(decimals));
  return [...[nominal, lower, upper].map(written), UNIT_SYMBOLS[unit]];
}

function titleOf({ isCritical, place, part, targets }: InspectionItem): string {
  return isCritical ? "CRITICAL ITEMS" : place === "loose" && targets.length > 0 ? "EACH RING" : part.toUpperCase();
}

function tableOf(items: readonly InspectionItem[], methods: readonly string[], sizes: Sizes): TableData {
  const title = titleOf(at(items, 0));
  const namesParts = items.some(({ part }) => part.toUpperCase() !== title) ? ["PART"] : [];
  return {
    title,
    headings: ["ITEM", ...namesParts, "RING", "FEATURE", "NOMINAL", "LOWER", "UPPER", "", "BY", "MEASURED"],
    rows: items.map((item) => [
      `${item.item}`,
      ...namesParts.map(() => item.part),
      `${item.ring ?? ""}`,
      item.feature,
      ...figuresOf(item, sizes.single),
      `M${methods.indexOf(item.method) + 1}`,
      "",
    ]),
  };
}

export function planSheets(model: Model): Drawing {
  const { items } = inspectionPlan(model);
  const sizes = packageSizes(model, []);
  const methods = [...new Set(items.map(({ method }) => method))];
  const key = {
    title: "METHODS",
    headings: ["BY", "METHOD"],
    rows: methods.map((method, index) => [`M${index + 1}`, method]),
  };
  const tables = groupBy(items, titleOf)
    .flatMap((own) => dataTables(tableOf(own, methods, sizes), sizes))
    .map((table) => ({ ...table, leastRowMm: ROW_MM }));
  const sheets = layOut({
    fields: titleFields(model, { id: "inspection" }, "Inspection plan"),
    mainView: signingBox,
    views: [],
    notes: [
      "Each item is ballooned on the drawings. Measure at 20 °C, after any plating, and record diameters, never radii.",
      "Enter the values in the last column of inspection.csv, which has the same items; that file is in mm, so give the unit with any value that is not. hornsmith inspect then solves the horn as it was made.",
    ],
    tables: [...dataTables(key, sizes), ...tables],
  });
  return { title: `${model.design.name}-inspection`, sheets };
}
