// Files that are dropped on the page or chosen with Open… go wherever they belong.
import type { FileKind } from "../work/file-kind.js";
import { takeResult } from "./compare-panel.js";
import { designId, showsStart } from "./designs.js";
import { takeInspection } from "./inspect-panel.js";
import { LatestWorker } from "./latest-worker.js";
import { tell } from "./notice.js";
import { MOST_FILES, openFiles } from "./open-files.js";
import { answer as openingAnswer } from "./opening.js";
import { chosenTab } from "./views.js";

const PLACES = {
  result: { tab: "Compare", take: takeResult, words: "a result" },
  inspection: { tab: "Inspect", take: takeInspection, words: "an inspection plan" },
} as const;

async function kindsOf(files: readonly File[]): Promise<FileKind[]> {
  const worker = new LatestWorker();
  // If the worker fails, opening the files says why.
  const kinds = await worker.run("fileKinds", files).catch(() => undefined);
  worker.drop();
  return kinds ?? files.map(() => "design");
}

export async function receiveFiles(chosen: readonly File[]): Promise<void> {
  const files = chosen.slice(0, MOST_FILES);
  const kinds = await kindsOf(files);
  const filesOf = (kind: FileKind): File[] => files.filter((_, index) => kinds[index] === kind);
  const designs = filesOf("design");
  if (designs.length > 0) await openFiles(designs);
  // Files that came with a design are of that one, and wait if it has not opened.
  const hasDesign = Boolean(designId.value) && (designs.length === 0 || openingAnswer.value === undefined);
  for (const kind of ["result", "inspection"] as const) {
    const [{ tab, take, words }, [file, ...more]] = [PLACES[kind], filesOf(kind)];
    if (!file) continue;
    chosenTab.value = tab;
    take(file, hasDesign);
    if (hasDesign) showsStart.value = false;
    if (!hasDesign) tell(`${file.name} is ${words}. Open the design that it is of; the file then waits under ${tab}.`);
    else if (more.length > 0) tell(`${tab} takes one file at a time, and has taken ${file.name}.`);
  }
}
