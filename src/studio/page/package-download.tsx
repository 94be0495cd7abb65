// The package as a zip. One that an edit has overtaken is never handed out unasked.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { BackgroundTask } from "./background-task.js";
import type { ResultOf } from "./latest-worker.js";
import { fineAnswer, geometry, findings as inForm, isStale } from "./live.js";
import { tell } from "./notice.js";
import { Dialog, download, Findings } from "./parts.js";
import { text } from "./record.js";
import { isCurrent, Of } from "./stamp.js";
import { Running } from "./study-panel.js";

type Made = ResultOf<"zip">;

const task = new BackgroundTask("zip");
const overtaken = signal<Made | undefined>(undefined);
const remarked = signal<Made | undefined>(undefined);

function handOut(made: Made): void {
  const { name, bytes, stamp } = made;
  const shown = isCurrent(stamp) ? inForm.value : [];
  const findings = made.findings.filter(
    ({ code, path }) => !shown.some((own) => own.code === code && own.path === path),
  );
  download(name, bytes, "application/zip");
  tell(`${name} holds the package of ${stamp.name} ${stamp.hash}.`);
  [overtaken.value, remarked.value] = [undefined, findings.length > 0 ? { ...made, findings } : undefined];
}

async function makePackage(): Promise<void> {
  overtaken.value = undefined;
  const record = text.value;
  const made = await task.start(record);
  if (made && record === text.value) handOut(made);
  else if (made) overtaken.value = made;
}

export function PackageButton(): VNode {
  return (
    <button
      type="button"
      class="primary"
      disabled={!geometry.value || isStale.value}
      aria-disabled={task.progress.value !== undefined}
      title="STEP, STL, drawings, tables, and the CST and HFSS models"
      onClick={makePackage}
    >
      Download package
    </button>
  );
}

function Remarks({ made: { name, stamp, model, findings } }: { made: Made }): VNode {
  const fine = fineAnswer.value;
  const isFormFiner = model === "matched" && fine?.stamp.key === stamp.key && fine.curves.response.model === "whole";
  return (
    <>
      <p>
        {name} was downloaded, and its manifest lists what follows.
        {isFormFiner &&
          " For speed, the package is judged by the matched model. The form and the curves are by the whole model, so go by them where the two differ."}
      </p>
      <Findings findings={findings} mayAccept={isCurrent(stamp)} isUnopened={!isCurrent(stamp)} />
    </>
  );
}

export function PackageProgress(): VNode {
  const [old, made] = [overtaken.value, remarked.value];
  const close = (): void => {
    [overtaken.value, remarked.value, task.faults.value] = [undefined, undefined, []];
  };
  return (
    <>
      {task.progress.value && (
        <section class="banner" aria-label="The package">
          <Running task={task} />
        </section>
      )}
      {old && (
        <p class="banner controls" role="alert">
          <span>
            <b>The record was edited while its package was made.</b> <Of stamp={old.stamp} lead="That is of" />
          </span>
          <button type="button" class="primary" disabled={isStale.value} onClick={makePackage}>
            Make it again
          </button>
          <button type="button" onClick={() => handOut(old)}>
            Download the earlier one
          </button>
          <button type="button" onClick={close}>
            Discard it
          </button>
        </p>
      )}
      {(made || task.faults.value.length > 0) && (
        <Dialog title={made ? "About the package" : "The package was not made"} onClose={close}>
          {made ? <Remarks made={made} /> : <Findings findings={task.faults.value} mayAccept />}
        </Dialog>
      )}
    </>
  );
}
