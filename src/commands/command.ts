// A command works out what to say and what to write. The command line, the library and the studio do the rest.

import { shortHash } from "../base/digest.js";
import type { Finding } from "../base/finding.js";
import { note, Refusal, refuses } from "../base/finding.js";
import { at } from "../base/lists.js";
import type { OutputFile } from "../base/output-file.js";
import { MANIFEST_PATHS, type ManifestPath, readManifest } from "../model/manifest.js";
import type { Model } from "../model/model.js";
import { decodeText } from "../record/decode.js";
import type { DesignRecord } from "../record/types.js";
import type { PackageReader } from "../revision/package-edition.js";
import type { Variant } from "../study/variant.js";
import type { Progress } from "../threads/channel.js";
import type { Platform } from "../threads/platform.js";
import type { Verdict } from "../verdict/verdict.js";
import type { Options, ParsedOptions } from "./option.js";
import type { FileAccess } from "./read-design.js";
import type { VariantTask } from "./solve-variant.js";

export interface FolderPlan {
  readonly folder: string;
  /** The manifest comes last. */
  readonly writes: readonly OutputFile[];
  readonly removals: readonly string[];
  /** All that is removed or replaced is then kept under this name in `superseded/`. */
  readonly keptAs?: string;
  readonly findings: readonly Finding[];
}

export interface FolderRequest {
  /** The design's folder lies in this one. */
  readonly out: string;
  readonly manifestPath: ManifestPath;
  readonly model: Model;
  readonly files: readonly OutputFile[];
  /** For the manifest. */
  readonly findings: readonly Finding[];
  readonly verdict?: Verdict | null;
  readonly force: boolean;
}

export interface SavedRecord {
  readonly path: string;
  /** YAML, which a path that ends in .json gets as `record`. */
  readonly text: string;
  readonly record: DesignRecord;
  readonly force: boolean;
  /** The record stays where it was, so the path to its schema still holds. */
  readonly isInPlace?: boolean;
}

/** All that a command sees of its surroundings. None of it writes the command's files. */
export interface Host extends FileAccess {
  readonly platform: Platform;
  /** Locks the folders until the command has ended, so call it once, after all long work. */
  planFolders(requests: readonly FolderRequest[]): Promise<FolderPlan[]>;
  /** Refuses a path that cannot take a new record, and gives that record's name unless the path is `file`'s own. */
  checkSave(path: string, force: boolean, file?: string): string | undefined;
  /** Undefined unless the path is a folder. Reading takes no lock, and changes nothing. */
  openFolder(path: string): Promise<PackageReader | undefined>;
  /** Whether a path, which need not exist yet, is the folder or lies below it. */
  liesIn(path: string, folder: string): boolean;
  startVariantThread(): { solve(task: VariantTask): Promise<Variant>; stop(): void };
  /** The rest are there on the command line. */
  progressBar?(what: string): ((share: number) => void) | undefined;
  progressLine?(): (progress: Progress) => void;
  /** From now on, the first Ctrl-C only aborts this signal. */
  catchInterrupt?(): AbortSignal;
}

/** What the part of a command that plans no files needs of its surroundings. The studio has one too. */
export type Solving = Pick<Host, "read" | "beside" | "platform" | "progressBar" | "startVariantThread">;

export interface Outcome<Result = object> {
  /** What the library returns, and `--json` prints. */
  readonly result: Result & { readonly ok?: boolean; readonly findings: readonly Finding[] };
  text(): string;
  /** They and the record are written together or not at all. */
  readonly folders?: readonly FolderPlan[];
  readonly saved?: SavedRecord;
  /** For a server: the run goes on after the outcome is printed, until this settles. */
  readonly until?: Promise<void>;
}

export interface Command<Table extends Options = Options, Result = object> {
  readonly name: string;
  readonly summary: string;
  readonly options: Table;
  run(options: ParsedOptions<Table>, host: Host): Promise<Outcome<Result>>;
}

export interface Written {
  readonly folder: string;
  /** What this run wrote, by its path inside the folder. */
  readonly files: readonly { readonly path: string; readonly bytes: number }[];
}

export function writtenBy({ folder, writes }: FolderPlan): Written {
  return { folder, files: writes.map(({ path, bytes }) => ({ path, bytes: bytes.length })) };
}

export function unlessRefused(findings: readonly Finding[], strict: boolean): readonly Finding[] {
  if (refuses(findings, strict)) throw new Refusal(findings);
  return findings;
}

const PACKAGE_REMOVED = note(
  "package-removed",
  "",
  "the package built here was of another design, and was removed",
  "build it again; to keep a trial apart, add --set name=trial or --out",
);

/** The model with a folder of its own, if another design's files stand in the usual one and must not make way. */
export async function besideOtherDesign(model: Model, out: string | undefined, host: Host): Promise<Model> {
  const read = out === undefined ? undefined : await host.openFolder(`${out}/${model.stem}`);
  for (const path of MANIFEST_PATHS) {
    const bytes = await read?.(path);
    const standing = bytes && (await readManifest(decodeText(bytes).text));
    if (standing && standing.designHash !== model.designHash)
      return { ...model, stem: `${model.stem}-${shortHash(model.designHash)}` };
  }
  return model;
}

interface FilesRequest extends Pick<FolderRequest, "manifestPath" | "model" | "findings" | "verdict"> {
  files(): Promise<OutputFile[]>;
  /** The path of a second input, beside the design. */
  readonly alsoRead?: string;
}

/** The end of a command that writes into the design's folder, if `out` names one. `shown` are the findings as the user gets them. */
export async function withFiles<Result extends object>(
  result: Result,
  shown: readonly Finding[],
  { alsoRead, ...request }: FilesRequest,
  { file, out, force, strict }: { file?: string; out?: string; force: boolean; strict: boolean },
  host: Host,
): Promise<Pick<Outcome<Result & Partial<Written>>, "result" | "folders">> {
  unlessRefused(shown, strict);
  if (out === undefined) return { result: { ...result, findings: shown } };
  // A run never displaces what it was given, nor the revision that followed a superseded one.
  const isFromFolder = [file, alsoRead].some(
    (path) => path !== undefined && host.liesIn(path, `${out}/${request.model.stem}`),
  );
  const model = isFromFolder ? await besideOtherDesign(request.model, out, host) : request.model;
  const plan = at(await host.planFolders([{ ...request, model, out, force, files: await request.files() }]), 0);
  const removed =
    plan.removals.includes("manifest.json") && !plan.keptAs ? [{ ...PACKAGE_REMOVED, file: plan.folder }] : [];
  const findings = unlessRefused([...shown, ...plan.findings, ...removed], strict);
  return { result: { ...result, ...writtenBy(plan), findings }, folders: [plan] };
}
