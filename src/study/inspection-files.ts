// The as-built table, and the report.

import { shortHash } from "../base/digest.js";
import type { Finding } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import { type OutputFile, textFile } from "../base/output-file.js";
import { escapeXml } from "../base/text.js";
import { VERSION } from "../base/version.js";
import type { Figures } from "../em/figures.js";
import { sectionsCsv } from "../formats/csv.js";
import { goalOf } from "../goals/criteria.js";
import { GOALS } from "../goals/index.js";
import { unitOf } from "../goals/units.js";
import { goalText } from "../goals/wording.js";
import type { Groove } from "../horn/horn.js";
import { type Curve, lineChart } from "../report/chart.js";
import { figuresHtml, findingsHtml, pageHtml, tableHtml } from "../report/page.js";
import { lazily, type Plot } from "../report/plot.js";
import { type Judged, leading } from "../verdict/verdict.js";
import type { Inspected } from "./inspection.js";
import { measuredItem } from "./inspection-result.js";
import { AFTER_CUTS, coverageText, deviationRows, EFFECT_KEY, goalRows, readingRows } from "./inspection-tables.js";

const AS_BUILT_PATH = "as-built.csv";
const REPORT_PATH = "inspection-report.html";

/** S11 is drawn no lower. */
const FLOOR_DB = -60;

const LEFT_OUT = [
  "The horn is solved as perfectly round and straight. Runout, ovality, tilt, gaps, burrs, corner radii and roughness are held only to the drawing's limits.",
  "The gauges' own uncertainty is not allowed for, and a size that was not measured may be wrong. An RF test on the acceptance sheet covers both.",
  "as-built.csv holds the bore alone, without a rectangular feed, chokes or the outside.",
];

function goalPlot({ surveyed }: Inspected, judged: Judged): Plot {
  const { goal: name, wanted, within } = judged;
  const goal = goalOf(judged);
  const { symbol } = unitOf(goal.field);
  const scale = symbol === "%" ? 100 : 1;
  const curves = (label: string, points: readonly Figures[], isMuted: boolean): Curve[] =>
    [goal.read(at(points, 0))].flat().map((_, plane) => ({
      name: label,
      isMuted,
      points: points.map((point) => [point.frequencyGHz, scale * at([goal.read(point)].flat(), plane)]),
    }));
  const [min, max] = [at(surveyed.built, 0).frequencyGHz, at(surveyed.built, -1).frequencyGHz];
  const limits = goal.bound === "spread" ? [] : within ? [wanted - within, wanted + within] : [wanted];
  const words = goalText({ goal: name });
  const title = words.replace(/^./, (letter) => letter.toUpperCase());
  const isDeep =
    name === "s11" && [...surveyed.built, ...surveyed.design].some((point) => Number(goal.read(point)) < FLOOR_DB);
  return lazily(name, title, "half", () =>
    lineChart({
      title,
      x: { name: "Frequency (GHz)", ...(max > min && { min: Number(brief(min, 6)), max: Number(brief(max, 6)) }) },
      y: { name: `${title} (${symbol})`, min: isDeep ? FLOOR_DB : undefined },
      curves: [
        ...curves("As built", surveyed.built, false),
        ...limits.map(
          (limit): Curve => ({ name: "Limit", dashed: true, points: [min, max].map((x) => [x, scale * limit]) }),
        ),
        ...curves("As designed", surveyed.design, true),
      ],
    }),
  );
}

function errorPlots({ design, built }: Inspected): Plot[] {
  if (design.grooves.length === 0) return [];
  const curve = (name: string, sizeMm: (groove: Groove) => number): Curve => ({
    name,
    points: built.grooves.map((groove, index) => [
      groove.number,
      Number((1000 * (sizeMm(groove) - sizeMm(at(design.grooves, index)))).toFixed(3)),
    ]),
  });
  const plot = (id: string, title: string, curves: Curve[]): Plot =>
    lazily(id, title, "half", () =>
      lineChart({
        title,
        x: { name: "Ring", min: 1, max: Math.max(2, design.grooves.length) },
        y: { name: "As built less nominal (µm)" },
        curves,
      }),
    );
  return [
    plot("diameters", "Errors in the diameters", [
      curve("Floor", ({ floorRadiusMm }) => 2 * floorRadiusMm),
      curve("Tip", ({ tipRadiusMm }) => 2 * tipRadiusMm),
    ]),
    plot("walls", "Errors along the axis", [
      curve("Slot's start", ({ startZMm }) => startZMm),
      curve("Slot's width", ({ widthMm }) => widthMm),
    ]),
  ];
}

export function inspectionPlots(inspected: Inspected): Plot[] {
  const figures = leading(inspected.inspection.verdict.goals)
    .filter(({ goal }) => GOALS[goal].bound !== "size")
    .sort((a, b) => Number(b.goal === "s11") - Number(a.goal === "s11"));
  return [...figures.map((judged) => goalPlot(inspected, judged)), ...errorPlots(inspected)];
}

function reportHtml(inspected: Inspected, findings: readonly Finding[], source: string): string {
  const { inspection, design: model, readings } = inspected;
  const { name, text, rework, deviations, verdict } = inspection;
  const { revision } = model.design.drawing;
  const paragraph = (words: string, kind = "quiet"): string => `<p class="${kind}">${escapeXml(words)}</p>`;
  const list = (lines: readonly string[], tag: string): string =>
    `<${tag}>${lines.map((line) => `<li>${escapeXml(line)}</li>`).join("\n")}</${tag}>`;
  const table = (rows: readonly string[][]): string => tableHtml(rows, { headings: 1, kind: "listed" });
  return pageHtml(`${name}: inspection report`, [
    `<h1>${escapeXml(name)}: inspection report</h1>`,
    paragraph(
      `Design ${shortHash(model.designHash)}${revision ? `, revision ${revision}` : ""}. From ${source}: ${coverageText(inspection)}`,
    ),
    paragraph(text, "verdict"),
    table(goalRows(inspection)),
    ...(rework.length > 0
      ? [
          "<h2>Cuts</h2>",
          list(
            rework.map((cut) => cut.text),
            "ol",
          ),
          paragraph(AFTER_CUTS),
        ]
      : []),
    ...(deviations.length > 0
      ? ["<h2>Deviations, by their effect</h2>", table(deviationRows(deviations)), paragraph(EFFECT_KEY)]
      : []),
    "<h2>The horn as built</h2>",
    paragraph(verdict.text, ""),
    findingsHtml(findings.filter(({ code }) => code !== "out-of-tolerance")),
    figuresHtml(inspectionPlots(inspected)),
    "<h2>What this leaves out</h2>",
    list(LEFT_OUT, "ul"),
    ...(readings.length > 0 ? ["<h2>All readings</h2>", table(readingRows(readings.map(measuredItem)))] : []),
    paragraph(`Made by hornsmith ${VERSION}.`),
  ]);
}

/** `source` is the name of the inspector's file. */
export function inspectionFiles(inspected: Inspected, findings: readonly Finding[], source: string): OutputFile[] {
  return [
    textFile(AS_BUILT_PATH, sectionsCsv(inspected.built.horn.bore)),
    textFile(REPORT_PATH, reportHtml(inspected, findings, source)),
  ];
}
