// A table's first rows, under what each column is taken as.
import type { VNode } from "preact";
import { COLUMN_NAMES, type ColumnName, giveSameSize, type Taken } from "../../table/column-names.js";
import type { Reading } from "../../table/reading.js";

export const UNIT_CHOICES = { mm: "mm", cm: "cm", m: "m", um: "µm", in: "in", mil: "mil", lambda: "λ" };

/** `blank` stands for no choice, and can be chosen again only with `mayBeBlank`. */
export function Choice<Value extends string>(props: {
  label: string;
  value: Value | undefined;
  choices: Readonly<Record<Value, string>> | Map<Value, string>;
  blank?: string;
  mayBeBlank?: boolean;
  onChoose(value: Value | undefined): void;
}): VNode {
  const { label, value, choices, blank = "choose…", mayBeBlank, onChoose } = props;
  return (
    <select
      aria-label={label}
      value={value ?? ""}
      onChange={({ currentTarget }) => onChoose((currentTarget.value as Value) || undefined)}
    >
      {(mayBeBlank || value === undefined) && <option value="">{blank}</option>}
      {(choices instanceof Map ? [...choices] : Object.entries<string>(choices)).map(([key, words]) => (
        <option key={key} value={key}>
          {words}
        </option>
      ))}
    </select>
  );
}

/** A size comes from one column, so whichever gave it until now is left out. */
function withName(columns: readonly Taken[], index: number, name?: ColumnName): Taken[] {
  return columns.map((column, own) => {
    if (own === index) return { ...column, name };
    return name && column.name && giveSameSize(name, column.name) ? { ...column, name: undefined } : column;
  });
}

export function TableColumns({
  reading: { columns, rows, rowCount },
  taken,
  onChange,
}: {
  reading: Reading;
  taken: readonly Taken[];
  onChange(columns: Taken[]): void;
}): VNode | null {
  const shown = columns
    .map((column, index) => ({ ...column, ...taken[index], index }))
    .filter(({ heading, name, index }) => heading || name || rows.some(({ cells }) => cells[index]));
  if (shown.length === 0) return null;
  return (
    <div class="table-columns">
      <table>
        <thead>
          <tr>
            <th scope="row">Heading</th>
            {shown.map(({ place, heading }) => (
              <th scope="col" key={place}>
                <span class="quiet">{place}</span> {heading}
              </th>
            ))}
          </tr>
          <tr>
            <th scope="row">Taken as</th>
            {shown.map(({ place, name, index }) => (
              <td key={place} class={name ? undefined : "left-out"}>
                <Choice
                  label={`Column ${place} is taken as`}
                  value={name}
                  choices={COLUMN_NAMES}
                  blank="left out"
                  mayBeBlank
                  onChoose={(chosen) => onChange(withName(taken, index, chosen))}
                />
              </td>
            ))}
          </tr>
          <tr>
            <th scope="row">Unit</th>
            {shown.map(({ place, name, unit, index }) => (
              <td key={place}>
                {name && name !== "role" && (
                  <Choice<string>
                    label={`Unit of column ${place}`}
                    value={unit}
                    choices={UNIT_CHOICES}
                    blank="not stated"
                    onChoose={(chosen) => onChange(taken.with(index, { name, unit: chosen }))}
                  />
                )}
              </td>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells }, row) => (
            <tr key={line} class={row === rows.length - 1 && rowCount > rows.length ? "after-gap" : undefined}>
              <th scope="row">
                Line {line}
                {row === rows.length - 1 && `, last of ${rowCount}`}
              </th>
              {shown.map(({ place, name, index }) => (
                <td key={place} class={name ? undefined : "quiet"}>
                  {cells[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
