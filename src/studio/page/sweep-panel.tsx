import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { brief } from "../../base/numbers.js";
import type { ModelName } from "../../em/response.js";
import { labelsIn } from "../labels.js";
import type { SweepField } from "../work/study-fields.js";
import { typedRecord } from "./form-state.js";
import { Study } from "./outcomes.js";
import { text } from "./record.js";
import { ModelChoice, pictureSize, useStudyFields } from "./study-inputs.js";
import { StudyPanel } from "./study-panel.js";
import { overWord, type SweepRange, usualRange } from "./sweep-range.js";

export const sweepTask = new Study("sweep");
const model = signal<ModelName | undefined>(undefined);
const ranges = signal<readonly (SweepRange | undefined)[]>([undefined, undefined]);

function symbolOf({ unit }: Pick<SweepField, "unit">): string {
  return unit === "lambda" ? "λ" : (unit ?? "");
}

interface RowProps {
  readonly name: string;
  readonly fields: readonly SweepField[];
  readonly range?: SweepRange;
  change(range?: SweepRange): void;
}

function RangeRow({ name, fields, range, change }: RowProps): VNode {
  const field = fields.find(({ path }) => path === range?.path);
  const labelOf = labelsIn(
    typedRecord.value,
    fields.map(({ path }) => path),
  );
  const box = (label: string, key: "from" | "to" | "count"): VNode => (
    <td>
      <input
        type="text"
        class={key}
        aria-label={`${name}: ${label}`}
        disabled={!range}
        value={range?.[key] ?? ""}
        onInput={({ currentTarget }) => range && change({ ...range, [key]: currentTarget.value })}
      />
    </td>
  );
  return (
    <tr>
      <td>
        <select
          aria-label={name}
          value={range?.path ?? ""}
          onChange={({ currentTarget }) => {
            const chosen = fields.find(({ path }) => path === currentTarget.value);
            change(chosen && usualRange(chosen));
          }}
        >
          <option value="">none</option>
          {fields.map(({ path }) => (
            <option key={path} value={path}>
              {labelOf(path)}
            </option>
          ))}
        </select>
      </td>
      <td>{field?.value !== undefined && `${brief(field.value)} ${symbolOf(field)}`}</td>
      {box("from", "from")}
      {box("to", "to")}
      <td>{range && symbolOf(range)}</td>
      {box("count", "count")}
    </tr>
  );
}

export function Sweep(): VNode {
  const fields = useStudyFields()?.swept ?? [];
  // Another design may lack a field that was chosen.
  const own = ranges.value.map((range) => (fields.some(({ path }) => path === range?.path) ? range : undefined));
  const over = own.flatMap((range) => (range ? overWord(range) : []));
  const start = (): Promise<void> => sweepTask.run({ text: text.value, over, model: model.value, view: pictureSize() });
  return (
    <div class="study">
      <p class="quiet">Solves the horn for each value of one field, or for each pair of values of two.</p>
      <table class="ranges">
        <thead>
          <tr>
            {["Field", "Now", "From", "To", "Unit", "Count"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {["First field", "Second field"].map((name, index) => (
            <RangeRow
              key={name}
              name={name}
              fields={fields.filter(({ path }) => path !== own[1 - index]?.path)}
              range={own[index]}
              change={(range) => {
                ranges.value = own.with(index, range);
              }}
            />
          ))}
        </tbody>
      </table>
      <StudyPanel study={sweepTask} starts={{ "Start the sweep": start }} isReady={over.length > 0}>
        <ModelChoice value={model} />
      </StudyPanel>
    </div>
  );
}
