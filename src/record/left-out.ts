// A field that is emptied leaves a comment in its place, and returns there when it is next given a value.
import { type Document, isMap, isNode, isScalar, isSeq, type Pair, parseDocument, type YAMLMap } from "yaml";
import { plainWord } from "../base/text.js";
import { bindAliases } from "./aliases.js";
import type { FieldPath } from "./source.js";

const MARK = ": (left out)";
const BLOCK_MARKS = /(?<=^ *)# ([^\s#:][^#:\n]*): \(left out\)/gm;
/** Between braces, the comment needs a line break of its own, which goes with it. */
const FLOW_MARKS = /# ([^\s#:][^#:\n]*): \(left out\)\n */g;

/** Undefined for text that is no sound YAML. */
export function editableDocument(text: string): Document | undefined {
  const document = parseDocument(text, { schema: "core", stringKeys: true, uniqueKeys: false });
  return document.errors.length > 0 || bindAliases(document) ? undefined : document;
}

function placeOf(document: Document | undefined, path: FieldPath): { map: YAMLMap; pair: Pair } | undefined {
  let node: unknown = document?.contents;
  let place: ReturnType<typeof placeOf>;
  for (const step of path) {
    const map = isMap(node) ? node : undefined;
    const pair = map?.items.find(
      ({ key }) => isScalar(key) && plainWord(String(key.value)) === plainWord(String(step)),
    );
    place = map && pair && { map, pair };
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
  }
  return place;
}

/** The text as it is, where the field cannot be marked: in JSON, on several lines, or beside a list's dash. */
export function leaveOut(text: string, path: FieldPath): string {
  const document = editableDocument(text);
  const { map, pair: { key, value } = {} } = placeOf(document, path) ?? {};
  if (!map || !isNode(key) || !isNode(value) || !key.range || !value.range) return text;
  if (isMap(document?.contents) && document.contents.flow) return text;
  // Empty braces would still count as a group.
  if (map.flow && map.items.length === 1) return leaveOut(text, path.slice(0, -1));
  const [head, own] = [text.slice(0, key.range[0]), text.slice(key.range[0], value.range[1]).trimEnd()];
  const [tail, line] = [text.slice(head.length + own.length), head.slice(head.lastIndexOf("\n") + 1)];
  if (own.replace(FLOW_MARKS, "").includes("\n") || (!map.flow && line.trim() !== "")) return text;
  const mark = `# ${text.slice(key.range[0], key.range[1])}${MARK}`;
  const marked = map.flow
    ? `${head.replace(/(?<=\S)$/, " ")}${mark}\n${" ".repeat(line.search(/[^ -]|$/) + 4)}${tail.replace(/^ *,? */, "")}`
    : head + mark + tail;
  return editableDocument(marked) ? marked : text;
}

/** Makes the mark of this field, or of a group that it is in, a field again. Its value is still to be set. */
export function letIn(text: string, path: FieldPath): string {
  if (!text.includes(MARK)) return text;
  const document = editableDocument(text);
  const missing = path
    .map((_, index) => path.slice(0, index + 1))
    .find((own) => !placeOf(document, own) && typeof own.at(-1) === "string");
  if (!missing) return text;
  const restored = (marks: RegExp, after: (tail: string) => string): string[] =>
    [...text.matchAll(marks)]
      .filter(([, key = ""]) => plainWord(key.replace(/["']/g, "")) === plainWord(String(missing.at(-1))))
      .map(({ 0: mark, 1: key, index }) => `${text.slice(0, index)}${key}: ~${after(text.slice(index + mark.length))}`);
  const tries = [
    ...restored(BLOCK_MARKS, (tail) => tail),
    ...restored(FLOW_MARKS, (tail) => (tail.startsWith("}") ? " " : ", ") + tail),
  ];
  // Several groups may have a field of this name, and only the parser can tell whose a mark is.
  const isOwn = (own: string): boolean => {
    const value = placeOf(editableDocument(own), missing)?.pair.value;
    return isScalar(value) && value.value === null;
  };
  return tries.find(isOwn) ?? text;
}
