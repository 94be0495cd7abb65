import { refuse } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";

function mendLine(line: string, tabsIndent: boolean): string {
  if (/^\s*```/.test(line)) return "";
  // Between braces, the parser takes no comment in the first column.
  if (/^\s*\/\//.test(line)) return line.replace(/^(\s*)\/\//, (_, indent) => `${" ".repeat(indent.length || 1)}#`);
  const indented = line
    .replace(/^[\t\u00a0 ]+/, (indent) => indent.replaceAll("\u00a0", " ").replaceAll("\t", tabsIndent ? "  " : "\t"))
    .replace(/:\u00a0/g, ": ");
  if (line.length > 2000 || /["']/.test(line)) return indented;
  return (
    indented
      // Typographic quotes round a whole key or value.
      .replace(
        /(?<=(?:^|[:{[,-])\s{0,40})(?:[“„«]([^“”„«»\\]*)[”“»]|[‘‚]([^‘’\\]*)’)(?=\s*(?:[,:}\]#]|$))/g,
        (_, double, single) => `"${double ?? single}"`,
      )
      // Inside brackets, the index of a pinned or bounded path would start a list.
      .replace(/(?<=^(?:optimize: *\{)? *(?:pin|bounds): *)[[{][^#]*/, (paths) =>
        paths.replace(/\b[a-z][\w.]{0,60}(?:\[\d+\][\w.]{0,60})+/gi, '"$&"'),
      )
      // Inside braces, the comma of "wall: 1,5" would start a field with no value.
      .replace(/(?<=[{,]\s{0,9}\w{1,40}:\s{1,9})([-−]?\d+,\d+[^,:{}[\]"]{0,12}?)(?=\s*[,}])/g, '"$1"')
  );
}

export function mendTyping(typed: string): string {
  const lines = typed.replace(/^\ufeff/, "").split(/\r\n?|\n/, LIMITS.recordEntries + 1);
  let entries = lines.length;
  for (const line of lines)
    if (!/^\s*#/.test(line)) entries += line.split(/[,[{]|[-?:] (?=[-?:])/, LIMITS.recordEntries).length - 1;
  if (entries > LIMITS.recordEntries) {
    const message = `the record has more lines and entries than the limit of ${LIMITS.recordEntries}`;
    refuse("input-too-large", message, `a horn may have ${LIMITS.rings} rings`);
  }
  // Mixed with spaces, a tab could stand for any depth.
  const tabsIndent = !lines.some((line) => /^\t* +[^\s#]/.test(line));
  // The lines of a text that starts with | or > are the user's own words.
  let textIndent = Infinity;
  const mended = lines.map((line) => {
    const indent = line.search(/[^ ]|$/);
    if (indent > textIndent || (indent === line.length && textIndent < Infinity)) return line;
    const own = mendLine(line, tabsIndent);
    const opening = /^([ -]*)(\S.*: +)?[|>][+-]? *(#.*)?$/.exec(own.slice(0, 200));
    textIndent =
      opening && !/^\s*#/.test(own) ? (opening[2] ? (opening[1] ?? "").length : own.lastIndexOf("- ")) : Infinity;
    return own;
  });
  return mended.join("\n");
}
