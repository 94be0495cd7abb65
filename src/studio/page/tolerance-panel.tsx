import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { ModelName } from "../../em/response.js";
import { Study } from "./outcomes.js";
import { text } from "./record.js";
import { Count, ModelChoice, pictureSize, viewWidth } from "./study-inputs.js";
import { StudyPanel } from "./study-panel.js";

export const toleranceTask = new Study("tolerance");
const model = signal<ModelName | undefined>(undefined);
const [samples, seed] = [signal(500), signal(1)];

function start(allocate: boolean): Promise<void> {
  const settings = { allocate, samples: samples.value, seed: seed.value, model: model.value };
  return toleranceTask.run({ text: text.value, ...settings, size: pictureSize(viewWidth.value < 800 ? 1 : 2) });
}

export function Tolerance(): VNode {
  return (
    <div class="study">
      <p class="quiet">
        Gives each ring the loosest tolerances that keep the goals, or a small default loss, and tests them on horns
        with random errors. None is over an eighth of the tooth or slot that it bears on. After a change to the bore,
        test the record's own to find their yield again.
      </p>
      <StudyPanel
        study={toleranceTask}
        starts={{ "Derive tolerances": () => start(true), "Test the record's own": () => start(false) }}
        use={{ label: "Use these tolerances" }}
      >
        <Count label="Samples" value={samples} least={1} />
        <Count label="Seed" value={seed} least={0} />
        <ModelChoice value={model} />
      </StudyPanel>
    </div>
  );
}
