// Horns on every route, and their inspection plans as an inspector fills them in.
import { join } from "node:path";
import { build } from "../../src/index.js";
import { readCsv, saved, scratch } from "./project.js";
import { ROUTES } from "./shop-designs.js";

/** Twelve rings, with thick teeth. */
export const shortHorn = (fabrication, changes = {}) => ({
  version: 1,
  name: "short",
  band: { min: 93, max: 95, center: 94 },
  profile: { type: "tanh", apertureRadius: "1.1 lambda", length: "3 lambda" },
  corrugations: { pitch: "0.25 lambda", slotRatio: 0.6, converter: { slots: 5, sigma: 0.45 } },
  feed: { length: 7 },
  goals: { efficiency: "80 %", s11: -19 },
  fabrication,
  ...changes,
});

/** Settings that solve `shortHorn` in a moment. */
export const QUICK = { model: "matched", modes: 12, frequencies: [93, 94.3, 95], jobs: 1 };

export const EVERY_ROUTE = {
  "no route": undefined,
  ...ROUTES,
  "turned in sections": { process: "turned", limits: { toolReach: 1.5 } },
  "stacked from stepped rings": { process: "stacked", platelets: "stepped" },
  "stacked on dowels": { process: "stacked", holder: "dowels" },
};

export async function packageOf(record, formats = ["csv"]) {
  const { folder, files } = await build({ record, out: scratch(), formats, solve: false });
  return { folder, files, plan: readCsv(join(folder, "inspection.csv")) };
}

const HEADINGS = "part,item,ring,feature,nominal,lower,upper,unit,method,measured".split(",");

/** `measure` gives a row's cell, or undefined to leave it empty. */
export const filledRows = (plan, measure) => [
  HEADINGS,
  ...plan.map((row) =>
    HEADINGS.map((name) =>
      name === "measured" ? (measure(row) ?? "") : name === "ring" && !row.ring ? "" : row[name],
    ),
  ),
];

export const filledPlan = (plan, measure) =>
  saved(
    filledRows(plan, measure)
      .map((cells) => cells.join(","))
      .join("\n"),
    "measured.csv",
  );

/** Nominal, but for errors by `ring feature`. */
export const withErrors = (errorsMm) => (row) => row.nominal + (errorsMm[`${row.ring} ${row.feature}`] ?? 0);
