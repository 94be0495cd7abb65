// Brings a record's text in line with new data, and copies every character that need not change.
// The YAML library's own printer would lay the whole text out anew, and write a name such as 007 as 7.
import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import type { Group } from "./source.js";
import { isGroup, spelling } from "./source.js";
import { blockText, definedEntries, flowText } from "./yaml-text.js";

export interface Printing {
  /** Whether the typed value may stand for the wanted one. */
  means(typed: unknown, wanted: unknown): boolean;
  commentAt(path: string): string | undefined;
  after(key: string): string | undefined;
}

interface Context extends Printing {
  readonly text: string;
  readonly document: Document;
  /** The anchors whose values have changed or gone, so that their aliases must be written out. */
  readonly spoilt: Set<string>;
}

/** A field or a list's entry, with the blanks, commas and comments before it. */
interface Piece {
  readonly before: string;
  readonly text: string;
  readonly name?: unknown;
}

type Collection = YAMLMap | YAMLSeq;
type Item = Node | Pair;

function rangeOf(node: unknown): readonly [number, number, number] {
  return (isNode(node) && node.range) || [0, 0, 0];
}

/** A block that opens its line starts with the break before it, and so takes in the comments above its first item. */
function startOf(node: Node, text: string): number {
  let start = rangeOf(node)[0];
  if (!isCollection(node) || node.flow) return start;
  for (let line = text.lastIndexOf("\n", start - 1); line > 0 && /^\s*(#.*)?$/.test(text.slice(line, start)); ) {
    [start, line] = [line, text.lastIndexOf("\n", line - 1)];
  }
  return start;
}

/** Where the last value ends, before any comment or blank. */
function endOf(item: unknown, text: string): number {
  if (isPair(item)) return Math.max(endOf(item.key, text), endOf(item.value, text));
  if (isCollection(item) && !item.flow) return endOf(item.items.at(-1), text);
  let end = rangeOf(item)[1];
  while (/\s/.test(text[end - 1] ?? "")) end--;
  return end;
}

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}

function lineEndOf(item: unknown, text: string): number {
  return endOf(item, text) + matchAt(/.*/y, text, endOf(item, text)).length;
}

/** The comments under a top-level field that are indented as its own fields are, and so stay with it. */
function innerCommentsAt(text: string, offset: number, top: Node): string {
  return matchAt(new RegExp(`(?:\\n+${indentAt(text, rangeOf(top)[0])} +#.*)*`, "y"), text, offset);
}

function indentAt(text: string, offset: number): string {
  return matchAt(/[- ]*/y, text, text.lastIndexOf("\n", offset - 1) + 1).replaceAll("-", " ");
}

function spoil(item: Item, { spoilt }: Context): void {
  for (const node of isPair(item) ? [item.key, item.value] : [item])
    if (isNode(node)) visit(node, { Node: (_, { anchor }) => void (anchor && spoilt.add(anchor)) });
}

function remarkAt(path: string, { commentAt }: Context): string {
  return commentAt(path) ? ` # ${commentAt(path)}` : "";
}

/** The wanted fields by key, and a list's entries by their ring or else their place. */
function namedEntries(wanted: unknown): Map<unknown, unknown> {
  if (isGroup(wanted)) return new Map(definedEntries(wanted));
  return new Map((wanted as unknown[]).map((entry, index) => [ringOf(entry) ?? -1 - index, entry]));
}

function ringOf(entry: unknown): number | undefined {
  return (isGroup(entry) && Number(entry[spelling(entry, "ring")])) || undefined;
}

function nameOf(item: Item, index: number, wanted: unknown, { document }: Context): unknown {
  if (isPair(item)) return spelling(wanted as Group, String(isScalar(item.key) ? item.key.value : ""));
  return ringOf(item.toJS(document)) ?? -1 - index;
}

/** Where a list only loses entries, the others keep their own comments. */
function namesOf(node: Collection, wanted: unknown, context: Context): unknown[] {
  const items = node.items as Item[];
  const names = items.map((item, index) => nameOf(item, index, wanted, context));
  if (!Array.isArray(wanted) || wanted.length >= items.length || wanted.some(ringOf)) return names;
  let kept = 0;
  const isNext = (item: Item): boolean =>
    isNode(item) && JSON.stringify(item.toJS(context.document)) === JSON.stringify(wanted[kept]);
  const places = items.map((item) => (isNext(item) ? -++kept : undefined));
  return kept === wanted.length ? places : names;
}

/** The text from `start` to `end` with the item's value brought in line. */
function itemText(
  item: Item,
  [start, end]: readonly [number, number],
  wanted: unknown,
  path: string,
  inFlow: boolean,
  context: Context,
): string {
  const { text } = context;
  const node = isPair(item) ? item.value : item;
  if (!isNode(node)) return `${text.slice(start, end)}: ${flowText(wanted, "")}`;
  const [from, isBlock] = [startOf(node, text), isCollection(node) && !node.flow];
  const to = isBlock ? end : endOf(node, text);
  const [head, own] = [text.slice(start, Math.min(from, to)), valueText(node, wanted, path, context)];
  const tail =
    inFlow || isBlock || context.commentAt(path) === undefined ? text.slice(to, end) : remarkAt(path, context);
  if (own !== undefined) {
    if (node.anchor && own !== text.slice(from, to)) context.spoilt.add(node.anchor);
    return head + own + tail;
  }
  spoil(item, context);
  const indent = indentAt(text, start);
  // As a block, so that a field which is only commented out under this key can still be let in.
  if (isPair(item) && !inFlow && from >= to && blockText(wanted, indent, () => "").includes("\n"))
    return (
      text.slice(start, end) + blockText(wanted, indent, (inner) => (inner ? remarkAt(path + inner, context) : ""))
    );
  const lead =
    head.replace(/!\S* +$/, "").trimEnd() + (isCollection(node) ? commentsIn(text.slice(from, to), `${indent}  `) : "");
  return lead + (/#.*$/.test(lead) ? `\n${indent}  ` : lead && " ") + flowText(wanted, indent) + tail;
}

/** The lines that have comments, each on a new line and made a comment as a whole. A list's entry keeps the line that names it. */
function commentsIn(removed: string, indent: string): string {
  const hasComment = (line: string): boolean => /(^|\s)#/.test(line);
  const isEntry = /^\s*- /.test(removed) && hasComment(removed);
  const lines = removed.split("\n").filter((line, index) => hasComment(line) || (isEntry && index === 0));
  return lines.map((line) => `\n${indent}${line.trim().replace(/^(?!#)/, "# ")}`).join("");
}

/** A ring goes before the first with a higher number, and a top-level field where its edit asks. */
function insert(pieces: Piece[], piece: Piece, after?: string): void {
  const { name } = piece;
  const place =
    typeof name === "number"
      ? pieces.findIndex((other) => name > 0 && Number(other.name) > name)
      : pieces.findIndex((other) => after !== undefined && other.name === after) + 1 || -1;
  pieces.splice(place < 0 ? pieces.length : place, 0, piece);
}

function blockPieces(node: Collection, wanted: unknown, path: string, context: Context): string {
  const { text } = context;
  const [entries, names] = [namedEntries(wanted), namesOf(node, wanted, context)];
  const first = rangeOf(node)[0];
  const indent = " ".repeat(first - text.slice(0, first).lastIndexOf("\n") - 1);
  let reached = startOf(node, text);
  const opensLine = reached < first;
  const pieces = (node.items as Item[]).map((item, index): Piece => {
    const gap = matchAt(/(?:\s|#.*)*/y, text, reached);
    const [start, name] = [reached + gap.length, names[index]];
    const end = lineEndOf(item, text);
    const below = path === "" ? innerCommentsAt(text, end, node) : "";
    reached = end + below.length;
    const [before, value] = [gap || `\n${indent}`, entries.get(name)];
    const own = isMap(node) ? `${path}.${name}`.replace(/^\./, "") : `${path}[${index}]`;
    if (entries.delete(name))
      return { before, name, text: itemText(item, [start, end], value, own, false, context) + below };
    spoil(item, context);
    const comments = context.commentAt(own) === "" ? "" : commentsIn(text.slice(start, end), indent);
    return { before: (comments ? before.replace(/\n *$/, "") : before.trimEnd()) + comments + below, text: "" };
  });
  for (const [name, value] of entries) {
    const own = `${path}.${name}`.replace(/^\./, "");
    const after = path === "" ? context.after(String(name)) : undefined;
    const added = isMap(node)
      ? `${flowText(name, indent)}:${blockText(value, indent, (inner) => remarkAt(own + inner, context))}`
      : `- ${flowText(value, indent)}`;
    const isSpaced = path === "" && typeof value === "object" && pieces.some(({ before }) => before.startsWith("\n\n"));
    insert(pieces, { before: `${isSpaced ? "\n" : ""}\n${indent}`, text: added, name }, after);
  }
  const joined = pieces.map((piece) => piece.before + piece.text).join("");
  return opensLine ? joined : joined.trimStart();
}

function flowPieces(node: Collection, wanted: unknown, path: string, context: Context): string {
  const { text } = context;
  const [entries, names] = [namedEntries(wanted), namesOf(node, wanted, context)];
  const [first, last] = [rangeOf(node)[0], rangeOf(node)[1] - 1];
  const indent = indentAt(text, first);
  let reached = first + 1;
  const gapAt = (): string => matchAt(/(?:[\s,]|#.*)*/y, text, reached);
  const withoutComma = (gap: string): string => gap.replace(/#.*|,/g, (found) => (found === "," ? "" : found));
  const pieces = (node.items as Item[]).map((item, index): Piece => {
    const gap = gapAt();
    const [start, name, before] = [reached + gap.length, names[index], withoutComma(gap)];
    reached = endOf(item, text);
    const value = entries.get(name);
    if (entries.delete(name))
      return { before, name, text: itemText(item, [start, reached], value, `${path}.${name}`, true, context) };
    spoil(item, context);
    const comments = commentsIn(text.slice(start, reached), `${indent}  `);
    return { before: /#/.test(before + comments) ? `${before.trimEnd()}${comments}\n${indent}  ` : "", text: "" };
  });
  let closing = withoutComma(text.slice(reached, last));
  const isChanged = entries.size > 0 || pieces.some((piece) => !piece.text);
  const lineBreak =
    /\n *$/.exec(pieces.at(-1)?.before ?? "")?.[0] ??
    (isSeq(node) && [...entries.values()].some(isGroup) ? `\n${indent}    ` : " ");
  if (entries.size > 0 && closing.includes("#")) {
    pieces.push({ before: `${closing.trimEnd()}\n${indent}  `, text: "" });
    closing = closing.slice(closing.lastIndexOf("\n"));
  }
  for (const [name, value] of entries)
    insert(pieces, {
      before: lineBreak,
      name,
      text: (isMap(node) ? `${flowText(name, "")}: ` : "") + flowText(value, indent),
    });
  const final = pieces.findLastIndex((piece) => piece.text);
  const body = pieces
    .map((piece, index) => piece.before + piece.text + (piece.text && index < final ? "," : ""))
    .join("");
  return (
    text[first] +
    body.replace(/\n *(?=\n)/g, (blank) => (isChanged ? "" : blank)) +
    (isChanged ? closing : text.slice(reached, last)) +
    text[last]
  );
}

/** Undefined where the node cannot hold the wanted value, and must give way. */
function valueText(node: Node, wanted: unknown, path: string, context: Context): string | undefined {
  const { text, document, spoilt, means } = context;
  if (isCollection(node)) {
    const fits =
      (isMap(node) ? isGroup(wanted) : Array.isArray(wanted)) && (node.flow || namedEntries(wanted).size > 0);
    return fits ? (node.flow ? flowPieces : blockPieces)(node, wanted, path, context) : undefined;
  }
  const stands = isAlias(node)
    ? !spoilt.has(node.source) && JSON.stringify(node.resolve(document)?.toJS(document)) === JSON.stringify(wanted)
    : means(node.value, wanted);
  return stands ? text.slice(rangeOf(node)[0], endOf(node, text)) : undefined;
}

export function reprint(text: string, document: Document, wanted: Group, printing: Printing): string {
  const top = document.contents;
  if (!isMap(top)) return `${text.trimEnd()}${blockText(wanted, "", () => "").replaceAll("\n  ", "\n")}\n`.trimStart();
  const last = lineEndOf(top, text);
  const end = top.flow ? endOf(top, text) : last + innerCommentsAt(text, last, top).length;
  const edited = valueText(top, wanted, "", { ...printing, text, document, spoilt: new Set() });
  return text.slice(0, startOf(top, text)) + (edited ?? "") + text.slice(end);
}
