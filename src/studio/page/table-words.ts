// The reader's remedies name flags. Beside the table's cells, they name the boxes that do the same.
import type { Finding } from "../../base/finding.js";

const REWORDED: readonly (readonly [RegExp, string])[] = [
  [/ \(or profile\.[^)]*\)/g, ""],
  [
    /name each column in order with --columns.*/,
    "choose what each column is taken as: a length and a radius, a position and a radius, or a ring's tooth radius, slot depth and two widths",
  ],
  [/head it length, or name it so with --columns/, "take it as length"],
  [/skip a column with --columns/, "leave a column out"],
  [/give --reverse/, "choose “the aperture” under Rows start at"],
  [/say which the decimal mark is.*/, "choose the Decimal mark"],
  [/(say which unit it is|add it to the heading).*/, "choose its unit, or one under All units"],
  [/leave --units out, or mend the heading/, "choose its unit"],
  [/name one with --sheet.*/, "choose the Sheet"],
  [/name the table in a record that has one/, "give the band"],
];

export function inReadingWords(finding: Finding): Finding {
  const remedy = REWORDED.reduce((own, [pattern, words]) => own.replace(pattern, words), finding.remedy);
  // It would quote the names that the boxes made, as if they were headings.
  const message = finding.message.replace(/^the columns ".*(?= do not say which sizes)/, "the columns");
  return { ...finding, message, remedy };
}
