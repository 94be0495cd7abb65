// A page that needs no other file and runs no script.
import type { Finding } from "../base/finding.js";
import { escapeXml } from "../base/text.js";
import type { Plot } from "./plot.js";

const STYLE = `body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #222; max-width: 1140px; margin: 24px auto; padding: 0 16px }
h1 { margin-bottom: 0; overflow-wrap: anywhere } h2 { margin-top: 32px; border-bottom: 1px solid #ccc } p { margin: 8px 0 }
.verdict { font-size: 19px } .quiet { color: #555 } .warning { color: #a33b00 }
table { border-collapse: collapse; margin: 12px 0 } th, td { padding: 2px 12px; text-align: right; font-variant-numeric: tabular-nums }
thead { border-bottom: 1px solid #888 } thead tr + tr th { font-weight: normal } tbody tr:nth-child(even) { background: #f4f6f8 }
.listed :is(th, td) { text-align: left; padding: 2px 8px; overflow-wrap: anywhere } .listed :is(th, td):not(:last-child) { white-space: nowrap }
.plots { display: flex; flex-wrap: wrap } figure { margin: 8px 0; break-inside: avoid } svg { width: 100%; height: auto }
.wide { width: 100% } .half { width: 50%; min-width: 340px } .small { width: 25%; min-width: 260px }`;

/** The first rows are headings: by default, names and then units. */
export function tableHtml(rows: readonly (readonly string[])[], { headings = 2, kind = "" } = {}): string {
  const rowsHtml = (own: typeof rows, tag: string): string[] =>
    own.map(
      (cells) =>
        `<tr>${cells.map((cell) => `<${tag}>${escapeXml(cell.replace(/^-(?=\d)/, "−"))}</${tag}>`).join("")}</tr>`,
    );
  const [head, body] = [rowsHtml(rows.slice(0, headings), "th"), rowsHtml(rows.slice(headings), "td")];
  return `<table${kind && ` class="${kind}"`}><thead>${head.join("")}</thead><tbody>\n${body.join("\n")}\n</tbody></table>`;
}

export function figuresHtml(plots: readonly Plot[]): string {
  // Clip paths are found by name, and the plots share one page.
  const figures = plots.map(
    ({ id, title, size, svg }) =>
      `<figure class="${size}" role="img" aria-label="${escapeXml(title)}">${svg.replaceAll("chart-", `${id}-`)}</figure>`,
  );
  return `<div class="plots">\n${figures.join("\n")}\n</div>`;
}

export function findingsHtml(findings: readonly Finding[]): string {
  const remarks = findings.map(
    ({ severity, message, remedy }) =>
      `<li class="${severity}">${severity}: ${escapeXml(message)}${remedy ? ` (${escapeXml(remedy)})` : ""}</li>`,
  );
  return remarks.length > 0 ? `<ul>${remarks.join("\n")}</ul>` : "";
}

/** `title` is text, and `blocks` are HTML. */
export function pageHtml(title: string, blocks: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeXml(title)}</title>
<style>${STYLE}</style>
${blocks.join("\n")}
</html>
`;
}
