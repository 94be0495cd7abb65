import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type Finding, isError } from "../../base/finding.js";
import { isGroup, typedValue } from "../../record/source.js";
import { type Field, type FieldGroup, isWithin } from "./field.js";
import { FieldRow } from "./field-row.js";
import { ActionButton, Findings } from "./findings.js";
import { AcceptedWarnings, FormFoot, isOutdated, RingChooser, SetRings, tally } from "./form-notes.js";
import { applies, followRemedies, groupOf, groups, isBusy, typedRecord, useWanted, wantedField } from "./form-state.js";
import { findings, geometry } from "./live.js";
import { WaistSolver } from "./waist.js";

/** The parts of the record whose fields a panel shows, so that the form does not show them twice. */
const lent = signal<readonly string[]>([]);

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

/** Broken YAML cannot be edited from here. */
function FieldSet({
  title,
  path,
  isTitled = true,
  children,
}: {
  title: string;
  path?: string;
  isTitled?: boolean;
  children: ComponentChildren;
}): VNode {
  return (
    <fieldset disabled={!isGroup(typedRecord.value)} tabIndex={-1} ref={useWanted<HTMLFieldSetElement>(path)}>
      <legend hidden={!isTitled}>{title}</legend>
      {children}
    </fieldset>
  );
}

/** For a panel that has some of the record's fields beside its own settings. */
export function Fields({ title, fields, owns }: Pick<FieldGroup, "title" | "fields" | "owns">): VNode {
  useLayoutEffect(() => {
    lent.value = [...lent.peek(), ...owns];
    return () => {
      lent.value = lent.peek().filter((part) => !owns.includes(part));
    };
  }, [owns.join()]);
  const own = findings.value.filter(({ path }) => owns.some((part) => isWithin(path, part)));
  return (
    <FieldSet title={title}>
      <Rows fields={fields.filter(applies)} own={own} />
    </FieldSet>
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
  if (fields.length + actions.length + own.length === 0) return null;
  const contents = owns.some((part) => lent.value.includes(part)) ? (
    <p class="aside">These fields are in the tab that is open.</p>
  ) : (
    <FieldSet title={title} path={owns[0]} isTitled={!isFolded}>
      {owns.includes("rings") && <RingChooser />}
      <Rows fields={fields} own={own} />
      {owns.includes("beam") && <WaistSolver />}
      <div class="actions">
        {actions.map((action) => (
          <ActionButton key={action.label} {...action} />
        ))}
      </div>
    </FieldSet>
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
    <section class="form" aria-label="Design" aria-busy={isBusy.value} tabIndex={-1}>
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
