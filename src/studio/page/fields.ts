// The fields that the form offers. The rest of the record is edited as YAML.
import { keysOf } from "../../base/lists.js";
import type { ExplainedValue } from "../../design/ledger.js";
import type { GoalField } from "../../goals/goal.js";
import { goalEntries } from "../../goals/index.js";
import { unitOf } from "../../goals/units.js";
import { isZincate } from "../../recipe/coatings.js";
import { FLANGES } from "../../recipe/flanges.js";
import { METALS } from "../../recipe/metals.js";
import { PROFILES } from "../../recipe/profiles/index.js";
import { RECTANGULAR_GUIDES } from "../../recipe/waveguides.js";
import { PROCESSES } from "../../route/index.js";

export interface Field {
  readonly path: string;
  readonly label: string;
  /** Of a plain number. */
  readonly unit?: string;
  /** A length's slider is in wavelengths. */
  readonly slider?: readonly [least: number, most: number, step: number];
  readonly choices?: readonly string[];
  /** Offered for a text field, which takes others too. */
  readonly suggestions?: readonly string[];
  /** What leaving it out means, where that is no value. */
  readonly blank?: string;
  /** Shown only when the design has such a value. */
  readonly isConditional?: boolean;
  readonly isText?: boolean;
}

export interface FieldGroup {
  readonly title: string;
  /** Findings about these parts of the record are shown with it. */
  readonly owns: readonly string[];
  readonly fields: readonly Field[];
}

function length(path: string, label: string, slider?: Field["slider"], more: Partial<Field> = {}): Field {
  return { path, label, unit: "mm", slider, ...more };
}

const IF_USED = { isConditional: true } as const;
const MOST_KNOTS = 30;
/** Among the guides, stands for `{ width, height }`. */
export const OWN_SIZE = "own size";

/** The thickness of each layer that the record has. */
function platingFields(values: readonly ExplainedValue[]): Field[] {
  return values
    .filter(({ path }) => /^fabrication\.plating(\[\d+\])?\.material$/.test(path))
    .filter(({ value }) => !isZincate(String(value)))
    .map(({ path, value }) => length(path.replace(/material$/, "thickness"), `Plating, ${value}`));
}

function knotFields(values: readonly ExplainedValue[]): Field[] {
  const knots = values.filter(({ path }) => /^profile\.points\[\d+\]\.z$/.test(path));
  return knots.length > MOST_KNOTS
    ? []
    : knots.map(({ path, value }) => length(path.replace(/z$/, "radius"), `Radius at z ${value}`, [0.3, 6, 0.005]));
}

export function fieldGroups(values: readonly ExplainedValue[]): FieldGroup[] {
  return [
    {
      title: "Band",
      owns: ["name", "band"],
      fields: [
        { path: "name", label: "Name", isText: true },
        { path: "band.min", label: "From", unit: "GHz" },
        { path: "band.max", label: "To", unit: "GHz" },
        { path: "band.center", label: "Centre, which sets λ", unit: "GHz" },
      ],
    },
    {
      title: "Profile",
      owns: ["profile", "beam"],
      fields: [
        { path: "profile.type", label: "Type", choices: keysOf(PROFILES) },
        length("profile.apertureRadius", "Aperture radius", [0.6, 6, 0.01], IF_USED),
        length("profile.length", "Flare length", [1, 25, 0.1], IF_USED),
        length("profile.parallelLength", "Parallel length", [0, 20, 0.1], IF_USED),
        { path: "profile.A", label: "A, the curve's weight", slider: [0, 1, 0.01], ...IF_USED },
        { path: "profile.p", label: "p, its power", slider: [0.3, 6, 0.05], ...IF_USED },
        { path: "profile.B", label: "B, its steepness", slider: [0.5, 6, 0.05], ...IF_USED },
        { path: "profile.inflection", label: "Inflection", slider: [0.05, 0.95, 0.01], ...IF_USED },
        length("profile.inputRadius", "Throat radius", [0.3, 0.7, 0.002], IF_USED),
        ...knotFields(values),
      ],
    },
    {
      title: "Corrugations",
      owns: ["corrugations", "rings", "resolution"],
      fields: [
        length("corrugations.pitch", "Pitch", [0.05, 0.45, 0.005], IF_USED),
        { path: "corrugations.slotRatio", label: "Slot ratio", slider: [0.4, 0.95, 0.01], ...IF_USED },
        { path: "corrugations.converter.slots", label: "Converter slots", slider: [0, 20, 1], ...IF_USED },
        {
          path: "corrugations.converter.sigma",
          label: "First slot's depth σ",
          unit: "λ",
          slider: [0.25, 0.6, 0.005],
          ...IF_USED,
        },
      ],
    },
    {
      title: "Feed and body",
      owns: ["feed", "flange", "apertureFlange", "body"],
      fields: [
        {
          path: "feed.waveguide",
          label: "Waveguide",
          choices: [...keysOf(RECTANGULAR_GUIDES), OWN_SIZE],
          blank: "round",
        },
        length("feed.waveguide.width", "Guide width", undefined, IF_USED),
        length("feed.waveguide.height", "Guide height", undefined, IF_USED),
        length("feed.length", "Feed length"),
        { path: "flange.type", label: "Flange", choices: keysOf(FLANGES), blank: "none" },
        { path: "body.shape", label: "Outside", choices: ["cylinder", "contour"] },
        length("body.wall", "Wall"),
        length("body.lip", "Lip"),
      ],
    },
    {
      title: "Fabrication",
      owns: ["fabrication", "drawing"],
      fields: [
        { path: "fabrication.process", label: "Process", choices: PROCESSES, blank: "not chosen" },
        {
          path: "fabrication.material",
          label: "Material",
          isText: true,
          suggestions: METALS.map(({ name }) => name),
          blank: "not specified",
        },
        ...platingFields(values),
        length("fabrication.tolerances.diameter", "Diameters ±"),
        length("fabrication.tolerances.axial", "Axial ±"),
      ],
    },
  ];
}

function goalField(path: string, field: GoalField): Field {
  const { label = path, blank } = field;
  return { path: `goals.${path}`, label, unit: unitOf(field).symbol, blank };
}

export const GOAL_FIELDS: readonly Field[] = goalEntries().flatMap(([name, { field, atAngle }]) =>
  atAngle ? [goalField(`${name}.dB`, field), goalField(`${name}.angle`, atAngle.field)] : goalField(name, field),
);
