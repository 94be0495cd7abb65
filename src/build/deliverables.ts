// What a design's package holds, before it takes any format. Each path lacks only its extension.
import { shortDecimal } from "../base/numbers.js";
import { layOut } from "../drawing/layout.js";
import type { Drawing } from "../drawing/sheet.js";
import { inspectionPlan } from "../inspection/plan.js";
import type { Model } from "../model/model.js";
import type { Outline } from "../part/outline.js";
import type { Part } from "../part/part.js";
import { sectionOf } from "../route/horn-view.js";
import type { CutSheet } from "../route/stack-entry.js";

export interface Named<Content> {
  readonly path: string;
  readonly content: Content;
}

export function partPath({ stem }: Model, id: string): string {
  return `parts/${stem}-${id}`;
}

export function routeSolids(model: Model): Named<Part>[] {
  return (model.plan?.parts ?? []).map(({ id, part }) => ({ path: partPath(model, id), content: part }));
}

/** The finished horn, then its route's parts. */
export function metalSolids(model: Model): Named<Part>[] {
  return [{ path: model.stem, content: model.body.metal }, ...routeSolids(model)];
}

export function hornDrawing(model: Model): Drawing {
  return { title: model.design.name, sheets: layOut(inspectionPlan(model).horn) };
}

/** The assembly first, as it leads the route's PDF. */
export function routeDrawings(model: Model): Named<Drawing>[] {
  return inspectionPlan(model).route.map(({ id, contents }) => ({
    path: `${partPath(model, id)}-drawing`,
    content: { title: `${model.design.name}-${id}`, sheets: layOut(contents) },
  }));
}

export function contours(model: Model): Named<Outline>[] {
  const lathe = (model.plan?.parts ?? []).flatMap(({ id, contour }) =>
    contour ? { path: `${partPath(model, id)}-contour-${contour.stage}`, content: contour.outline } : [],
  );
  return [{ path: `${model.stem}-profile`, content: sectionOf(model.body.tube) }, ...lathe];
}

export function cutSheets(model: Model): Named<CutSheet>[] {
  return (model.plan?.cutSheets ?? []).map((sheet) => ({
    path: partPath(model, `cut-${shortDecimal(sheet.thicknessMm)}mm-${sheet.stage}`),
    content: sheet,
  }));
}
