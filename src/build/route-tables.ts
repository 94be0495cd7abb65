import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import { fromDatum } from "../drawing/part-sizes.js";
import { csv, groovesCsv } from "../formats/csv.js";
import type { Model } from "../model/model.js";
import { partVolumeMm3 } from "../part/part.js";
import type { FaceTool } from "../route/face-grooving.js";
import type { Plan } from "../route/route.js";
import type { Tool } from "../route/tools.js";
import { partPath } from "./deliverables.js";
import { stackingCsv } from "./stacking-table.js";

function partsListCsv(model: Model, { parts, bought = [], spares = [], tabulated }: Plan): string {
  const fileName = (id: string): string => partPath(model, id).replace("parts/", "");
  const made = parts.map(({ id, number, title, shiftsZMm, material, part, view, blank = "" }) => ({
    part: id,
    description: title,
    quantity: shiftsZMm.length,
    material: material ?? model.design.fabrication.material ?? "not specified",
    volume_mm3: partVolumeMm3(part) as number | string,
    step: `${fileName(id)}.step`,
    drawing: `${fileName(typeof view === "string" ? view : id)}-drawing.dxf`,
    blank,
    part_number: number,
  }));
  const rows = [
    ...made,
    ...bought.map(({ description, pieces }) => ({
      part: "bought",
      description,
      quantity: pieces.length,
      material: "",
      volume_mm3: "",
      step: "",
      drawing: "",
      blank: "",
      part_number: "",
    })),
    ...spares.map(({ description, count, blank }) => ({
      part: "spare",
      description,
      quantity: count,
      material: model.design.fabrication.material ?? "not specified",
      volume_mm3: "",
      step: "",
      drawing: tabulated ? `${fileName(tabulated.id)}-drawing.dxf` : "",
      blank,
      part_number: "",
    })),
  ];
  const keys = [
    "part",
    "description",
    "quantity",
    "material",
    "volume_mm3",
    "step",
    "drawing",
    "blank",
    "part_number",
  ] as const;
  return csv(Object.fromEntries(keys.map((key) => [key, (row: (typeof rows)[number]) => row[key]])), rows);
}

type ToolRow = Pick<Tool, "widthMm" | "depthMm" | "reachMm"> & Partial<Tool & FaceTool> & { id: string };

/** A blade or a mill comes from the side, so it has no entry face. Only a horn with chokes has the last two columns. */
function toolsCsv(rows: readonly ToolRow[]): string {
  return csv<ToolRow>(
    {
      part: (tool) => tool.id,
      first_ring: (tool) => tool.grooves?.at(0)?.number ?? "",
      last_ring: (tool) => tool.grooves?.at(-1)?.number ?? "",
      entry_z_mm: (tool) => tool.entryZMm ?? "",
      width_mm: (tool) => tool.widthMm,
      depth_mm: (tool) => tool.depthMm,
      neck_diameter_mm: (tool) => tool.neckMm ?? "",
      reach_mm: (tool) => tool.reachMm,
      ...(rows.some((tool) => tool.groove) && {
        choke: (tool) => tool.groove?.number ?? "",
        first_cut_diameter_mm: (tool) => tool.firstCutDiameterMm ?? "",
      }),
    },
    rows,
  );
}

/** The parts list, any tools and stacking table, and each grooved part's own table, measured from its datum and as it is cut. */
export function routeTables(model: Model): OutputFile[] {
  const { plan } = model;
  if (!plan) return [];
  const grooveTables = plan.parts.flatMap(({ id, view }): [string, string][] => {
    if (typeof view === "string" || view.grooves.length === 0) return [];
    const { grooves, groovesBeforePlating } = fromDatum(view);
    return [
      [
        `${partPath(model, id)}-grooves-${groovesBeforePlating ? "pre-plate" : "finished"}.csv`,
        groovesCsv(groovesBeforePlating ?? grooves),
      ],
    ];
  });
  const tables: [string, string][] = [["parts/parts-list.csv", partsListCsv(model, plan)], ...grooveTables];
  const toolRows = plan.parts.flatMap(({ id, tools = [], faceTools = [] }) =>
    [...tools, ...faceTools].map((tool) => ({ ...tool, id })),
  );
  if (toolRows.length > 0) tables.push(["parts/tools.csv", toolsCsv(toolRows)]);
  if (plan.stack) tables.push(["parts/stacking.csv", stackingCsv(plan.stack)]);
  return tables.map(([path, text]) => textFile(path, text));
}
