// The right-hand side: the section, the verdict, and one view under them.

import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { isError } from "../../base/finding.js";
import { at } from "../../base/lists.js";
import type { BackgroundTask } from "./background-task.js";
import { Compare, compareTask, diffTask } from "./compare-panel.js";
import { Cutaway } from "./cutaway.js";
import { designId } from "./designs.js";
import { Drawing } from "./drawing.js";
import { withLabels } from "./findings.js";
import { fieldNamed } from "./form-state.js";
import { useSize } from "./hooks.js";
import { Inspect, inspectTask, planTask } from "./inspect-panel.js";
import type { TaskName } from "./latest-worker.js";
import { findings, geometry, isStale, plotSize } from "./live.js";
import { Optimize, optimizeTask } from "./optimize-panel.js";
import { inPageWords } from "./page-words.js";
import { PinnedNote } from "./pin.js";
import { Response, Status } from "./response.js";
import { Section } from "./section.js";
import { viewWidth } from "./study-inputs.js";
import { Sweep, sweepTask } from "./sweep-panel.js";
import { Tolerance, toleranceTask } from "./tolerance-panel.js";

interface Tab {
  readonly name: string;
  /** It takes the room of the section and the verdict. */
  readonly isTall?: boolean;
  /** A study's. Its result takes that room too. */
  readonly tasks?: readonly BackgroundTask<TaskName>[];
  View(): VNode | null;
}

const TABS: readonly Tab[] = [
  { name: "Response", View: Response },
  { name: "3D", View: Cutaway },
  { name: "Drawing", View: Drawing, isTall: true },
  { name: "Optimise", View: Optimize, tasks: [optimizeTask] },
  { name: "Tolerances", View: Tolerance, tasks: [toleranceTask] },
  { name: "Sweep", View: Sweep, tasks: [sweepTask] },
  { name: "Compare", View: Compare, tasks: [compareTask, diffTask] },
  { name: "Inspect", View: Inspect, tasks: [inspectTask, planTask] },
];
export const chosenTab = signal("Response");
const chosen = computed(() => TABS.findIndex(({ name }) => name === chosenTab.value));

// Why a study of one design was refused says nothing of another.
designId.subscribe(() => {
  for (const task of TABS.flatMap(({ tasks = [] }) => tasks)) task.faults.value = [];
});

function Tabs(): VNode {
  const step = ({ key, currentTarget }: KeyboardEvent): void => {
    const next = { ArrowLeft: chosen.value - 1, ArrowRight: chosen.value + 1, Home: 0, End: -1 }[key];
    if (next === undefined) return;
    chosenTab.value = at(TABS, next % TABS.length).name;
    (currentTarget as HTMLElement).querySelectorAll("button")[chosen.value]?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={step}>
      {TABS.map(({ name, tasks }, index) => (
        <button
          key={name}
          type="button"
          role="tab"
          id={`tab-${index}`}
          aria-controls="view"
          aria-selected={index === chosen.value}
          tabIndex={index === chosen.value ? 0 : -1}
          class={tasks?.some(({ progress }) => progress.value) ? "busy" : undefined}
          onClick={() => {
            chosenTab.value = name;
          }}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

/** The form has some sixty stops, which the keyboard need not pass on its way to the views. */
export function SkipToViews(): VNode {
  return (
    <button type="button" class="skip" onClick={() => document.getElementById(`tab-${chosen.value}`)?.focus()}>
      Skip to the views
    </button>
  );
}

function StaleBanner(): VNode | null {
  if (!isStale.value) return null;
  const { path = "", line, message = "" } = findings.value.find(isError) ?? {};
  const place = [fieldNamed(path)?.label ?? path, line && `line ${line}`].filter(Boolean).join(", ");
  return (
    <p class="stale-banner" role="alert">
      <b>{geometry.value ? "Stale: this is the last good design." : "There is no horn to show yet."}</b>{" "}
      {place && `${place}: `}
      {withLabels(inPageWords(message))}
    </p>
  );
}

export function Views(): VNode {
  const [box, { width, height }] = useSize<HTMLDivElement>();
  const { View, isTall, tasks, name } = at(TABS, chosen.value);
  const showsSection = !isTall && !tasks;
  useEffect(() => {
    if (width > 0) viewWidth.value = width;
    if (width === 0 || !showsSection) return;
    // Two rows of plots fill the view.
    const size = {
      width: Math.floor(width / (width < 640 ? 1 : 2)),
      height: Math.max(200, Math.min(420, Math.floor(height / 2))),
    };
    if (size.width !== plotSize.value.width || size.height !== plotSize.value.height) plotSize.value = size;
  }, [width, height, showsSection]);
  return (
    <section class={`views${isStale.value ? " stale" : ""}${tasks ? " studying" : ""}`} aria-label="The horn">
      <StaleBanner />
      <div class="tab-bar">
        <Tabs />
      </div>
      {showsSection && <Section />}
      {showsSection && <PinnedNote />}
      {showsSection && <Status />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div class="view" id="view" role="tabpanel" aria-labelledby={`tab-${chosen.value}`} tabIndex={0} ref={box}>
        <View key={`${name} ${designId.value}`} />
      </div>
    </section>
  );
}
