import { fileStem } from "../base/file-stem.js";
import { asFindings, type Finding, isError, Refusal, refuse } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at, range } from "../base/lists.js";
import { type OutputFile, textFile } from "../base/output-file.js";
import { OVER, refuseRowCount, type SweptField, sweptField } from "../model/swept-field.js";
import { isGroup } from "../record/source.js";
import type { Variant } from "../study/variant.js";
import {
  reasons,
  type Variants,
  variantPlot,
  variantRows,
  variantsCsv,
  variantsTitle,
} from "../study/variant-tables.js";
import { USEFUL_THREADS } from "../threads/worker-pool.js";
import { columns } from "./columns.js";
import { type Command, type Outcome, type Solving, type Written, withFiles } from "./command.js";
import { type GivenOptions, option, type ParsedOptions, refuseOption } from "./option.js";
import { type DesignInput, inputOf } from "./read-design.js";
import {
  assignment,
  DESIGN_OPTIONS,
  jobs,
  modes,
  STUDY_OPTIONS,
  solverModel,
  WRITE_OPTIONS,
} from "./shared-options.js";
import { acceptVariant, solveVariant, type VariantTask } from "./solve-variant.js";

/** For each field's path, `start:stop:count`, a comma list or the values; or the words `path=values`, as on the command line. */
type Over = Readonly<Record<string, string | readonly unknown[]>> | readonly string[];

const EXAMPLE = "PATH=START:STOP:COUNT or a comma list, such as corrugations.slotRatio=0.6:0.8:5";

const BEYOND_ANY_VALUE = ["cannot-read", "input-too-large", "not-a-record", "syntax", "unknown-key"];

function sweptFields(given: Over): SweptField[] {
  const typed = (value: unknown): string => (typeof value === "object" ? JSON.stringify(value) : String(value));
  const fields = isGroup(given)
    ? Object.entries(given).map(([path, own]) => sweptField(path, Array.isArray(own) ? own.map(typed) : typed(own)))
    : [given]
        .flat()
        .map((word) => assignment(word, OVER, EXAMPLE))
        .map((word) => sweptField(word.path, word.typed));
  const paths = new Set(fields.map(({ path }) => path));
  if (fields.length < 1 || fields.length > 2 || paths.size < fields.length || paths.has(""))
    refuseOption(
      "a sweep goes over one field, or over two that differ",
      `give ${OVER} once or twice; --set fixes others`,
    );
  refuseRowCount(fields.reduce((count, { values }) => count * values.length, 1));
  return fields;
}

const OPTIONS = {
  over: option<Over, SweptField[]>(
    {
      describe: `${EXAMPLE}; give it twice for two fields`,
      form: "repeated",
      required: true,
      fromWords: (...words) => words,
    },
    sweptFields,
  ),
  model: solverModel,
  modes,
  jobs,
  /** An aborted one rejects, once the horns in hand are solved. */
  signal: STUDY_OPTIONS.signal,
  onProgress: STUDY_OPTIONS.onProgress,
  ...WRITE_OPTIONS,
  ...DESIGN_OPTIONS,
};

export type SweepOptions = DesignInput & GivenOptions<typeof OPTIONS> & { readonly over: Over };

export interface SweepResult extends Partial<Written> {
  readonly name: string;
  readonly over: readonly Pick<SweptField, "path" | "values">[];
  /** The last field changes fastest. */
  readonly rows: readonly Variant[];
  /** Those that every solved horn has. */
  readonly findings: readonly Finding[];
}

function combinations(fields: readonly SweptField[]): Variant["values"][] {
  return fields.reduce<Variant["values"][]>(
    (rows, { path, values }) => rows.flatMap((row) => values.map((value) => ({ ...row, [path]: value }))),
    [{}],
  );
}

/** Each thread takes a whole horn at a time. With one, the horn's own frequencies are shared out, as `simulate` does it. */
async function solveAll(
  tasks: readonly VariantTask[],
  { jobs, signal, onProgress }: Pick<ParsedOptions<typeof OPTIONS>, "jobs" | "signal" | "onProgress">,
  host: Solving,
): Promise<Variant[]> {
  const count = Math.min(tasks.length, LIMITS.threads, jobs ?? Math.min(host.platform.coreCount, USEFUL_THREADS));
  const threads = range(count > 1 ? count : 0).map(() => host.startVariantThread());
  const here = (task: VariantTask): Promise<Variant> =>
    solveVariant({ ...task, settings: { ...task.settings, jobs } }, host);
  const rows: Variant[] = [];
  let [next, done] = [0, 0];
  const tell = (): void => onProgress?.({ share: done / tasks.length, text: `${done} of ${tasks.length} horns` });
  const share = async (solve: typeof here): Promise<void> => {
    while (next < tasks.length) {
      if (signal?.aborted) refuse("cancelled", "the sweep was stopped", "");
      const index = next++;
      rows[index] = await solve(at(tasks, index));
      done++;
      tell();
    }
  };
  try {
    tell();
    await Promise.all((count > 1 ? threads.map(({ solve }) => solve) : [here]).map(share));
    return rows;
  } finally {
    next = tasks.length;
    for (const thread of threads) thread.stop();
  }
}

function isSame(one: Finding, other: Finding): boolean {
  return (["code", "path", "value", "message"] as const).every((key) => one[key] === other[key]);
}

/** With the errors of the first horn and the last. */
function refusalOf(rows: readonly Variant[]): Refusal {
  const [first, last] = [at(rows, 0), at(rows, -1)].map(({ findings }) => findings.filter(isError));
  const faults = [...(first ?? []), ...(last ?? [])];
  return new Refusal(faults.filter((fault, index) => faults.findIndex((other) => isSame(fault, other)) === index));
}

/** All of the command but its files. The findings are those that every solved horn has. */
export async function sweepVariants(
  options: ParsedOptions<typeof OPTIONS>,
  host: Solving,
): Promise<Variants & { findings: Finding[] }> {
  const { over: fields = sweptFields([]) } = options;
  const settings = { model: options.model, modes: options.modes, jobs: 1 };
  const base = { input: inputOf(options), opened: new Map<string, Uint8Array>(), values: {}, settings };
  // The files go with the record's own design, so that they neither outdate its package nor are outdated by it.
  const own = await acceptVariant(base, host).catch(asFindings);
  if (own.findings.some(({ code }) => BEYOND_ANY_VALUE.includes(code))) throw new Refusal(own.findings);
  const tasks = combinations(fields).map((values) => ({ ...base, values }));
  const rows = await solveAll(tasks, options, host);
  const solved = rows.filter(({ verdict }) => verdict);
  if (solved.length === 0) throw refusalOf(rows);
  // The record may lack a field that the sweep gives, or have a value there that cannot be.
  const { model } = "model" in own ? own : await acceptVariant({ ...base, values: at(solved, 0).values }, host);
  const findings = at(solved, 0).findings.filter((finding) =>
    solved.every((row) => row.findings.some((other) => isSame(finding, other))),
  );
  return { model, fields, rows, findings };
}

export function sweepHeading(variants: Variants): string {
  return `${variantsTitle(variants)}: the worst in the band, but targets at its centre; * misses its goal`;
}

function sweepText(variants: Variants, written: string): string {
  const refused = reasons(variants.rows);
  return [
    sweepHeading(variants),
    columns(variantRows(variants)),
    ...(refused.length > 0 ? [`Refused\n${columns(refused.map((reason) => [reason]))}`] : []),
    `Wrote ${written}.csv and .svg`,
  ].join("\n");
}

export const sweepCommand: Command<typeof OPTIONS, SweepResult> = {
  name: "sweep",
  summary: "Solve the horn for each value of one or two fields",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<SweepResult>> {
    const { onProgress = host.progressLine?.() } = options;
    const { findings, ...variants } = await sweepVariants({ ...options, onProgress }, host);
    const { model, fields, rows } = variants;
    const stem = `sweep/${fileStem(fields.map(({ path }) => path).join("+"))}`;
    const files = async (): Promise<OutputFile[]> => [
      textFile(`${stem}.csv`, variantsCsv(variants)),
      textFile(`${stem}.svg`, (await import("../report/variant-plot.js")).variantsSvg(variantPlot(variants))),
    ];
    const result = { name: model.design.name, over: fields.map(({ path, values }) => ({ path, values })), rows };
    const request = { manifestPath: "sweep-manifest.json", model, findings, files } as const;
    const outcome = await withFiles(result, findings, request, options, host);
    return { ...outcome, text: () => sweepText(variants, `${outcome.result.folder}/${stem}`) };
  },
};
