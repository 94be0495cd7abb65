// What a design's package holds, before it takes any format. Each path lacks only its extension.
import { shortDecimal } from "../base/numbers.js";
import { assemblyDrawing } from "../drawing/assembly-drawing.js";
import { partDrawing } from "../drawing/part-drawing.js";
import type { Drawing } from "../drawing/sheet.js";
import { massOfG } from "../drawing/title.js";
import type { Model } from "../model/model.js";
import type { Outline } from "../part/outline.js";
import { type Part, partVolumeMm3 } from "../part/part.js";
import { finishedView, sectionOf } from "../route/horn-view.js";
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
  return partDrawing(model, { massG: model.summary.massG ?? undefined }, finishedView(model, model.plan));
}

/** The assembly first, as it leads the route's PDF. */
export function routeDrawings(model: Model): Named<Drawing>[] {
  const { plan } = model;
  if (!plan) return [];
  const named = (id: string, content: Drawing): Named<Drawing> => ({ path: `${partPath(model, id)}-drawing`, content });
  const { tabulated } = plan;
  return [
    ...(plan.parts.length > 1 ? [named("assembly", assemblyDrawing(model, plan, model.body))] : []),
    ...plan.parts.flatMap((made) =>
      typeof made.view === "string"
        ? []
        : named(
            made.id,
            partDrawing(
              model,
              { ...made, massG: massOfG(model.design, partVolumeMm3(made.part), made.material) },
              made.view,
            ),
          ),
    ),
    ...(tabulated ? [named(tabulated.id, partDrawing(model, tabulated, tabulated.view))] : []),
  ];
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
