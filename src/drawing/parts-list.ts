import { at } from "../base/lists.js";
import type { Bought, MadePart, NumberedPart, Plan } from "../route/route.js";
import type { PartView } from "../route/view.js";
import type { TableData } from "./data-table.js";

/** The spacings of section lines. Parts that touch are at most two apart in the list, so they differ. */
const LININGS_MM = [1.1, 2.8, 1.8];

export type DrawnPart = NumberedPart & { readonly view: PartView };

/** A plan's parts with their item numbers. All that share a tabulated drawing are one item. */
export interface Items {
  readonly drawn: readonly { readonly item: number; readonly made: DrawnPart; readonly liningMm: number }[];
  readonly tabulated: {
    readonly item: number;
    readonly parts: readonly MadePart[];
    readonly holes: PartView["tube"]["holes"];
  };
  readonly bought: readonly (Bought & { readonly item: number })[];
}

export function itemsOf({ parts, tabulated, bought = [] }: Plan): Items {
  const drawn = parts.filter((made): made is DrawnPart => typeof made.view !== "string");
  const placed = drawn.filter((made) => !made.isTooling);
  const madeCount = drawn.length + Number(tabulated !== undefined);
  return {
    drawn: drawn.map((made, index) => ({
      item: index + 1,
      made,
      liningMm: at(LININGS_MM, placed.indexOf(made) % LININGS_MM.length),
    })),
    tabulated: {
      item: madeCount,
      parts: parts.filter((made) => typeof made.view === "string"),
      holes: tabulated?.view.tube.holes ?? [],
    },
    bought: bought.map((each, index) => ({ ...each, item: madeCount + index + 1 })),
  };
}

export function partsList(plan: Plan, material = ""): TableData {
  const { drawn, tabulated, bought } = itemsOf(plan);
  const pieces = tabulated.parts.flatMap((made) => made.shiftsZMm).length;
  const rows = [
    ...drawn.map(({ item, made }) => [
      item,
      made.id,
      `${made.title}${made.isTooling ? " (tooling)" : ""}`,
      made.material ?? material,
      1,
      made.number,
    ]),
    ...(plan.tabulated
      ? [
          [
            tabulated.item,
            plan.tabulated.id,
            `${plan.tabulated.title} of ${tabulated.parts.length} kinds`,
            material,
            pieces,
            "see RINGS",
          ],
        ]
      : []),
    ...bought.map(({ item, description, pieces }) => [item, "bought", description, "", pieces.length, ""]),
  ];
  return {
    title: "PARTS LIST",
    headings: ["ITEM", "DRAWING", "PART", "MATERIAL", "QTY", "NUMBER"],
    rows: rows.map((row) => row.map(String)),
  };
}
