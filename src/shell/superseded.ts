// Packages that were issued under a revision, and have made way for another. Nothing here is ever replaced or removed.
import { lstatSync, renameSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { shortHash } from "../base/digest.js";
import { fileStem } from "../base/file-stem.js";
import { asFindings, type Finding, warning } from "../base/finding.js";
import { excerpt } from "../base/text.js";
import { asAccepted } from "../design/accept.js";
import { isOfThisRelease, shapeHash } from "../model/manifest.js";
import type { Model } from "../model/model.js";
import { packageEdition, revisionOf } from "../revision/package-edition.js";
import { makeFolders } from "./folders.js";
import { manifestIn, occupantOf, readerOf, statIfThere } from "./occupant.js";

export const SUPERSEDED = "superseded";

export function keptName(revision: string, designHash: string): string {
  return fileStem(`${[...revision].slice(0, 24).join("")}-${shortHash(designHash)}`);
}

/** A design that comes back can be superseded twice, with other edits each time. */
export function freePlace(folder: string, name: string): string {
  for (let count = 1; ; count++) {
    const place = join(folder, SUPERSEDED, count === 1 ? name : `${name}-${count}`);
    if (!lstatSync(place, { throwIfNoEntry: false })) return place;
  }
}

/** Moves the folder that holds all old files in one step, so that a kept package is whole or not there. Gives its place. */
export function keepWhole(oldFiles: string, folder: string, name: string): string {
  makeFolders(resolve(folder, SUPERSEDED));
  const place = freePlace(folder, name);
  renameSync(oldFiles, place);
  return place;
}

const REUSED = {
  other: "with other sizes or tolerances",
  older: "by an older release, whose tables show other sizes or tolerances, or can no longer be checked",
};

/** Undefined unless a package of the model's revision lies there. */
async function likenessOf(place: string, model: Model): Promise<keyof typeof REUSED | "same" | undefined> {
  const [manifest, read] = [await manifestIn(await occupantOf(place, "manifest.json")), readerOf(place)];
  const plain = (revision?: string): string | undefined => revision?.trim().toUpperCase();
  if (!manifest || plain(await revisionOf(manifest, read)) !== plain(model.design.drawing.revision)) return undefined;
  const held = isOfThisRelease(manifest)
    ? manifest
    : await packageEdition(place, read).then(
        ({ edition }) => edition,
        (cause) => void asFindings(cause),
      );
  if (held?.shapeHash === undefined) return "older";
  return held.shapeHash === shapeHash(model) ? "same" : "other";
}

async function keptPlaces(folder: string): Promise<string[]> {
  const parent = join(folder, SUPERSEDED);
  const names = (await statIfThere(parent))?.isDirectory() ? await readdir(parent) : [];
  return names.sort().map((name) => join(parent, name));
}

/** For a build. `keptAt` is where the standing package is about to go. One that has this revision and shape has had its warning. */
export async function checkRevision(folder: string, model: Model, keptAt = folder): Promise<Finding[]> {
  const { revision } = model.design.drawing;
  if (!revision?.trim()) return [];
  for (const place of [folder, ...(await keptPlaces(folder))]) {
    const likeness = await likenessOf(place, model);
    if (likeness === "same" && place === folder) return [];
    if (!likeness || likeness === "same") continue;
    const message = `revision "${excerpt(revision)}" was already built ${REUSED[likeness]}`;
    const remedy =
      "if that package has gone out, give this design a new drawing.revision; hornsmith diff shows what changed";
    const finding = warning("revision-reused", "drawing.revision", message, remedy);
    return [asAccepted({ ...finding, file: place === folder ? keptAt : place }, model.design)];
  }
  return [];
}
