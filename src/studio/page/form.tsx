import type { VNode } from "preact";
import { type Finding, isError } from "../../base/finding.js";
import { typedValue } from "./field-edits.js";
import { FieldRow } from "./field-row.js";
import { type Field, fieldGroups } from "./fields.js";
import { findings, geometry, shape } from "./live.js";
import { Findings } from "./parts.js";

function isWithin({ path }: Finding, parts: readonly string[]): boolean {
  return parts.includes(path.split(/[.[]/, 1)[0] ?? "");
}

/** Each finding stands at its field, and the others about `owns` after them. Broken YAML cannot be edited from here. */
export function Fields({
  title,
  fields,
  owns,
}: {
  title: string;
  fields: readonly Field[];
  owns: readonly string[];
}): VNode | null {
  const record = shape.value?.typed;
  const own = findings.value.filter((finding) => isWithin(finding, owns));
  const applies = ({ path, isConditional }: Field): boolean =>
    !isConditional ||
    typedValue(record, path) !== undefined ||
    own.some((finding) => finding.path === path) ||
    geometry.value?.values.some((value) => value.path === path) === true;
  const shown = fields.filter(applies);
  if (shown.length + own.length === 0) return null;
  return (
    <fieldset disabled={typeof record !== "object" || record === null || Array.isArray(record)}>
      <legend>{title}</legend>
      {shown.map((field) => (
        <FieldRow
          key={field.path}
          field={field}
          typed={typedValue(record, field.path)}
          geometry={geometry.value}
          findings={own.filter(({ path }) => path === field.path)}
        />
      ))}
      <Findings findings={own.filter((finding) => !shown.some(({ path }) => path === finding.path))} />
    </fieldset>
  );
}

export function Form(): VNode {
  const groups = fieldGroups(geometry.value?.values ?? []);
  const owned = groups.flatMap(({ owns }) => owns);
  const others = findings.value.filter((finding) => !isWithin(finding, owned));
  return (
    <section class="form" aria-label="Design">
      <Findings findings={others.filter(isError)} />
      {groups.map((group) => (
        <Fields key={group.title} {...group} />
      ))}
      <Findings findings={others.filter((finding) => !isError(finding))} />
    </section>
  );
}
