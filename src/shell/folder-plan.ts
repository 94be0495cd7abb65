// Decides what a command may replace or remove in a design's folder. It changes nothing itself.
import { join } from "node:path";
import { error, type Finding, note } from "../base/finding.js";
import { excerpt } from "../base/text.js";
import type { FolderPlan, FolderRequest } from "../commands/command.js";
import { isOfThisRelease, MANIFEST_PATHS, type Manifest, manifestBytes, manifestEntry } from "../model/manifest.js";
import { revisionOf } from "../revision/package-edition.js";
import { hashOf, manifestIn, type Occupant, occupantOf, readerOf, statIfThere } from "./occupant.js";
import { checkRevision, freePlace, keptName, SUPERSEDED } from "./superseded.js";

const EDITED_FILE_KEPT = note(
  "edited-file-kept",
  "",
  "this edited file belongs to an earlier design, and was left in place",
  "move it away before the package goes out",
);

function obstacle(file: string, occupant: Occupant, wasOurs: boolean, force: boolean): Finding[] {
  if (occupant.kind === "none" || (force && occupant.kind !== "blocked")) return [];
  const fault = (
    code: string,
    message: string,
    remedy = "move it away, choose another folder with --out, or replace it with --force",
  ): Finding[] => [{ ...error(code, "", message, remedy), file }];
  if (occupant.kind === "blocked")
    return fault(
      "path-in-the-way",
      "a folder, file or link stands where this must go",
      "move it away, or choose another folder with --out",
    );
  if (wasOurs) return fault("edited-file-in-the-way", "this file has been changed since hornsmith wrote it");
  return fault("foreign-file-in-the-way", "hornsmith did not write this file");
}

/** For a file or link in the folder's own place. */
export function blockedPlan(folder: string): FolderPlan {
  return { folder, writes: [], removals: [], findings: obstacle(folder, { kind: "blocked" }, false, false) };
}

/** A build also replaces what another release made of the same design, whose parts may have other names. */
function isOutdated(manifest: Manifest, path: string, { model, manifestPath }: FolderRequest): boolean {
  const isBuilt = path === "manifest.json" && path === manifestPath;
  return manifest.designHash !== model.designHash || (isBuilt && !isOfThisRelease(manifest));
}

/** Of a standing package that has a revision, and must make way. */
async function keepingOf(
  folder: string,
  request: FolderRequest,
): Promise<{ keptAs?: string; place?: string; findings: Finding[] }> {
  const manifest = await manifestIn(await occupantOf(folder, "manifest.json"));
  const mayGo = manifest?.intact || (request.force && request.manifestPath === "manifest.json");
  const revision =
    manifest &&
    mayGo &&
    isOutdated(manifest, "manifest.json", request) &&
    (await revisionOf(manifest, readerOf(folder)));
  if (!revision) return { findings: [] };
  const parent = join(folder, SUPERSEDED);
  if ((await statIfThere(parent))?.isDirectory() === false)
    return { findings: obstacle(parent, { kind: "blocked" }, false, false) };
  const keptAs = keptName(revision, manifest.designHash);
  const place = freePlace(folder, keptAs);
  const message = `the package of revision "${excerpt(revision)}" makes way, and is kept here as it stands`;
  const remedy = request.manifestPath === "manifest.json" ? "" : "to keep a trial apart, add --set name=trial or --out";
  return { keptAs, place, findings: [{ ...note("package-superseded", "", message, remedy), file: place }] };
}

/** True only for as long as the folder stays locked. */
export async function planFolder(folder: string, request: FolderRequest): Promise<FolderPlan> {
  const { manifestPath, model, files, findings: designFindings, verdict, force } = request;
  const { keptAs, place, findings } = await keepingOf(folder, request);
  if (manifestPath === "manifest.json") findings.push(...(await checkRevision(folder, model, place)));
  const entries = await Promise.all(files.map(manifestEntry));
  const written = new Map(entries.map((entry) => [entry.path, entry.sha256]));
  const listed = new Map<string, string>();
  const removals: string[] = [];
  const kept = new Set<string>();

  for (const path of MANIFEST_PATHS) {
    const occupant = await occupantOf(folder, path);
    const manifest = await manifestIn(occupant);
    if (path === manifestPath && !manifest?.intact)
      findings.push(...obstacle(join(folder, path), occupant, manifest !== undefined, force));
    if (!manifest || !(manifest.intact || (keptAs && path === manifestPath))) continue;
    const outdated = keptAs !== undefined || isOutdated(manifest, path, request);
    if (outdated && path !== manifestPath) removals.push(path);
    for (const entry of manifest.files) {
      listed.set(entry.path, entry.sha256);
      // A kept package takes its edited files along, so they are in nobody's way.
      if (keptAs && ["file", "link"].includes((await occupantOf(folder, entry.path)).kind)) kept.add(entry.path);
      if (kept.has(entry.path) || written.has(entry.path) || (!outdated && path !== manifestPath)) continue;
      const old = await occupantOf(folder, entry.path);
      if (old.kind === "none") continue;
      if (!outdated) entries.push(entry);
      else if ((await hashOf(old)) === entry.sha256) removals.push(entry.path);
      else findings.push({ ...EDITED_FILE_KEPT, file: join(folder, entry.path) });
    }
  }

  for (const [path, newHash] of written) {
    if (kept.has(path)) continue;
    const occupant = await occupantOf(folder, path);
    const hash = await hashOf(occupant);
    // Replacing a file with its own bytes loses nothing, whoever wrote it.
    if (hash === undefined || (hash !== listed.get(path) && hash !== newHash))
      findings.push(...obstacle(join(folder, path), occupant, listed.has(path), force));
  }
  const manifest = { path: manifestPath, bytes: await manifestBytes(model, designFindings, entries, verdict) };
  return { folder, writes: [...files, manifest], removals: [...removals, ...kept], keptAs, findings };
}
