import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { fileStem } from "../../base/file-stem.js";
import { DesignList } from "./design-list.js";
import { designId, nameIn, showsStart } from "./designs.js";
import { SaveButton } from "./file-bar.js";
import { LONGEST_LINK, linkHash } from "./link.js";
import { geometry } from "./live.js";
import { tell } from "./notice.js";
import { FileChooser } from "./open-files.js";
import { PackageButton } from "./package-download.js";
import { Dialog, download } from "./parts.js";
import { PinButton } from "./pin.js";
import { receiveFiles } from "./receive-files.js";
import { future, past, redo, text, undo } from "./record.js";
import { chosenTab } from "./views.js";

export const showsYaml = signal(innerWidth >= 1500);

function LinkButton(): VNode {
  // A link that the browser would not put on the clipboard.
  const [shown, setShown] = useState<string | undefined>(undefined);
  const share = async (): Promise<void> => {
    const hash = linkHash(text.value);
    const link = location.href.replace(/#.*/, "") + hash;
    if (hash.length > LONGEST_LINK) return tell("This design is too long for a link. Download the record instead.");
    try {
      await navigator.clipboard.writeText(link);
      tell("The link is copied. It holds the whole design, and opens wherever this address is served.");
    } catch {
      setShown(link);
    }
  };
  return (
    <>
      <button type="button" onClick={share}>
        Copy link
      </button>
      {shown && (
        <Dialog title="A link to this design" onClose={() => setShown(undefined)}>
          <input
            type="text"
            class="wide"
            readOnly
            aria-label="Link"
            value={shown}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        </Dialog>
      )}
    </>
  );
}

function Sources(): VNode {
  const [showsList, setShowsList] = useState(false);
  return (
    <>
      <button
        type="button"
        aria-pressed={showsStart.value}
        disabled={!designId.value}
        onClick={() => {
          showsStart.value = !showsStart.value;
          // The first thing to see of a new horn is the horn.
          if (showsStart.value) chosenTab.value = "Response";
        }}
      >
        New…
      </button>
      <FileChooser
        label="Open…"
        title="A record, a table, a result or a filled-in inspection plan. You can also drop one on the page."
        onChoose={receiveFiles}
      />
      <button type="button" onClick={() => setShowsList(true)}>
        Designs
      </button>
      {showsList && <DesignList onClose={() => setShowsList(false)} />}
    </>
  );
}

function DesignTools(): VNode {
  return (
    <>
      <SaveButton />
      <button type="button" disabled={past.value.length === 0} title="Ctrl+Z" onClick={undo}>
        Undo
      </button>
      <button type="button" disabled={future.value.length === 0} title="Ctrl+Shift+Z" onClick={redo}>
        Redo
      </button>
      <button
        type="button"
        aria-pressed={showsYaml.value}
        onClick={() => {
          showsYaml.value = !showsYaml.value;
        }}
      >
        YAML
      </button>
      <span class="gap" />
      <PinButton />
      <LinkButton />
      <button
        type="button"
        onClick={() => download(`${fileStem(nameIn(text.value))}.yaml`, text.value, "application/yaml")}
      >
        Download record
      </button>
      <PackageButton />
    </>
  );
}

export function Toolbar(): VNode {
  return (
    <header>
      <h1>
        hornsmith <span class="name">{!showsStart.value && geometry.value?.stamp.name}</span>
      </h1>
      <Sources />
      {!showsStart.value && <DesignTools />}
    </header>
  );
}
