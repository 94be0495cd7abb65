// Version 1 kept one record for each tab, and the latest of any for new tabs. They become designs on the shelf.
import type { ServedFile } from "../start.js";
import { allDesigns, areTexts, attempt, newId, readDesign, writeDesign, writeHistory } from "./shelf.js";

const KEY = "hornsmith-studio";

function migrateOne(storage: Storage, file?: ServedFile): string | undefined {
  const { text, past, pinnedText, served } = JSON.parse(storage.getItem(KEY) ?? "{}");
  if (!areTexts([text, pinnedText ?? ""]) || !areTexts(past)) return undefined;
  const isOfFile = file?.text !== undefined && served === file.text && !readDesign(file.id);
  const known = allDesigns().find((design) => design.text === text && design.pinnedText === pinnedText);
  const id = known?.id ?? (isOfFile ? file.id : newId());
  const base = isOfFile ? { text: served, version: file.version } : undefined;
  if (!known && !writeDesign(id, { text, pinnedText, base })) return id;
  if (!known) writeHistory(id, { past, future: [] });
  storage.removeItem(KEY);
  return id;
}

/** Gives the design that version 1 would have opened in this tab, if it left any. */
export function migrateReleased(file?: ServedFile): string | undefined {
  const own = attempt(() => migrateOne(sessionStorage, file));
  const latest = attempt(() => migrateOne(localStorage, file));
  return own ?? latest;
}
