// The record being edited. Its text is the only truth: the form edits it, and everything else follows from it.
import { batch, signal } from "@preact/signals";
import { type Edit, editRecord } from "../../record/edit.js";

const MOST_UNDOS = 200;
/** Edits of one kind that follow each other this closely are undone together. */
const RUN_MS = 1000;

export const text = signal("");
export const past = signal<readonly string[]>([]);
export const future = signal<readonly string[]>([]);
/** The design that is compared against. */
export const pinnedText = signal<string | undefined>(undefined);

let last: { kind?: string; atMs: number } = { atMs: 0 };

export function setText(next: string, kind?: string): void {
  if (next === text.value) return;
  const continues = kind !== undefined && kind === last.kind && performance.now() - last.atMs < RUN_MS;
  last = { kind, atMs: performance.now() };
  batch(() => {
    if (!continues) past.value = [...past.value.slice(1 - MOST_UNDOS), text.value];
    future.value = [];
    text.value = next;
  });
}

/** Another design takes this one's place. */
export function load(design: {
  text: string;
  pinnedText?: string;
  past: readonly string[];
  future: readonly string[];
}): void {
  last = { atMs: 0 };
  batch(() => {
    [text.value, pinnedText.value, past.value, future.value] = [
      design.text,
      design.pinnedText,
      design.past,
      design.future,
    ];
  });
}

export function applyEdits(edits: readonly Edit[], kind?: string): void {
  setText(
    editRecord(
      text.value,
      edits.map((edit) => ({ after: "body", ...edit })),
    ),
    kind,
  );
}

function travel(from: typeof past, to: typeof past): void {
  const reached = from.value.at(-1);
  if (reached === undefined) return;
  last = { atMs: 0 };
  batch(() => {
    to.value = [...to.value, text.value];
    from.value = from.value.slice(0, -1);
    text.value = reached;
  });
}

export function undo(): void {
  travel(past, future);
}

export function redo(): void {
  travel(future, past);
}
