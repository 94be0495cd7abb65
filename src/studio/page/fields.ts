// The fields that the form offers, in their groups.
import { keysOf } from "../../base/lists.js";
import { ROUND_ONLY, SQUARE_ONLY } from "../../design/flange.js";
import type { GoalField } from "../../goals/goal.js";
import { goalEntries } from "../../goals/index.js";
import { unitOf } from "../../goals/units.js";
import { ANTI_COCKING, FLANGE_FIGURES, FLANGES } from "../../recipe/flanges.js";
import { PROFILES } from "../../recipe/profiles/index.js";
import { CONVERTER_TYPES } from "../../recipe/slots.js";
import { THREADS } from "../../recipe/threads.js";
import { RECTANGULAR_GUIDES } from "../../recipe/waveguides.js";
import { isGroup, typedValue } from "../../record/source.js";
import {
  type Action,
  choice,
  type Field,
  type FieldGroup,
  IF_USED,
  length,
  OWN_SIZE,
  onlyIf,
  type Subject,
  words,
  YES_OR_NO,
} from "./field.js";
import { chokesPart, knotFields, pieceFields, ringsPart } from "./list-fields.js";
import { fabricationGroup, shopGroups } from "./shop-fields.js";

function goalField(path: string, field: GoalField): Field {
  const { label = path, blank, meaning } = field;
  return { path: `goals.${path}`, label, meaning, unit: unitOf(field).symbol, blank };
}

export const GOAL_FIELDS: readonly Field[] = goalEntries().flatMap(([name, goal]) => {
  const { field, atAngle } = goal;
  return [
    ...(atAngle
      ? [goalField(`${name}.dB`, field), goalField(`${name}.angle`, atAngle.field)]
      : [goalField(name, field)]),
    ...("within" in goal ? [goalField(`within.${name}`, { label: `${field.label}, within ±`, ...goal.within })] : []),
  ];
});

function sliding(path: string, label: string, slider: Field["slider"], unit?: string): Field {
  return { path, label, slider, unit, ...IF_USED };
}

function flangeFields(path: "flange" | "apertureFlange", name: string, { record }: Subject): Field[] {
  const type = keysOf(FLANGES).find((own) => own === typedValue(record, `${path}.type`));
  const foreign = type && "side" in FLANGES[type].figures ? ROUND_ONLY : SQUARE_ONLY;
  const sizes = keysOf(FLANGE_FIGURES)
    .filter((key) => path === "flange" || !ANTI_COCKING.includes(key))
    .map((key): Field => {
      const { kind, meaning } = FLANGE_FIGURES[key];
      const label = `${name} ${key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;
      return {
        path: `${path}.${key}`,
        label,
        meaning,
        isConditional: foreign.includes(key),
        unit: { count: undefined, angle: "°", length: "mm", lengthOrZero: "mm" }[kind],
      };
    });
  const thread = choice(`${path}.thread`, `${name} thread`, keysOf(THREADS), "default");
  return onlyIf(isGroup(typedValue(record, path)), [...sizes, thread]);
}

/** The one button that adds a part or takes it away. */
function toggle({ record }: Subject, path: string, name: string, value: object): Action[] {
  return isGroup(typedValue(record, path))
    ? [{ label: `Remove the ${name}`, adds: false, edits: [{ path }] }]
    : [{ label: `Add the ${name}`, adds: true, edits: [{ path, value }] }];
}

function mainGroups(subject: Subject): FieldGroup[] {
  const isTable = typedValue(subject.record, "profile.type") === "table";
  const isSmooth = typedValue(subject.record, "corrugations") === "none";
  const wall: Action = isSmooth
    ? { label: "Add corrugations", adds: true, edits: [{ path: "corrugations", keepsPlace: true }] }
    : {
        label: "Make the wall smooth",
        adds: false,
        edits: [{ path: "corrugations", value: "none", after: "profile" }],
      };
  return [
    {
      title: "Band",
      owns: ["name", "band"],
      fields: [
        words("name", "Name"),
        { path: "band.min", label: "From", unit: "GHz" },
        { path: "band.max", label: "To", unit: "GHz" },
        { path: "band.center", label: "Centre, which sets λ", unit: "GHz" },
      ],
    },
    {
      title: "Profile",
      owns: ["profile"],
      fields: [
        choice("profile.type", "Type", keysOf(PROFILES)),
        sliding("profile.apertureRadius", "Aperture radius", [0.6, 6, 0.01], "mm"),
        sliding("profile.length", "Flare length", [1, 25, 0.1], "mm"),
        sliding("profile.parallelLength", "Parallel length", [0, 20, 0.1], "mm"),
        sliding("profile.A", "A, the curve's weight", [0, 1, 0.01]),
        sliding("profile.p", "p, its power", [0.3, 6, 0.05]),
        sliding("profile.B", "B, its steepness", [0.5, 6, 0.05]),
        sliding("profile.inflection", "Inflection", [0.05, 0.95, 0.01]),
        sliding("profile.inputRadius", "Throat radius", [0.3, 0.7, 0.002], "mm"),
        ...knotFields(subject),
      ],
    },
    { title: "Beam", owns: ["beam"], fields: [length("beam.waistRadius", "Wanted waist radius")] },
    {
      title: "Corrugations",
      owns: ["corrugations"],
      fields: [
        sliding("corrugations.pitch", "Pitch", [0.05, 0.45, 0.005], "mm"),
        sliding("corrugations.slotRatio", "Slot ratio", [0.4, 0.95, 0.01]),
        sliding("corrugations.converter.slots", "Converter slots", [0, 20, 1]),
        sliding("corrugations.converter.sigma", "First slot's depth σ", [0.25, 0.6, 0.005], "λ"),
      ],
      actions: isTable ? [] : [wall],
    },
    {
      title: "Feed and body",
      owns: ["feed", "body"],
      fields: [
        choice("feed.waveguide", "Waveguide", [...keysOf(RECTANGULAR_GUIDES), OWN_SIZE], "round"),
        length("feed.waveguide.width", "Guide width", IF_USED),
        length("feed.waveguide.height", "Guide height", IF_USED),
        length("feed.length", "Feed length"),
        choice("flange.type", "Flange", keysOf(FLANGES), "none"),
        choice("body.shape", "Outside", ["cylinder", "contour"]),
        length("body.wall", "Wall"),
        length("body.lip", "Lip"),
      ],
    },
    fabricationGroup(subject),
  ];
}

function detailGroups(subject: Subject): FieldGroup[] {
  const type = typedValue(subject.record, "profile.type");
  const hasSlots = type !== "table" && typedValue(subject.record, "corrugations") !== "none";
  const isWidth = typedValue(subject.record, "corrugations.converter.type") === "width";
  const chokes = chokesPart(subject);
  return [
    {
      title: "Converter and slot depths",
      owns: [],
      fields: onlyIf(hasSlots, [
        choice("corrugations.converter.type", "Converter", CONVERTER_TYPES),
        { path: "corrugations.converter.firstRatio", label: "First slot's ratio", ...IF_USED },
        { path: "corrugations.converter.firstSlope", label: "First slots' slope", blank: "1", isConditional: isWidth },
        { path: "corrugations.converter.mouthShare", label: "Mouths' share of depth", ...IF_USED },
        { path: "corrugations.depthFrequency", label: "Slots λ/4 deep at", unit: "GHz", blank: "centre" },
        { path: "corrugations.outputFrequency", label: "Last slot λ/4 deep at", unit: "GHz" },
      ]),
    },
    {
      title: "More of the bore and body",
      owns: [],
      fields: [
        length("feed.radius", "Feed radius"),
        length("feed.taperLength", "Taper length"),
        length("body.outerRadius", "Outer radius"),
        choice("output", "Radiates into", ["guide"], "space"),
        choice("beam.modes", "Hybrid modes in the beam", ["1", "2", "3"], "default"),
        { ...choice("profile.fitEnds", "Curve meets both radii", YES_OR_NO), ...IF_USED },
        ...onlyIf(type === "table", [choice("profile.reverse", "Rows start at the aperture", YES_OR_NO, "not said")]),
        ...pieceFields(subject),
      ],
    },
    { title: "Single rings", owns: ["rings"], ...ringsPart(subject) },
    { title: "Flange sizes", owns: ["flange"], fields: flangeFields("flange", "Flange", subject) },
    {
      title: "Aperture flange",
      owns: ["apertureFlange"],
      fields: flangeFields("apertureFlange", "Aperture flange", subject),
      actions: toggle(subject, "apertureFlange", "aperture flange", { holes: 4 }),
    },
    {
      title: "Chokes",
      owns: ["chokes"],
      fields: [...chokes.fields, length("body.backPlate", "Back plate", IF_USED)],
      actions: chokes.actions,
    },
    {
      title: "Dish",
      owns: ["dish"],
      fields: [
        { path: "dish.fOverD", label: "Dish f/D" },
        {
          path: "dish.halfAngle",
          label: "Dish half angle",
          unit: "°",
          meaning: "For an offset dish or a subreflector",
        },
        length("dish.diameter", "Dish diameter"),
        length("dish.focus", "Focus from aperture", { blank: "best" }),
      ],
    },
  ];
}

export function fieldGroups(subject: Subject): FieldGroup[] {
  const folded = [
    { title: "Goals", owns: ["goals"], fields: GOAL_FIELDS },
    ...shopGroups(subject),
    ...detailGroups(subject),
  ];
  return [...mainGroups(subject), ...folded.map((group) => ({ ...group, isFolded: true }))];
}
