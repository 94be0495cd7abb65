// A sweep's horns as a table for the terminal, as CSV, and as a plot.
import { isError } from "../base/finding.js";
import { at, keysOf } from "../base/lists.js";
import { excerpt } from "../base/text.js";
import { csv } from "../formats/csv.js";
import { type Kind, kindOf } from "../goals/aims.js";
import { GOALS, type GoalName } from "../goals/index.js";
import { unitOf } from "../goals/units.js";
import { figureText, wantedText } from "../goals/wording.js";
import type { Model } from "../model/model.js";
import type { SweptField } from "../model/swept-field.js";
import type { VariantPlot } from "../report/variant-plot.js";
import type { Judged } from "../verdict/verdict.js";
import { missedGoals, type Variant } from "./variant.js";

export interface Variants {
  /** The design that they are variants of. */
  readonly model: Model;
  readonly fields: readonly SweptField[];
  /** The last field changes fastest. */
  readonly rows: readonly Variant[];
}

type Columns = Parameters<typeof csv<Variant>>[0];

/** What an engineer also watches in such a horn, though no goal names it. */
const WATCHED: Readonly<Record<Kind, readonly GoalName[]>> = {
  gaussian: ["crossPolar", "waistRadius"],
  feed: ["crossPolar", "directivity"],
  dish: ["crossPolar"],
  line: [],
};

function figureNames(rows: readonly Variant[]): GoalName[] {
  return keysOf(GOALS).filter((name) => rows.some(({ figures }) => name in figures));
}

function shownNames({ model, rows }: Variants): GoalName[] {
  const judged = rows.flatMap(({ verdict }) => verdict?.goals.map(({ goal }) => goal) ?? []);
  return figureNames(rows).filter((name) => judged.includes(name) || WATCHED[kindOf(model.design)].includes(name));
}

/** The requirement on a figure, if all horns have the same. */
function sharedGoal(name: GoalName, rows: readonly Variant[]): Judged | undefined {
  const each = rows.flatMap(({ verdict }) => (verdict ? [verdict.goals.find(({ goal }) => goal === name)] : []));
  const [first] = each;
  return first && each.every((other) => other && wantedText(other) === wantedText(first)) ? first : undefined;
}

function codesOf({ findings }: Variant): string[] {
  const told = findings.some(isError) ? "error" : "warning";
  return [...new Set(findings.filter(({ severity }) => severity === told).map(({ code }) => code))];
}

function reasonOf({ findings }: Variant): string {
  const fault = findings.find(isError);
  return fault ? `${fault.message}; ${fault.remedy}`.replace(/; $/, "") : "";
}

/** A refused horn's row is short: `reasons` has the rest. */
export function variantRows(variants: Variants): string[][] {
  const { fields, rows } = variants;
  const names = shownNames(variants);
  const cell = (row: Variant, name: GoalName): string => {
    const value = row.figures[name];
    return value === undefined ? "" : `${figureText(name, value)}${missedGoals(row).includes(name) ? " *" : ""}`;
  };
  const goals = names.map((name) => sharedGoal(name, rows)).map((goal) => (goal ? wantedText(goal) : ""));
  return [
    [...fields.map(({ path }) => path), "rating", ...names.map((name) => GOALS[name].words), "findings"],
    [...fields.map(() => ""), "", ...goals, ""],
    ...rows.map((row) => [
      ...valueTexts(row),
      row.rating,
      ...names.map((name) => cell(row, name)),
      codesOf(row).join(", "),
    ]),
  ];
}

function valueTexts({ values }: Variant): string[] {
  return Object.values(values).map((value) => excerpt(String(value), 32));
}

/** Each once, after the values of the first horn that it refuses. */
export function reasons(rows: readonly Variant[]): string[] {
  return [...new Set(rows.map(reasonOf))].filter(Boolean).map((reason) => {
    const own = rows.filter((row) => reasonOf(row) === reason);
    return `${valueTexts(at(own, 0)).join(", ")}${own.length > 1 ? ` and ${own.length - 1} more` : ""}: ${reason}`;
  });
}

export function variantsTitle({ model, rows }: Variants): string {
  const models = new Set(rows.flatMap(({ verdict }) => verdict?.model ?? []));
  return `${excerpt(model.design.name)}, by the ${[...models].join(" or ")} model`;
}

/** Shares are of 1, and so have no unit. */
function headingOf(name: string, unit = ""): string {
  return unit ? `${name}_${unit.replace("°", "deg").replace("%", "percent")}` : name;
}

export function variantsCsv({ fields, rows }: Variants): string {
  const ofFields = fields.map(({ path, values, scale }): [string, Columns[string]] => [
    headingOf(path, scale?.unit),
    (row) => at<number | string>(scale?.amounts ?? values, values.indexOf(row.values[path] ?? "")),
  ]);
  const ofFigures = figureNames(rows).map((name): [string, Columns[string]] => [
    headingOf(name, unitOf(GOALS[name].field).symbol.replace("%", "")),
    ({ figures }) => figures[name] ?? "",
  ]);
  const columns: Columns = {
    ...Object.fromEntries(ofFields),
    rating: ({ rating }) => rating,
    ...Object.fromEntries(ofFigures),
    length_mm: ({ summary }) => summary?.lengthMm ?? "",
    outer_diameter_mm: ({ summary }) => summary?.outerDiameterMm ?? "",
    model: ({ verdict }) => verdict?.model ?? "",
    resonances: ({ verdict }) => verdict?.resonances.filter(({ isOutside }) => !isOutside).length ?? "",
    missed: (row) => missedGoals(row).join(" "),
    findings: (row) => codesOf(row).join(" "),
    reason: reasonOf,
  };
  return csv(columns, rows);
}

export function variantPlot(variants: Variants): VariantPlot {
  const { model, fields, rows } = variants;
  const axes = fields.map(({ path, values, scale }) => {
    const unit = scale && (scale.unit.replace("lambda", "λ") || model.values.find((each) => each.path === path)?.unit);
    const labels = (scale?.amounts ?? values).map((value) => excerpt(String(value), 20));
    return { name: unit ? `${path} (${unit})` : path, labels, amounts: scale?.amounts };
  });
  const panels = shownNames(variants).map((name) => {
    const { words, field, bound, text } = GOALS[name];
    const { symbol } = unitOf(field);
    const factor = symbol === "%" ? 100 : 1;
    const goal = sharedGoal(name, rows);
    const which = bound === "target" ? ", at the centre" : bound === "size" ? "" : ", worst in the band";
    return {
      title: `${words.replace(/^./, (first) => first.toUpperCase())} (${symbol})${which}`,
      isLessBetter: bound !== "least" && bound !== "target",
      goal: goal && { value: factor * goal.wanted, text: wantedText(goal) },
      points: rows.map((row) => {
        const value = row.figures[name];
        // No sidelobe at all is a level far below any scale.
        const isShown = value !== undefined && !(value < 0 && text?.(value) === "none");
        return isShown ? { value: factor * value, isMissed: missedGoals(row).includes(name) } : undefined;
      }),
    };
  });
  return { title: variantsTitle(variants), axes, panels };
}
