// One finished study.
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { fileStem } from "../../base/file-stem.js";
import type { Finding } from "../../base/finding.js";
import type { OutputFile } from "../../base/output-file.js";
import type { Stamp } from "../work/stamp.js";
import { pinned } from "./live.js";
import { ListingView, OutcomeTable } from "./outcome-table.js";
import { dismissOutcome, type KeptOutcome } from "./outcomes.js";
import { download, Findings, Plot } from "./parts.js";
import { pinnedText, setText, text } from "./record.js";
import { agedClass, isCurrent, Of } from "./stamp.js";

export interface Use {
  readonly label: string;
  before?(outcome: KeptOutcome): void;
}

export function downloadOf({ name, hash }: Stamp, { path, bytes }: OutputFile): void {
  download(`${fileStem(name)}-${hash}-${path}`, bytes, "application/octet-stream");
}

/** Without the lines and edits, which are of the record as it was. */
export function StudyFindings({ findings }: { findings: readonly Finding[] }): VNode {
  const shown = findings.map(({ line, edits, ...finding }) => ({
    ...finding,
    line: finding.file ? line : undefined,
  }));
  return <Findings findings={shown} />;
}

function Against({ stamp: { name, hash, key } }: { stamp: Stamp }): VNode {
  const isGone = pinnedText.value === undefined || (pinned.value !== undefined && pinned.value.stamp.key !== key);
  return (
    <span class="quiet">
      {" "}
      from <span class="of-name">{name}</span> <code>{hash}</code>
      {isGone && <b class="outdated">, which is no longer pinned</b>}
    </span>
  );
}

function Actions({ outcome, use, isUsed }: { outcome: KeptOutcome; use?: Use; isUsed: boolean }): VNode {
  const { stamp, made, fromText, files = [] } = outcome;
  const take = (): void => {
    use?.before?.(outcome);
    if (made) setText(made.text);
  };
  return (
    <p class="controls">
      {made && use && (
        <button type="button" class="primary" disabled={isUsed} onClick={take}>
          {isUsed ? "In the record" : use.label}
        </button>
      )}
      <button type="button" onClick={() => dismissOutcome(outcome)}>
        Dismiss
      </button>
      {files.length > 0 && <span class="quiet lead">Download</span>}
      {files.map((file) => (
        <button
          key={file.path}
          type="button"
          class="link"
          aria-label={`Download ${file.path}`}
          onClick={() => downloadOf(stamp, file)}
        >
          {file.path}
        </button>
      ))}
      {made && !isUsed && fromText !== text.value && (
        <span class="whole-row">Using it would replace the edits made since; Undo brings them back.</span>
      )}
    </p>
  );
}

interface Props {
  readonly outcome: KeptOutcome;
  readonly use?: Use;
  readonly isLatest: boolean;
  readonly leadsWithPlots?: boolean;
}

export function OutcomeView({ outcome, use, isLatest, leadsWithPlots }: Props): VNode {
  const { stamp, against, made, asked, verdict, lines = [], tables, listings = [], findings, pictures } = outcome;
  const box = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    if (Date.now() - outcome.finishedMs < 2000) box.current?.scrollIntoView({ block: "nearest" });
  }, []);
  const isUsed =
    made !== undefined && (made.text === text.value || (made.stamp.key !== stamp.key && isCurrent(made.stamp)));
  const shown = isUsed ? made.stamp : stamp;
  const [headline = ""] = verdict.split(/:|\. | \(/, 1);
  const plots = (
    <div class="plots">
      {pictures.map((picture) => (
        <Plot key={picture.id} picture={picture} />
      ))}
    </div>
  );
  return (
    <details class={`outcome ${agedClass(shown)}`} open={isLatest}>
      <summary>
        <Of stamp={shown} lead={isUsed ? "Gave" : "Of"} /> <span class="quiet">· {asked}</span>
        {against && <Against stamp={against} />}
      </summary>
      <p role="status" class="verdict" ref={box}>
        <b>{headline}</b>
        {verdict.slice(headline.length)}
      </p>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
      <Actions outcome={outcome} use={use} isUsed={isUsed} />
      {leadsWithPlots && plots}
      {tables.map(([columns = [], ...rows]) => (
        <OutcomeTable key={columns.join()} name={columns.filter(Boolean).join(", ")} listing={{ columns, rows }} />
      ))}
      {listings.map((listing) => (
        <ListingView key={listing.heading} listing={listing} />
      ))}
      <StudyFindings findings={findings} />
      {!leadsWithPlots && plots}
    </details>
  );
}
