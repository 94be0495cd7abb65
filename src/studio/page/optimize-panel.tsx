import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { listWords } from "../../base/text.js";
import type { ModelName } from "../../em/response.js";
import type { OptimizeSettings } from "../../study/settings.js";
import { Leeway } from "./leeway.js";
import { Study } from "./outcomes.js";
import { pinnedText, text } from "./record.js";
import { Count, ModelChoice, useStudyFields } from "./study-inputs.js";
import { StudyPanel } from "./study-panel.js";

export const optimizeTask = new Study("optimize");
const vary = signal<OptimizeSettings["vary"]>("rings");
const model = signal<ModelName | undefined>(undefined);
const [seconds, seed, robust] = [signal(60), signal(1), signal(false)];

function start(): Promise<void> {
  const settings = { vary: vary.value, time: seconds.value, seed: seed.value, robust: robust.value };
  return optimizeTask.run({ text: text.value, ...settings, model: model.value });
}

function goalsText(goals: readonly string[]): string {
  return goals.length > 0
    ? `Goals, over the whole band: ${listWords(goals, "and")}.`
    : "There are no goals, so it raises the horn's main figure at its worst in the band. Set goals in the form.";
}

export function Optimize(): VNode {
  const fields = useStudyFields();
  return (
    <div class="study">
      <p>{fields ? goalsText(fields.goals) : "…"}</p>
      <Leeway fields={fields} />
      <StudyPanel
        study={optimizeTask}
        starts={{ "Start optimising": start }}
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
        <ModelChoice value={model} />
        <label>
          <input
            type="checkbox"
            checked={robust.value}
            onChange={({ currentTarget }) => {
              robust.value = currentTarget.checked;
            }}
          />
          Raise the yield too
        </label>
      </StudyPanel>
    </div>
  );
}
