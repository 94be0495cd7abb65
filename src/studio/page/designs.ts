// Which design this tab has open. Every edit is kept at once, and an idle tab only reads.
import { batch, effect, signal, untracked } from "@preact/signals";
import { oneLine } from "../../base/text.js";
import { parseSource } from "../../record/source.js";
import { typedValue } from "./field-edits.js";
import { dismissNotice, tell } from "./notice.js";
import { future, load, past, pinnedText, setText, text } from "./record.js";
import {
  allDesigns,
  attempt,
  type FileBase,
  isAllKept,
  type Kept,
  newId,
  readDesign,
  readHistory,
  writeDesign,
  writeHistory,
} from "./shelf.js";

/** Empty until one is opened. */
export const designId = signal("");
export const fileBase = signal<FileBase | undefined>(undefined);
export const showsStart = signal(false);
/** Counts changes to the shelf, for whatever lists it. */
export const shelfChanges = signal(0);

/** The design as this tab last read or wrote it. */
let agreed: Kept = { text: "" };

export function nameIn(record: string): string {
  const name = attempt(() => typedValue(parseSource(record).data, "name")) ?? /^name: *(.+)/m.exec(record)?.[1];
  return oneLine(String(name ?? "unnamed"));
}

function isSame(a: Kept, b: Kept): boolean {
  return a.text === b.text && a.pinnedText === b.pinnedText && a.base?.version === b.base?.version;
}

export function shelve(kept: Kept, id = newId()): string {
  const wasAllKept = isAllKept();
  if (!writeDesign(id, kept) && wasAllKept)
    tell("This browser cannot keep your work over a reload. Download the record, or delete some of the designs.");
  shelfChanges.value = shelfChanges.peek() + 1;
  return id;
}

export function switchTo(id: string): void {
  const design = readDesign(id);
  if (!design) return;
  if (designId.peek()) dismissNotice();
  agreed = design;
  batch(() => {
    load({ ...design, ...readHistory(id) });
    [designId.value, fileBase.value, showsStart.value] = [id, design.base, false];
  });
}

/** As a design of its own, so that it replaces nothing. The pinned design comes along, to be compared with. */
export function openDesign(record: string): void {
  const [formerId, formerName] = [designId.peek(), nameIn(text.peek())];
  const id = allDesigns().find((design) => design.text === record && !design.base)?.id;
  switchTo(id ?? shelve({ text: record, pinnedText: pinnedText.peek() }));
  if (formerId && formerId !== designId.peek() && isAllKept())
    tell(
      `${nameIn(record)} is open as a design of its own. ${formerName === nameIn(record) ? "The one before" : formerName} is kept under Designs.`,
      {
        label: "Go back",
        run: () => switchTo(formerId),
      },
    );
}

function keep(id: string, own: Kept): void {
  if (!id || isSame(own, agreed)) return;
  const stored = readDesign(id);
  if (stored && stored.text !== agreed.text && stored.text !== own.text) {
    shelve({ text: stored.text });
    tell("Another tab changed this design at the same time. Its version is kept under Designs.");
  }
  agreed = own;
  shelve(own, id);
  writeHistory(id, { past: past.value, future: future.value });
}

/** What another tab has made of this design. Ours stays one undo away. */
function adopt(): void {
  shelfChanges.value++;
  const stored = readDesign(designId.value);
  if (!stored && designId.value) {
    shelve(agreed, designId.value);
    tell("Another tab deleted this design. It is kept, since it is open here.");
  }
  if (!stored || isSame(stored, agreed)) return;
  agreed = stored;
  batch(() => {
    setText(stored.text, "another tab");
    [pinnedText.value, fileBase.value] = [stored.pinnedText, stored.base];
  });
}

export function keepDesigns(): void {
  effect(() => {
    const [id, own] = [designId.value, { text: text.value, pinnedText: pinnedText.value, base: fileBase.value }];
    untracked(() => keep(id, own));
  });
  // A tab that slept may have missed the event.
  for (const event of ["storage", "focus", "pageshow"]) addEventListener(event, adopt);
  addEventListener("beforeunload", (event) => isAllKept() || event.preventDefault());
}
