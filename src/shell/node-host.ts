import { createReadStream } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { LIMITS } from "../base/limits.js";
import type { Host } from "../commands/command.js";
import type { solveVariant } from "../commands/solve-variant.js";
import { refuseOversize } from "../record/decode.js";
import { fileRefusal } from "./file-errors.js";
import { nodePlatform } from "./node-platform.js";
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

/** Folders are planned only within `carryOut`, which sees that their locks are released. */
export const nodeHost: Omit<Host, "planFolders"> = {
  platform: nodePlatform,
  read: readBounded,
  beside: (record = ".", named) => (isAbsolute(named) ? named : join(dirname(record), named)),
  checkSave,
  startVariantThread(): ReturnType<Host["startVariantThread"]> {
    const { call, stop } = startWorker();
    return { solve: (task) => call("solveVariant", task) as ReturnType<typeof solveVariant>, stop };
  },
};
