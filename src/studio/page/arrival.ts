// What a tab opens: a link, else what it had before a reload, else the command line's file, else the latest design.
import { effect } from "@preact/signals";
import type { ServedFile } from "../start.js";
import { designId, keepDesigns, openDesign, showsStart, switchTo } from "./designs.js";
import { isLink, textOfLink } from "./link.js";
import { tell } from "./notice.js";
import { migrateReleased } from "./released-storage.js";
import { openServedFile, watchServedFile } from "./served-file.js";
import { allDesigns, attempt, readDesign } from "./shelf.js";

const TAB_KEY = "hornsmith-tab";

function followLink(): void {
  if (!isLink(location.hash)) return;
  const linked = textOfLink(location.hash);
  if (linked === undefined) tell("The link is damaged, perhaps cut short, so its design was not opened.");
  else openDesign(linked);
  // Otherwise a reload would open it once more.
  history.replaceState(null, "", location.pathname + location.search);
}

export function arrive(file?: ServedFile): void {
  const released = migrateReleased(file);
  const tab: { id?: string; fileId?: string } = attempt(() => JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "")) ?? {};
  // The same address may serve another file by now.
  const own = tab.fileId === file?.id ? readDesign(tab.id ?? "")?.id : undefined;
  keepDesigns();
  if (file) watchServedFile(file);
  if (own) switchTo(own);
  else if (file) openServedFile();
  else switchTo(released ?? allDesigns()[0]?.id ?? "");
  showsStart.value = !designId.value;
  followLink();
  addEventListener("hashchange", followLink);
  effect(() => {
    const json = JSON.stringify({ id: designId.value, fileId: file?.id });
    attempt(() => sessionStorage.setItem(TAB_KEY, json));
  });
}
