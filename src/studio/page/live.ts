// What follows from the text: the shape at once, then a coarse solve, then a fine one.

import { batch, computed, effect, signal } from "@preact/signals";
import type { Finding } from "../../base/finding.js";
import { findingsOf } from "../../base/finding.js";
import type { ModelName } from "../../em/response.js";
import type { Size } from "../../report/chart.js";
import type { Answer } from "../work/respond.js";
import type { Geometry, Shape } from "../work/shape.js";
import { designId } from "./designs.js";
import { LatestWorker } from "./latest-worker.js";
import { pinnedText, text } from "./record.js";

/** A pause in the edits that is worth a fine solve. */
const SETTLE_MS = 200;
const FRAME_MS = 17;

export const shape = signal<Shape | undefined>(undefined);
/** The last good one. */
export const geometry = signal<Geometry | undefined>(undefined);
export const answer = signal<Answer | undefined>(undefined);
/** The last with fields, which a coarse answer does not replace. */
export const fineAnswer = signal<Answer | undefined>(undefined);
export const solveFaults = signal<readonly Finding[]>([]);
export const refinedShare = signal(0);
/** Of the last solve that was started. Without it, the solver chooses. */
export const askedModel = signal<ModelName | undefined>(undefined);
export const pinned = signal<Answer | undefined>(undefined);
export const pinFaults = signal<readonly Finding[]>([]);
export const plotSize = signal<Size>({ width: 380, height: 220 });

export const isStale = computed(() => shape.value !== undefined && !shape.value.geometry);
const designKey = computed(() => geometry.value?.stamp.key);
/** Absent while the text has an error, or has not been examined yet. */
export const currentKey = computed(() => (geometry.value?.text === text.value ? designKey.value : undefined));
export const findings = computed((): readonly Finding[] => [
  ...(shape.value?.findings ?? []),
  ...(!isStale.value && answer.value?.stamp.key === designKey.value ? (answer.value?.findings ?? []) : []),
]);

/** For the plots, the drawing or the cutaway, of which only one is in view. */
export const paintWorker = new LatestWorker();
const [shapeWorker, coarseWorker, fineWorker, pinWorker] = [
  new LatestWorker(),
  new LatestWorker(),
  new LatestWorker(),
  new LatestWorker(),
];

async function reshape(typed: string): Promise<void> {
  const id = designId.peek();
  if (!id) return;
  const next = await shapeWorker.run("shape", typed).catch((cause): Shape => ({ findings: findingsOf(cause) }));
  if (!next || id !== designId.peek()) return;
  batch(() => {
    shape.value = next;
    if (next.geometry) geometry.value = next.geometry;
  });
}

async function solve(own: Geometry, model?: ModelName): Promise<void> {
  const isCurrent = (): boolean => own.stamp.key === designKey.peek();
  const id = designId.peek();
  const show = (next?: Answer): void =>
    batch(() => {
      if (!next || id !== designId.peek()) return;
      [answer.value, solveFaults.value] = [next, []];
      if (next.isFine) fineAnswer.value = next;
    });
  fineWorker.stop();
  [refinedShare.value, askedModel.value] = [0, model];
  try {
    // A model is asked for only once a fine answer is in view, and that stays meanwhile.
    if (!model) {
      // The section is painted first, since the solve may take the core that painting needs.
      await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
      show(await coarseWorker.run("respond", { text: own.text, isFine: false }));
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    }
    if (!isCurrent()) return;
    const fine = await fineWorker.run(
      "respond",
      { text: own.text, isFine: true, withFields: true, model },
      ({ share }) => {
        if (isCurrent()) refinedShare.value = share;
      },
    );
    if (isCurrent()) show(fine);
  } catch (cause) {
    if (isCurrent()) solveFaults.value = findingsOf(cause);
  }
}

/** However long its outside takes. The next edit ends it. */
export function solveWhole(): void {
  if (geometry.value) void solve(geometry.value, "whole");
}

async function solvePinned(own?: string): Promise<void> {
  const known = answer.peek();
  const isShown = own === geometry.peek()?.text && known?.stamp.key === designKey.peek();
  [pinned.value, pinFaults.value] = [own !== undefined && isShown ? known : undefined, []];
  if (own === undefined || pinned.peek()?.isFine) return;
  try {
    const solved = await pinWorker.run("respond", { text: own, isFine: true });
    if (pinnedText.peek() === own && solved) pinned.value = solved;
  } catch (cause) {
    if (pinnedText.peek() === own) [pinned.value, pinFaults.value] = [undefined, findingsOf(cause)];
  }
}

export function follow(): void {
  // The last good horn of one design must never stand in for another's.
  effect(() => {
    void designId.value;
    for (const each of [shape, geometry, answer, fineAnswer]) each.value = undefined;
    solveFaults.value = [];
  });
  effect(() => {
    void designId.value;
    void reshape(text.value);
  });
  effect(() => {
    const own = designKey.value && geometry.peek();
    if (own) void solve(own);
  });
  effect(() => void solvePinned(pinnedText.value));
}
