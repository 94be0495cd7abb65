import { createReadStream, existsSync, realpathSync } from "node:fs";
import { stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { LIMITS } from "../base/limits.js";
import type { Host } from "../commands/command.js";
import type { solveVariant } from "../commands/solve-variant.js";
import { refuseOversize } from "../record/decode.js";
import { fileRefusal } from "./file-errors.js";
import { nodePlatform } from "./node-platform.js";
import { readerOf } from "./occupant.js";
import { checkSave } from "./save-record.js";
import { startWorker } from "./thread.js";

/** Stops just past the limit, so that a pipe or device that never ends is refused too. */
async function readBounded(path: string): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  try {
    for await (const part of createReadStream(path, { end: LIMITS.inputBytes })) parts.push(part);
  } catch (cause) {
    throw fileRefusal(cause, "read", path);
  }
  const bytes = Buffer.concat(parts);
  refuseOversize(bytes.length);
  return bytes;
}

/** With the links followed in as much of it as exists. */
function truePath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  const parent = dirname(resolve(path));
  return parent === resolve(path) ? parent : join(truePath(parent), basename(resolve(path)));
}

async function openFolder(folder: string): ReturnType<Host["openFolder"]> {
  // Whatever is wrong with the path is told when it is read as a file.
  const stats = await stat(folder).catch(() => undefined);
  if (!stats?.isDirectory()) return undefined;
  const read = readerOf(truePath(folder));
  return (path) =>
    read(path).catch((cause) => {
      throw fileRefusal(cause, "read", join(folder, path));
    });
}

/** Folders are planned only within `carryOut`, which sees that their locks are released. */
export const nodeHost: Omit<Host, "planFolders"> = {
  platform: nodePlatform,
  read: readBounded,
  beside: (record = ".", named) => (isAbsolute(named) ? named : join(dirname(record), named)),
  checkSave,
  openFolder,
  liesIn: (path, folder) => join(truePath(path), sep).startsWith(join(truePath(folder), sep)),
  startVariantThread(): ReturnType<Host["startVariantThread"]> {
    const { call, stop } = startWorker();
    return { solve: (task) => call("solveVariant", task) as ReturnType<typeof solveVariant>, stop };
  },
};
