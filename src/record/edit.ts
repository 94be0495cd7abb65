// Changes to a record that keep its comments and layout.
import { type Document, isAlias, isCollection, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { plainWord } from "../base/text.js";

type Step = string | number;

export interface Edit {
  readonly path: readonly Step[];
  /** Undefined removes the field. */
  readonly value?: unknown;
  /** Replaces the comment at the end of its line. */
  readonly comment?: string;
  /** Opens a group. */
  readonly commentBefore?: string;
  /** For a new top-level field: the one that it goes after. Without that one, it goes last. */
  readonly after?: string;
}

/** The path with its keys as the record spells them. On the way, anything that is no group of its own becomes one. */
function openPath(document: Document, path: readonly Step[]): Step[] {
  const steps: Step[] = [];
  for (const step of path) {
    const found = steps.length === 0 ? document.contents : document.getIn(steps, true);
    if (found !== undefined && steps.length > 0 && !isCollection(found))
      document.setIn(steps, document.createNode(isAlias(found) ? found.resolve(document)?.toJS(document) : {}));
    const parent = steps.length === 0 ? found : document.getIn(steps, true);
    const keys = isMap(parent) ? parent.items.flatMap(({ key }) => (isScalar(key) ? String(key.value) : [])) : [];
    steps.push(
      keys.includes(String(step)) ? step : (keys.find((key) => plainWord(key) === plainWord(String(step))) ?? step),
    );
  }
  return steps;
}

function remove(document: Document, path: readonly Step[]): void {
  if (!document.hasIn(path)) return;
  document.deleteIn(path);
  const parent = document.getIn(path.slice(0, -1), true);
  if (path.length > 1 && isMap(parent) && parent.items.length === 0 && !parent.comment && !parent.commentBefore)
    remove(document, path.slice(0, -1));
}

function apply(document: Document, { value, comment, commentBefore, after, ...edit }: Edit): void {
  const path = openPath(document, edit.path);
  if (value === undefined) {
    remove(document, path);
    return;
  }
  const isNew = !document.has(path[0]);
  const old = document.getIn(path, true);
  const node = document.createNode(value);
  for (const list of isMap(node) ? node.items.map((pair) => pair.value) : [node])
    for (const row of isSeq(list) ? list.items : []) if (isMap(row)) row.flow = true;
  node.comment = comment === undefined ? (isNode(old) ? old.comment : undefined) : ` ${comment}`;
  if (commentBefore) node.commentBefore = ` ${commentBefore}`;
  document.setIn(path, node);
  const top = document.contents;
  if (!isNew || !after || !isMap(top)) return;
  const added = top.items.splice(-1);
  for (const pair of added) pair.key = Object.assign(document.createNode(path[0]), { spaceBefore: true });
  top.items.splice(
    top.items.findIndex(({ key }) => isScalar(key) && key.value === after) + 1 || top.items.length,
    0,
    ...added,
  );
}

export function editRecord(text: string, edits: readonly Edit[]): string {
  const document: Document = parseDocument(text, { schema: "core" });
  for (const edit of edits) apply(document, edit);
  return document.toString({ lineWidth: 0 });
}
