import { type Document, isAlias, isMap, isNode, isScalar, isSeq, type Node, type Pair, type YAMLMap } from "yaml";
import { type Finding, refuse } from "../base/finding.js";
import { excerpt, plainWord } from "../base/text.js";
import { fieldsAsText, parseYaml } from "./syntax.js";
import { mendTyping } from "./typing.js";

export type FieldPath = readonly PropertyKey[];

/** A record as it was typed, with the positions that findings point to. */
export interface Source {
  readonly data: unknown;
  /** Absent for a record that a program made. */
  readonly text?: string;
  /** The characters of a plain value, which keep what reading it as a number loses: the zeros of 007 or 1.10. */
  typedText(path: FieldPath): string | undefined;
  /** Adds the line, column and typed value of the finding's field. */
  locate(finding: Finding, path?: FieldPath): Finding;
}

export type Group = Record<PropertyKey, unknown>;

export function isGroup(value: unknown): value is Group {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The key as this group spells it, if it has it at all. */
export function spelling(group: Group, key: string): string {
  return Object.hasOwn(group, key) ? key : (Object.keys(group).find((own) => plainWord(own) === plainWord(key)) ?? key);
}

export function pathText(path: FieldPath): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${excerpt(String(step))}`));
  return steps.join("").replace(/^\./, "");
}

export function pathSteps(path: string): FieldPath {
  return [...path.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([step, index]) => (index === undefined ? step : Number(index)));
}

/** However its keys are spelt. */
export function typedValue(record: unknown, path: string): unknown {
  return pathSteps(path).reduce<unknown>(
    (group, step) =>
      isGroup(group) ? group[spelling(group, String(step))] : Array.isArray(group) ? group[Number(step)] : undefined,
    record,
  );
}

function pairFor(map: YAMLMap, matches: (key: string) => boolean): Pair | undefined {
  return map.items.find(({ key }) => isScalar(key) && matches(String(key.value)));
}

/** The deepest node on the path that exists, the offset of its key, and whether that is the path's end. */
function follow(document: Document, path: FieldPath): { node: unknown; offset?: number; found: boolean } {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const [index, step] of path.entries()) {
    if (isAlias(node)) node = node.resolve(document);
    // The keys of `optimize.bounds` are paths themselves.
    const rest = path.slice(index).join(".");
    const whole =
      path[index - 1] === "bounds" && isMap(node) && pairFor(node, (key) => pathSteps(key).join(".") === rest);
    if (whole) return { node: whole.value, offset: (whole.key as Node).range?.[0], found: true };
    const pair = isMap(node)
      ? (pairFor(node, (key) => key === step) ?? pairFor(node, (key) => plainWord(key) === plainWord(String(step))))
      : undefined;
    const item = isSeq(node) && typeof step === "number" ? node.items[step] : undefined;
    if (!pair && !isNode(item)) return { node, offset, found: false };
    offset = ((pair?.key ?? item) as Node).range?.[0];
    node = pair ? pair.value : item;
  }
  return { node: isAlias(node) ? node.resolve(document) : node, offset, found: true };
}

/** Reads YAML, and so JSON too. */
export function parseSource(typed: string): Source {
  const text = mendTyping(typed);
  if (text.includes("\0")) {
    refuse("not-a-record", "this is not a text file", "give a design record in YAML or JSON");
  }
  const { document, lines } = parseYaml(text);
  const typedText = (path: FieldPath): string | undefined => {
    const { node, found } = follow(document, path);
    return found && isScalar(node) && node.range ? text.slice(node.range[0], node.range[1]) : undefined;
  };
  return {
    data: document.toJS(),
    text: typed,
    typedText,
    locate(finding, path = pathSteps(finding.path)): Finding {
      if (finding.line !== undefined || path.length === 0) return finding;
      const { node, offset = document.contents?.range?.[0] ?? 0, found } = follow(document, path);
      const { line, col: column } = lines.linePos(offset);
      const start = found && isScalar(node) && node.type === "PLAIN" && node.range ? node.range[0] : offset;
      if (finding.code === "invalid-value" && lines.linePos(start).line > line) {
        // The value is on a line of its own, so that is the line to mend.
        const {
          offset: slipOffset = start,
          problem = finding.message,
          remedy = finding.remedy,
        } = fieldsAsText(node) ?? {};
        const own = lines.linePos(slipOffset);
        const value = excerpt(text.slice(start, lines.lineStarts[own.line]));
        return { ...finding, message: problem, remedy, line: own.line, column: own.col, value };
      }
      const value = excerpt(typedText(path) ?? "");
      return { ...finding, line, column, ...(value ? { value } : {}) };
    },
  };
}

/** A record that a program made, which has no lines to point to. */
export function objectSource(record: unknown): Source {
  return { data: record, typedText: () => undefined, locate: (finding) => finding };
}
