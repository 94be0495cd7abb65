// Clears up after a run that was killed. A swap whose manifest arrived stands, and any other is undone. People and older
// versions may have worked in the folder since, so a file is deleted only if a manifest vouches for its bytes.
// It may itself be killed at any step, and then begins again.
import { lstatSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Finding, note } from "../base/finding.js";
import { at } from "../base/lists.js";
import { MANIFEST_PATHS, type Manifest, type ManifestEntry } from "../model/manifest.js";
import { makeFolders, removeEmptyParents } from "./folders.js";
import { hashOf, manifestIn, occupantOf } from "./occupant.js";
import type { Stage, StagedFile } from "./stage.js";
import { discardStage, isManifestPath, newSlot, OLD_FILES, removeSpentStage, stagesIn } from "./stage.js";
import { keepWhole } from "./superseded.js";

const UNDONE = note(
  "folder-recovered",
  "",
  "an earlier run was stopped while it wrote to this folder, and its changes have been undone",
  "run that command again if you still want its files",
);

const KEPT = note(
  "folder-recovered",
  "",
  "a run that was stopped had moved this file aside. It may be yours, and could not go back to its place",
  "keep it elsewhere or delete it, before the package goes out",
);

const isFree = async (folder: string, path: string): Promise<boolean> =>
  (await occupantOf(folder, path)).kind === "none";

const entriesOf = (files: readonly StagedFile[]): ManifestEntry[] =>
  files.flatMap(({ manifest }) => manifest?.files ?? []);

const isListed = (file: StagedFile, entries: readonly ManifestEntry[]): boolean =>
  entries.some(({ sha256 }) => sha256 === file.sha256);

async function standingManifests(folder: string): Promise<Manifest[]> {
  const manifests = await Promise.all(MANIFEST_PATHS.map(async (path) => manifestIn(await occupantOf(folder, path))));
  return manifests.flatMap((manifest) => (manifest?.intact ? manifest : []));
}

/** The old manifests that can go back: not those that a later package has taken the place of, or whose files are lost. */
async function returningManifests(folder: string, stage: Stage, standing: readonly Manifest[]): Promise<StagedFile[]> {
  const returning: StagedFile[] = [];
  for (const file of stage.old) {
    const { manifest, path } = file;
    if (!manifest || !path || !isManifestPath(path) || !(await isFree(folder, path))) continue;
    let fits = standing.every(({ designHash }) => designHash === manifest.designHash);
    for (const entry of stage.knowsPaths ? [] : manifest.files)
      fits &&=
        stage.old.some(({ sha256 }) => sha256 === entry.sha256) ||
        (await hashOf(await occupantOf(folder, entry.path))) === entry.sha256;
    if (fits) returning.push(file);
  }
  return returning;
}

async function removeUnedited(folder: string, { path, sha256 }: ManifestEntry): Promise<void> {
  const occupant = await occupantOf(folder, path);
  if ((await hashOf(occupant)) === sha256) rmSync(join(folder, path));
  if (occupant.kind !== "blocked") removeEmptyParents(folder, path);
}

/** The old files with the paths that they should have. Where the stage has none, a manifest's entry is matched by its bytes. */
async function withPaths(folder: string, stage: Stage, wanted: readonly ManifestEntry[]): Promise<StagedFile[]> {
  const files = [...stage.old];
  for (const { path, sha256 } of stage.knowsPaths ? [] : wanted) {
    const index = files.findIndex((file) => file.sha256 === sha256 && !file.path);
    if (index >= 0 && (await isFree(folder, path))) files[index] = { ...at(files, index), path };
  }
  return files;
}

function without(entries: readonly ManifestEntry[], others: readonly ManifestEntry[]): ManifestEntry[] {
  return entries.filter((entry) => !others.some(({ path, sha256 }) => path === entry.path && sha256 === entry.sha256));
}

/** Gives the old files that are still in the stage. */
async function undoSwap(folder: string, stage: Stage, incoming: Manifest): Promise<StagedFile[]> {
  const standing = await standingManifests(folder);
  const returning = await returningManifests(folder, stage, standing);
  const superseded = stage.old.filter(
    (file) => file.manifest && isManifestPath(file.path) && !returning.includes(file),
  );
  const inUse = standing.flatMap(({ files }) => files);
  const wanted = [...inUse, ...entriesOf(returning)];
  const obsolete = without(entriesOf(superseded), wanted);
  // A new file with an old one's bytes may stay, but not where a user's edit of it is waiting to come back.
  const unmoved = entriesOf(returning).filter((entry) => !stage.old.some(({ path }) => path === entry.path));
  const placed = stage.placing ? without(incoming.files, [...inUse, ...unmoved]) : [];
  for (const entry of [...obsolete, ...placed]) await removeUnedited(folder, entry);
  // Marks the new files as taken back, or a second try could take a restored file with the same bytes for one.
  if (stage.placing) writeFileSync(join(stage.location, newSlot(0)), "");

  const left: StagedFile[] = [];
  const files = await withPaths(folder, stage, wanted);
  for (const file of files.sort((a, b) => Number(isManifestPath(a.path)) - Number(isManifestPath(b.path)))) {
    const { slot, path, sha256 } = file;
    const isObsolete = obsolete.some((entry) => entry.path === path && entry.sha256 === sha256);
    if (path && !isObsolete && !superseded.includes(file) && (await isFree(folder, path))) {
      makeFolders(resolve(folder, dirname(path)));
      renameSync(join(stage.location, slot), join(folder, path));
    } else left.push(file);
  }
  return left;
}

function keep(folder: string, stage: Stage, { slot, path = slot }: StagedFile): Finding {
  for (let count = 1; ; count++) {
    const file = join(folder, `recovered-${count}-${basename(path)}`);
    if (lstatSync(file, { throwIfNoEntry: false })) continue;
    renameSync(join(stage.location, slot), file);
    return { ...KEPT, file };
  }
}

/** Only under the folder's lock, which shows that no stage is in use. */
export async function recoverFolder(folder: string): Promise<Finding[]> {
  const findings: Finding[] = [];
  removeSpentStage(folder);
  for (const stage of await stagesIn(folder)) {
    const { incoming, knowsPaths, old, keptAs } = stage;
    let left = old;
    if (incoming) {
      left = await undoSwap(folder, stage, incoming);
      findings.push({ ...UNDONE, file: folder });
    } else {
      // The swap was complete, so what made way had been given up: by a manifest, or with --force.
      if (knowsPaths) left = old.filter(({ path }) => !path);
      for (const { path } of [...old, ...entriesOf(old)])
        if (path && (await isFree(folder, path))) removeEmptyParents(folder, path);
      if (keptAs && old.some(({ path }) => path)) keepWhole(join(stage.location, OLD_FILES), folder, keptAs);
    }
    const listed = [...entriesOf(old), ...(await standingManifests(folder)).flatMap(({ files }) => files)];
    for (const file of left) if (!file.manifest && !isListed(file, listed)) findings.push(keep(folder, stage, file));
    discardStage(folder, stage.location);
  }
  return findings;
}
