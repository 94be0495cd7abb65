// Records and tables from the user's disk. A table shows how it was read before it becomes a design.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { error } from "../../base/finding.js";
import { LIMITS } from "../../base/limits.js";
import type { OpenedFile } from "../../model/open-file.js";
import type { ServedTable } from "../start.js";
import { showsStart } from "./designs.js";
import { answer, ask, asked, endOpening } from "./opening.js";
import { Dialog, Findings } from "./parts.js";
import { isFileOpen, served } from "./served-file.js";
import { TableReading } from "./table-reading.js";

export const MOST_FILES = 8;

/** `earlier` are files that were chosen before, and belong with these. */
export async function openFiles(chosen: Iterable<File>, earlier: readonly OpenedFile[] = []): Promise<void> {
  const read = async (file: File): Promise<OpenedFile> => ({
    path: file.name,
    bytes: new Uint8Array(await file.slice(0, LIMITS.inputBytes + 1).arrayBuffer()),
  });
  const files = await Promise.all([...chosen].slice(0, MOST_FILES).map(read)).catch(() => undefined);
  if (files?.length) await ask({ files: [...earlier, ...files], settings: {} });
  if (files) return;
  const fault = error("cannot-read", "", "that cannot be read as a file", "choose a record or a table, not a folder");
  answer.value = { findings: [fault], to: { files: [], settings: {} } };
}

export function FileChooser({
  label,
  title,
  onChoose,
}: {
  label: string;
  title?: string;
  onChoose(files: File[]): Promise<void>;
}): VNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" title={title} onClick={() => picker.current?.click()}>
        {label}
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={async ({ currentTarget }) => {
          await onChoose([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

function readAgain({ files, settings, set }: ServedTable): Promise<void> {
  const bytesOf = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  return ask({ files: files.map(({ path, base64 }) => ({ path, bytes: bytesOf(base64) })), settings, set });
}

/** The command line has read its table already, so that reading is told over the design. */
function ServedReading(): VNode | null {
  const [dismissed, setDismissed] = useState<string | undefined>(undefined);
  const { table, version } = served.value ?? {};
  if (!table || !isFileOpen.value || showsStart.value || dismissed === version) return null;
  return (
    <section class="banner controls" aria-label="The table's reading">
      <span>
        <b>{table.files.at(-1)?.path}:</b> {table.notes.join("; ")}.
      </span>
      <button type="button" onClick={() => readAgain(table)}>
        Check the reading…
      </button>
      <button type="button" onClick={() => setDismissed(version)}>
        Hide
      </button>
    </section>
  );
}

function Answer(): VNode | null {
  if (!answer.value) return null;
  const { table, findings, to } = answer.value;
  if (table && (table.reading.columns.length > 0 || table.reading.sheets.length > 0))
    return (
      <Dialog title={`How ${table.path} was read`} onClose={endOpening}>
        <TableReading reading={table.reading} opened={answer.value} asked={asked.value ?? to} />
      </Dialog>
    );
  const lacksTable = findings.some(({ code, path }) => code === "cannot-read" && path === "profile.file");
  return (
    <Dialog title="The file was not opened" onClose={endOpening}>
      <Findings isUnopened findings={findings.map((finding) => ({ file: to.files[0]?.path, ...finding }))} />
      {lacksTable && <FileChooser label="Choose its table…" onChoose={(files) => openFiles(files, to.files)} />}
    </Dialog>
  );
}

export function OpenDialog(): VNode {
  return (
    <>
      <ServedReading />
      <Answer />
    </>
  );
}
