// The sheets of a design's documents, one at a time.
import { at } from "../../base/lists.js";
import { hornDrawing, routeDrawings } from "../../build/deliverables.js";
import type { Drawing } from "../../drawing/sheet.js";
import { sheetSvg } from "../../formats/svg.js";
import { inspectionPlan } from "../../inspection/plan.js";
import type { Examination, Model } from "../../model/model.js";
import { accepted } from "./examined.js";
import { type Stamp, stampOf } from "./stamp.js";

/** Names a sheet in a way that outlasts an edit, a new name and another count of sheets. */
export interface SheetName {
  readonly documentId: string;
  /** From 1. */
  readonly number: number;
}

export interface ShownSheet extends SheetName {
  readonly stamp: Stamp;
  readonly documents: readonly { readonly id: string; readonly name: string }[];
  readonly sheetCount: number;
  readonly svg: string;
}

interface Document {
  readonly id: string;
  readonly name: string;
  draw(): Promise<Drawing>;
}

async function acceptance(examination: Examination & { model: Model }): Promise<Drawing> {
  const [{ acceptanceSheet }, { predict }, { solveQuickly }] = await Promise.all([
    import("../../acceptance/sheet.js"),
    import("../../acceptance/prediction.js"),
    import("../../simulate/performance.js"),
  ]);
  const [{ model }, { quick }] = [examination, await solveQuickly(examination)];
  return acceptanceSheet(model, quick && predict(model, quick));
}

function documentsOf(examination: Examination & { model: Model }): Document[] {
  const { model } = examination;
  const titled = [...(model.plan?.parts ?? []), ...(model.plan?.tabulated ? [model.plan.tabulated] : [])];
  const route = inspectionPlan(model).route.map(({ id }, index) => ({
    id: `part ${id}`,
    name: titled.find((each) => each.id === id)?.title ?? "Assembly",
    draw: async () => at(routeDrawings(model), index).content,
  }));
  return [
    { id: "horn", name: "Finished horn", draw: async () => hornDrawing(model) },
    ...route,
    {
      id: "inspection",
      name: "Inspection plan",
      draw: async () => (await import("../../inspection/plan-files.js")).planSheets(model),
    },
    ...(model.design.band.isAssumed
      ? []
      : [{ id: "acceptance", name: "RF acceptance", draw: () => acceptance(examination) }]),
  ];
}

/** So that turning a page does not draw, or solve, again. */
let last: { readonly key: string; readonly drawing: Drawing } | undefined;

/** The nearest sheet that this design has to the one that is wanted. */
export async function sheets({ text, documentId, number }: SheetName & { text: string }): Promise<ShownSheet> {
  const examination = await accepted(text);
  const [stamp, documents] = [stampOf(examination.model), documentsOf(examination)];
  const document = documents.find(({ id }) => id === documentId) ?? at(documents, 0);
  const key = `${stamp.key} ${document.id}`;
  if (last?.key !== key) last = { key, drawing: await document.draw() };
  const { sheets: all, title } = last.drawing;
  const shown = document.id === documentId ? Math.min(number, all.length) : 1;
  return {
    stamp,
    documents: documents.map(({ id, name }) => ({ id, name })),
    documentId: document.id,
    number: shown,
    sheetCount: all.length,
    svg: sheetSvg(at(all, shown - 1), title),
  };
}
