// What the form has beside its fields: the rings' own settings, accepted warnings, and the bar at its foot.
import type { VNode } from "preact";
import { type Finding, isError } from "../../base/finding.js";
import type { Edit } from "../../record/edit.js";
import { isGroup, typedValue } from "../../record/source.js";
import { entriesAt } from "./field.js";
import { ActionButton, Findings } from "./findings.js";
import { acceptedCodes, chosenRing, typedRecord } from "./form-state.js";
import { findings, geometry } from "./live.js";
import { applyEdits } from "./record.js";
import { chosenTab } from "./views.js";

function typedRings(): readonly unknown[] {
  return entriesAt({ record: typedRecord.value }, "rings");
}

const DERIVED_KEYS = ["tolerances", "critical"];

/** An entry that is left with only its number goes too. They run from the list's end, so that no place shifts. */
function ringRemovals(isRemoved: (key: string, ring: number) => boolean): Edit[] {
  return typedRings()
    .map((entry, index): Edit[] => {
      const keys = isGroup(entry) ? Object.keys(entry).filter((key) => key !== "ring") : [];
      const removed = keys.filter((key) => isRemoved(key, Number(typedValue(entry, "ring"))));
      if (removed.length === keys.length) return [{ path: `rings[${index}]` }];
      return removed.map((key) => ({ path: `rings[${index}].${key}` }));
    })
    .reverse()
    .flat();
}

/** Rings that are set one by one no longer follow the sliders, which would puzzle anyone who did not set them. */
export function SetRings(): VNode | null {
  const rings = typedRings()
    .filter(isGroup)
    .filter((ring) => Object.keys(ring).length > 1);
  const isSize = (key: string): boolean => key !== "ring" && !DERIVED_KEYS.includes(key);
  if (rings.length === 0) return null;
  const kind = rings.some((ring) => Object.keys(ring).some(isSize)) ? "sizes" : "tolerances";
  const edits =
    kind === "sizes" ? ringRemovals(isSize) : [{ path: "rings" }, { path: "fabrication.tolerances.derivedFor" }];
  const fixed = rings.filter((ring) => typedValue(ring, "radius") !== undefined).length;
  return (
    <p class="aside">
      {fixed > 0
        ? `The profile does not move the ${fixed === 1 ? "ring that has its" : `${fixed} rings that have their`} own radius. `
        : `Single rings have ${kind} of their own, which stay as they are when the horn changes. `}
      <button type="button" class="link" onClick={() => applyEdits(edits)}>
        Remove the rings' own {kind}
      </button>
    </p>
  );
}

export function RingChooser(): VNode {
  const own = typedRings().map((ring) => Number(typedValue(ring, "ring")));
  const numbers = new Set([chosenRing.value, ...own, ...(geometry.value?.grooves ?? []).map(({ number }) => number)]);
  const choose = (value: string): void => {
    chosenRing.value = Number(value);
  };
  return (
    <div class="field">
      <label for="chosen-ring">Ring to set</label>
      <select id="chosen-ring" value={chosenRing.value} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {[...numbers]
          .filter(Number.isInteger)
          .sort((a, b) => a - b)
          .map((number) => (
            <option key={number} value={number}>
              {own.includes(number) ? `${number}, set` : number}
            </option>
          ))}
      </select>
    </div>
  );
}

export function AcceptedWarnings(): VNode | null {
  if (acceptedCodes.value.length === 0) return null;
  return (
    <fieldset class="accepted" tabIndex={-1}>
      <legend>Accepted warnings</legend>
      {acceptedCodes.value.map((code, index) => (
        <div class="actions" key={String(index)}>
          <ActionButton label={`Take back ${code}`} edits={[{ path: `accept[${index}]` }]} />
        </div>
      ))}
    </fieldset>
  );
}

export function isOutdated({ code, severity }: Finding): boolean {
  return code === "tolerances-outdated" && severity === "warning";
}

/** Both ways drop the entries of rings that the bore has lost. */
function OutdatedTolerances({ finding }: { finding: Finding }): VNode {
  const count = geometry.value?.grooves.at(-1)?.number ?? Infinity;
  const ringEdits = (isDropped: boolean): Edit[] =>
    ringRemovals((key, ring) => ring > count || (isDropped && DERIVED_KEYS.includes(key)));
  const showTab = (): void => {
    chosenTab.value = "Tolerances";
  };
  return (
    <Findings findings={[finding]} isPlaced>
      <button type="button" onClick={showTab}>
        Open that tab
      </button>
      <ActionButton
        label="Use the default tolerances"
        edits={[{ path: "fabrication.tolerances" }, ...ringEdits(true)]}
      />
      <ActionButton label="Keep them as my own" edits={[{ path: finding.path }, ...ringEdits(false)]} />
    </Findings>
  );
}

function counted(count: number, noun: string): string[] {
  return count > 0 ? [`${count} ${noun}${count > 1 ? "s" : ""}`] : [];
}

export function tally(own: readonly Finding[]): string {
  const warnings = own.filter(({ severity }) => severity === "warning");
  return [...counted(own.filter(isError).length, "error"), ...counted(warnings.length, "warning")].join(", ");
}

let shownCount = 0;

function showNext(): void {
  const items = [...document.querySelectorAll<HTMLElement>(".form .findings > :is(.warning, .error)")];
  const item = items[shownCount++ % items.length];
  item?.closest("details")?.toggleAttribute("open", true);
  item?.focus({ preventScroll: true });
  item?.scrollIntoView({ block: "center" });
}

/** Always in view, however far the form is scrolled. */
export function FormFoot(): VNode {
  const [words, outdated] = [tally(findings.value), findings.value.find(isOutdated)];
  return (
    <div class="form-foot">
      {outdated && <OutdatedTolerances finding={outdated} />}
      <p hidden={!words}>
        <b role="status">{words}</b>{" "}
        <button type="button" class="link" onClick={showNext}>
          Show the next
        </button>
      </p>
    </div>
  );
}
