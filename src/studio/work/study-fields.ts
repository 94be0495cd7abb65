// The fields of a design that its studies can vary.
import type { Design } from "../../design/design.js";
import type { ExplainedValue } from "../../design/ledger.js";
import { statedCriteria } from "../../goals/criteria.js";
import { goalEntries } from "../../goals/index.js";
import { goalText, wantedText } from "../../goals/wording.js";
import type { Model } from "../../model/model.js";
import { isPinned, LENGTH, PARALLEL, valuesOf } from "../../optimize/leeway.js";
import { rangeOf } from "../../optimize/ranges.js";
import { sizesOf } from "../../optimize/sizes.js";
import { pathSteps } from "../../record/source.js";
import { fieldAt } from "../../schema/field-at.js";
import { accepted } from "./examined.js";

export interface NumberField {
  readonly path: string;
  /** In `unit`. Absent where the record leaves it out. */
  readonly value?: number;
  readonly unit?: "mm" | "GHz" | "lambda";
}

export interface SweepField extends NumberField {
  readonly isWhole: boolean;
}

export interface StudyFields {
  /** Each in the unit that the record gives it in. */
  readonly swept: readonly SweepField[];
  /** What the search changes unless it is pinned, and what it changes only within bounds. */
  readonly varied: readonly NumberField[];
  readonly kept: readonly NumberField[];
  /** In words. */
  readonly goals: readonly string[];
}

/** They shape the drawing and the judging, and not the horn. */
const NOT_SWEPT = /^(version|drawing|goals|fabrication\.(limits|tolerances))\b|^rings\[\d+\]\.(ring|tolerances)\b/;

function sweepField({ given, design }: Model, { path, value, unit }: ExplainedValue): SweepField[] {
  if (typeof value !== "number" || NOT_SWEPT.test(path)) return [];
  const typed = pathSteps(path).reduce<unknown>((outer, step) => Object(outer)[step], given.record);
  const amount = /lambda|λ/i.test(String(typed))
    ? ({ value: value / design.wavelengthMm, unit: "lambda" } as const)
    : { value, unit };
  try {
    return [{ path, ...amount, isWhole: fieldAt(path).holds === "whole number" }];
  } catch {
    // It is explained, but is no field.
    return [];
  }
}

function searchFields({ design: own, values }: Model): Pick<StudyFields, "varied" | "kept"> {
  const design: Design = { ...own, optimize: { pins: [], bounds: {}, named: [] } };
  const { sections, parallelLengthMm } = design.profile;
  const lengths = sections ? [] : [LENGTH, ...(parallelLengthMm > 0 ? [PARALLEL] : [])];
  const sizes = sizesOf(design);
  const variedPaths = new Set([
    ...lengths.filter((path) => !isPinned(design, path)),
    ...sizes.filter((size) => rangeOf(design, size)).map(({ path }) => path),
    // A ring's own sizes are set in the search's last stage.
    ...sizes.filter(({ path }) => /^rings.*\.(radius|slotDepth|mouth\w+)$/.test(path)).map(({ path }) => path),
  ]);
  const fields = [...valuesOf(design)].flatMap(([path, value]): NumberField[] => {
    const size = sizes.find((each) => each.path === path);
    const isLength = size?.isLength ?? true;
    const unit = isLength ? "mm" : path.endsWith("Frequency") ? "GHz" : undefined;
    const isStated = values.some((each) => each.path === path);
    const applies = path.startsWith("rings") ? value !== undefined : isStated || variedPaths.has(path);
    // A spline's points move along the axis only with its length.
    return applies && !path.endsWith("].z")
      ? [{ path, value: value ?? (size && rangeOf(design, size)?.start), unit }]
      : [];
  });
  return {
    varied: fields.filter(({ path }) => variedPaths.has(path)),
    kept: fields.filter(({ path }) => !variedPaths.has(path)),
  };
}

function goalWords({ design }: Model): string[] {
  const sizes = goalEntries().flatMap(([goal, { bound }]) => {
    const wanted = design.goals[goal]?.value;
    return bound === "size" && wanted !== undefined ? { goal, wanted } : [];
  });
  // A target's allowance may need the solved waist, so it is left to the verdict.
  const figures = statedCriteria(design, Number.NaN).filter(({ onlyGHz }) => onlyGHz === undefined);
  return [...figures, ...sizes].map((each) => `${goalText(each)} ${wantedText(each).replace(/ ± \S+?(?=[ °]|$)/, "")}`);
}

export async function studyFields(text: string): Promise<StudyFields> {
  const { model } = await accepted(text);
  return {
    swept: model.values.flatMap((value) => sweepField(model, value)),
    ...searchFields(model),
    goals: goalWords(model),
  };
}
