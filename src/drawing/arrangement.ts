// Chooses the scales, the blocks and what goes on which sheet: the fewest sheets first, and then the best filled.
import { at } from "../base/lists.js";
import { smallest, sum } from "../base/numbers.js";
import { type Box, sizeOf } from "./figure.js";
import type { Flow } from "./flow.js";
import { type NumberedNote, notesFlow } from "./notes-block.js";
import { emptyRooms, isLong, Packing, type Page } from "./packing.js";
import { scaleBelow } from "./scale.js";
import type { Size } from "./sheet.js";
import { type Table, tableFlows } from "./table.js";
import { type Drawn, fitting, remembered, type View } from "./view.js";

const ROW_HEIGHTS_MM = [4.6, 5, 6, 7];
/** How far the lesser views are enlarged together, beyond their least scales. */
const ZOOMS = [1, 1.4, 2, 2.8, 4, 5.6];
/** Keeps a detail in proportion to its sheet. */
const WIDTH_PER_ZOOM_MM = 135;
/** A sheet that is fuller than this is no better for it. */
const FULL = 0.72;
const FINALISTS = 4;
/** With more sheets than this, nearly all are tables, and a wide search would cost time and gain nothing. */
const MANY_SHEETS = 8;

export interface Contents {
  readonly notes: readonly NumberedNote[];
  /** Leads the first sheet, and gives the title block its scale. */
  readonly mainView: View;
  /** Each takes the first free place. */
  readonly views: readonly View[];
  readonly tables: readonly Table[];
}

interface Choice {
  readonly main: Drawn;
  readonly views: readonly Drawn[];
  readonly notes: Flow;
  readonly tables: readonly Flow[];
  /** Whether the notes or the lesser views have first call on the first sheet. */
  readonly notesFirst: boolean;
  /** What starts on the second sheet even if the first has room. */
  readonly deferred?: "tables" | "views";
  readonly eased?: { readonly page: number; readonly share: number };
}

interface Trial {
  readonly choice: Choice;
  readonly pages: readonly Page[];
  readonly merit: number;
}

function pack({ main, views, notes, tables, notesFirst, deferred, eased }: Choice, rooms: readonly Box[]): Page[] {
  const packing = new Packing(rooms);
  packing.addView(main, 0);
  if (notesFirst) packing.addFlow(notes, { firstPage: 0, isLow: true });
  for (const view of views) packing.addView(view, deferred === "views" ? 1 : 0);
  if (!notesFirst) packing.addFlow(notes, { firstPage: 0, isLow: true });
  // Long tables follow one another, and short ones fill gaps.
  let firstPage = deferred === "tables" ? 1 : 0;
  for (const table of tables) {
    if (isLong(table)) firstPage = packing.addFlow(table, { firstPage, eased });
    else packing.addFlow(table, { firstPage: 0 });
  }
  return packing.pages;
}

function areaMm2({ left, right, bottom, top }: Box): number {
  return (right - left) * (top - bottom);
}

/** The emptiest sheet counts most. Large views, ISO scales, notes on the first sheet and few blocks settle the rest. */
function meritOf({ main, views, notes, tables }: Choice, pages: readonly Page[], rooms: readonly Box[]): number {
  const [above, beside] = [at(rooms, 0), at(rooms, -1)];
  const roomMm2 = areaMm2(above) + areaMm2({ ...beside, top: above.bottom });
  const fills = pages.map(({ placed }) => Math.min(FULL, sum(placed.map(({ box }) => areaMm2(box))) / roomMm2));
  const notesOn = ({ placed }: Page): number =>
    placed.filter(({ content }) => "flow" in content && content.flow === notes).length;
  const cuts = sum(pages.map(({ placed }) => placed.length)) - 2 - views.length - tables.length;
  return (
    smallest(fills) +
    (0.5 * sum(fills)) / fills.length +
    0.4 * Math.min(0.4, areaMm2(main.bounds) / roomMm2) +
    0.2 * Math.min(0.25, sum(views.map(({ bounds }) => areaMm2(bounds))) / roomMm2) -
    (main.isIso ? 0 : 0.05) -
    0.015 * views.filter(({ isIso }) => !isIso).length -
    (notesOn(at(pages, 0)) > 0 ? 0 : 0.1) -
    0.06 * (sum(pages.map(notesOn)) - 1) -
    (0.06 * cuts) / pages.length
  );
}

function bestFirst(a: Trial, b: Trial): number {
  return a.pages.length - b.pages.length || b.merit - a.merit;
}

export function arrange(contents: Contents, paper: Size): { pages: readonly Page[]; main: Drawn } {
  const rooms = emptyRooms(paper);
  const room = sizeOf(at(rooms, 0));
  const tried = (choice: Choice): Trial => {
    const pages = pack(choice, rooms);
    return { choice, pages, merit: meritOf(choice, pages, rooms) };
  };
  const main = fitting(contents.mainView, room);
  const lesser = contents.views.map((view) => fitting(view, room));
  // Once with every scale and, if that differs, once with those of ISO 5455.
  const zoomed = remembered((zoom) => {
    const [any = [], iso = []] = [false, true].map((isoOnly) =>
      lesser.map(({ scales, atMost }) => atMost(Math.max(at(scales, 0), scaleBelow(zoom * at(scales, 0), isoOnly)))),
    );
    return any.every((view, index) => view === iso[index]) ? [any] : [any, iso];
  });
  const flows = contents.tables.flatMap((table) => tableFlows(table, room.widthMm));
  const [tight = [], ...roomier] = ROW_HEIGHTS_MM.map((rowMm) => flows.map((flowAt) => flowAt(rowMm)));

  // With everything at its smallest, which gives the fewest sheets.
  const least = { main: main.atMost(at(main.scales, 0)), views: at(zoomed(1), 0), tables: tight };
  const starts = [...new Set([Math.min(200, sizeOf(at(rooms, -1)).widthMm), 176, 125])]
    .map((widthMm) => notesFlow(contents.notes, widthMm))
    .flatMap((notes) => [true, false].map((notesFirst) => tried({ ...least, notes, notesFirst })))
    .sort(bestFirst);
  const count = at(starts, 0).pages.length;

  // Then each view grows until it takes another sheet.
  const zooms = lesser.length > 0 ? ZOOMS.filter((zoom) => zoom * WIDTH_PER_ZOOM_MM <= paper.widthMm) : [1];
  const trials = [...starts];
  const deferrals = count > 1 ? ([undefined, "tables", "views"] as const) : [undefined];
  for (const { choice } of count > MANY_SHEETS ? starts.slice(0, 1) : starts) {
    for (const deferred of deferrals) {
      for (const scale of main.scales) {
        const before = trials.length;
        if (scale > at(main.scales, 0) && main.atMost(scale).scale < scale) break;
        for (const zoom of zooms) {
          const kept = zoomed(zoom)
            .map((views) => tried({ ...choice, deferred, main: main.atMost(scale), views }))
            .filter(({ pages }) => pages.length <= count);
          trials.push(...kept);
          if (kept.length < zoomed(zoom).length) break;
        }
        if (trials.length === before) break;
      }
    }
  }

  // Last, the tables take up what room is left, and share their rows between the last two sheets.
  const finalists = trials.sort(bestFirst).slice(0, count > MANY_SHEETS ? 1 : FINALISTS);
  const shares = count > 1 ? [1, 0.8, 0.6] : [1];
  const finals = finalists.flatMap(({ choice }) =>
    [...roomier, tight].flatMap((tables) =>
      shares.map((share) => tried({ ...choice, tables, eased: { page: count - 2, share } })),
    ),
  );
  const { pages, choice } = at(finals.sort(bestFirst), 0);
  return { pages, main: choice.main };
}
