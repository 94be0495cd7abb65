import type { Finding } from "../base/finding.js";
import { error, refusingWith } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, mm, sum } from "../base/numbers.js";
import { excerpt, oneLine } from "../base/text.js";
import { makePackage } from "../build/package.js";
import type { Format } from "../build/settings.js";
import { DEFAULT_FORMATS, FORMATS, STEP_SCHEMA_NAMES, STL_ENCODINGS } from "../build/settings.js";
import { withAccepted } from "../design/accept.js";
import type { Examination, Model } from "../model/model.js";
import type { Summary } from "../model/summary.js";
import { toMm } from "../record/quantities.js";
import type { Length } from "../record/types.js";
import { seeksFocus, withFoundFocus } from "../simulate/focus.js";
import type { QuickPerformance } from "../simulate/performance.js";
import { solveQuickly } from "../simulate/performance.js";
import type { Verdict } from "../verdict/verdict.js";
import { columns } from "./columns.js";
import type { Command, FolderRequest, Written } from "./command.js";
import { unlessRefused, writtenBy } from "./command.js";
import type { GivenOptions } from "./option.js";
import { choiceOption, oneOf, option, refuseOption } from "./option.js";
import type { DesignInput } from "./read-design.js";
import { fromInput, readDesign } from "./read-design.js";
import { DESIGN_OPTIONS, quickModel, solve, WRITE_OPTIONS } from "./shared-options.js";

export const chordError = option<Length>(
  { describe: "Largest gap between a mesh and the true surface, such as 5um (default: λ/1000)" },
  (given) => {
    const amount = toMm(String(given), 1);
    if (amount > 0 && Number.isFinite(amount)) return given;
    const message = `"${excerpt(String(given))}" is not a chord error`;
    return refuseOption(message, "give a length above 0, such as 0.005 or 5um");
  },
);

const OPTIONS = {
  files: option<string[]>({ describe: "Design records or tables", form: "operands", fromWords: (...words) => words }),
  ...WRITE_OPTIONS,
  /** Default: every format but 3mf, svg and meep. The resolved record and the manifest are always written. */
  formats: option<readonly Format[]>(
    {
      describe: `A comma list from ${FORMATS.join(", ")} (default: ${DEFAULT_FORMATS.join(",")})`,
      form: "repeated",
      fromWords: (...words) =>
        words
          .join()
          .toLowerCase()
          .trim()
          .split(/[\s,]+/) as Format[],
    },
    (given) => (Array.isArray(given) ? given : [`${given} (as a list)`]).map(oneOf("a format", FORMATS)),
  ),
  stepSchema: choiceOption(STEP_SCHEMA_NAMES.join(" (default) or "), "a STEP schema", STEP_SCHEMA_NAMES),
  stlEncoding: choiceOption(STL_ENCODINGS.join(" (default) or "), "an STL encoding", STL_ENCODINGS),
  chordError,
  solve,
  model: quickModel,
  ...DESIGN_OPTIONS,
  file: option({}),
};

export interface BuiltPackage extends Written {
  readonly name: string;
  readonly summary: Summary;
  /** Both are absent when the horn was not solved. */
  readonly performance?: QuickPerformance;
  readonly verdict?: Verdict;
}

export type BuildOptions = DesignInput & Omit<GivenOptions<typeof OPTIONS>, "files">;
export type BuildResult = BuiltPackage & { readonly findings: readonly Finding[] };

interface Accepted extends Examination {
  readonly input: { readonly file?: string };
  readonly model: Model;
}

/** Folders that differ only in letter case or accents' form are one folder on Windows and macOS. */
function checkFoldersDiffer(designs: readonly Accepted[]): Finding[] {
  const folderOf = ({ model }: Accepted): string => model.stem.normalize("NFC").toLowerCase();
  return designs.flatMap((design) => {
    const first = designs.find((other) => folderOf(other) === folderOf(design));
    if (first === design) return [];
    const message = `${first?.input.file} also builds into the folder "${design.model.stem}"`;
    return fromInput(design.input, [error("same-name", "name", message, "give each design its own name")]);
  });
}

function sizeText(bytes: number): string {
  return bytes < 999_500 ? `${brief(bytes / 1e3, 3)} kB` : `${brief(bytes / 1e6, 3)} MB`;
}

/** Each subfolder is one line. */
function fileList(files: BuiltPackage["files"]): string {
  const folderOf = (path: string): string => path.replace(/\/.*/, "/");
  const rows = [...new Set(files.map(({ path }) => folderOf(path)))].map((entry) => {
    const inside = files.filter(({ path }) => folderOf(path) === entry);
    const size = sizeText(sum(inside.map(({ bytes }) => bytes)));
    return [entry, entry.endsWith("/") ? `${size} in ${inside.length} files` : size];
  });
  return columns(rows);
}

function packageText({ name, folder, files, summary, verdict }: BuiltPackage, chokeCount: number): string {
  const chokes = chokeCount === 1 ? "1 choke" : `${chokeCount} chokes`;
  const rings = `${summary.ringCount} rings`;
  const grooves = chokeCount === 0 ? rings : summary.ringCount === 0 ? chokes : `${rings}, ${chokes}`;
  const mass = summary.massG === null ? "" : `, ${brief(summary.massG, 3)} g`;
  const heading = `${oneLine(name)}: ${grooves}, ${mm(summary.overallLengthMm ?? summary.lengthMm)} long, Ø${mm(summary.outerDiameterMm)}${mass}`;
  return `${heading}\n${verdict ? `${verdict.text}\n` : ""}Wrote to ${folder}\n${fileList(files)}`;
}

export const buildCommand: Command<typeof OPTIONS, { packages: BuiltPackage[] }> = {
  name: "build",
  summary: "Write the fabrication package",
  options: OPTIONS,
  async run(options, host): ReturnType<typeof buildCommand.run> {
    const { out = "output", force, strict } = options;
    const findings: Finding[] = [];
    const designs: Accepted[] = [];
    for (const input of options.files?.map((file) => ({ ...options, file })) ?? [options]) {
      const { model, ...examination } = await readDesign(input, host);
      findings.push(...fromInput(input, examination.findings));
      if (model) designs.push({ ...examination, input, model });
    }
    unlessRefused([...findings, ...checkFoldersDiffer(designs)], strict);

    const requests: FolderRequest[] = [];
    const built: Omit<BuiltPackage, keyof Written>[] = [];
    for (const design of designs) {
      const { input, model } = design;
      const solving = Promise.resolve().then(() => solveQuickly(design, options));
      // Unless the drawing needs the solver, the files are under way first, so another thread works on them during the solve.
      const drawn = withFoundFocus(model, seeksFocus(model) ? (await solving).verdict : undefined);
      const [made, { performance, verdict, ...solved }] = await Promise.all([
        makePackage(drawn.model, options, host.platform, solving).catch(
          refusingWith((refused) => [...fromInput(input, refused), ...findings]),
        ),
        solving,
      ]);
      const later = [...solved.findings, ...drawn.findings, ...withAccepted(made.findings, model.design)];
      const listed = [...design.findings, ...later];
      requests.push({
        out,
        force,
        model,
        manifestPath: "manifest.json",
        files: made.files,
        findings: listed,
        verdict,
      });

      findings.push(...fromInput(input, later));
      built.push({ name: model.design.name, summary: model.summary, performance, verdict });
    }
    const folders = await host.planFolders(requests);
    findings.push(...folders.flatMap((plan) => plan.findings));
    const packages = built.map(({ name, ...rest }, index) => ({ name, ...writtenBy(at(folders, index)), ...rest }));
    const result = { packages, findings: unlessRefused(findings, strict) };
    return {
      result,
      folders,
      text: () =>
        packages.map((each, index) => packageText(each, at(designs, index).model.design.chokes.length)).join("\n\n"),
    };
  },
};
