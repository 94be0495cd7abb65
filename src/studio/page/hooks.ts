import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Finding } from "../../base/finding.js";
import { findingsOf } from "../../base/finding.js";
import type { Size } from "../../report/chart.js";
import type { InputOf, LatestWorker, ResultOf, TaskName } from "./latest-worker.js";
import { paintWorker } from "./live.js";

interface Painted<Name extends TaskName> {
  readonly result?: ResultOf<Name>;
  /** What the result was painted from, which may lag what is asked for. */
  readonly from?: InputOf<Name>;
  readonly faults: readonly Finding[];
}

/** The last result of a picture's task, which runs again whenever one of `keys` changes. */
export function usePainted<Name extends TaskName>(
  task: Name,
  input: InputOf<Name> | undefined,
  keys: readonly unknown[],
  worker: LatestWorker = paintWorker,
): Painted<Name> & { isBehind: boolean } {
  const [state, setState] = useState<Painted<Name> & { keys?: readonly unknown[] }>({ faults: [] });
  useLayoutEffect(() => {
    if (input === undefined) return;
    worker.run(task, input).then(
      (result) => result !== undefined && setState({ result, from: input, faults: [], keys }),
      (cause) => setState({ faults: findingsOf(cause), keys }),
    );
  }, keys);
  return { ...state, isBehind: !state.keys?.every((key, index) => key === keys[index]) };
}

export function useSize<Box extends HTMLElement>(): [RefObject<Box | null>, Size] {
  const box = useRef<Box>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      if (width > 0) setSize({ width: Math.floor(width), height: Math.floor(height) });
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return [box, size];
}

/** A box's text may be replaced just before a key, as by an undo or another tab. If all of it was selected, all of it still is. */
export function useKeptSelection(): RefObject<HTMLInputElement | null> {
  const box = useRef<HTMLInputElement>(null);
  const own = box.current;
  const selected = own === document.activeElement && own?.selectionStart === 0 && own.selectionEnd === own.value.length;
  useLayoutEffect(() => {
    if (selected) own.select();
  });
  return box;
}
