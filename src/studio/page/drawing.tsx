import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { range } from "../../base/lists.js";
import type { SheetName } from "../work/pictures.js";
import { usePainted } from "./hooks.js";
import { geometry } from "./live.js";
import { Findings } from "./parts.js";
import { agedClass, Of } from "./stamp.js";

// Both outlast the view, and a design that lacks the sheet for a while.
const wanted = signal<SheetName>({ documentId: "horn", number: 1 });
const isFullSize = signal(false);

export function Drawing(): VNode {
  const own = geometry.value;
  const { result, from, faults, isBehind } = usePainted("sheets", own && { text: own.text, ...wanted.value }, [
    own?.stamp.key,
    wanted.value,
  ]);
  const back = (): void => {
    wanted.value = { documentId: "horn", number: 1 };
  };
  if (faults.length > 0)
    return (
      <>
        <Findings findings={faults} />
        {wanted.value.documentId !== "horn" && (
          <button type="button" onClick={back}>
            Show the finished horn
          </button>
        )}
      </>
    );
  if (!result) return <p class="empty">{own && "Drawing…"}</p>;
  const { stamp, documents, sheetCount, svg } = result;
  // While another sheet is being drawn, the lists show that one.
  const isTurning = from?.documentId !== wanted.value.documentId || from.number !== wanted.value.number;
  const { documentId, number } = isTurning ? wanted.value : result;
  return (
    <div class={`drawing ${agedClass(stamp)}`} aria-busy={isBehind}>
      <p class="controls">
        <label>
          Document
          <select
            value={documentId}
            onChange={({ currentTarget }) => {
              wanted.value = { documentId: currentTarget.value, number: 1 };
            }}
          >
            {documents.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <label>
          Sheet
          <select
            value={number}
            onChange={({ currentTarget }) => {
              wanted.value = { documentId, number: Number(currentTarget.value) };
            }}
          >
            {range(sheetCount).map((index) => (
              <option key={index} value={index + 1}>
                {index + 1} of {sheetCount}
              </option>
            ))}
          </select>
        </label>
        <label>
          <input
            type="checkbox"
            checked={isFullSize.value}
            onChange={({ currentTarget }) => {
              isFullSize.value = currentTarget.checked;
            }}
          />{" "}
          Full size
        </label>
      </p>
      <p class="caption">
        <Of stamp={stamp} />
        {isTurning && " · drawing the other sheet…"}
      </p>
      <div
        class={isFullSize.value ? "sheet" : "sheet fitted"}
        role="img"
        // At full size it scrolls, so the keyboard must reach it.
        tabIndex={isFullSize.value ? 0 : undefined}
        aria-label={`${documents.find(({ id }) => id === result.documentId)?.name}, sheet ${result.number} of ${sheetCount}`}
        // Our own SVG, whose text is escaped. As an image it could not have the drawing's font.
        dangerouslySetInnerHTML={{ __html: svg }}
      />
    </div>
  );
}
