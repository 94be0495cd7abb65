// The form's fields for the shop: how the horn is made, to what tolerances, and how it is drawn.
import { keysOf } from "../../base/lists.js";
import { plainWord } from "../../base/text.js";
import { everyLimit } from "../../design/process.js";
import { METALS } from "../../recipe/metals.js";
import { DRAWING_UNITS, PROJECTIONS, SHEETS } from "../../recipe/paper.js";
import { GENERAL_LIMITS } from "../../recipe/shop-limits.js";
import { typedValue } from "../../record/source.js";
import { PROCESSES, ROUTES } from "../../route/index.js";
import type { Route } from "../../route/route.js";
import { choice, type Field, type FieldGroup, length, onlyIf, type Subject, words, YES_OR_NO } from "./field.js";
import { notesPart, platingPart, stockPart } from "./list-fields.js";

function routeIn({ record }: Subject): Route | undefined {
  const typed = plainWord(String(typedValue(record, "fabrication.process")));
  const process = PROCESSES.find((name) => plainWord(name) === typed);
  return process && ROUTES[process];
}

function limitFields(route?: Route): Field[] {
  return Object.entries(everyLimit(ROUTES)).map(([name, { meaning, fallback, isLength }]) => ({
    path: `fabrication.limits.${name}`,
    label: meaning.replace(/:.*/, "").replace(/^The (.)/, (_, first: string) => first.toUpperCase()),
    meaning,
    unit: isLength ? "mm" : undefined,
    blank: String(fallback),
    isConditional: !(name in GENERAL_LIMITS || name in (route?.limits ?? {})),
  }));
}

export function fabricationGroup(subject: Subject): FieldGroup {
  const own: readonly string[] = routeIn(subject)?.fields ?? [];
  const ofRoutes = [
    choice("fabrication.platelets", "Rings as", ["stepped"], "washers"),
    choice("fabrication.cutting", "Cutting", ["machined", "etched"]),
    choice("fabrication.holder", "Held by", ["dowels"], "sleeve"),
    choice("fabrication.split", "In two halves", YES_OR_NO),
  ];
  return {
    title: "Fabrication",
    owns: ["fabrication"],
    fields: [
      choice("fabrication.process", "Process", PROCESSES, "not chosen"),
      words("fabrication.material", "Material", {
        suggestions: METALS.map(({ name }) => name),
        blank: "not specified",
      }),
      ...ofRoutes.flatMap((field) =>
        onlyIf(
          own.some((key) => field.path === `fabrication.${key}`),
          [field],
        ),
      ),
    ],
  };
}

export function shopGroups(subject: Subject): FieldGroup[] {
  const [plating, notes, stock] = [platingPart(subject), notesPart(subject), stockPart(subject)];
  const hasStock = routeIn(subject)?.fields?.includes("stock") || stock.fields.length > 0;
  const tolerances = {
    diameter: "Diameters ±",
    axial: "Axial ±",
    flatness: "Flatness",
    squareness: "Squareness",
    runout: "Runout",
    cornerRadius: "Corner radius",
    assembledAxial: "Axial ±, assembled",
    assembledRunout: "Runout, assembled",
  };
  return [
    {
      title: "Tolerances of size and form",
      owns: ["fabrication.tolerances", "resolution"],
      fields: [
        ...Object.entries(tolerances).map(([key, label]) => length(`fabrication.tolerances.${key}`, label)),
        length("resolution", "Sizes rounded to"),
      ],
    },
    { title: "Shop limits", owns: ["fabrication.limits"], fields: limitFields(routeIn(subject)) },
    {
      title: "Stock sheets",
      owns: ["fabrication.stock"],
      fields: stock.fields,
      actions: hasStock ? stock.actions : [],
    },
    {
      title: "Plating and surface",
      owns: ["fabrication.plating"],
      fields: [
        length("fabrication.roughness", "Roughness Ra"),
        { path: "fabrication.conductivity", label: "Conductivity, S/m" },
        { path: "fabrication.density", label: "Density, g/cm³" },
        ...plating.fields,
      ],
      actions: plating.actions,
    },
    {
      title: "Sheets and title block",
      owns: ["drawing"],
      fields: [
        words("drawing.title", "Title"),
        words("drawing.number", "Drawing number"),
        words("drawing.revision", "Revision"),
        words("drawing.date", "Date of issue"),
        words("drawing.owner", "Owner"),
        words("drawing.creator", "Drawn by"),
        words("drawing.approver", "Approved by"),
        choice("drawing.units", "Drawing units", DRAWING_UNITS, "default"),
        choice("drawing.sheet", "Paper", keysOf(SHEETS), "default"),
        choice("drawing.projection", "Projection angle", PROJECTIONS, "default"),
        ...notes.fields,
      ],
      actions: notes.actions,
    },
  ];
}
