// A horn of one of the kinds of `hornsmith new`, from its few wishes.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { at } from "../../base/lists.js";
import { PROCESSES } from "../../route/index.js";
import type { Start } from "../start.js";
import type { TypedWishes } from "../work/create.js";
import { BackgroundTask } from "./background-task.js";
import { openDesign } from "./designs.js";
import type { ResultOf } from "./latest-worker.js";
import { Dialog, Findings } from "./parts.js";
import { KINDS } from "./start-choices.js";
import { Running } from "./study-panel.js";

const BOXES = [
  { key: "from", label: "Band from", hint: "GHz" },
  { key: "to", label: "Band to", hint: "GHz" },
  { key: "waist", label: "Waist radius", hint: "mm; optional" },
  { key: "dish", label: "Dish", hint: "f/D, or half angle: 32°" },
  { key: "line", label: "Line diameter", hint: "mm, or with a unit" },
  { key: "name", label: "Name", hint: "" },
] as const;

const task = new BackgroundTask("create");
// Both outlast the page, so that one can come back and try a variant.
const chosen = signal(0);
const allWishes = signal(KINDS.map(({ wishes }) => wishes));

function Kinds({ onChoose }: { onChoose(index: number): void }): VNode {
  return (
    <div class="kinds" role="radiogroup" aria-label="Kind of horn">
      {KINDS.map(({ title, purpose }, index) => (
        <label key={title}>
          <input
            type="radio"
            name="kind"
            aria-label={title}
            aria-describedby={`kind-${index}`}
            checked={index === chosen.value}
            onChange={() => onChoose(index)}
          />
          <b>{title}</b>
          <span class="quiet" id={`kind-${index}`}>
            {purpose}
          </span>
        </label>
      ))}
    </div>
  );
}

function Wishes({ wishes, onChange }: { wishes: TypedWishes; onChange(change: Partial<TypedWishes>): void }): VNode {
  return (
    <div class="wishes">
      {BOXES.filter(({ key }) => key in wishes).map(({ key, label, hint }) => (
        <p key={key}>
          <label for={`wish-${key}`}>{label}</label>
          <input
            type="text"
            id={`wish-${key}`}
            aria-describedby={`wish-${key}-hint`}
            required={key !== "waist"}
            value={wishes[key]}
            onInput={({ currentTarget }) => onChange({ [key]: currentTarget.value })}
          />
          <span class="quiet" id={`wish-${key}-hint`}>
            {hint}
          </span>
        </p>
      ))}
      <p>
        <label for="wish-process">Process</label>
        <select
          id="wish-process"
          value={wishes.process ?? ""}
          onChange={({ currentTarget }) =>
            onChange({ process: PROCESSES.find((each) => each === currentTarget.value) })
          }
        >
          <option value="">no preference</option>
          {PROCESSES.map((process) => (
            <option key={process}>{process}</option>
          ))}
        </select>
        <span class="quiet">how it will be made</span>
      </p>
    </div>
  );
}

export function NewHorn({ templates }: Pick<Start, "templates">): VNode {
  // A horn that falls short waits here, since some of what is said of it is said only now.
  const [doubtful, setDoubtful] = useState<ResultOf<"create"> | undefined>(undefined);
  const wishes = at(allWishes.value, chosen.value);
  const forget = (): void => {
    task.cancel();
    task.faults.value = [];
    setDoubtful(undefined);
  };
  useEffect(() => forget, []);
  const make = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const made = await task.start({ typed: wishes, templates });
    if (made?.findings.some(({ severity }) => severity === "warning")) setDoubtful(made);
    else if (made) openDesign(made.text);
  };
  return (
    <form class="new-horn" aria-labelledby="new-horn" onSubmit={make}>
      <h2 id="new-horn">Design a horn</h2>
      <Kinds
        onChoose={(index) => {
          forget();
          chosen.value = index;
        }}
      />
      <Wishes
        wishes={wishes}
        onChange={(change) => {
          forget();
          allWishes.value = allWishes.value.with(chosen.value, { ...wishes, ...change });
        }}
      />
      <p class="controls">
        <button type="submit" class="primary" aria-disabled={task.progress.value !== undefined}>
          Make the horn
        </button>
      </p>
      <div role="status">
        <Running task={task} />
      </div>
      {task.faults.value.length > 0 && (
        <Dialog title="The horn was not made" onClose={forget}>
          <Findings isUnopened findings={task.faults.value} />
        </Dialog>
      )}
      {doubtful && (
        <Dialog title={`${wishes.name} has warnings`} onClose={forget}>
          <Findings isUnopened findings={doubtful.findings} />
          <p>{doubtful.verdict}</p>
          <button type="button" class="primary" onClick={() => openDesign(doubtful.text)}>
            Open it with its warnings
          </button>
        </Dialog>
      )}
    </form>
  );
}
