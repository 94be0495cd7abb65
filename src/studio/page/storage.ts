// Work survives a reload. Each tab keeps its own, and a new tab starts from the latest of any.
import { effect, signal } from "@preact/signals";
import type { Start } from "../start.js";
import { isLink, textOfLink } from "./link.js";
import { past, pinnedText, setText, text } from "./record.js";

const KEY = "hornsmith-studio";
const STORED_UNDOS = 20;
const KEEP_AFTER_MS = 250;

interface Stored {
  readonly version: 1;
  readonly text: string;
  readonly past: readonly string[];
  readonly pinnedText?: string;
  /** The command line's record as it was last seen, so that a change in its file can be told from an edit here. */
  readonly served?: string;
}

/** A line for the user, until it is dismissed. */
export const notice = signal("");

function read(): Stored | undefined {
  try {
    const stored = JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? "null");
    return [stored.text, ...stored.past, stored.pinnedText ?? ""].every((each) => typeof each === "string")
      ? stored
      : undefined;
  } catch {
    return undefined;
  }
}

function tryWrite(stored: Stored): boolean {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, JSON.stringify(stored));
    return true;
  } catch {
    return false;
  }
}

function followLink(): void {
  if (!isLink(location.hash)) return;
  const linked = textOfLink(location.hash);
  if (linked === undefined) notice.value = "The link is damaged, perhaps cut short, so its design was not opened.";
  else setText(linked);
  // Otherwise a reload would undo the edits that follow.
  history.replaceState(null, "", location.pathname + location.search);
}

/** Whatever a link or the command line replaces stays one undo away. */
export function restore({ record, templates }: Start): void {
  const stored = read();
  text.value = stored?.text ?? record ?? templates["sin-parallel-94"] ?? "";
  past.value = stored?.past ?? [];
  pinnedText.value = stored?.pinnedText;
  if (record !== undefined && record !== stored?.served) setText(record);
  else if (record !== undefined && record !== text.value) {
    notice.value = "This is your edited copy. Templates ▸ The file as saved brings the file back.";
  }
  followLink();
  addEventListener("hashchange", followLink);
  let hasWarned = false;
  const keep = (): void => {
    const own = { version: 1, text: text.value, pinnedText: pinnedText.value, served: record } as const;
    const isKept = tryWrite({ ...own, past: past.value.slice(-STORED_UNDOS) }) || tryWrite({ ...own, past: [] });
    if (!isKept && !hasWarned)
      notice.value = "This browser cannot keep your work over a reload. Download the record to keep it.";
    hasWarned = !isKept;
  };
  addEventListener("pagehide", keep);
  effect(() => {
    void [text.value, pinnedText.value];
    const timer = setTimeout(keep, KEEP_AFTER_MS);
    return () => clearTimeout(timer);
  });
}
