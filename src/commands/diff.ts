import { type Finding, note } from "../base/finding.js";
import { type OutputFile, textFile } from "../base/output-file.js";
import { MANIFEST_PATHS } from "../model/manifest.js";
import { isGroup } from "../record/source.js";
import { type Difference, differenceOf } from "../revision/difference.js";
import { overlayPlots } from "../revision/overlay.js";
import { type QuickPerformance, solveQuickly } from "../simulate/performance.js";
import type { Verdict } from "../verdict/verdict.js";
import { type Command, type Host, type Outcome, type Written, withFiles } from "./command.js";
import { isBareTable, type ReadSide, readSide, withBandOf } from "./diff-sides.js";
import { diffText, type Side } from "./diff-text.js";
import { type GivenOptions, type Option, refuseOption } from "./option.js";
import { type DesignInput, fromInput, type Input } from "./read-design.js";
import { DESIGN_OPTIONS, quickModel, set, solve, TABLE_OPTIONS, WRITE_OPTIONS } from "./shared-options.js";

const PLOT_PATH = "sections.svg";
const MANIFEST_PATH = "diff-manifest.json";

function sideOption(name: string): Option<string | DesignInput, Input> {
  return {
    describe: `The ${name} design: a record, a table or a package's folder`,
    form: "operand",
    parse(given): Input {
      if (typeof given === "string") return { file: given };
      if (!given || !isGroup(given))
        refuseOption(`${name} names no design`, "give a path, or an object with one of file, text and record");
      return { ...given, set: set.parse(given.set) };
    },
  };
}

const OPTIONS = {
  old: sideOption("old"),
  new: sideOption("new"),
  /** Changes the new design alone. */
  set: { ...set, describe: "Sets a field of the new design, such as corrugations.pitch=0.2lambda; repeat it for more" },
  ...TABLE_OPTIONS,
  solve: { ...solve, describe: "--no-solve skips the change in performance" },
  model: quickModel,
  strict: DESIGN_OPTIONS.strict,
  out: { ...WRITE_OPTIONS.out, describe: "The plot goes to OUT/<name>-diff/ (default: output)" },
  force: WRITE_OPTIONS.force,
};

export type DiffOptions = GivenOptions<typeof OPTIONS> & Readonly<Record<"old" | "new", string | DesignInput>>;

export interface DiffResult extends Difference, Partial<Written> {
  /** Both are absent unless both sides were solved. */
  readonly performance?: { readonly old: QuickPerformance; readonly new: QuickPerformance };
  readonly verdict?: { readonly old: Verdict; readonly new: Verdict };
  readonly findings: readonly Finding[];
}

const NO_BAND = note(
  "not-solved",
  "band",
  "a bare table has no band, so no performance was compared",
  "give one, as with --set band.min=89 --set band.max=99",
);

export async function solveBoth(
  sides: readonly [ReadSide, ReadSide],
  settings: Parameters<typeof solveQuickly>[1],
): Promise<Pick<DiffResult, "performance" | "verdict" | "findings">> {
  const bandless = sides.filter(({ edition }) => edition.model.design.band.isAssumed);
  if (bandless.length > 0) return { findings: bandless.length === 2 ? [NO_BAND] : [] };
  const solveSide = async ({ edition: { model }, input }: ReadSide): ReturnType<typeof solveQuickly> => {
    const solved = await solveQuickly({ model, findings: [] }, settings);
    return { ...solved, findings: solved.verdict ? [] : fromInput(input, solved.findings) };
  };
  const [old, next] = [await solveSide(sides[0]), await solveSide(sides[1])];
  return {
    performance: old.performance && next.performance && { old: old.performance, new: next.performance },
    verdict: old.verdict && next.verdict && { old: old.verdict, new: next.verdict },
    findings: [...old.findings, ...next.findings],
  };
}

/** The plot's folder must be no part of what is compared, nor another design's, whose files would make way for it. */
async function checkPlace(folder: string, sides: readonly ReadSide[], host: Host): Promise<Finding[]> {
  const read = await host.openFolder(folder);
  let isTaken = sides.some((side) => side.folder !== undefined && host.liesIn(folder, side.folder));
  for (const path of MANIFEST_PATHS) isTaken ||= path !== MANIFEST_PATH && (await read?.(path)) !== undefined;
  const message = "the plot was not written, since this folder is, or lies in, a design's own";
  return isTaken ? [{ ...note("plot-not-written", "", message, "choose another with --out"), file: folder }] : [];
}

export const diffCommand: Command<typeof OPTIONS, DiffResult> = {
  name: "diff",
  summary: "Show what a revision changes, and which parts can be kept",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<DiffResult>> {
    const { units, columns, sheet, decimal, reverse, out } = options;
    const settings = { units, columns, sheet, decimal, reverse };
    const newInput = { ...options.new, set: [...(options.new.set ?? []), ...(options.set ?? [])] };
    const [before, after] = [await readSide(options.old, settings, host), await readSide(newInput, settings, host)];
    const unused = Object.entries(settings).find(([, value]) => value !== undefined)?.[0];
    if (unused && ![before, after].some(isBareTable))
      refuseOption(`${unused} applies to a table's file, and neither side is one`, "leave it out");
    const difference = differenceOf(before.edition, after.edition);
    const sides = options.solve
      ? ([await withBandOf(before, after, host), await withBandOf(after, before, host)] as const)
      : ([before, after] as const);
    const { findings: ofSolving, ...solved } = options.solve ? await solveBoth(sides, options) : { findings: [] };

    const model = { ...after.edition.model, stem: `${after.edition.model.stem}-diff` };
    const ofPlace = out === undefined ? [] : await checkPlace(`${out}/${model.stem}`, sides, host);
    const files = async (): Promise<OutputFile[]> => {
      const { stackedCharts } = await import("../report/stacked-charts.js");
      return [textFile(PLOT_PATH, stackedCharts(overlayPlots(before.edition, after.edition, difference.rings)))];
    };
    const outcome = await withFiles<Omit<DiffResult, "findings">>(
      { ...difference, ...solved },
      [...sides.flatMap((side) => side.findings), ...ofSolving, ...ofPlace],
      { manifestPath: MANIFEST_PATH, model, findings: [], files },
      { ...options, out: ofPlace.length > 0 ? undefined : out },
      host,
    );
    const { folder, verdict } = outcome.result;
    const told = ({ input, edition }: ReadSide, own?: Verdict): Side => ({
      label: input.file ?? edition.model.design.name,
      edition,
      verdict: own,
    });
    const wrote = folder ? `\n\nWrote ${folder}/${PLOT_PATH}` : "";
    return {
      ...outcome,
      text: () => diffText(told(before, verdict?.old), told(after, verdict?.new), difference) + wrote,
    };
  },
};
