// What `diff` prints, and the studio shows.
import { shortHash } from "../base/digest.js";
import { brief, sum } from "../base/numbers.js";
import { excerpt, listRuns, oneLine } from "../base/text.js";
import { figureText, goalText } from "../goals/wording.js";
import { type Difference, hasSamePlainBore } from "../revision/difference.js";
import { BOUGHT, type Edition } from "../revision/edition.js";
import type { FieldValue } from "../revision/field-changes.js";
import type { PartChange } from "../revision/part-changes.js";
import { type RingChange, sizeWords } from "../revision/ring-changes.js";
import type { Verdict } from "../verdict/verdict.js";
import { columns } from "./columns.js";
import { type Listing, listingText } from "./listing.js";

const ALIKE =
  'An old part after "or" has the same sizes, but other tolerances, material, plating or marks. It serves if it meets the new drawing.';

export interface Side {
  readonly label: string;
  readonly edition: Edition;
  readonly verdict?: Verdict;
}

function listed(heading: string, rows: Listing["rows"]): Listing[] {
  return rows.length === 0 ? [] : [{ heading, rows }];
}

function said(heading: string): Listing {
  return { heading, rows: [] };
}

function valueText(value: FieldValue): string {
  return value === null ? "none" : typeof value === "number" ? brief(value, 8) : excerpt(String(value), 40);
}

function sideRow(name: string, { label, edition: { revision, designHash, record, model } }: Side): string[] {
  const design = record
    ? [...(revision ? [`revision ${excerpt(revision, 24)}`] : []), `design ${shortHash(designHash)}`]
    : [];
  return [name, oneLine(label), [...design, `${model.grooves.length} rings`].join(", ")];
}

function ringListing(rings: readonly RingChange[]): Listing {
  const kinds = (["changed", "added", "removed"] as const).flatMap((kind) => {
    const numbers = rings.filter(({ change }) => change === kind).map(({ ring }) => ring);
    return numbers.length > 0 ? `${listRuns(kind === "removed" ? "old ring" : "ring", numbers)} ${kind}` : [];
  });
  const rows = rings
    .filter(({ change }) => change === "changed")
    .flatMap(({ ring, oldRing, sizes }) =>
      sizes.map((size, index) => [
        index > 0 ? "" : `ring ${ring}${oldRing ? ` (was ${oldRing})` : ""}`,
        sizeWords(size.path),
        `${valueText(size.old)} → ${valueText(size.new)} mm`,
      ]),
    );
  return { heading: kinds.length === 0 ? "No ring differs." : `Rings: ${kinds.join("; ")}`, rows };
}

function partListings(parts: readonly PartChange[]): Listing[] {
  if (parts.length === 0) return [];
  const made = parts.filter(({ number }) => number !== BOUGHT);
  const keptCount = ({ oldQuantity, newQuantity }: PartChange): number => Math.min(oldQuantity, newQuantity);
  const rowsOf = (countOf: (part: PartChange) => number, these = parts): string[][] =>
    these
      .filter((part) => countOf(part) > 0)
      .map((part) => [
        `${countOf(part)} ×`,
        excerpt(part.number) + (part.oldNumber ? ` (was ${excerpt(part.oldNumber)})` : ""),
        excerpt(part.description, 80) + (part.alike ? `, or ${excerpt(part.alike)}` : ""),
      ]);
  const [kept, had] = [sum(made.map(keptCount)), sum(made.map(({ oldQuantity }) => oldQuantity))];
  const [fresh, spare] = [
    rowsOf((part) => part.newQuantity - part.oldQuantity),
    rowsOf((part) => part.oldQuantity - part.newQuantity),
  ];
  // The shorter list says which are kept, unless they need new labels.
  const keeps = rowsOf(keptCount, made);
  const namesKept = keeps.length <= spare.length || made.some(({ oldNumber }) => oldNumber);
  return [
    said(
      `Parts: ${kept} of the ${had} made for the old design can be kept${kept > 0 ? ", if they are not yet joined or used up" : ""}.`,
    ),
    ...(namesKept ? listed("Keep", keeps) : []),
    ...listed("Make or buy", fresh),
    ...(made.some(({ alike }) => alike) ? [said(ALIKE)] : []),
    ...listed("No longer used", spare),
  ];
}

function performanceListings(before?: Verdict, after?: Verdict): Listing[] {
  if (!before || !after) return [];
  const goals = new Map([...before.goals, ...after.goals].map((each) => [goalText(each), each]));
  const figure = (verdict: Verdict, words: string): string => {
    const own = verdict.goals.find((each) => goalText(each) === words);
    return own ? `${figureText(own.goal, own.value)}${own.met ? "" : " (missed)"}` : "not judged";
  };
  const row = (name: string, cell: (verdict: Verdict) => string): string[] => [name, cell(before), cell(after)];
  const rows = [
    ...[...goals.keys()].map((words) => row(words, (verdict) => figure(verdict, words))),
    row("verdict", ({ rating }) => rating),
    row("band", ({ minGHz, maxGHz }) => `${brief(minGHz, 6)} to ${brief(maxGHz, 6)} GHz`),
    row("model", ({ model }) => model),
  ];
  return [{ heading: "Performance, at its worst in the band", columns: ["", "old", "new"], rows }];
}

function shapeListings(before: Edition, after: Edition, { sameShape, rings }: Difference): Listing[] {
  const sides = [before, after];
  if (sameShape)
    return [
      said(sides.some(({ record }) => !record) ? "The bores are the same." : "No size and no tolerance differs."),
    ];
  if (!hasSamePlainBore(before, after)) {
    const hasRings = sides.some(({ model }) => model.grooves.length > 0);
    return [...(hasRings ? [ringListing(rings)] : []), said("The feed or the plain wall of the bore differs.")];
  }
  if (rings.length > 0) return [ringListing(rings)];
  return sides.some(({ shapeHash }) => shapeHash === undefined)
    ? [said("The bores are the same, but the rest differs, or is not known.")]
    : [said("The bores are the same, but another size or tolerance differs.")];
}

export function diffListings(
  before: Omit<Side, "label">,
  after: Omit<Side, "label">,
  difference: Difference,
): Listing[] {
  const { fields, parts } = difference;
  return [
    ...listed(
      "Fields, with their defaults, in mm and GHz",
      fields.map((field) => [oneLine(field.path), `${valueText(field.old)} → ${valueText(field.new)}`]),
    ),
    ...shapeListings(before.edition, after.edition, difference),
    ...partListings(parts),
    ...performanceListings(before.verdict, after.verdict),
  ];
}

export function diffText(before: Side, after: Side, difference: Difference): string {
  return [
    columns([sideRow("old", before), sideRow("new", after)]),
    ...diffListings(before, after, difference).map(listingText),
  ].join("\n\n");
}
