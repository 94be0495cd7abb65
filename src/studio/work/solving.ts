// What the commands see of a worker.
import { refuse } from "../../base/finding.js";
import type { Solving } from "../../commands/command.js";
import { refuseOversize } from "../../record/decode.js";
import type { Variant } from "../../study/variant.js";
import type { Caller } from "../../threads/channel.js";
import { startWorker } from "../browser-thread.js";
import { browserPlatform } from "./platform.js";

/** It is read anew for each run. A browser refuses that once the file has changed, so no old contents pass for new. */
async function bytesOf(file: File): Promise<Uint8Array> {
  refuseOversize(file.size);
  const refuseChanged = (): never =>
    refuse("cannot-read", "it cannot be read, or has changed since it was chosen", "choose the file again");
  return new Uint8Array(await file.arrayBuffer().catch(refuseChanged));
}

/** `file` is the only one that can be read. */
export function solvingFor({ onProgress }: Caller, file?: File): Solving {
  return {
    platform: browserPlatform,
    beside: (_, named) => named,
    read: async (path) =>
      path === file?.name
        ? bytesOf(file)
        : refuse("cannot-read", "a page cannot open files by name", "open the record and its table together"),
    progressBar: (text) => (share) => onProgress({ share, text }),
    startVariantThread(): ReturnType<Solving["startVariantThread"]> {
      const { call, stop } = startWorker();
      return { solve: (task) => call("variant", task) as Promise<Variant>, stop };
    },
  };
}
