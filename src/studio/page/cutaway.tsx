// The horn in 3D, or its route's parts drawn apart.
import { type Signal, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Solids } from "../work/solids.js";
import { usePainted, useSize } from "./hooks.js";
import { geometry } from "./live.js";
import { Findings } from "./parts.js";
import { agedClass, Of } from "./stamp.js";
import { useScene } from "./use-scene.js";

const KEY_MOVES: Readonly<Record<string, readonly [across: number, up: number, zoom: number]>> = {
  ArrowLeft: [-0.15, 0, 1],
  ArrowRight: [0.15, 0, 1],
  ArrowUp: [0, -0.15, 1],
  ArrowDown: [0, 0.15, 1],
  "+": [0, 0, 0.85],
  "=": [0, 0, 0.85],
  "-": [0, 0, 1 / 0.85],
};
/** In pixels: a pointer that moved further was turning the view, not choosing a part. */
const CLICK_REACH = 4;

// These outlast the view.
const [showsParts, isCutOpen, apartPercent] = [signal(false), signal(true), signal(100)];
const markedId = signal<string | undefined>(undefined);

function Tick({ label, setting }: { label: string; setting: Signal<boolean> }): VNode {
  const change = (): void => {
    setting.value = !setting.value;
  };
  return (
    <label>
      <input type="checkbox" checked={setting.value} onChange={change} /> {label}
    </label>
  );
}

function PartsList({ solids }: Pick<Solids, "solids">): VNode {
  const list = useRef<HTMLFieldSetElement>(null);
  useEffect(() => list.current?.querySelector(":checked")?.scrollIntoView({ block: "nearest" }), [markedId.value]);
  return (
    <fieldset class="parts-list" aria-label="Part to mark in blue" ref={list}>
      {solids.map(({ id, title, number, quantity, aside }) => (
        <label key={id}>
          <input
            type="radio"
            name="marked-part"
            checked={id === markedId.value}
            onChange={() => {
              markedId.value = id;
            }}
          />
          <span>
            {quantity > 1 && `${quantity} × `}
            {title}
            {aside && ` (${aside})`} {number && <code>{number}</code>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

function ApartSlider(): VNode {
  return (
    <label>
      Apart
      <input
        type="range"
        value={apartPercent.value}
        aria-valuetext={`${apartPercent.value} %`}
        onInput={({ currentTarget }) => {
          apartPercent.value = currentTarget.valueAsNumber;
        }}
      />
    </label>
  );
}

export function Cutaway(): VNode {
  const [canvas, pressed] = [useRef<HTMLCanvasElement>(null), useRef({ x: 0, y: 0 })];
  const [box, size] = useSize<HTMLDivElement>();
  const [attempt, setAttempt] = useState(0);
  const { scene, fault } = useScene(canvas, attempt);
  const own = geometry.value;
  const { result, faults, isBehind } = usePainted(
    "cutaway",
    own && { text: own.text, showsParts: showsParts.value, isCutOpen: isCutOpen.value },
    [own?.stamp.key, showsParts.value, isCutOpen.value],
  );
  useEffect(() => (size.height > 0 ? scene?.resize(size) : undefined), [scene, size]);
  useEffect(() => scene?.spread(apartPercent.value / 100), [scene, apartPercent.value]);
  useEffect(() => scene?.show(result), [scene, result]);
  useEffect(() => scene?.mark(markedId.value), [scene, markedId.value]);
  const press = (event: KeyboardEvent): void => {
    const change = event.ctrlKey || event.metaKey ? undefined : KEY_MOVES[event.key];
    if (!change) return;
    event.preventDefault();
    scene?.move(...change);
  };
  const choose = ({ offsetX, offsetY }: PointerEvent): void => {
    if (result?.areParts && Math.hypot(offsetX - pressed.current.x, offsetY - pressed.current.y) < CLICK_REACH)
      markedId.value = scene?.partAt(offsetX / size.width, offsetY / size.height);
  };
  return (
    <div class={`cutaway ${agedClass(result?.stamp)}`} aria-busy={isBehind || !(scene || fault)}>
      <p class="controls">
        {result?.hasParts !== false && <Tick label="Parts" setting={showsParts} />}
        <Tick label="Cut open" setting={isCutOpen} />
        {result && result.pieces.length > 1 && <ApartSlider />}
        <span class="quiet">{result?.hasParts === false && "Choose a process to see its parts."}</span>
        <button type="button" disabled={!scene} onClick={() => scene?.reset()}>
          Reset the view
        </button>
      </p>
      <Findings findings={faults} />
      {fault && (
        <p class="caption" role="status">
          <b>{fault}</b>{" "}
          <button type="button" onClick={() => setAttempt(attempt + 1)}>
            Try again
          </button>
        </p>
      )}
      <div class="solids">
        <div class="stage" ref={box}>
          <canvas
            key={attempt}
            ref={canvas}
            tabIndex={0}
            aria-label={result?.areParts ? "The horn's parts in 3D" : "The horn in 3D"}
            onKeyDown={press}
            onPointerDown={({ offsetX, offsetY }) => {
              pressed.current = { x: offsetX, y: offsetY };
            }}
            onPointerUp={choose}
          />
        </div>
        {result?.areParts && <PartsList {...result} />}
      </div>
      <p class="caption">
        {result && <Of stamp={result.stamp} />}
        {result && " · "}
        {own && isBehind ? "Drawing…" : "Drag or use the arrow keys to turn it. Scroll, or press + and −, to zoom."}
      </p>
    </div>
  );
}
