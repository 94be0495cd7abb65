// Long work that the user starts. It outlives its panel, so that other views can be used meanwhile.

import { batch, signal } from "@preact/signals";
import type { Finding } from "../../base/finding.js";
import { findingsOf } from "../../base/finding.js";
import type { Progress } from "../../threads/channel.js";
import type { Stamp } from "../work/stamp.js";
import { showsStart } from "./designs.js";
import { type InputOf, LatestWorker, type ResultOf, type TaskName } from "./latest-worker.js";
import { geometry } from "./live.js";

export class BackgroundTask<Name extends TaskName> {
  /** There while it runs. */
  readonly progress = signal<Progress | undefined>(undefined);
  readonly faults = signal<readonly Finding[]>([]);
  /** The design that was open when it started. */
  subject?: Stamp;
  private readonly worker = new LatestWorker();

  constructor(readonly name: Name) {}

  /** Undefined if it failed or was cancelled, or is running already. */
  async start(input: InputOf<Name>): Promise<ResultOf<Name> | undefined> {
    if (this.progress.peek()) return undefined;
    this.subject = showsStart.peek() ? undefined : geometry.peek()?.stamp;
    batch(() => {
      [this.progress.value, this.faults.value] = [{ share: 0, text: "starting" }, []];
    });
    const onProgress = (progress: Progress): void => {
      this.progress.value = progress;
    };
    try {
      return await this.worker.run(this.name, input, onProgress);
    } catch (cause) {
      this.faults.value = findingsOf(cause);
      return undefined;
    } finally {
      this.worker.drop();
      this.progress.value = undefined;
    }
  }

  /** Lets it finish with what it has. */
  stop(): void {
    this.worker.stop();
  }

  cancel(): void {
    this.worker.drop();
  }
}
