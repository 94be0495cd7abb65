import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type Finding, isError } from "../../base/finding.js";
import { isGroup, typedValue } from "../../record/source.js";
import type { Field, FieldGroup } from "./field.js";
import { FieldRow } from "./field-row.js";
import { ActionButton, Findings } from "./findings.js";
import { AcceptedWarnings, FormFoot, isOutdated, RingChooser, SetRings, tally } from "./form-notes.js";
import { followRemedies, groupOf, groups, isBusy, typedRecord, useWanted, wantedField } from "./form-state.js";
import { findings, geometry } from "./live.js";
import { WaistSolver } from "./waist.js";

/** Each finding stands at its field, and the others after them. */
function Rows({ fields, own }: { fields: readonly Field[]; own: readonly Finding[] }): VNode {
  return (
    <>
      {fields.map((field) => (
        <FieldRow
          key={field.path}
          field={field}
          typed={typedValue(typedRecord.value, field.path)}
          geometry={geometry.value}
          findings={own.filter(({ path }) => path === field.path)}
        />
      ))}
      <Findings findings={own.filter((finding) => !fields.some(({ path }) => path === finding.path))} />
    </>
  );
}

/** It opens for a new warning or error, and only its user closes it. What is closed is not rendered. */
function Fold({
  group,
  own,
  children,
}: {
  group: FieldGroup;
  own: readonly Finding[];
  children: ComponentChildren;
}): VNode {
  const [isOpen, setOpen] = useState(false);
  const pressing = own.flatMap(({ severity, code, path }) => (severity === "note" ? [] : code + path)).join();
  const isWanted = [...group.owns, ...group.fields.map(({ path }) => path)].includes(wantedField.value ?? "");
  useLayoutEffect(() => {
    if (pressing || isWanted) setOpen(true);
  }, [pressing, isWanted]);
  return (
    <details class="fold" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {group.title} <span class="quiet">{tally(own) || (own.length > 0 && "see note")}</span>
      </summary>
      {(isOpen || pressing) && children}
    </details>
  );
}

function Group({ group, own }: { group: FieldGroup; own: readonly Finding[] }): VNode | null {
  const { title, owns, fields, actions = [], isFolded } = group;
  const box = useWanted<HTMLFieldSetElement>(owns[0]);
  if (fields.length + actions.length + own.length === 0) return null;
  // Broken YAML cannot be edited from here.
  const contents = (
    <fieldset disabled={!isGroup(typedRecord.value)} tabIndex={-1} ref={box}>
      <legend hidden={isFolded}>{title}</legend>
      {owns.includes("rings") && <RingChooser />}
      <Rows fields={fields} own={own} />
      {owns.includes("beam") && <WaistSolver />}
      <div class="actions">
        {actions.map((action) => (
          <ActionButton key={action.label} {...action} />
        ))}
      </div>
    </fieldset>
  );
  return isFolded ? <Fold {...{ group, own }}>{contents}</Fold> : contents;
}

export function Form(): VNode {
  useEffect(followRemedies, []);
  const placed = findings.value.flatMap((finding) => (isOutdated(finding) ? [] : { finding, home: groupOf(finding) }));
  const heldBy = (group?: FieldGroup): Finding[] =>
    placed.flatMap(({ finding, home }) => (home === group ? finding : []));
  const others = heldBy(undefined);
  return (
    <section class="form" aria-label="Design" aria-busy={isBusy} tabIndex={-1}>
      <Findings findings={others.filter(isError)} />
      <SetRings />
      {groups.value.map((group) => (
        <Group key={group.title} group={group} own={heldBy(group)} />
      ))}
      <AcceptedWarnings />
      <Findings findings={others.filter((finding) => !isError(finding))} />
      <FormFoot />
    </section>
  );
}
