// The record's pins and bounds, field by field.
import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { brief } from "../../base/numbers.js";
import { plainWord } from "../../base/text.js";
import { covers } from "../../design/optimize.js";
import type { Edit } from "../../record/edit.js";
import { toNumber } from "../../record/quantities.js";
import { isGroup, parseSource } from "../../record/source.js";
import { labelsIn } from "../labels.js";
import type { NumberField, StudyFields } from "../work/study-fields.js";
import { typedValue } from "./field-edits.js";
import { findings } from "./live.js";
import { Findings } from "./parts.js";
import { applyEdits, text } from "./record.js";

type Ends = readonly [low: string, high: string];

interface Held {
  readonly pins: readonly string[];
  readonly bounds: readonly (readonly [path: string, ends: unknown])[];
}

const [PIN, BOUNDS] = ["optimize.pin", "optimize.bounds"];
const isOpen = signal(false);

/** From the text itself, and not from its examination, which a second quick edit would overtake. */
const recordNow = computed((): unknown => {
  try {
    return parseSource(text.value).data;
  } catch {
    return undefined;
  }
});

function heldIn(record: unknown): Held {
  const [pins, bounds] = [typedValue(record, PIN), typedValue(record, BOUNDS)];
  return { pins: Array.isArray(pins) ? pins.map(String) : [], bounds: isGroup(bounds) ? Object.entries(bounds) : [] };
}

function isSame(typed: string, path: string): boolean {
  return plainWord(typed) === plainWord(path);
}

/** The keys of the bounds hold dots, so each group is written whole. */
function editsFor({ pins, bounds }: Held): Edit[] {
  return [
    { path: PIN, value: pins.length > 0 ? pins : undefined },
    { path: BOUNDS, value: bounds.length > 0 ? Object.fromEntries(bounds) : undefined },
  ];
}

function Row({ field: { path, value, unit }, label, held }: { field: NumberField; label: string; held: Held }): VNode {
  // Ends that are being typed, or of which one is still missing.
  const [draft, setDraft] = useState<{ ends: Ends; over: string } | undefined>(undefined);
  const stated = held.bounds.find(([typed]) => isSame(typed, path))?.[1];
  const own: Ends = Array.isArray(stated) ? [String(stated[0] ?? ""), String(stated[1] ?? "")] : ["", ""];
  const ends = draft?.over === own.join() ? draft.ends : own;
  const isPinned = held.pins.some((pin) => isSame(pin, path));
  const isCovered = !isPinned && held.pins.some((pin) => covers(pin, path));
  const others = held.bounds.filter(([typed]) => !isSame(typed, path));
  const isHalf = (ends[0].trim() === "") !== (ends[1].trim() === "");
  const pin = (): void => {
    setDraft(undefined);
    const pins = isPinned ? held.pins.filter((typed) => !isSame(typed, path)) : [...held.pins, path];
    applyEdits(editsFor({ pins, bounds: isPinned ? held.bounds : others }));
  };
  const bound = (): void => {
    if (isHalf) return;
    const pair = ends.map((end) => (Number.isNaN(toNumber(end)) ? end.trim() : toNumber(end)));
    const bounds =
      stated === undefined
        ? [...held.bounds, [path, pair] as const]
        : held.bounds.map((entry) => (isSame(entry[0], path) ? ([entry[0], pair] as const) : entry));
    setDraft(undefined);
    applyEdits(editsFor({ ...held, bounds: ends[0].trim() === "" ? others : bounds }));
  };
  const box = (name: string, index: 0 | 1): VNode => (
    <td>
      <input
        type="text"
        aria-label={`${name} ${label}`}
        aria-invalid={isHalf && ends[index].trim() === ""}
        placeholder={isHalf ? "needed" : undefined}
        disabled={(isPinned || isCovered) && !stated}
        value={ends[index]}
        onInput={({ currentTarget: { value: typed } }) =>
          setDraft({ ends: index === 0 ? [typed, ends[1]] : [ends[0], typed], over: own.join() })
        }
        onChange={bound}
      />
    </td>
  );
  return (
    <tr>
      <th scope="row" title={path}>
        {label}
      </th>
      <td>{value !== undefined && brief(value)}</td>
      <td>
        <input
          type="checkbox"
          aria-label={`Pin ${label}`}
          checked={isPinned || isCovered}
          disabled={isCovered}
          onChange={pin}
        />
      </td>
      {box("Least", 0)}
      {box("Most", 1)}
      <td>{unit}</td>
    </tr>
  );
}

export function Leeway({ fields }: { fields?: StudyFields }): VNode {
  const record = recordNow.value;
  const held = heldIn(record);
  const { varied = [], kept = [] } = fields ?? {};
  const named = [...new Set([...held.pins, ...held.bounds.map(([path]) => path)])];
  const groups: Record<string, readonly NumberField[]> = {
    "Varied, unless it is pinned": varied,
    "Usually kept, but varied within bounds": kept,
    "Also named in the record": named
      .filter((typed) => ![...varied, ...kept].some(({ path }) => isSame(typed, path)))
      .map((path) => ({ path })),
  };
  const labelOf = labelsIn(
    record,
    Object.values(groups)
      .flat()
      .map(({ path }) => path),
  );
  return (
    <details
      class="leeway"
      open={isOpen.value}
      onToggle={({ currentTarget }) => {
        isOpen.value = currentTarget.open;
      }}
    >
      <summary>
        Pins and bounds{" "}
        <span class="quiet">
          · {held.pins.length} pinned, {held.bounds.length} bounded
        </span>
      </summary>
      {isOpen.value && (
        <fieldset disabled={!isGroup(record)} aria-label="Pins and bounds">
          {Object.entries(groups).map(
            ([title, own]) =>
              own.length > 0 && (
                <table key={title}>
                  <thead>
                    <tr>
                      {[title, "Now", "Pin", "Least", "Most"].map((heading) => (
                        <th key={heading} scope="col">
                          {heading}
                        </th>
                      ))}
                      <td />
                    </tr>
                  </thead>
                  <tbody>
                    {own.map((field) => (
                      <Row key={field.path} field={field} label={labelOf(field.path)} held={held} />
                    ))}
                  </tbody>
                </table>
              ),
          )}
        </fieldset>
      )}
      <Findings findings={findings.value.filter(({ path }) => covers("optimize", path))} />
    </details>
  );
}
