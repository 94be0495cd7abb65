// A study's rows. A wide table scrolls by itself.
import type { VNode } from "preact";
import type { ValueEdit } from "../../base/finding.js";
import { listWords } from "../../base/text.js";
import { labelsIn } from "../labels.js";
import type { OutcomeListing } from "../work/outcome.js";
import { withLabels } from "./findings.js";
import { typedRecord } from "./form-state.js";
import { tellOfEdit } from "./notice.js";
import { inPageWords } from "./page-words.js";
import { applyEdits } from "./record.js";

/** How the commands mark a figure that fails. */
const FAILS = /(^UNMET| MISSES| OUT| \*| \(missed\))$/;
/** A longer cell is a phrase. It wraps, but not in a wide table, where it would stretch its row from out of sight. */
const FIGURE_LENGTH = 22;
const NARROW_COLUMNS = 3;
const MOST_UNFOLDED = 12;

function UseButton({ edits }: { edits: readonly ValueEdit[] }): VNode {
  const labelOf = labelsIn(
    typedRecord.value,
    edits.map(({ path }) => path),
  );
  const words = listWords(
    edits.map(({ path, value }) => `${labelOf(path)} ${value}`),
    "and",
  );
  const use = (): void => {
    applyEdits(edits);
    tellOfEdit(`The record now has ${words}. Undo takes that back.`);
  };
  return (
    <button type="button" class="link" aria-label={`Use ${words}`} onClick={use}>
      Use
    </button>
  );
}

function classOf(cell: string, columnCount: number): string {
  return `${FAILS.test(cell) ? "unmet" : ""} ${cell.length > FIGURE_LENGTH && columnCount <= NARROW_COLUMNS ? "phrase" : ""}`;
}

/** A path may break after any of its steps. */
function breakable(heading: string): (string | VNode)[] {
  return heading.split(/(?<=[a-z\]]\.)/).flatMap((step) => [step, <wbr key={step} />]);
}

export function OutcomeTable({ listing, name }: { listing: Omit<OutcomeListing, "heading">; name: string }): VNode {
  const { columns, rows, edits } = listing;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex lint/a11y/useSemanticElements: it scrolls, so the keyboard must reach it
    <div class="rows" role="group" aria-label={name} tabIndex={0}>
      <table>
        {columns && (
          <thead>
            <tr>
              {edits && <td />}
              {columns.map((heading, column) =>
                heading ? (
                  <th key={heading} scope="col">
                    {breakable(heading)}
                  </th>
                ) : (
                  <td key={String(column)} />
                ),
              )}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map((cells, row) => (
            <tr key={String(row)}>
              {edits && <td>{edits[row] && <UseButton edits={edits[row]} />}</td>}
              {cells.map((cell, column) => {
                const Cell = column === 0 && cell && cells.length > 1 ? "th" : "td";
                return (
                  <Cell
                    key={String(column)}
                    scope={Cell === "th" ? "row" : undefined}
                    class={classOf(cell, cells.length)}
                  >
                    {cells.length === 1 ? withLabels(inPageWords(cell)) : cell}
                  </Cell>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A long list of rings or parts is folded, so that what follows it is in reach. */
export function ListingView({ listing }: { listing: OutcomeListing }): VNode {
  const { heading, columns, rows } = listing;
  const table = rows.length > 0 && <OutcomeTable name={heading} listing={listing} />;
  return rows.length > MOST_UNFOLDED && !columns && rows.some((cells) => cells.length > 1) ? (
    <details>
      <summary>
        <span class="heading">{heading}</span> <span class="quiet">· {rows.length} rows</span>
      </summary>
      {table}
    </details>
  ) : (
    <>
      <p class="heading">{heading}</p>
      {table}
    </>
  );
}
