// The settings that several studies have.
import { type Signal, signal } from "@preact/signals";
import type { VNode } from "preact";
import type { ModelName } from "../../em/response.js";
import type { Size } from "../../report/chart.js";
import type { StudyFields } from "../work/study-fields.js";
import { usePainted } from "./hooks.js";
import { geometry } from "./live.js";
import { FileChooser } from "./open-files.js";

/** Of the view that a study's result fills, in pixels. */
export const viewWidth = signal(640);

/** For plots that stand `across` to a row. */
export function pictureSize(across = 1): Size {
  const width = Math.floor((viewWidth.value - 16) / across);
  return { width: Math.min(1000, width), height: width < 500 ? 260 : 320 };
}

/** Of the last good design. */
export function useStudyFields(): StudyFields | undefined {
  return usePainted("studyFields", geometry.value?.text, [geometry.value?.stamp.key]).result;
}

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

/** Undefined while it is empty. */
export type Typed = Signal<string | undefined>;

export function Words({ label, value, example }: { label: string; value: Typed; example?: string }): VNode {
  return (
    <label>
      {label}
      <input
        type="text"
        placeholder={example}
        value={value.value ?? ""}
        onInput={({ currentTarget }) => {
          value.value = currentTarget.value.trim() === "" ? undefined : currentTarget.value;
        }}
      />
    </label>
  );
}

/** Left as usual, it is the command's own choice. */
export function ModelChoice({ value }: { value: Signal<ModelName | undefined> }): VNode {
  return (
    <label title="The matched model is quicker, and leaves out the rim, the outside and a rectangular feed">
      Model
      <select
        value={value.value ?? ""}
        onChange={({ currentTarget }) => {
          value.value = (currentTarget.value || undefined) as ModelName | undefined;
        }}
      >
        <option value="">usual</option>
        <option>whole</option>
        <option>matched</option>
      </select>
    </label>
  );
}

export function FileChoice({ label, file, take }: { label: string; file?: File; take(file: File): void }): VNode {
  return (
    <>
      <FileChooser label={label} onChoose={async ([chosen]) => chosen && take(chosen)} />
      <span class="file-name">{file?.name ?? <span class="quiet">or drop one on the page</span>}</span>
    </>
  );
}
