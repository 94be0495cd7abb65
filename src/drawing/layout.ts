// Draws any number of views, tables and notes on as many sheets as they need.
import { SHEETS } from "../recipe/paper.js";
import { arrange, type Contents } from "./arrangement.js";
import { type Figure, moved } from "./figure.js";
import { overflowNotes, sheetFrame, type TitleFields } from "./frame.js";
import type { Placed } from "./packing.js";
import type { Sheet } from "./sheet.js";
import { spread } from "./spread.js";

export type TitledContents = Contents & { readonly fields: TitleFields };

export function layOut({ fields, ...contents }: TitledContents): Sheet[] {
  const paper = SHEETS[fields.sheet];
  const { pages, main } = arrange({ ...contents, notes: [...contents.notes, ...overflowNotes(fields)] }, paper);
  const blocks = pages.flatMap(({ placed }) => placed.flatMap(({ content }) => ("flow" in content ? content : [])));
  const inPlace = ({ content, box }: Placed): Figure => {
    if ("figure" in content) return moved(content.figure, box.left - content.bounds.left, box.top - content.bounds.top);
    const own = blocks.filter(({ flow }) => flow === content.flow);
    return moved(content.flow.draw(content.start, content.end, own.indexOf(content), own.length), box.left, box.top);
  };
  return pages.map(({ placed }, index) => ({
    paper,
    unit: fields.units === "inch" ? "inch" : "mm",
    items: [...sheetFrame(fields, main.scaleText, index + 1, pages.length), ...spread(placed, paper).flatMap(inPlace)],
  }));
}
