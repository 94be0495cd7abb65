// Which fields the form has for the present record, and where each finding stands among them.
import { batch, computed, effect, signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Finding } from "../../base/finding.js";
import { typedValue } from "../../record/source.js";
import type { Shape } from "../work/shape.js";
import { entriesAt, type Field, type FieldGroup, fieldIn, isWithin } from "./field.js";
import { fieldGroups } from "./fields.js";
import { LatestWorker } from "./latest-worker.js";
import { findings, geometry, shape } from "./live.js";
import { pathsIn } from "./page-words.js";
import { text } from "./record.js";

/** A pause in the edits that is worth a search for remedies. */
const PAUSE_MS = 150;

export const chosenRing = signal(1);
/** Asks the form to show a field, until it has. */
export const wantedField = signal<string | undefined>(undefined);
export const typedRecord = computed(() => shape.value?.typed);
export const acceptedCodes = computed(() => entriesAt({ record: typedRecord.value }, "accept").map(String));

const named = computed(() =>
  findings.value.flatMap(({ path, remedy, edits = [] }) => [
    path,
    ...pathsIn(remedy),
    ...edits.map((edit) => edit.path),
  ]),
);

function applies({ path, isConditional }: Field): boolean {
  return (
    !isConditional ||
    typedValue(typedRecord.value, path) !== undefined ||
    named.value.includes(path) ||
    geometry.value?.values.some((value) => value.path === path) === true
  );
}

export const groups = computed((): FieldGroup[] =>
  fieldGroups({ record: typedRecord.value, named: named.value, ring: chosenRing.value }).map((group) => ({
    ...group,
    fields: group.fields.filter(applies),
  })),
);

export function fieldNamed(path: string): ReturnType<typeof fieldIn> {
  return fieldIn(groups.value, path);
}

/** For the element that stands for `path`: when that is wanted, it comes into view, and its first control gets the focus. */
export function useWanted<Own extends HTMLElement>(path?: string): RefObject<Own | null> {
  const element = useRef<Own>(null);
  const isWanted = path !== undefined && wantedField.value === path;
  useEffect(() => {
    if (!isWanted) return;
    wantedField.value = undefined;
    element.current?.querySelector<HTMLElement>("input, select, button")?.focus({ preventScroll: true });
    element.current?.scrollIntoView({ block: "center" });
  }, [isWanted]);
  return element;
}

/** The group that has its field, or else the one that owns the smallest part round it. */
export function groupOf({ path }: Finding): FieldGroup | undefined {
  const depthOf = ({ fields, owns }: FieldGroup): number =>
    fields.some((field) => field.path === path) ? Infinity : (owns.find((part) => isWithin(path, part))?.length ?? 0);
  return groups.value.filter(depthOf).sort((a, b) => depthOf(b) - depthOf(a))[0];
}

const remedyWorker = new LatestWorker();
const searched = signal<Shape | undefined>(undefined);

function awaitsRemedies(own: Shape): boolean {
  return own !== searched.value && own.findings.some(({ severity }) => severity !== "note");
}

/** The findings are of an earlier text, or their remedies are still to come. */
export const isBusy = computed(() => shape.value?.text !== text.value || awaitsRemedies(shape.value));

/** Once the edits pause, the shape's findings get their tried remedies. Returns the way to stop. */
export function followRemedies(): () => void {
  return effect(() => {
    const own = shape.value;
    if (own?.text !== text.value || !awaitsRemedies(own)) return;
    const timer = setTimeout(async () => {
      // Should the search fail, the checks' own remedies stand.
      const found = await remedyWorker.run("remedies", text.peek()).catch(() => own.findings);
      if (!found || shape.peek() !== own) return;
      const next = { ...own, findings: found };
      batch(() => {
        [searched.value, shape.value] = [next, next];
      });
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  });
}
