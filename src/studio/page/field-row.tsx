import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Finding } from "../../base/finding.js";
import { brief, roundDownTo } from "../../base/numbers.js";
import type { Range } from "../../design/advice.js";
import type { ExplainedValue } from "../../design/ledger.js";
import type { FormulaType } from "../../recipe/profiles/index.js";
import type { Edit } from "../../record/edit.js";
import { toMm } from "../../record/quantities.js";
import { isGroup } from "../../record/source.js";
import type { Process } from "../../route/index.js";
import type { Geometry } from "../work/shape.js";
import { choose, formerChoices } from "./choices.js";
import { type Field, OWN_SIZE } from "./field.js";
import {
  fieldEdits,
  processEdits,
  profileTypeEdits,
  type Shown,
  shownValue,
  sliderEdits,
  unitMm,
} from "./field-edits.js";
import { Findings } from "./findings.js";
import { useWanted } from "./form-state.js";
import { useKeptSelection } from "./hooks.js";
import { applyEdits, setText, text } from "./record.js";

interface Props {
  readonly field: Field;
  readonly typed: unknown;
  /** The last good one. */
  readonly geometry?: Geometry;
  readonly findings: readonly Finding[];
}

function Choice({ field, typed, geometry, resolved }: Props & { resolved?: ExplainedValue }): VNode {
  const value = typed ?? (field.blank ? "" : (resolved?.value ?? ""));
  const word = typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
  const shown = isGroup(typed) && field.choices?.includes(OWN_SIZE) ? OWN_SIZE : word;
  const current = shown === field.blank ? "" : shown;
  const editsFor = (chosen: string): Edit[] => {
    if (field.path === "profile.type" && geometry) return profileTypeEdits(chosen as FormulaType, geometry);
    return field.path === "fabrication.process" && chosen ? processEdits(chosen as Process) : fieldEdits(field, chosen);
  };
  const choices = new Set([...(field.choices ?? []), ...formerChoices(field.path), current].filter(Boolean));
  return (
    <select
      id={field.path}
      value={current}
      onChange={({ currentTarget: { value: chosen } }) => choose(field.path, current, chosen, editsFor(chosen))}
    >
      {field.blank && (
        <option value="">
          {field.blank === "default" && typed === undefined && resolved ? `(${resolved.value})` : field.blank}
        </option>
      )}
      {[...choices].map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}

/** `value` and the advised range are in the slider's own unit. */
function Slider({
  field,
  value,
  advice,
  onSlide,
}: {
  field: Field;
  value: number;
  advice?: Range;
  onSlide(value: number): void;
}): VNode {
  const [held, setHeld] = useState<{ value: number; least: number; most: number } | undefined>(undefined);
  const [usualLeast, usualMost, step] = field.slider ?? [0, 1, 0.01];
  // While it is held, neither its range nor a late result may move it.
  const least = held?.least ?? (value < usualLeast ? roundDownTo(value / 2, step) : usualLeast);
  const most = held?.most ?? Math.max(usualMost, Math.ceil(value));
  const percent = (at: number): string => `${100 * Math.min(1, Math.max(0, (at - least) / (most - least)))}%`;
  const unit = field.unit ? "λ" : "";
  return (
    <input
      type="range"
      aria-label={`${field.label}, slider`}
      aria-valuetext={`${brief(held?.value ?? value)}${unit}`}
      {...{ min: least, max: most, step }}
      value={held?.value ?? value}
      style={{ "--from": percent(advice?.least ?? least), "--to": percent(advice?.most ?? least) }}
      onInput={({ currentTarget: { valueAsNumber } }) => {
        setHeld({ value: valueAsNumber, least, most });
        onSlide(valueAsNumber);
      }}
      onChange={() => setHeld(undefined)}
    />
  );
}

function hintOf(
  field: Field,
  shownUnit: string | undefined,
  resolved?: ExplainedValue,
  wavelengthMm?: number,
  advice?: Range,
): string {
  const valueMm = resolved?.unit === "mm" && field.slider && wavelengthMm ? Number(resolved.value) : undefined;
  const other =
    valueMm === undefined
      ? ""
      : shownUnit === "λ"
        ? `${brief(valueMm)} mm`
        : `${brief(valueMm / (wavelengthMm ?? 1))} λ`;
  const advised =
    advice &&
    `advised ${advice.least > 0 ? `${brief(advice.least, 2)} to` : "up to"} ${brief(advice.most, 3)}${advice.unit ? " λ" : ""}`;
  return [other, advised].filter(Boolean).join(" · ");
}

/** While it is being typed in, a box keeps its own text and unit. */
interface Draft extends Shown {
  /** The record before the first key, and after the last. */
  readonly before: string;
  readonly after: string;
}

function Box({
  field,
  typed,
  geometry,
  findings,
  resolved,
  own,
}: Props & { resolved?: ExplainedValue; own: Shown }): VNode {
  const { path } = field;
  const box = useKeptSelection();
  const [lastDraft, setDraft] = useState<Draft | undefined>(undefined);
  // Any other change to the record, such as one from another tab, ends it.
  const draft = lastDraft && lastDraft.after === text.value ? lastDraft : undefined;
  const shown = draft ?? own;
  const scale = field.unit === "mm" ? unitMm(shown.suffix, geometry?.summary.wavelengthMm ?? 1) : 1;
  const fallback = typeof resolved?.value === "number" ? brief(resolved.value / scale) : resolved?.value;
  const type = (value: string, isDeleting: boolean): void => {
    const before = draft?.after === text.peek() ? draft.before : text.peek();
    // An empty box is mostly on its way to another value, so until it is left the record stays as it was.
    if (value.trim() === "") setText(before, path);
    else applyEdits(fieldEdits(field, value, shown.suffix), path);
    // What is left of "2 mm" after a backspace is no wish for metres.
    const read = shownValue(field, value);
    const { unit, suffix } = read.suffix && !isDeleting ? read : shown;
    setDraft({ text: value, unit, suffix, before, after: text.peek() });
  };
  const leave = (): void => {
    if (draft?.text.trim() === "" && draft.after === text.peek()) applyEdits(fieldEdits(field, ""), path);
    setDraft(undefined);
  };
  return (
    <span class={field.isText ? "box text" : "box"}>
      <input
        id={path}
        ref={box}
        type="text"
        autocomplete="off"
        list={field.suggestions && `${path}-suggestions`}
        spellcheck={false}
        value={shown.text}
        placeholder={typed === undefined ? String(fallback ?? field.blank ?? "") : ""}
        title={
          resolved && resolved.origin !== "given" ? `Left out: ${resolved.explanation ?? "the default"}` : field.meaning
        }
        aria-invalid={findings.some(({ severity }) => severity === "error")}
        aria-describedby={`${path}-unit${findings.length > 0 ? ` ${path}-findings` : ""}`}
        onInput={(event) => type(event.currentTarget.value, /^delete/.test(event.inputType))}
        onBlur={leave}
        onKeyDown={({ key, ctrlKey, metaKey }) => {
          if (key === "Enter") leave();
          else if ((ctrlKey || metaKey) && /^[zy]$/i.test(key)) setDraft(undefined);
        }}
      />
      {field.suggestions && (
        <datalist id={`${path}-suggestions`}>
          {field.suggestions.map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      )}
      <span class="unit" id={`${path}-unit`}>
        {/[a-df-zλ%°]/i.test(shown.text) ? "" : shown.unit}
      </span>
    </span>
  );
}

/** A length that is emptied keeps its unit for the next number. */
function useShown(field: Field, typed: unknown): Shown {
  const last = useRef<Shown | undefined>(undefined);
  if (typed !== undefined || field.unit !== "mm" || !last.current) last.current = shownValue(field, typed);
  return typed === undefined ? { ...last.current, text: "" } : last.current;
}

export function FieldRow(props: Props): VNode {
  const { field, typed, geometry, findings } = props;
  const { path, label } = field;
  const row = useWanted<HTMLDivElement>(path);
  const resolved = geometry?.values.find((value) => value.path === path);
  const advice = geometry?.advice.find((range) => range.path === path);
  const shown = useShown(field, typed);
  const wavelengthMm = geometry?.summary.wavelengthMm ?? 1;
  const hint = [field.slider && field.meaning, hintOf(field, shown.unit, resolved, wavelengthMm, advice)]
    .filter(Boolean)
    .join(" · ");
  // The slider follows what is typed, even where that makes no horn.
  const typedAmount = toMm(String(typed), wavelengthMm);
  return (
    <div class="field" data-path={path} tabIndex={-1} ref={row}>
      <label for={path}>{label}</label>
      {field.choices ? <Choice {...props} resolved={resolved} /> : <Box {...props} resolved={resolved} own={shown} />}
      {field.slider && resolved && (
        <Slider
          field={field}
          value={(typedAmount >= 0 ? typedAmount : Number(resolved.value)) / (field.unit === "mm" ? wavelengthMm : 1)}
          advice={advice}
          onSlide={(value) => applyEdits(sliderEdits(field, value, shown, wavelengthMm), path)}
        />
      )}
      {hint && <span class="hint">{hint}</span>}
      <Findings findings={findings} id={`${path}-findings`} isPlaced />
    </div>
  );
}
