import type { VNode } from "preact";
import { tell } from "./notice.js";
import { isFileOpen, isInConflict, isUnsaved, saveServedFile, served, settleConflict } from "./served-file.js";

export function save(): void {
  const { name, readOnly } = served.value ?? {};
  if (readOnly) tell(`${name} is not written, since ${readOnly}. Download the record to keep your edits.`);
  else void saveServedFile();
}

export function SaveButton(): VNode | null {
  if (!isFileOpen.value) return null;
  return (
    <button
      type="button"
      title={`Writes ${served.value?.name} (Ctrl+S)`}
      disabled={!isUnsaved.value || isInConflict.value}
      onClick={save}
    >
      {isUnsaved.value || isInConflict.value ? "Save" : "Saved"}
    </button>
  );
}

export function FileConflict(): VNode | null {
  if (!isInConflict.value || !served.value) return null;
  const { name, text, fault } = served.value;
  return (
    <p class="banner controls" role="alert">
      <span>
        <b>{name} has changed on disk</b>
        {text === undefined
          ? `, and cannot be opened: ${fault}.`
          : ", and so has your copy. Whichever you do not choose is kept under Designs."}
      </span>
      {text !== undefined && (
        <button type="button" onClick={() => settleConflict("file")}>
          Open the file's version
        </button>
      )}
      <button type="button" onClick={() => settleConflict("page")}>
        Keep mine
      </button>
    </p>
  );
}
