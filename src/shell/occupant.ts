// What stands at a path in a design's folder.
import type { Stats } from "node:fs";
import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { sha256 } from "../base/digest.js";
import { type Manifest, readManifest } from "../model/manifest.js";
import type { PackageReader } from "../revision/package-edition.js";
import { systemCode } from "./file-errors.js";

/** `blocked` is a folder where a file should go, or anything but a real folder on the way to it. */
export type Occupant =
  { readonly kind: "none" | "link" | "blocked" } | { readonly kind: "file"; readonly bytes: Buffer };

export async function statIfThere(path: string): Promise<Stats | undefined> {
  try {
    return await lstat(path);
  } catch (cause) {
    if (systemCode(cause) === "ENOENT") return undefined;
    throw cause;
  }
}

/** Links are never followed, so nothing outside the folder is read, replaced or removed. */
export async function occupantOf(folder: string, path: string): Promise<Occupant> {
  let reached = folder;
  for (const step of path.split("/")) {
    const parent = await statIfThere(reached);
    if (!parent) return { kind: "none" };
    if (!parent.isDirectory()) return { kind: "blocked" };
    reached = join(reached, step);
  }
  const stats = await statIfThere(reached);
  if (stats?.isFile()) return { kind: "file", bytes: await readFile(reached) };
  return { kind: !stats ? "none" : stats.isSymbolicLink() ? "link" : "blocked" };
}

export function readerOf(folder: string): PackageReader {
  return async (path) => {
    const occupant = await occupantOf(folder, path);
    return occupant.kind === "file" ? occupant.bytes : undefined;
  };
}

export async function hashOf(occupant: Occupant): Promise<string | undefined> {
  return occupant.kind === "file" ? sha256(occupant.bytes) : undefined;
}

export async function manifestIn(occupant: Occupant): Promise<Manifest | undefined> {
  return occupant.kind === "file" ? readManifest(occupant.bytes.toString()) : undefined;
}
