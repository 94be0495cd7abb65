import { effect } from "@preact/signals";
import { render, type VNode } from "preact";
import { oneLine } from "../../base/text.js";
import type { Start } from "../start.js";
import { arrive } from "./arrival.js";
import { designId, showsStart } from "./designs.js";
import { Editor } from "./editor.js";
import { FileConflict, save } from "./file-bar.js";
import { Form } from "./form.js";
import { follow, geometry } from "./live.js";
import { Notice } from "./notice.js";
import { OpenDialog } from "./open-files.js";
import { followOutcomes } from "./outcomes.js";
import { PackageProgress } from "./package-download.js";
import { wantedLine } from "./parts.js";
import { receiveFiles } from "./receive-files.js";
import { redo, undo } from "./record.js";
import { isFileOpen, isUnsaved } from "./served-file.js";
import { StartPage } from "./start-page.js";
import { showsYaml, Toolbar } from "./toolbar.js";
import { SkipToViews, Views } from "./views.js";

function Studio({ start }: { start: Start }): VNode {
  return (
    <>
      <Toolbar />
      <FileConflict />
      <PackageProgress />
      {showsStart.value ? (
        <main>
          <StartPage start={start} />
        </main>
      ) : (
        <main>
          <SkipToViews />
          <Form key={designId.value} />
          {showsYaml.value && <Editor />}
          <Views />
        </main>
      )}
      <Notice />
      <OpenDialog />
    </>
  );
}

function listen(): void {
  addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    // A box that is no part of the record has the browser's own undo.
    const isApart = (event.target as Element).matches?.(":is(input[type=text], input[type=number]):not(.form *)");
    const act = { z: !isApart && (shiftKey ? redo : undo), y: !isApart && redo, s: isFileOpen.value && save }[
      key.toLowerCase()
    ];
    if (!act || !(ctrlKey || metaKey) || altKey || showsStart.value || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    act();
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void receiveFiles([...event.dataTransfer.files]);
  });
  effect(() => {
    document.title = [`${isUnsaved.value ? "• " : ""}${oneLine(geometry.value?.stamp.name ?? "")}`, "hornsmith studio"]
      .filter(Boolean)
      .join(" · ");
  });
  effect(() => {
    if (wantedLine.value) showsYaml.value = true;
  });
}

const start: Start = await (await fetch("start.json")).json();
arrive(start.file);
follow();
followOutcomes();
listen();
const root = document.getElementById("studio") ?? document.body;
root.replaceChildren();
render(<Studio start={start} />, root);
