// The design that is compared against.
import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { brief } from "../../base/numbers.js";
import { kindOf, mainGoal } from "../../goals/aims.js";
import { percent } from "../../goals/wording.js";
import type { Curves } from "../../report/subject.js";
import { answer, pinFaults, pinned, solveFaults } from "./live.js";
import { pinnedText, text } from "./record.js";
import { isCurrent } from "./stamp.js";

function bandText({ design: { band } }: Curves): string {
  return `${brief(band.minGHz, 6)} to ${brief(band.maxGHz, 6)} GHz`;
}

/** Why its curves and figures would mislead beside the present ones, if they would. */
const unlikeness = computed((): string | undefined => {
  const [own, other] = [answer.value?.curves, pinned.value?.curves];
  if (!own || !other) return undefined;
  if (bandText(own) !== bandText(other)) return `it is for ${bandText(other)}, another band`;
  return kindOf(own.design) === kindOf(other.design) ? undefined : "it is another kind of horn";
});

/** To lay under the present curves. */
export const pinnedCurves = computed(() => (unlikeness.value ? undefined : pinned.value?.curves));

export function PinButton(): VNode {
  const isPinned = pinnedText.value !== undefined;
  const isSolved = answer.value !== undefined && isCurrent(answer.value.stamp) && solveFaults.value.length === 0;
  return (
    <button
      type="button"
      aria-pressed={isPinned}
      disabled={!isPinned && !isSolved}
      title="Keeps this design, once it is solved, to compare against"
      onClick={() => {
        pinnedText.value = isPinned ? undefined : text.value;
      }}
    >
      Pin to compare
    </button>
  );
}

function figuresText({ response: { band }, verdict, design }: Curves): string {
  const main = verdict?.goals.find(({ goal }) => goal === mainGoal(design));
  return band ? `S11 ${band.worstS11Db.toFixed(1)} dB, ${percent(main?.value ?? band.worstEfficiency)}` : "";
}

export function PinnedNote(): VNode | null {
  const [fault] = pinFaults.value;
  if (fault) return <p class="pinned-note outdated">The pinned design cannot be solved: {fault.message}.</p>;
  if (!pinned.value) return null;
  const { stamp, curves } = pinned.value;
  return (
    <p class="pinned-note quiet">
      Pinned, in grey: {stamp.name} <code>{stamp.hash}</code>.{" "}
      {unlikeness.value ? (
        <b class="outdated">Only its section is shown, since {unlikeness.value}.</b>
      ) : (
        figuresText(curves)
      )}
    </p>
  );
}
