// A choice may drop what only the former one had. Going back to that one, with no edit between, gives its record back whole.
import type { Edit } from "../../record/edit.js";
import { applyEdits, setText, text } from "./record.js";

interface Run {
  readonly path: string;
  readonly chosen: string;
  readonly reached: string;
  /** The record as it stood at each choice. */
  readonly records: Map<string, string>;
}

let last: Run | undefined;

function runAt(path: string): Run | undefined {
  return last?.path === path && last.reached === text.peek() ? last : undefined;
}

export function formerChoices(path: string): string[] {
  return [...(runAt(path)?.records.keys() ?? [])];
}

export function choose(path: string, from: string, to: string, edits: readonly Edit[]): void {
  // What the form shows may lag behind quick keys.
  const { chosen = from, records = new Map<string, string>() } = runAt(path) ?? {};
  const former = records.set(chosen, text.peek()).get(to);
  if (former === undefined) applyEdits(edits);
  else setText(former);
  last = { path, chosen: to, reached: text.peek(), records };
}
