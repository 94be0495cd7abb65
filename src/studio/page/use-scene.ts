// Starts the 3D scene, and says truly why there is none.
import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CutawayScene } from "./scene.js";

const NOT_LOADED =
  "The 3D view's code could not be fetched. Check that the studio is still served, and reload the page.";
const ONLY_WEBGL_1 = "This browser gives the page WebGL 1 only, and the 3D view needs WebGL 2.";
const NO_WEBGL = "This browser gives the page no WebGL, so there is no 3D view.";
const LOST = "The browser took the 3D view's graphics away, as it may after sleep or with many tabs open.";

interface SceneState {
  readonly scene?: CutawayScene;
  readonly fault?: string;
}

/** A canvas keeps the kind of context that it first gave, so WebGL 1 is tried on another. */
function refusal(): string {
  const older = document.createElement("canvas").getContext("webgl");
  older?.getExtension("WEBGL_lose_context")?.loseContext();
  return older ? ONLY_WEBGL_1 : NO_WEBGL;
}

/** A canvas whose context was lost never gives another, so each `attempt` needs a new one. */
export function useScene(canvas: RefObject<HTMLCanvasElement | null>, attempt: number): SceneState {
  const [state, setState] = useState<SceneState>({});
  useEffect(() => {
    const [own, leaving] = [canvas.current, new AbortController()];
    if (!own) return;
    let scene: CutawayScene | undefined;
    const start = async (): Promise<SceneState> => {
      const code = await import("./scene.js").catch(() => undefined);
      if (leaving.signal.aborted) return {};
      if (!code) return { fault: NOT_LOADED };
      const context = own.getContext("webgl2", { antialias: true, alpha: true });
      if (!context) return { fault: refusal() };
      scene = code.startScene(own, context);
      own.addEventListener("webglcontextlost", () => setState({ fault: LOST }), leaving);
      own.addEventListener("webglcontextrestored", () => setState({ scene }), leaving);
      return { scene };
    };
    setState({});
    void start()
      .catch((cause) => ({ fault: `The browser has WebGL, but the 3D view could not start: ${cause}` }))
      .then((started) => leaving.signal.aborted || setState(started));
    return () => {
      leaving.abort();
      scene?.dispose();
    };
  }, [attempt]);
  return state;
}
