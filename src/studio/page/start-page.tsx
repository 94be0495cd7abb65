import type { VNode } from "preact";
import type { Start } from "../start.js";
import { openDesign } from "./designs.js";

export function StartPage({ start: { templates } }: { start: Start }): VNode {
  return (
    <section class="start" aria-label="Start a design">
      {Object.entries(templates).map(([name, record]) => (
        <button key={name} type="button" onClick={() => openDesign(record)}>
          {name}
        </button>
      ))}
    </section>
  );
}
