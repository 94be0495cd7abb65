// The designs that this browser keeps. Each has keys of its own, so that no tab writes over what another is working on.

import { hexOf } from "../../base/digest.js";
import { sum } from "../../base/numbers.js";

const DESIGN = "hornsmith-design:";
const HISTORY = "hornsmith-history:";
/** Each way. They are written at every edit, so a long record has fewer steps. */
const STORED = { steps: 20, characters: 400_000 };

/** What the command line's file held when a design last agreed with it. */
export interface FileBase {
  readonly text: string;
  readonly version: string;
}

export interface Kept {
  readonly text: string;
  readonly pinnedText?: string;
  readonly base?: FileBase;
}

export interface Shelved extends Kept {
  readonly id: string;
  readonly editedMs: number;
}

export interface History {
  readonly past: readonly string[];
  readonly future: readonly string[];
}

/** What a full or forbidden storage would not take. It lasts as long as the tab. */
const overflow = new Map<string, string>();

export function newId(): string {
  return hexOf(crypto.getRandomValues(new Uint8Array(8)));
}

/** A browser may forbid its storage, and anything may have been put there. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function areTexts(values: unknown): values is string[] {
  return Array.isArray(values) && values.every((each) => typeof each === "string");
}

function idsUnder(prefix: string): string[] {
  const keys = new Set([...(attempt(() => Object.keys(localStorage)) ?? []), ...overflow.keys()]);
  return [...keys].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

function read<Value>(key: string): Partial<Value> | undefined {
  return attempt(() => JSON.parse(overflow.get(key) ?? localStorage.getItem(key) ?? "null")) ?? undefined;
}

function remove(key: string): void {
  overflow.delete(key);
  attempt(() => localStorage.removeItem(key));
}

function tryWrite(key: string, json: string): boolean {
  const isWritten = attempt(() => localStorage.setItem(key, json) ?? true) ?? false;
  if (isWritten) overflow.delete(key);
  else overflow.set(key, json);
  return isWritten;
}

export function readDesign(id: string): Shelved | undefined {
  const { text, pinnedText, base, editedMs = 0 } = read<Shelved>(DESIGN + id) ?? {};
  return typeof text === "string" ? { id, text, pinnedText, base, editedMs } : undefined;
}

/** The latest first. */
export function allDesigns(): Shelved[] {
  return idsUnder(DESIGN)
    .flatMap((id) => readDesign(id) ?? [])
    .sort((a, b) => b.editedMs - a.editedMs);
}

/** False if it will not outlast the tab. Undo steps give way to a design. */
export function writeDesign(id: string, { text, pinnedText, base }: Kept, editedMs = Date.now()): boolean {
  const json = JSON.stringify({ version: 2, text, pinnedText, base, editedMs });
  if (tryWrite(DESIGN + id, json)) return true;
  for (const other of idsUnder(HISTORY)) remove(HISTORY + other);
  return tryWrite(DESIGN + id, json);
}

export function removeDesign(id: string): void {
  remove(DESIGN + id);
  remove(HISTORY + id);
}

export function isAllKept(): boolean {
  return [...overflow.keys()].every((key) => !key.startsWith(DESIGN));
}

export function readHistory(id: string): History {
  const { past, future } = read<History>(HISTORY + id) ?? {};
  return { past: areTexts(past) ? past : [], future: areTexts(future) ? future : [] };
}

function latest(texts: readonly string[]): string[] {
  const steps = texts.slice(-STORED.steps);
  return steps.filter((_, index) => sum(steps.slice(index).map(({ length }) => length)) <= STORED.characters);
}

export function writeHistory(id: string, { past, future }: History): void {
  const json = JSON.stringify({ past: latest(past), future: latest(future) });
  // Older steps would undo to the wrong text.
  if (!tryWrite(HISTORY + id, json)) attempt(() => localStorage.removeItem(HISTORY + id));
}
