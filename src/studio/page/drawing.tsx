import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { usePainted } from "./hooks.js";
import { geometry } from "./live.js";
import { Findings } from "./parts.js";

export function Drawing(): VNode {
  const [index, setIndex] = useState(0);
  const [isFullSize, setFullSize] = useState(false);
  const own = geometry.value;
  const { result, faults } = usePainted("sheets", own && { text: own.text, index }, [own?.stamp.key, index]);
  if (!result) return faults.length > 0 ? <Findings findings={faults} /> : <p class="empty">{own && "Drawing…"}</p>;
  return (
    <div class="drawing fades">
      <p class="controls">
        <label>
          Sheet
          <select value={result.index} onChange={({ currentTarget }) => setIndex(currentTarget.selectedIndex)}>
            {result.names.map((name, each) => (
              <option key={name} value={each}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <label>
          <input
            type="checkbox"
            checked={isFullSize}
            onChange={({ currentTarget }) => setFullSize(currentTarget.checked)}
          />{" "}
          Full size
        </label>
      </p>
      <div
        class={isFullSize ? "sheet" : "sheet fitted"}
        role="img"
        aria-label={result.names[result.index]}
        // Our own SVG, whose text is escaped. As an image it could not have the drawing's font.
        dangerouslySetInnerHTML={{ __html: result.svg }}
      />
    </div>
  );
}
