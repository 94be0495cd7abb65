// What every study's panel has: its settings, a way to start and to cancel it, and its results.
import type { Signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { BackgroundTask } from "./background-task.js";
import type { TaskName } from "./latest-worker.js";
import { geometry, isStale } from "./live.js";
import { dismissOutcome, type KeptOutcome, type Study } from "./outcomes.js";
import { download, Findings, Plot, Table } from "./parts.js";
import { setText, text } from "./record.js";
import { agedClass, isCurrent, Of } from "./stamp.js";

export function Count({ label, value, least }: { label: string; value: Signal<number>; least: number }): VNode {
  return (
    <label>
      {label}
      <input
        type="number"
        min={least}
        value={Number.isNaN(value.value) ? "" : value.value}
        onInput={({ currentTarget }) => {
          value.value = currentTarget.valueAsNumber;
        }}
      />
    </label>
  );
}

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
      <span>{progress.text}</span>
    </p>
  );
}

interface Use {
  readonly label: string;
  before?(outcome: KeptOutcome): void;
}

function Outcome({ outcome, use, isLatest }: { outcome: KeptOutcome; use?: Use; isLatest: boolean }): VNode {
  const {
    stamp,
    made,
    fromText,
    asked,
    verdict,
    lines = [],
    tables,
    findings,
    pictures,
    files = [],
    finishedMs,
  } = outcome;
  const box = useRef<HTMLDetailsElement>(null);
  useEffect(() => void (Date.now() - finishedMs < 2000 && box.current?.scrollIntoView({ block: "nearest" })), []);
  const isUsed =
    made !== undefined && (made.text === text.value || (made.stamp.key !== stamp.key && isCurrent(made.stamp)));
  const shown = isUsed ? made.stamp : stamp;
  const take = (): void => {
    use?.before?.(outcome);
    if (made) setText(made.text);
  };
  return (
    <details class={`outcome ${agedClass(shown)}`} open={isLatest} ref={box}>
      <summary>
        <Of stamp={shown} lead={isUsed ? "Gave" : "Of"} /> <span class="quiet">· {asked}</span>
      </summary>
      <p role="status">{verdict}</p>
      <p class="controls">
        {made && use && (
          <button type="button" class="primary" disabled={isUsed} onClick={take}>
            {isUsed ? "In the record" : use.label}
          </button>
        )}
        {files.map(({ path, bytes }) => (
          <button
            key={path}
            type="button"
            onClick={() => download(`${stamp.hash}-${path}`, bytes, "application/octet-stream")}
          >
            Download {path}
          </button>
        ))}
        <button type="button" onClick={() => dismissOutcome(outcome)}>
          Dismiss
        </button>
        {made && !isUsed && fromText !== text.value && (
          <span>Using it would replace the edits made since; Undo brings them back.</span>
        )}
      </p>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
      {tables.map((rows) => (
        <Table key={rows[0]?.join()} rows={rows} />
      ))}
      {/* Their lines and edits are of the record as it was. */}
      <Findings
        findings={findings.map(({ line, edits, ...finding }) => ({
          ...finding,
          line: finding.file ? line : undefined,
        }))}
      />
      <div class="plots">
        {pictures.map((picture) => (
          <Plot key={picture.id} picture={picture} />
        ))}
      </div>
    </details>
  );
}

interface Props {
  readonly study: Study;
  readonly startLabel: string;
  readonly use?: Use;
  /** Beside Cancel. */
  readonly whileRunning?: ComponentChildren;
  /** The settings. */
  readonly children?: ComponentChildren;
  readonly isReady?: boolean;
  start(): void;
}

export function StudyPanel({ study, startLabel, use, whileRunning, children, isReady = true, start }: Props): VNode {
  return (
    <>
      <p class="controls">
        {children}
        <button
          type="button"
          class="primary"
          disabled={!isReady || isStale.value || !geometry.value}
          aria-disabled={study.progress.value !== undefined}
          onClick={() => study.progress.value ?? start()}
        >
          {startLabel}
        </button>
      </p>
      <Running task={study}>{whileRunning}</Running>
      <Findings findings={study.faults.value} />
      {study.outcomes().map((outcome, index) => (
        <Outcome key={outcome.id} outcome={outcome} use={use} isLatest={index === 0} />
      ))}
    </>
  );
}
