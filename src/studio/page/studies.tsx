// The panels of the optimiser and the tolerance study.

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { OptimizeSettings } from "../../study/settings.js";
import { GOAL_FIELDS } from "./fields.js";
import { Fields } from "./form.js";
import { plotSize } from "./live.js";
import { Study } from "./outcomes.js";
import { pinnedText, text } from "./record.js";
import { Count, StudyPanel } from "./study-panel.js";

export const optimizeTask = new Study("optimize");
export const toleranceTask = new Study("tolerance");
const vary = signal<NonNullable<OptimizeSettings["vary"]>>("rings");
const [seconds, samples, seed] = [signal(60), signal(500), signal(1)];

export function Optimize(): VNode {
  return (
    <div class="study">
      <Fields
        title="Goals, over the whole band. With none, it raises the worst efficiency."
        fields={GOAL_FIELDS}
        owns={["goals"]}
      />
      <StudyPanel
        study={optimizeTask}
        startLabel="Start optimising"
        start={() => optimizeTask.run({ text: text.value, vary: vary.value, time: seconds.value, seed: seed.value })}
        use={{
          label: "Use this design",
          before({ fromText }): void {
            pinnedText.value ??= fromText;
          },
        }}
        whileRunning={
          <button type="button" onClick={() => optimizeTask.stop()}>
            Stop and keep the best
          </button>
        }
      >
        <label>
          Vary
          <select
            value={vary.value}
            onChange={({ currentTarget }) => {
              vary.value = currentTarget.value as typeof vary.value;
            }}
          >
            <option value="profile">the profile's numbers</option>
            <option value="spline">a spline</option>
            <option value="rings">a spline, then rings</option>
          </select>
        </label>
        <Count label="Seconds" value={seconds} least={1} />
        <Count label="Seed" value={seed} least={0} />
      </StudyPanel>
    </div>
  );
}

export function Tolerance(): VNode {
  return (
    <div class="study">
      <p class="quiet">
        Gives each ring the loosest tolerances that keep the goals, or a small default loss, and tests them on horns
        with random errors.
      </p>
      <StudyPanel
        study={toleranceTask}
        startLabel="Derive tolerances"
        use={{ label: "Use these tolerances" }}
        start={() =>
          toleranceTask.run({ text: text.value, samples: samples.value, seed: seed.value, size: plotSize.value })
        }
      >
        <Count label="Samples" value={samples} least={1} />
        <Count label="Seed" value={seed} least={0} />
      </StudyPanel>
    </div>
  );
}
