// The folder in which a swap keeps its files: those to come as new-0, new-1 and so on, the manifest last, and those that
// made way under old/. Version 0.1.0 gave its stage a random name, and kept the latter as old-0, old-1 and so on.
// Where the old files are to be kept, the file kept-as has their name in superseded/.
import { lstatSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileStem } from "../base/file-stem.js";
import { MANIFEST_PATHS, type Manifest, type ManifestPath } from "../model/manifest.js";
import { hashOf, manifestIn, occupantOf } from "./occupant.js";

export const STAGE_NAME = ".hornsmith-swap";
const SPENT_NAME = ".hornsmith-done";

export const OLD_FILES = "old";
export const KEPT_AS_SLOT = "kept-as";
export const newSlot = (index: number): string => `new-${index}`;
export const oldSlot = (path: string): string => `${OLD_FILES}/${path}`;
export const isManifestPath = (path?: string): boolean => MANIFEST_PATHS.some((known) => known === path);

export interface StagedFile {
  /** Inside the stage. */
  readonly slot: string;
  /** Where an old file stood in the design's folder, if that is known. */
  readonly path?: string;
  /** A link has none. */
  readonly sha256?: string;
  /** If it is one that nobody has edited. */
  readonly manifest?: Manifest;
}

export interface Stage {
  readonly location: string;
  readonly knowsPaths: boolean;
  readonly old: readonly StagedFile[];
  /** The new manifest, if it is still waiting: then the swap did not reach its end. */
  readonly incoming?: Manifest;
  /** Whether new files have gone into place, which happens only once all old ones have made way. */
  readonly placing: boolean;
  readonly keptAs?: string;
}

/** In 0.1.0's stages, a manifest is known only by what it lists. */
const TELLTALES: readonly (readonly [RegExp, ManifestPath])[] = [
  [/^design\.yaml$/, "manifest.json"],
  [/^response\.json$/, "simulation-manifest.json"],
  [/^compare\//, "comparison-manifest.json"],
  [/^tolerance\//, "tolerance-manifest.json"],
];

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : entry.name,
  );
}

async function readStaged(location: string, slot: string): Promise<StagedFile> {
  const occupant = await occupantOf(location, slot);
  const read = await manifestIn(occupant);
  const manifest = read?.intact ? read : undefined;
  const path = slot.startsWith(oldSlot(""))
    ? slot.slice(oldSlot("").length)
    : TELLTALES.find(([telltale]) => manifest?.files.some((entry) => telltale.test(entry.path)))?.[1];
  return { slot, path, sha256: await hashOf(occupant), manifest };
}

/** The stages that killed runs have left in a design's folder. */
export async function stagesIn(folder: string): Promise<Stage[]> {
  const stages: Stage[] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const knowsPaths = entry.name === STAGE_NAME;
    if (!entry.isDirectory() || !(knowsPaths || /^\.hornsmith-[a-z\d]{6}$/i.test(entry.name))) continue;
    const location = join(folder, entry.name);
    const slots = filesBelow(location);
    // A folder of the user's that happens to have such a name.
    if (!knowsPaths && !slots.every((slot) => /^(new|old)-\d+$/.test(slot))) continue;
    const old: StagedFile[] = [];
    let incoming: Manifest | undefined;
    for (const slot of slots.filter((each) => each !== KEPT_AS_SLOT)) {
      const file = await readStaged(location, slot);
      if (/^new-\d+$/.test(slot)) incoming ??= file.manifest;
      else old.push(file);
    }
    const keptAs = slots.includes(KEPT_AS_SLOT)
      ? fileStem(readFileSync(join(location, KEPT_AS_SLOT), "utf8"))
      : undefined;
    stages.push({ location, knowsPaths, old, incoming, placing: !slots.includes(newSlot(0)), keptAs });
  }
  return stages;
}

export function removeSpentStage(folder: string): void {
  const spent = join(folder, SPENT_NAME);
  if (lstatSync(spent, { throwIfNoEntry: false })?.isDirectory()) rmSync(spent, { recursive: true });
}

/** It is renamed first, since a half-deleted stage would read as a swap at some other step. */
export function discardStage(folder: string, location: string): void {
  renameSync(location, join(folder, SPENT_NAME));
  removeSpentStage(folder);
}
