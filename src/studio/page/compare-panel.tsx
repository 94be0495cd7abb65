// The design against a result file, or against the pinned design.
import { batch, signal } from "@preact/signals";
import type { VNode } from "preact";
import type { ModelName } from "../../em/response.js";
import { Study } from "./outcomes.js";
import { pinnedText, text } from "./record.js";
import { FileChoice, ModelChoice, pictureSize, type Typed, Words } from "./study-inputs.js";
import { runOnFile, StudyPanel } from "./study-panel.js";

export const [compareTask, diffTask] = [new Study("compare"), new Study("diff")];
const showsDiff = signal(false);
const file = signal<File | undefined>(undefined);
const [trace, resultColumns]: [Typed, Typed] = [signal(undefined), signal(undefined)];
const [model, diffModel] = [signal<ModelName | undefined>(undefined), signal<ModelName | undefined>(undefined)];

function compare(): void {
  const settings = { trace: trace.value, resultColumns: resultColumns.value, model: model.value };
  if (file.value) void compareTask.run({ text: text.value, file: file.value, ...settings, view: pictureSize() });
}

/** What settled one file's doubts would misread the next. */
export function takeResult(chosen: File, runs = true): void {
  batch(() => {
    [file.value, trace.value, resultColumns.value, showsDiff.value] = [chosen, undefined, undefined, false];
  });
  if (runs) runOnFile(compareTask, chosen, compare);
}

function WithResult(): VNode {
  return (
    <>
      <p class="quiet">Lays a measured or simulated S11 over the prediction: Touchstone, CITI, CSV or CST's export.</p>
      <p class="controls">
        <FileChoice label="Choose a result…" file={file.value} take={takeResult} />
      </p>
      <StudyPanel
        study={compareTask}
        starts={{ "Compare the result": compare }}
        isReady={file.value !== undefined}
        leadsWithPlots
      >
        {file.value && <Words label="Trace" value={trace} example="as found" />}
        {file.value && <Words label="Columns" value={resultColumns} example="as headed" />}
        <ModelChoice value={model} />
      </StudyPanel>
    </>
  );
}

function WithPinned(): VNode {
  const old = pinnedText.value;
  const start = (): void => {
    if (old !== undefined)
      void diffTask.run({ text: text.value, pinnedText: old, model: diffModel.value, view: pictureSize() });
  };
  return (
    <>
      <p class="quiet">
        Shows the fields and rings that differ from the pinned design, and which parts can be kept.
        {old === undefined && " Nothing is pinned: press Pin to compare, and then change the design."}
      </p>
      <StudyPanel study={diffTask} starts={{ "Show what differs": start }} isReady={old !== undefined}>
        <ModelChoice value={diffModel} />
      </StudyPanel>
    </>
  );
}

export function Compare(): VNode {
  return (
    <div class="study">
      <p class="controls">
        {["With a result file", "With the pinned design"].map((label, index) => (
          <button
            key={label}
            type="button"
            aria-pressed={showsDiff.value === (index === 1)}
            onClick={() => {
              showsDiff.value = index === 1;
            }}
          >
            {label}
          </button>
        ))}
      </p>
      {showsDiff.value ? <WithPinned /> : <WithResult />}
    </div>
  );
}
