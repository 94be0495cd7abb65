import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { usePainted, useSize } from "./hooks.js";
import { geometry } from "./live.js";
import { Findings } from "./parts.js";
import type { CutawayScene } from "./scene.js";

const KEY_MOVES: Readonly<Record<string, readonly [across: number, up: number, zoom: number]>> = {
  ArrowLeft: [-0.15, 0, 1],
  ArrowRight: [0.15, 0, 1],
  ArrowUp: [0, -0.15, 1],
  ArrowDown: [0, 0.15, 1],
  "+": [0, 0, 0.85],
  "=": [0, 0, 0.85],
  "-": [0, 0, 1 / 0.85],
};

export function Cutaway(): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [box, size] = useSize<HTMLDivElement>();
  const [scene, setScene] = useState<CutawayScene | "unavailable" | undefined>(undefined);
  const own = geometry.value;
  const { result, faults } = usePainted("cutaway", own?.text, [own?.stamp.key]);
  const shown = scene === "unavailable" ? undefined : scene;
  useEffect(() => {
    const starting = import("./scene.js")
      .then(({ startScene }) => (canvas.current ? startScene(canvas.current) : undefined))
      .catch(() => undefined);
    void starting.then((started) => setScene(started ?? "unavailable"));
    return () => void starting.then((started) => started?.dispose());
  }, []);
  useEffect(() => (size.height > 0 ? shown?.resize(size) : undefined), [shown, size]);
  useEffect(() => result && shown?.show(result), [shown, result]);
  const press = (event: KeyboardEvent): void => {
    const change = event.ctrlKey || event.metaKey ? undefined : KEY_MOVES[event.key];
    if (!change) return;
    event.preventDefault();
    shown?.move(...change);
  };
  return (
    <div class="cutaway fades" aria-busy={!result || !scene}>
      <p class="controls quiet">
        {scene === "unavailable"
          ? "This browser gives the page no WebGL, so there is no 3D view."
          : "Drag or use the arrow keys to turn it. Scroll, or press + and −, to zoom."}
        <button type="button" disabled={!shown} onClick={() => shown?.reset()}>
          Reset the view
        </button>
      </p>
      <Findings findings={faults} />
      <div ref={box}>
        <canvas ref={canvas} tabIndex={0} aria-label="The horn, cut open in the E plane" onKeyDown={press} />
      </div>
    </div>
  );
}
