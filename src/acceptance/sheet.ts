// The RF acceptance sheet: a form to fill in, with the limits, the predicted curves and how to measure.
import { at, chunks } from "../base/lists.js";
import { brief, sum } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { boundsOf, type Figure, moved, rectangle, sizeOf } from "../drawing/figure.js";
import { rowCount } from "../drawing/flow.js";
import { layOut } from "../drawing/layout.js";
import { label, textWidthMm, wrap } from "../drawing/lettering.js";
import { emptyRooms, GAP_MM } from "../drawing/packing.js";
import type { Drawing } from "../drawing/sheet.js";
import { type Column, type Table, tableFlows } from "../drawing/table.js";
import { closingNotes, titleFields } from "../drawing/title.js";
import type { View } from "../drawing/view.js";
import type { Criterion } from "../goals/criteria.js";
import type { GoalName } from "../goals/index.js";
import { figureText, goalText, limitText, wantedText } from "../goals/wording.js";
import type { Model } from "../model/model.js";
import { SHEETS, type SheetName } from "../recipe/paper.js";
import type { Verdict } from "../verdict/verdict.js";
import { basisNotes, cautions } from "./basis.js";
import { mainGraph, s11Graph } from "./curves.js";
import { drawGraph } from "./graph.js";
import { acceptanceLimits, type ResonanceSweep, resonanceSweeps } from "./limits.js";
import { methodNotes } from "./methods.js";
import type { Prediction } from "./prediction.js";
import { rangeText, stepText } from "./wording.js";

/** A lab prints it on an office printer. */
const SMALLER: Partial<Record<SheetName, SheetName>> = { A2: "A3", A1: "A3", "ANSI C": "ANSI B", "ANSI D": "ANSI B" };
/** High enough to write in. */
const ROW_MM = 7;
const ROWS_IN_A_BLOCK = 12;
const LINE_MM = 4.3;
const FIELD_MM = 11;
/** The height within the axes, and the room that titles, ticks and the legend take. */
const GRAPH = { leastMm: 35, mostMm: 55, lettersMm: 29, sidesMm: 24 };
const FIELDS = ["Serial number", "Measured by", "Date", "Instruments", "Accepted or rejected, by"];

const RULES =
  "A horn is accepted if every figure meets its limit. Write the worst in the band: sweep S11, and take the others at least at the band's edges and centre, and where their prediction is worst. No limit allows for the measurement's uncertainty, so record that too.";

function limitCell(limit: Criterion): string {
  return limit.within === Infinity ? `${limitText(limit.goal, limit.wanted)}; its ± needs a solve` : wantedText(limit);
}

function predictedCell(limit: Criterion, verdict?: Verdict): string {
  const judged = verdict?.goals.find(({ goal, onlyGHz }) => goal === limit.goal && onlyGHz === limit.onlyGHz);
  if (!judged) return "not solved";
  const value = figureText(judged.goal, judged.value);
  const isPlaced = judged.frequencyGHz !== undefined && limit.onlyGHz === undefined && value !== "none";
  return `${value}${isPlaced ? ` at ${brief(judged.frequencyGHz)} GHz` : ""}${judged.met ? "" : ", MISSES"}`;
}

function tableOf<Row>(
  title: string,
  rows: readonly Row[],
  cells: readonly (readonly [string, ((row: Row) => string)?])[],
): Table {
  const columns = cells.map(([heading, cell]) => ({
    heading: [heading],
    entries: rows.map((row) => cell?.(row) ?? ""),
    isText: true,
  }));
  return { title, columns };
}

function limitsTable(limits: readonly Criterion[], numbersOf: (goal: GoalName) => string, verdict?: Verdict): Table {
  return tableOf("LIMITS", limits, [
    ["Figure", (limit) => `${goalText(limit)}${limit.angleDeg ? `, ${brief(limit.angleDeg)}° off axis` : ""}`],
    ["Limit", limitCell],
    ["From", ({ isDefault }) => (isDefault ? "usual" : "goal")],
    ["Note", ({ goal }) => numbersOf(goal)],
    ["Predicted worst", (limit) => predictedCell(limit, verdict)],
    ["Measured worst"],
    ["At GHz"],
    ["Uncertainty"],
    ["Pass or fail"],
  ]);
}

function resonanceTable(sweeps: readonly ResonanceSweep[]): Table {
  return tableOf("NARROW RESONANCES", sweeps, [
    ["Near", ({ frequencyGHz }) => `${brief(frequencyGHz)} GHz`],
    ["Width", ({ widthGHz }) => stepText(Number(brief(widthGHz, 2)))],
    ["S11", ({ s11Db }) => figureText("s11", s11Db)],
    ["Sweep", rangeText],
    ["Step", ({ stepGHz }) => stepText(stepGHz)],
    ["To pass", ({ isRequired }) => (isRequired ? "required" : "optional")],
  ]);
}

/** With its top left corner at the origin. */
function head({ design }: Model, warnings: readonly string[], widthMm: number): Figure {
  const fieldMm = widthMm / FIELDS.length;
  const fields = FIELDS.flatMap((caption, index) => [
    rectangle("DATUMS", { left: index * fieldMm, right: (index + 1) * fieldMm, top: -8, bottom: -8 - FIELD_MM }),
    label(caption, [index * fieldMm + 1.2, -11.3]),
  ]);
  const lines = warnings.flatMap((text) => wrap(text, widthMm - 4));
  const top = -11 - FIELD_MM;
  const box = { left: 0, right: widthMm, top, bottom: top - lines.length * LINE_MM - 2.5 };
  return [
    label(`RF ACCEPTANCE, ${rangeText(design.band)}`, [0, -5], { heightMm: 5 }),
    ...fields,
    ...(lines.length > 0 ? [rectangle("FRAME", box)] : []),
    ...lines.map((text, index) => label(text, [2, top - (index + 1) * LINE_MM])),
  ];
}

/** The blank columns' headings are padded, so that those take up the sheet's width. */
function formBlocks(table: Table, widthMm: number): Figure[] {
  const isBlank = ({ entries }: Column): boolean => entries.every((entry) => entry === "");
  const spareMm = widthMm - at(tableFlows(table, Infinity), 0)(ROW_MM).widthMm;
  const pad = " ".repeat(Math.max(0, spareMm / table.columns.filter(isBlank).length / textWidthMm("  ")));
  const columns = table.columns.map((column) =>
    isBlank(column) ? { ...column, heading: column.heading.map((text) => pad + text + pad) } : column,
  );
  return tableFlows({ ...table, columns }, widthMm)
    .map((flowAt) => flowAt(ROW_MM))
    .map((flow) => flow.draw(0, rowCount(flow), 0, 1));
}

/** Side by side, as high as suits the room that is left. */
function graphs(design: Design, prediction: Prediction, widthMm: number, leftMm: number): Figure {
  const fitsMm = leftMm - GRAPH.lettersMm;
  const heightMm = fitsMm < GRAPH.leastMm ? GRAPH.mostMm : Math.min(GRAPH.mostMm, fitsMm);
  const size = { widthMm: widthMm / 2 - GRAPH.sidesMm, heightMm };
  return [s11Graph(design, prediction), mainGraph(design, prediction)].flatMap((graph, index) =>
    moved(drawGraph(graph, size), (index * widthMm) / 2, 0),
  );
}

function heightOfMm(figures: readonly Figure[]): number {
  return sum(figures.map((figure) => sizeOf(boundsOf(figure)).heightMm + GAP_MM)) - GAP_MM;
}

function stacked(figures: readonly Figure[]): Figure {
  return figures.flatMap((figure, index) => {
    const { left, top } = boundsOf(figure);
    return moved(figure, -left, -top - heightOfMm(figures.slice(0, index)) - GAP_MM);
  });
}

function viewOf(figure: Figure): View {
  return { title: "", draw: () => figure };
}

/** Without a prediction it has no curves. */
export function acceptanceSheet(model: Model, prediction?: Prediction): Drawing {
  const { design } = model;
  const sheet = SMALLER[design.drawing.sheet] ?? design.drawing.sheet;
  const room = sizeOf(at(emptyRooms(SHEETS[sheet]), 0));
  const verdict = prediction?.verdict;
  const limits = prediction?.limits ?? acceptanceLimits(design);
  const sweeps = resonanceSweeps(model, verdict?.resonances ?? []);
  const methods = methodNotes(model, limits, { focus: verdict?.focus, hasResonances: sweeps.length > 0 });

  const tables = chunks(limits, ROWS_IN_A_BLOCK).flatMap((rows) =>
    formBlocks(limitsTable(rows, methods.numbersOf, verdict), room.widthMm),
  );
  // The layout would put the notes before tables and lesser views, so all that fits on the first sheet is its main view.
  const figures = [head(model, cautions(model, prediction), room.widthMm - 0.1), ...tables];
  if (prediction) figures.push(graphs(design, prediction, room.widthMm, room.heightMm - heightOfMm(figures) - GAP_MM));
  const leading = Math.max(
    1,
    figures.filter((_, index) => heightOfMm(figures.slice(0, index + 1)) <= room.heightMm).length,
  );
  const usual = limits.some(({ isDefault }) => isDefault)
    ? " A usual limit stands in where the design states no goal: agree on it before ordering."
    : "";
  const sheets = layOut({
    fields: { ...titleFields(model, { id: "RF" }, "RF acceptance sheet"), sheet },
    mainView: viewOf(stacked(figures.slice(0, leading))),
    views: figures.slice(leading).map(viewOf),
    notes: [
      ...methods.notes,
      `${RULES}${usual}`,
      ...(prediction ? basisNotes(model, prediction) : []),
      // The others are the record's notes to the shop.
      at(closingNotes(model), 0),
    ],
    tables: sweeps.length > 0 ? [resonanceTable(sweeps)] : [],
  });
  return { title: `${design.name}-acceptance`, sheets };
}
