// Changes to a record that keep its comments and layout.
import { type Document, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";

export interface Edit {
  readonly path: readonly string[];
  /** Undefined removes the field. */
  readonly value?: unknown;
  /** Replaces the comment at the end of its line. */
  readonly comment?: string;
  /** Opens a group. */
  readonly commentBefore?: string;
  /** For a new top-level field: the one that it goes after. */
  readonly after?: string;
}

function apply(document: Document, { path, value, comment, commentBefore, after }: Edit): void {
  if (value === undefined) {
    if (document.hasIn(path)) document.deleteIn(path);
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
