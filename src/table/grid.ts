import { refuse } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { sum } from "../base/numbers.js";

export interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
  readonly isComment: boolean;
  /** What set the cells apart. A workbook has none, so its cells cannot slip sideways. */
  readonly delimiter?: string;
}

export interface Grid {
  readonly rows: readonly Row[];
  /** A workbook has these two. */
  readonly sheet?: string;
  readonly columnLetters?: readonly string[];
}

export function refuseTable(code: string, message: string, remedy: string, line?: number): never {
  refuse(code, message, remedy, line === undefined ? {} : { line });
}

export function refuseRowCount(count: number): void {
  if (count > LIMITS.tableRows) {
    const message = `the table has more rows than the limit of ${LIMITS.tableRows}`;
    refuseTable("table-too-large", message, "check that this is the file you meant");
  }
}

const COMMENT = /^\s*"?(#|%|!|\/\/)+/;
const DELIMITERS = [";", "\t", ",", "|", " "];
const MOST_COLUMNS = 300;
const SAMPLED_LINES = 200;

/** Loosely: a number in any locale's spelling, perhaps with a unit. */
export function looksNumeric(cell: string): boolean {
  return (
    cell !== "" &&
    /^[-+−–(]?[.,]?\d(\d|[.,'’]\d|\s\d{3}(?!\d))*\.?([ed][-+−]?\d+)?\s?[a-zµμλ")]{0,7}$/i.test(
      cell.slice(0, 60).normalize("NFKC"),
    )
  );
}

/** A spreadsheet's error in any language, such as #DIV/0! or #NV. */
export function isErrorValue(cell: string): boolean {
  return /^#(?:[¡¿]?\p{Lu}[\p{Lu}\d/_]*[!?]|N\/?[ABDV])$/u.test(cell);
}

/** Such a row starts with #, but is broken data and no comment. Hashes alone are what a column too narrow shows. */
export function startsWithFailedCell(cells: readonly string[]): boolean {
  const [first = "", second = ""] = cells.filter(Boolean);
  return isErrorValue(first) || (/^#{3,}$/.test(first) && looksNumeric(second));
}

function split(text: string, delimiter: string): string[] {
  // Between words, a unit belongs to the word before it.
  const cell =
    delimiter === " "
      ? /"((?:[^"]|"")*)"|(\S+(?: (?:[([][^)\]]{0,20}[)\]]|(?:mm|cm|m|um|µm|in|mil)(?!\S)))?)/g
      : new RegExp(` *"((?:[^"]|"")*)" *(?:[${delimiter}]|$)|([^${delimiter}]*)(?:[${delimiter}]|$)`, "g");
  const cells: string[] = [];
  for (const [, quoted, plain = ""] of text.matchAll(cell)) {
    if (
      cells.push(
        (quoted?.replaceAll('""', '"') ?? plain)
          .replace(/[\u200b-\u200f\u2060\ufeff]/g, "")
          .trim()
          .replace(/^(?:'|=")(.*?)"?$/, "$1"),
      ) >= MOST_COLUMNS
    )
      break;
  }
  // The pattern also matches the nothing after the last cell.
  if (delimiter !== " " && cells.at(-1) === "" && !text.endsWith(delimiter)) cells.pop();
  return cells;
}

/** The right delimiter gives rows of whole numbers; a wrong one leaves pieces such as "189;1". */
function score(lines: readonly string[], delimiter: string, isNumber: (cell: string) => boolean): number {
  const points = lines.map((text) => {
    const cells = split(text, delimiter);
    if (cells.filter(isNumber).length < 2) return 0;
    return cells.some((cell) => /^\d/.test(cell) && !isNumber(cell)) ? 1 : 2;
  });
  return sum(points);
}

/** Joins the lines of a quoted cell that runs over several. */
function logicalLines(text: string): { line: number; text: string }[] {
  const lines = text.split(/\r\n|[\r\n]/, LIMITS.tableRows + 1);
  refuseRowCount(lines.length);
  const joined: { line: number; text: string }[] = [];
  const isOpen = (line: string): boolean =>
    /(^|[,;\t|]) *"[^"]*$/.test(line.replace(/""/g, "")) && line.split('"').length % 2 === 0;
  for (let index = 0; index < lines.length; index++) {
    const entry = { line: index + 1, text: (lines[index] ?? "").slice(0, 20_000) };
    // A quote that no later line closes is a stray one, and must not swallow the table.
    const closing = isOpen(entry.text)
      ? lines.slice(index + 1, index + 6).findIndex((later) => later.includes('"'))
      : -1;
    if (closing >= 0)
      entry.text = [entry.text, ...lines.slice(index + 1, index + closing + 2)].join(" ").slice(0, 20_000);
    index += closing + 1;
    joined.push(entry);
  }
  return joined.filter((entry) => entry.text.trim() !== "");
}

export function textRows(text: string, isNumber: (cell: string) => boolean = looksNumeric): Row[] {
  const lines = logicalLines(text.replace(/^\ufeff/, "").replaceAll("\x1a", ""));
  const sample = lines
    .filter((entry) => !COMMENT.test(entry.text))
    .slice(0, SAMPLED_LINES)
    .map((entry) => entry.text);
  const scores = DELIMITERS.map((delimiter) => score(sample, delimiter, isNumber));
  const best = DELIMITERS.filter((_, index) => scores[index] === Math.max(...scores));
  const delimiter = (scores.some(Boolean) ? best[0] : best.find((each) => text.includes(each))) ?? ",";
  return lines.map(({ line, text: typed }) => {
    // A header may begin with a column called "#".
    const isComment =
      COMMENT.test(typed) &&
      !startsWithFailedCell(split(typed, delimiter)) &&
      !typed.replaceAll('"', "").startsWith(`#${delimiter === " " ? "\0" : delimiter}`);
    const bare = isComment ? typed.replace(COMMENT, "") : typed.replace(/\s(#|\/\/|!)\s[^"]*$/, "");
    return { line, isComment, delimiter, cells: split(bare, delimiter) };
  });
}
