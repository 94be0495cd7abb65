import { effect } from "@preact/signals";
import { render, type VNode } from "preact";
import { oneLine } from "../../base/text.js";
import type { Start } from "../start.js";
import { Editor } from "./editor.js";
import { Form } from "./form.js";
import { follow, geometry } from "./live.js";
import { OpenDialog, openFiles } from "./open-files.js";
import { wantedLine } from "./parts.js";
import { redo, undo } from "./record.js";
import { notice, restore } from "./storage.js";
import { showsYaml, Toolbar } from "./toolbar.js";
import { Views } from "./views.js";

function Notice(): VNode {
  return (
    <div role="status">
      {notice.value && (
        <p class="notice">
          {notice.value}{" "}
          <button
            type="button"
            onClick={() => {
              notice.value = "";
            }}
          >
            OK
          </button>
        </p>
      )}
    </div>
  );
}

function Studio({ start }: { start: Start }): VNode {
  return (
    <>
      <Toolbar start={start} />
      <main>
        <Form />
        {showsYaml.value && <Editor />}
        <Views />
      </main>
      <Notice />
      <OpenDialog />
    </>
  );
}

function listen(): void {
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (
      !(event.ctrlKey || event.metaKey) ||
      event.altKey ||
      !["z", "y"].includes(key) ||
      document.querySelector("dialog[open]")
    )
      return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)();
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void openFiles([...event.dataTransfer.files]);
  });
  effect(() => {
    document.title = `${oneLine(geometry.value?.name ?? "")} · hornsmith studio`;
  });
  effect(() => {
    if (wantedLine.value) showsYaml.value = true;
  });
}

const start: Start = await (await fetch("start.json")).json();
restore(start);
follow();
listen();
const root = document.getElementById("studio") ?? document.body;
root.replaceChildren();
render(<Studio start={start} />, root);
