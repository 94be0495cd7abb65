// What every study's panel has: its settings, a way to start and to cancel it, and its results.

import type { ComponentChildren, VNode } from "preact";
import type { BackgroundTask } from "./background-task.js";
import type { TaskName } from "./latest-worker.js";
import { geometry, isStale } from "./live.js";
import { tell } from "./notice.js";
import { OutcomeView, StudyFindings, type Use } from "./outcome-view.js";
import type { Study } from "./outcomes.js";
import { isCurrent, Of } from "./stamp.js";

/** Cancel has a place of its own, so that a double click on the start does not reach it. */
export function Running({
  task,
  children,
}: {
  task: BackgroundTask<TaskName>;
  children?: ComponentChildren;
}): VNode | null {
  const progress = task.progress.value;
  if (!progress) return null;
  return (
    <p class="controls">
      <progress value={progress.share || undefined} aria-label="Progress" />
      <button type="button" onClick={() => task.cancel()}>
        Cancel
      </button>
      {children}
      <span>
        {progress.text} {task.subject && !isCurrent(task.subject) && <Of stamp={task.subject} lead="· for" />}
      </span>
    </p>
  );
}

interface Props {
  readonly study: Study;
  /** By their buttons' labels. The first is the usual one. */
  readonly starts: Readonly<Record<string, () => void>>;
  readonly use?: Use;
  /** Beside Cancel. */
  readonly whileRunning?: ComponentChildren;
  /** The settings. */
  readonly children?: ComponentChildren;
  readonly isReady?: boolean;
  readonly leadsWithPlots?: boolean;
}

export function StudyPanel({ study, starts, whileRunning, children, isReady = true, ...shown }: Props): VNode {
  return (
    <>
      <p class="controls">
        {children}
        <span class="starts">
          {Object.entries(starts).map(([label, start], index) => (
            <button
              key={label}
              type="button"
              class={index === 0 ? "primary" : undefined}
              disabled={!isReady || isStale.value || !geometry.value}
              aria-disabled={study.progress.value !== undefined}
              onClick={() => study.progress.value ?? start()}
            >
              {label}
            </button>
          ))}
        </span>
      </p>
      <Running task={study}>{whileRunning}</Running>
      <div class="faults" aria-live="polite">
        <StudyFindings findings={study.faults.value} />
      </div>
      {study.outcomes().map((outcome, index) => (
        <OutcomeView key={outcome.id} outcome={outcome} isLatest={index === 0} {...shown} />
      ))}
    </>
  );
}

/** A file that arrives is studied at once, but never at the cost of a run that has begun. */
export function runOnFile(study: Study, file: File, start: () => void): void {
  if (study.progress.value) tell(`The last file is still being solved. Start ${file.name} when that has finished.`);
  else start();
}
