// The button that solves for the aperture which gives the wanted waist.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { Finding } from "../../base/finding.js";
import { mm } from "../../base/numbers.js";
import { LISTED_PROFILES } from "../../recipe/profiles/index.js";
import { typedValue } from "../../record/source.js";
import { BackgroundTask } from "./background-task.js";
import { Findings } from "./findings.js";
import { typedRecord } from "./form-state.js";
import { setText, text } from "./record.js";
import { Running } from "./study-panel.js";

const task = new BackgroundTask("waist");
/** Shown only while the record is `text`. */
const said = signal<{ text: string; words?: string; findings: readonly Finding[] } | undefined>(undefined);

async function solve(): Promise<void> {
  if (task.progress.peek()) return;
  const asked = text.peek();
  said.value = undefined;
  const found = await task.start(asked);
  if (!found) said.value = { text: asked, findings: task.faults.peek() };
  else if (text.peek() !== asked) {
    const words = "The record was edited meanwhile, so the aperture was left as it is. Solve again.";
    said.value = { text: text.peek(), words, findings: [] };
  } else {
    setText(found.text);
    const words = `The aperture radius is now ${mm(found.apertureMm)}, and the lengths are scaled to it.`;
    said.value = { text: found.text, words, findings: found.findings };
  }
}

export function WaistSolver(): VNode {
  if (String(typedValue(typedRecord.value, "profile.type")) in LISTED_PROFILES)
    return <p class="aside">This profile has no single aperture to solve for. The Optimise tab aims for the waist.</p>;
  const own = said.value?.text === text.value ? said.value : undefined;
  return (
    <>
      <div class="actions">
        <button
          type="button"
          disabled={typedValue(typedRecord.value, "beam.waistRadius") === undefined}
          aria-disabled={task.progress.value !== undefined}
          onClick={solve}
        >
          Solve for the aperture
        </button>
      </div>
      <Running task={task} />
      <div class="aside" role="status">
        {own?.words}
      </div>
      <Findings findings={own?.findings ?? []} isPlaced />
    </>
  );
}
