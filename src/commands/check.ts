import type { Finding } from "../base/finding.js";
import { refuses } from "../base/finding.js";
import { brief, mm } from "../base/numbers.js";
import { excerpt } from "../base/text.js";
import type { Design } from "../design/design.js";
import type { ExplainedValue } from "../design/ledger.js";
import { hasOwnWidths } from "../design/own-sizes.js";
import type { ResponsePoint } from "../em/response.js";
import { hasWaist, kindOf } from "../goals/aims.js";
import type { Summary } from "../model/summary.js";
import type { DesignRecord } from "../record/types.js";
import { pointRows } from "../report/tables.js";
import type { RouteVerdict } from "../route/index.js";
import { routeVerdicts } from "../route/index.js";
import type { QuickPerformance } from "../simulate/performance.js";
import { solveQuickly } from "../simulate/performance.js";
import type { Verdict } from "../verdict/verdict.js";
import { columns } from "./columns.js";
import type { Command, Outcome } from "./command.js";
import { type Fixed, fixDesign, fixedText } from "./fix.js";
import { type GivenOptions, switchOption } from "./option.js";
import type { DesignInput } from "./read-design.js";
import { fromInput, readDesign } from "./read-design.js";
import { DESIGN_OPTIONS, quickModel, solve } from "./shared-options.js";

const fix = switchOption("Write the findings' edits into the record, and check it as it then is");

const OPTIONS = { solve, model: quickModel, fix, ...DESIGN_OPTIONS };

export type CheckOptions = DesignInput & GivenOptions<typeof OPTIONS>;

export interface CheckResult {
  /** False when the design is refused. */
  readonly ok: boolean;
  /** With every default filled in, in mm and GHz. Absent when the record could not be read. */
  readonly record?: DesignRecord;
  /** Each value of that record, with where it came from. */
  readonly values?: readonly ExplainedValue[];
  /** Absent when a finding is an error. */
  readonly summary?: Summary;
  /** Absent when the horn was not solved. */
  readonly performance?: QuickPerformance;
  readonly verdict?: Verdict;
  /** For a design with no process: what each would make of it. */
  readonly routes?: readonly RouteVerdict[];
  /** With `fix`. All else is then about the new record. */
  readonly fixed?: Fixed;
  readonly findings: readonly Finding[];
}

const SCALES_WITH_WAVELENGTH = /^(beam|profile|corrugations|feed)\./;

function valueRow({ path, value, unit, origin, explanation }: ExplainedValue, wavelengthMm?: number): string[] {
  let shown = typeof value === "number" ? `${brief(value, 6)} ${unit ?? ""}`.trim() : excerpt(String(value), 32);
  if (unit === "mm" && wavelengthMm && value !== 0 && SCALES_WITH_WAVELENGTH.test(path))
    shown += ` = ${brief(Number(value) / wavelengthMm)}λ`;
  return [
    path,
    shown,
    origin === "formula" ? (explanation ?? origin) : explanation ? `${origin}: ${explanation}` : origin,
  ];
}

function summaryRows(summary: Summary, design: Design): string[][] {
  const { ringCount, parallelRingCount, massG } = summary;
  const isEven = design.corrugations?.converter.type === "depth" && !hasOwnWidths(design);
  const estimate = `about ${brief(summary.phaseCenterEstimateMm, 3)} mm behind the aperture, by the paper's rough rule`;
  return [
    ["wavelength λ", mm(summary.wavelengthMm)],
    [
      "rings",
      parallelRingCount > 0
        ? `${ringCount}: ${ringCount - parallelRingCount} in the flare, ${parallelRingCount} parallel`
        : `${ringCount}`,
    ],
    ["overall", `${mm(summary.overallLengthMm ?? summary.lengthMm)} long, Ø${mm(summary.outerDiameterMm)}`],
    [
      "bore",
      `Ø${mm(summary.inputDiameterMm)} at the input, Ø${mm(summary.apertureDiameterMm)} at the ${design.output === "guide" ? "output" : "aperture"}`,
    ],
    ...(ringCount === 0
      ? []
      : [
          [
            "slots",
            `${isEven ? "" : "at least "}${mm(summary.narrowestSlotMm)} wide, ${brief(summary.shallowestSlotMm, 5)} to ${mm(summary.deepestSlotMm)} deep`,
          ],
          ["thinnest tooth", mm(summary.thinnestToothMm)],
        ]),
    ["input cut-off", `TE11 ${brief(summary.te11CutoffGHz)} GHz, TM11 ${brief(summary.tm11CutoffGHz)} GHz`],
    ...(hasWaist(design) ? [["phase centre", estimate]] : []),
    ["metal", `${brief(summary.volumeMm3, 5)} mm³${massG === null ? "" : `, ${brief(massG, 3)} g`}`],
  ];
}

function routeRows({ process, obstacles }: RouteVerdict): string[][] {
  if (obstacles.length === 0) return [[process, "passes"]];
  // A worked example in brackets is left for the finding that comes when the process is set.
  return obstacles.map(({ message }, index) => [index === 0 ? process : "", message.replace(/ \(from .*?\)/, "")]);
}

function performanceText(
  { text }: Verdict,
  { waistRadiusMm }: QuickPerformance,
  design: Design,
  points: readonly ResponsePoint[],
): string {
  if (kindOf(design) === "gaussian") return `  ${text} The waist is ${brief(waistRadiusMm)} mm.`;
  // The last column is the wall's loss, which only `simulate` works out.
  const rows = pointRows(points, design).map((row) => row.slice(0, -1));
  return `${columns(rows, "right")}\n  ${text}`;
}

function checkText(
  { values, summary, performance, verdict, routes }: CheckResult,
  design?: Design,
  points: readonly ResponsePoint[] = [],
): string {
  const rows = values?.filter(({ path }) => path !== "version").map((value) => valueRow(value, summary?.wavelengthMm));
  const parts = [
    rows && `Design\n${columns(rows)}`,
    summary && design && `Horn\n${columns(summaryRows(summary, design))}`,
    performance && verdict && design && `Performance\n${performanceText(verdict, performance, design, points)}`,
    routes && `Routes (set fabrication.process for remedies)\n${columns(routes.flatMap(routeRows))}`,
  ];
  return parts.filter(Boolean).join("\n\n");
}

export const checkCommand: Command<typeof OPTIONS, CheckResult> = {
  name: "check",
  summary: "Explain a design and list its problems",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<CheckResult>> {
    const fixing = options.fix ? await fixDesign(options, host) : undefined;
    const examination = fixing?.examination ?? (await readDesign(options, host));
    const { resolved, model } = examination;
    const { performance, verdict, points, ...solved } = await solveQuickly(examination, options);
    const findings = fromInput(options, [...examination.findings, ...solved.findings]);
    const result = {
      ok: !refuses(findings, options.strict),
      record: resolved?.record,
      values: resolved?.values,
      summary: model?.summary,
      performance,
      verdict,
      routes: model && !model.plan ? routeVerdicts(model.design, model.horn) : undefined,
      fixed: fixing?.fixed,
      findings,
    };
    const text = (): string =>
      [
        checkText(result, model?.design, points),
        fixing && fixedText(fixing.fixed, options.file ?? "the record", findings),
      ]
        .filter(Boolean)
        .join("\n\n");
    return { result, text, saved: fixing?.saved };
  },
};
