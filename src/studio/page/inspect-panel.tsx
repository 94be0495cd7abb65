import { batch, signal } from "@preact/signals";
import type { VNode } from "preact";
import type { ModelName } from "../../em/response.js";
import { BackgroundTask } from "./background-task.js";
import { geometry, isStale } from "./live.js";
import { downloadOf, StudyFindings } from "./outcome-view.js";
import { Study } from "./outcomes.js";
import { text } from "./record.js";
import { FileChoice, ModelChoice, type Typed, Words } from "./study-inputs.js";
import { runOnFile, StudyPanel } from "./study-panel.js";

export const [inspectTask, planTask] = [new Study("inspect"), new BackgroundTask("emptyPlan")];
const file = signal<File | undefined>(undefined);
const sheet: Typed = signal(undefined);
const model = signal<ModelName | undefined>(undefined);

function inspect(): void {
  const settings = { measuredSheet: sheet.value?.trim(), model: model.value };
  if (file.value) void inspectTask.run({ text: text.value, file: file.value, ...settings });
}

export function takeInspection(chosen: File, runs = true): void {
  batch(() => {
    [file.value, sheet.value] = [chosen, undefined];
  });
  if (runs) runOnFile(inspectTask, chosen, inspect);
}

async function downloadPlan(): Promise<void> {
  const plan = await planTask.start(text.value);
  if (plan) downloadOf(plan.stamp, plan.file);
}

export function Inspect(): VNode {
  const isWorkbook = file.value !== undefined && !/\.(csv|tsv|txt)$/i.test(file.value.name);
  return (
    <div class="study">
      <p class="quiet">
        Solves the horn as it was measured: use as is, rework or reject. Enter the measured sizes in the plan's last
        column, and save it as CSV or as a workbook.
      </p>
      <p class="controls">
        <button type="button" disabled={isStale.value || !geometry.value} onClick={downloadPlan}>
          Download the empty plan
        </button>
        <FileChoice label="Choose a filled-in plan…" file={file.value} take={takeInspection} />
      </p>
      <StudyFindings findings={planTask.faults.value} />
      <StudyPanel study={inspectTask} starts={{ "Judge the horn": inspect }} isReady={file.value !== undefined}>
        {isWorkbook && <Words label="Sheet" value={sheet} example="as found" />}
        <ModelChoice value={model} />
      </StudyPanel>
    </div>
  );
}
