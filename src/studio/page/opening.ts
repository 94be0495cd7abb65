// The files that are being opened, and what the worker makes of them as the user changes how they are read.
import { signal } from "@preact/signals";
import { findingsOf } from "../../base/finding.js";
import { columnsSetting, type Taken } from "../../table/column-names.js";
import type { Opened, Opening } from "../work/open.js";
import { openDesign } from "./designs.js";
import { LatestWorker } from "./latest-worker.js";

export interface Asked extends Opening {
  /** Once the user has changed any. */
  readonly columns?: readonly Taken[];
  readonly band?: { readonly min?: string; readonly max?: string };
}

const worker = new LatestWorker();
export const asked = signal<Asked | undefined>(undefined);
/** It may be of an earlier request. */
export const answer = signal<(Opened & { readonly to: Asked }) | undefined>(undefined);

function requestOf({ files, settings, set = [], columns, band = {} }: Asked): Opening {
  const edges = Object.entries(band).flatMap(([key, typed]) =>
    typed.trim() ? { flag: "", path: `band.${key}`, typed } : [],
  );
  // A record's own centre is that of its own band.
  const center = edges.length > 0 ? [{ flag: "", path: "band.center", value: null }] : [];
  return {
    files,
    settings: columns ? { ...settings, columns: columnsSetting(columns), units: undefined } : settings,
    set: [...set, ...edges, ...center],
  };
}

export function endOpening(): void {
  [asked.value, answer.value] = [undefined, undefined];
  worker.stop();
}

/** A record opens at once. Anything with a table waits for the user. */
export async function ask(request: Asked): Promise<void> {
  asked.value = request;
  const opened = await worker
    .run("open", requestOf(request))
    .catch((cause): Opened => ({ findings: findingsOf(cause) }));
  if (!opened || asked.value !== request) return;
  // A band that is half typed is refused before the table is read.
  const table = opened.table ?? (answer.value?.to.files === request.files ? answer.value.table : undefined);
  if (table || opened.text === undefined) {
    answer.value = { ...opened, table, to: request };
    return;
  }
  endOpening();
  openDesign(opened.text);
}

export function askAgain(change: Partial<Asked>): void {
  if (asked.value) void ask({ ...asked.value, ...change, settings: { ...asked.value.settings, ...change.settings } });
}
