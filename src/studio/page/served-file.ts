// The file that `studio FILE` was given: saving it, and noticing what others do to it.
import { batch, computed, effect, signal } from "@preact/signals";
import { FILE_PATH, type SaveAnswer, type ServedFile, TOKEN_HEADER } from "../start.js";
import { designId, fileBase, shelve, switchTo } from "./designs.js";
import { tell, tellOfEdit } from "./notice.js";
import { setText, text } from "./record.js";
import { readDesign } from "./shelf.js";

const POLL_MS = 1000;

/** As it is on disk. */
export const served = signal<ServedFile | undefined>(undefined);
export const isFileOpen = computed(() => served.value?.id === designId.value);
export const isUnsaved = computed(() => isFileOpen.value && text.value !== fileBase.value?.text);
/** It changed on disk, and that could not simply be taken over. */
export const isInConflict = computed(() => isFileOpen.value && served.value?.version !== fileBase.value?.version);

/** Counts the starts and ends of saves. An answer from before or during one is not the news that it seems to be. */
let saveSteps = 0;

export function openServedFile(): void {
  const { id = "", text: own = "", version = "" } = served.peek() ?? {};
  if (!readDesign(id)) shelve({ text: own, base: { text: own, version } }, id);
  switchTo(id);
}

/** Whichever text gives way stays on the shelf. */
export function settleConflict(winner: "file" | "page"): void {
  const { text: theirs, version = "" } = served.value ?? {};
  const loser = winner === "file" ? text.value : theirs;
  if (loser !== undefined) shelve({ text: loser });
  batch(() => {
    if (winner === "file" && theirs !== undefined) setText(theirs);
    fileBase.value = { text: theirs ?? "", version };
  });
  if (loser !== undefined) tell(`${winner === "file" ? "Your version" : "The file's version"} is kept under Designs.`);
}

function takeOverIfUnedited(): void {
  const { name, text: theirs, version = "" } = served.value ?? {};
  if (!isInConflict.value || theirs === undefined) return;
  const isNews = theirs !== fileBase.value?.text && theirs !== text.value;
  if (isNews && isUnsaved.value) return;
  batch(() => {
    if (isNews) setText(theirs);
    fileBase.value = { text: theirs, version };
  });
  if (isNews) tellOfEdit(`${name} changed on disk, and was opened again. Undo brings back what was here.`);
}

async function poll(): Promise<void> {
  const asked = saveSteps;
  const file: ServedFile | undefined = await fetch(FILE_PATH)
    .then((response) => response.json())
    .catch(() => undefined);
  const known = served.value;
  const isNews = file?.version !== known?.version || file?.token !== known?.token;
  if (file && file.id === known?.id && isNews && asked === saveSteps && asked % 2 === 0) served.value = file;
}

export function watchServedFile(file: ServedFile): void {
  served.value = file;
  effect(takeOverIfUnedited);
  const again = (): void => void setTimeout(() => (document.hidden ? again() : poll().then(again)), POLL_MS);
  again();
}

async function send({ id, token }: ServedFile, body: string, version = ""): Promise<SaveAnswer> {
  const headers = { [TOKEN_HEADER]: token, "If-Match": version };
  const answer: SaveAnswer | undefined = await fetch(FILE_PATH, { method: "PUT", headers, body })
    .then((response) => response.json())
    .catch(() => undefined);
  return answer && (answer.file?.id ?? id) === id
    ? answer
    : { fault: "hornsmith studio no longer serves it; start that again, or download the record" };
}

export async function saveServedFile(): Promise<void> {
  await poll();
  const [file, own, base] = [served.value, text.value, fileBase.value];
  if (!file || !isUnsaved.value || isInConflict.value || saveSteps % 2 === 1) return;
  saveSteps++;
  const answer = await send(file, own, base?.version);
  saveSteps++;
  batch(() => {
    served.value = answer.file ?? file;
    if (answer.fault) tell(`${file.name} was not saved: ${answer.fault}.`);
    else if (isFileOpen.value && answer.file) fileBase.value = { text: own, version: answer.file.version };
  });
}
