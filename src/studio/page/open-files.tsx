// Records and tables from the user's disk. A table that cannot be told is asked about, as the command line's flags would.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { error, type Finding, findingsOf } from "../../base/finding.js";
import { LIMITS } from "../../base/limits.js";
import type { OpenedFile } from "../../model/open-file.js";
import type { TableSettings } from "../../table/values.js";
import { openDesign } from "./designs.js";
import { inDialogWords, namesTableFlag } from "./flag-words.js";
import { LatestWorker } from "./latest-worker.js";
import { Dialog, Findings } from "./parts.js";

const MOST_FILES = 8;
const worker = new LatestWorker();
const refused = signal<{ files: readonly OpenedFile[]; findings: readonly Finding[] } | undefined>(undefined);

async function tryOpening(files: readonly OpenedFile[], settings: TableSettings): Promise<void> {
  try {
    const text = await worker.run("open", { files, settings });
    if (text !== undefined) openDesign(text);
    refused.value = undefined;
  } catch (cause) {
    refused.value = {
      files,
      findings: findingsOf(cause).map((finding) => ({ file: files[0]?.path, ...finding })),
    };
  }
}

export async function openFiles(chosen: Iterable<File>): Promise<void> {
  const read = async (file: File): Promise<OpenedFile> => ({
    path: file.name,
    bytes: new Uint8Array(await file.slice(0, LIMITS.inputBytes + 1).arrayBuffer()),
  });
  try {
    const files = await Promise.all([...chosen].slice(0, MOST_FILES).map(read));
    if (files.length > 0) await tryOpening(files, {});
  } catch {
    refused.value = {
      files: [],
      findings: [error("cannot-read", "", "that cannot be read as a file", "choose a record or a table, not a folder")],
    };
  }
}

export function OpenDialog(): VNode | null {
  if (!refused.value) return null;
  const { files, findings } = refused.value;
  const retry = (event: SubmitEvent): void => {
    event.preventDefault();
    const given = [...new FormData(event.currentTarget as HTMLFormElement)].filter(([, value]) => value !== "");
    void tryOpening(files, Object.fromEntries(given.map(([name, value]) => [name, name === "reverse" || value])));
  };
  return (
    <Dialog
      title="The file was not opened"
      onClose={() => {
        refused.value = undefined;
      }}
    >
      <Findings findings={findings.map((finding) => ({ ...finding, remedy: inDialogWords(finding.remedy) }))} />
      {findings.some(({ remedy }) => namesTableFlag(remedy)) && (
        <form class="controls" onSubmit={retry}>
          <label>
            Units{" "}
            <select name="units">
              {["", "mm", "cm", "m", "um", "in", "mil"].map((unit) => (
                <option key={unit}>{unit}</option>
              ))}
            </select>
          </label>
          <label>
            Columns <input type="text" name="columns" />
          </label>
          <label>
            Decimal{" "}
            <select name="decimal">
              {["", "point", "comma"].map((mark) => (
                <option key={mark}>{mark}</option>
              ))}
            </select>
          </label>
          <label>
            Sheet <input type="text" name="sheet" />
          </label>
          <label>
            Reverse <input type="checkbox" name="reverse" />
          </label>
          <button type="submit" class="primary">
            Open again
          </button>
        </form>
      )}
    </Dialog>
  );
}
