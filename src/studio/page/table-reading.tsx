// How a table was read and the horn that this makes, before it becomes a design.
import type { VNode } from "preact";
import { type Finding, note } from "../../base/finding.js";
import { brief } from "../../base/numbers.js";
import { COLUMN_NAMES, type Taken } from "../../table/column-names.js";
import type { Reading } from "../../table/reading.js";
import type { TableSettings } from "../../table/values.js";
import type { Opened } from "../work/open.js";
import { openDesign, showsStart } from "./designs.js";
import { type Asked, askAgain, endOpening } from "./opening.js";
import { Findings } from "./parts.js";
import { text as openText } from "./record.js";
import { Choice, TableColumns, UNIT_CHOICES } from "./table-columns.js";
import { inReadingWords } from "./table-words.js";

function Settings({ reading, asked, taken }: { reading: Reading; asked: Asked; taken: readonly Taken[] }): VNode {
  const { sheet = reading.sheet, decimal = reading.decimal, reverse = reading.reverse } = asked.settings;
  const settle = (settings: TableSettings): void => askAgain({ settings });
  const sized = taken.filter(({ name }) => name && name !== "role");
  const [unit, ...otherUnits] = new Set((sized.length > 0 ? sized : taken).map((column) => column.unit));
  return (
    <div class="controls">
      {reading.sheets.length > 0 && (
        <span>
          Sheet{" "}
          <Choice
            label="Sheet"
            value={reading.sheets.find((name) => name.toLowerCase() === sheet?.toLowerCase())}
            choices={new Map(reading.sheets.map((name) => [name, name]))}
            onChoose={(chosen) => askAgain({ settings: { sheet: chosen }, columns: undefined })}
          />
        </span>
      )}
      {taken.length > 0 && (
        <>
          <span>
            All units{" "}
            <Choice<string>
              label="All units"
              value={otherUnits.length > 0 ? undefined : unit}
              choices={UNIT_CHOICES}
              blank={otherUnits.length > 0 ? "mixed" : undefined}
              onChoose={(chosen) => askAgain({ columns: taken.map(({ name }) => ({ name, unit: chosen })) })}
            />
          </span>
          <span>
            Decimal mark{" "}
            <Choice
              label="Decimal mark"
              value={decimal}
              choices={{ point: "point", comma: "comma" }}
              onChoose={(chosen) => settle({ decimal: chosen })}
            />
          </span>
          <span>
            Rows start at{" "}
            <Choice
              label="Rows start at"
              value={reverse ? "aperture" : "input"}
              choices={{ input: "the input", aperture: "the aperture" }}
              onChoose={(end) => settle({ reverse: end === "aperture" })}
            />
          </span>
        </>
      )}
    </div>
  );
}

function Band({ typed = {}, own }: { typed: Asked["band"]; own: Opened["band"] }): VNode {
  const box = (edge: "min" | "max", label: string): VNode => (
    <input
      type="text"
      aria-label={label}
      value={typed[edge] ?? ""}
      placeholder={own ? brief(own[`${edge}GHz`], 6) : ""}
      onInput={({ currentTarget }) => askAgain({ band: { ...typed, [edge]: currentTarget.value } })}
    />
  );
  return (
    <p class="band">
      Band from {box("min", "Band from")} to {box("max", "Band to")} GHz{" "}
      {!own && <span class="quiet">It can wait, but the response needs it.</span>}
    </p>
  );
}

function Horn({ opened: { summary, svg } }: { opened: Opened }): VNode {
  if (!summary || !svg) return <p class="read-horn quiet">As it is read now, this makes no horn.</p>;
  const { inputDiameterMm, apertureDiameterMm, lengthMm, ringCount } = summary;
  const sizes = {
    Input: `Ø${brief(inputDiameterMm, 5)} mm`,
    Aperture: `Ø${brief(apertureDiameterMm, 5)} mm`,
    Length: `${brief(lengthMm, 5)} mm`,
    Rings: ringCount > 0 ? ringCount : "none: a smooth wall",
  };
  return (
    <div class="read-horn">
      <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt="Its section, with the input on the left" />
      <dl>
        {Object.entries(sizes).map(([name, size]) => (
          <div key={name}>
            <dt>{name}</dt> <dd>{size}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

/** Columns that the user named, and that a table of this shape has no use for. */
function unusedColumns({ columns, hasShape }: Reading, chosen: readonly Taken[] = []): Finding[] {
  return columns.flatMap(({ place, name: used }, index) => {
    const name = chosen[index]?.name;
    if (!hasShape || !name || used) return [];
    return note(
      "columns-ignored",
      "",
      `column ${place} is not used, since the others need no ${COLUMN_NAMES[name]}`,
      "",
    );
  });
}

export function TableReading({
  reading,
  opened,
  asked,
}: {
  reading: Reading;
  opened: Opened & { to: Asked };
  asked: Asked;
}): VNode {
  const isBehind = opened.to !== asked;
  const taken = reading.columns.map(({ name, unit }, index) => {
    const chosen = asked.columns?.[index];
    return { name: chosen ? chosen.name : name, unit: chosen?.unit ?? unit };
  });
  const path = opened.table?.path;
  // A line with no file would be a link into the open design's YAML.
  const recordPath = asked.files.find((file) => file.path !== path)?.path;
  const findings = opened.findings.map(({ line, file = line === undefined ? undefined : recordPath, ...finding }) =>
    inReadingWords({ ...finding, ...(file && line && { file, line }) }),
  );
  const take = (): void => {
    if (isBehind || opened.text === undefined) return;
    endOpening();
    if (opened.text !== openText.value || showsStart.value) openDesign(opened.text);
  };
  return (
    <div class="reading" aria-busy={isBehind}>
      <Settings reading={reading} asked={asked} taken={taken} />
      <div class="read-beside">
        <TableColumns reading={reading} taken={taken} onChange={(columns) => askAgain({ columns })} />
        <div role="status">
          <Horn opened={opened} />
        </div>
      </div>
      <Band typed={asked.band} own={opened.band} />
      <Findings isUnopened findings={[...unusedColumns(reading, opened.to.columns), ...findings]} />
      <button
        type="button"
        class="primary"
        disabled={opened.text === undefined}
        aria-disabled={isBehind}
        onClick={take}
      >
        Open as read
      </button>
    </div>
  );
}
