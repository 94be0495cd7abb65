// The right-hand side: the section, the verdict, and one view under them.

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { isError } from "../../base/finding.js";
import { at } from "../../base/lists.js";
import { Cutaway } from "./cutaway.js";
import { designId } from "./designs.js";
import { Drawing } from "./drawing.js";
import { useSize } from "./hooks.js";
import { findings, geometry, isStale, plotSize } from "./live.js";
import { PinnedNote } from "./pin.js";
import { Response, Status } from "./response.js";
import { Section } from "./section.js";
import { Optimize, optimizeTask, Tolerance, toleranceTask } from "./studies.js";

const TABS = [
  { name: "Response", View: Response },
  { name: "3D", View: Cutaway },
  { name: "Drawing", View: Drawing, isTall: true },
  { name: "Optimise", View: Optimize, task: optimizeTask },
  { name: "Tolerances", View: Tolerance, task: toleranceTask },
];
const chosen = signal(0);

function Tabs(): VNode {
  const step = ({ key, currentTarget }: KeyboardEvent): void => {
    const change = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!change) return;
    chosen.value = (chosen.value + change + TABS.length) % TABS.length;
    (currentTarget as HTMLElement).querySelectorAll("button")[chosen.value]?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={step}>
      {TABS.map(({ name, task }, index) => (
        <button
          key={name}
          type="button"
          role="tab"
          id={`tab-${index}`}
          aria-controls="view"
          aria-selected={index === chosen.value}
          tabIndex={index === chosen.value ? 0 : -1}
          class={task?.progress.value ? "busy" : undefined}
          onClick={() => {
            chosen.value = index;
          }}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

function StaleBanner(): VNode | null {
  if (!isStale.value) return null;
  const { path = "", line, message = "" } = findings.value.find(isError) ?? {};
  const place = [path, line && `line ${line}`].filter(Boolean).join(", ");
  return (
    <p class="stale-banner" role="alert">
      <b>{geometry.value ? "Stale: this is the last good design." : "There is no horn to show yet."}</b>{" "}
      {place && `${place}: `}
      {message}
    </p>
  );
}

export function Views(): VNode {
  const [box, { width, height }] = useSize<HTMLDivElement>();
  const { View, isTall, name } = at(TABS, chosen.value);
  useEffect(() => {
    if (width === 0 || isTall) return;
    // Two rows of plots fill the view.
    const size = {
      width: Math.floor(width / (width < 640 ? 1 : 2)),
      height: Math.max(200, Math.min(420, Math.floor(height / 2))),
    };
    if (size.width !== plotSize.value.width || size.height !== plotSize.value.height) plotSize.value = size;
  }, [width, height, isTall]);
  return (
    <section class={isStale.value ? "views stale" : "views"} aria-label="The horn">
      <StaleBanner />
      <div class="tab-bar">
        <Tabs />
      </div>
      {!isTall && <Section />}
      {!isTall && <PinnedNote />}
      {!isTall && <Status />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div class="view" id="view" role="tabpanel" aria-labelledby={`tab-${chosen.value}`} tabIndex={0} ref={box}>
        <View key={`${name} ${designId.value}`} />
      </div>
    </section>
  );
}
