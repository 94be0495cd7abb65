// The ways to a design: a kind of horn, a template, a file, or one that is kept.
import type { VNode } from "preact";
import type { Start } from "../start.js";
import { nameIn, openDesign, shelfChanges, switchTo } from "./designs.js";
import { NewHorn } from "./new-horn.js";
import { FileChooser } from "./open-files.js";
import { receiveFiles } from "./receive-files.js";
import { allDesigns } from "./shelf.js";
import { TEMPLATE_PURPOSES } from "./start-choices.js";

const MOST_KEPT = 4;
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function Templates({ templates }: Pick<Start, "templates">): VNode {
  return (
    <section class="templates" aria-labelledby="templates">
      <h2 id="templates">Start from a template</h2>
      <div>
        {Object.entries(TEMPLATE_PURPOSES).map(([name, purpose]) => (
          <div class="template" key={name}>
            <img src={`${name}.svg`} alt="" />
            <button
              type="button"
              aria-describedby={`template-${name}`}
              onClick={() => openDesign(templates[name] ?? "")}
            >
              {name}
            </button>
            <span class="quiet" id={`template-${name}`}>
              {purpose}
            </span>
          </div>
        ))}
      </div>
    </section>
  );
}

function Kept(): VNode {
  void shelfChanges.value;
  const latest = allDesigns().slice(0, MOST_KEPT);
  return (
    <section class="kept" aria-labelledby="kept">
      <h2 id="kept">Carry on</h2>
      {latest.length === 0 && <p class="quiet">Your designs will be listed here. This browser keeps every edit.</p>}
      {latest.map(({ id, text, editedMs }) => (
        <p key={id}>
          <button type="button" class="link" aria-label={`Carry on with ${nameIn(text)}`} onClick={() => switchTo(id)}>
            {nameIn(text)}
          </button>
          <span class="quiet">{WHEN.format(editedMs)}</span>
        </p>
      ))}
    </section>
  );
}

export function StartPage({ start: { templates } }: { start: Start }): VNode {
  return (
    <section class="start" aria-label="Start a design">
      <div class="start-grid">
        <NewHorn templates={templates} />
        <Templates templates={templates} />
        <section class="own-file" aria-labelledby="own-file">
          <h2 id="own-file">Open your own</h2>
          <p class="quiet">
            A design record, or a table of sizes as CSV or .xlsx. You can drop it anywhere on the page.
          </p>
          <FileChooser label="Choose a file…" onChoose={receiveFiles} />
        </section>
        <Kept />
      </div>
    </section>
  );
}
