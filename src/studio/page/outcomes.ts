// Finished studies. Each stays with its design, over reloads and in every tab, until it is dismissed.
import { effect, signal } from "@preact/signals";
import { createStore, del, delMany, getMany, keys, set, type UseStore } from "idb-keyval";
import type { StudyOutcome } from "../work/outcome.js";
import { BackgroundTask } from "./background-task.js";
import { designId } from "./designs.js";
import type { InputOf, ResultOf, TaskName } from "./latest-worker.js";
import { tell } from "./notice.js";
import { newId } from "./shelf.js";

export type StudyName = { [Name in TaskName]: ResultOf<Name> extends StudyOutcome ? Name : never }[TaskName];

export interface KeptOutcome extends StudyOutcome {
  /** Starts with the design's id. */
  readonly id: string;
  readonly study: string;
  readonly finishedMs: number;
}

const store: UseStore = createStore("hornsmith", "outcomes");
const otherTabs = new BroadcastChannel("hornsmith-outcomes");
/** Those of the open design. */
const shown = signal<readonly KeptOutcome[]>([]);
/** Those that the browser would not take. */
const unstored = new Map<string, KeptOutcome>();

async function storedKeys(id: string): Promise<string[]> {
  return (await keys<string>(store)).filter((key) => key.startsWith(`${id} `));
}

async function reload(): Promise<void> {
  const id = designId.peek();
  const stored = await storedKeys(id)
    .then((own) => getMany<KeptOutcome | undefined>(own, store))
    .catch(() => []);
  const all = [...stored, ...unstored.values()].flatMap((each) =>
    each?.id.startsWith(`${id} `) ? [[each.id, each] as const] : [],
  );
  if (id === designId.peek()) shown.value = [...new Map(all).values()].sort((a, b) => b.finishedMs - a.finishedMs);
}

function changed(): Promise<void> {
  otherTabs.postMessage(0);
  return reload();
}

export function followOutcomes(): void {
  otherTabs.onmessage = reload;
  effect(() => {
    void designId.value;
    shown.value = [];
    void reload();
  });
}

export async function dismissOutcome({ id }: KeptOutcome): Promise<void> {
  if (!unstored.delete(id)) await del(id, store);
  await changed();
}

export async function forgetOutcomesOf(id: string): Promise<void> {
  await storedKeys(id)
    .then((own) => delMany(own, store))
    .catch(() => undefined);
}

export class Study<Name extends StudyName = StudyName> extends BackgroundTask<Name> {
  /** The latest first. */
  outcomes(): KeptOutcome[] {
    return shown.value.filter(({ study }) => study === this.name);
  }

  async run(input: InputOf<Name>): Promise<void> {
    const id = `${designId.peek()} ${newId()}`;
    const outcome = (await this.start(input)) as StudyOutcome | undefined;
    if (!outcome) return;
    const kept = { ...outcome, id, study: this.name, finishedMs: Date.now() };
    await set(id, kept, store).catch(() => {
      unstored.set(id, kept);
      tell("This browser cannot keep this result over a reload.");
    });
    if (!id.startsWith(`${designId.peek()} `))
      tell(`The study of ${outcome.stamp.name} has finished. Its result is with that design.`);
    await changed();
  }
}
