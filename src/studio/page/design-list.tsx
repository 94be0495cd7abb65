import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { oneLine } from "../../base/text.js";
import { parseSource, typedValue } from "../../record/source.js";
import { designId, nameIn, shelfChanges, shelve, switchTo } from "./designs.js";
import { forgetOutcomesOf } from "./outcomes.js";
import { Dialog } from "./parts.js";
import { served } from "./served-file.js";
import { allDesigns, attempt, removeDesign, type Shelved } from "./shelf.js";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** To tell designs of one name apart. */
function gistOf(record: string): string {
  const data = attempt(() => parseSource(record).data);
  const [min, max, type, process] = ["band.min", "band.max", "profile.type", "fabrication.process"].map((path) =>
    typedValue(data, path),
  );
  const band = min && max && `${min} to ${max}${typeof max === "number" ? " GHz" : ""}`;
  return oneLine([band, type, process].filter(Boolean).join(", "));
}

function placeOf({ id, base, text }: Shelved): string {
  if (!base) return "";
  return `${id === served.value?.id ? served.value.name : "another file"}${base.text === text ? "" : ", with unsaved edits"}`;
}

export function DesignList({ onClose }: { onClose(): void }): VNode {
  // They stay in the list while it is open, so that a slip can be taken back.
  const [deleted, setDeleted] = useState<readonly Shelved[]>([]);
  void shelfChanges.value;
  const kept = allDesigns();
  const gone = deleted.filter(({ id }) => !kept.some((design) => design.id === id));
  const close = (): void => {
    for (const { id } of gone) void forgetOutcomesOf(id);
    onClose();
  };
  const open = (id: string): void => {
    switchTo(id);
    close();
  };
  const remove = (design: Shelved): void => {
    removeDesign(design.id);
    setDeleted([...gone, design]);
  };
  const row = (design: Shelved): VNode => {
    const { id, text, editedMs } = design;
    const [name, isGone] = [nameIn(text), gone.includes(design)];
    return (
      <tr key={id} aria-current={id === designId.value}>
        <th scope="row">
          {isGone ? (
            <s>{name}</s>
          ) : (
            <button type="button" class="link" onClick={() => open(id)}>
              {name}
            </button>
          )}
        </th>
        <td class="quiet">
          {[gistOf(text), id === designId.value && "open", placeOf(design)].filter(Boolean).join("; ")}
        </td>
        <td>{WHEN.format(editedMs)}</td>
        <td>
          {!isGone && (
            <button type="button" onClick={() => open(shelve({ text }))}>
              Duplicate
            </button>
          )}{" "}
          {id !== designId.value && id !== served.value?.id && (
            <button type="button" onClick={() => (isGone ? shelve(design, id) : remove(design))}>
              {isGone ? "Bring back" : "Delete"}
            </button>
          )}
        </td>
      </tr>
    );
  };
  return (
    <Dialog title="Designs in this browser" onClose={close}>
      <p class="quiet">
        Every edit is kept at once, for this address only. A design's Name in the form is its name here.
      </p>
      <table class="designs">
        <tbody>{[...kept, ...gone].sort((a, b) => b.editedMs - a.editedMs).map(row)}</tbody>
      </table>
    </Dialog>
  );
}
