// The record as YAML. Undo is the studio's own, shared with the form.
import { insertNewlineAndIndent, standardKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { effect } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Finding } from "../../base/finding.js";
import { findings } from "./live.js";
import { inPageWords } from "./page-words.js";
import { wantedLine } from "./parts.js";
import { setText, text } from "./record.js";

const FROM_OUTSIDE = Annotation.define<boolean>();
const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "#66707a" },
  { tag: tags.propertyName, color: "#0b5c8f" },
]);

/** Only the part that differs, so that the cursor and the scroll stay. */
function changeBetween(old: string, next: string): { from: number; to: number; insert: string } {
  let [from, tail] = [0, 0];
  while (from < old.length && old[from] === next[from]) from++;
  while (tail < Math.min(old.length, next.length) - from && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: next.slice(from, next.length - tail) };
}

function diagnosticsOf(document: Text, own: readonly Finding[]): Diagnostic[] {
  return own.flatMap(({ line, severity, message, remedy }) => {
    if (line === undefined || line > document.lines || severity === "note") return [];
    const { from, to, text: typed } = document.line(line);
    const comment = typed.search(/\s+#/);
    const range = {
      from: from + Math.max(0, typed.search(/\S/)),
      to: comment > 0 && /\S/.test(typed.slice(0, comment)) ? from + comment : to,
    };
    return { ...range, severity, message: inPageWords(remedy ? `${message}\n→ ${remedy}` : message) };
  });
}

function attach(parent: HTMLElement): () => void {
  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      EditorView.lineWrapping,
      yaml(),
      syntaxHighlighting(COLOURS),
      keymap.of([{ key: "Enter", run: insertNewlineAndIndent }, ...standardKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "The record, as YAML", tabindex: "0" }),
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => (dataTransfer?.files.length ?? 0) > 0 }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(FROM_OUTSIDE)))
          setText(state.doc.toString(), "typing");
      }),
    ],
  });
  const stops = [
    effect(() => {
      const [old, next] = [view.state.doc.toString(), text.value.replace(/\r\n?/g, "\n")];
      if (old !== next) view.dispatch({ changes: changeBetween(old, next), annotations: FROM_OUTSIDE.of(true) });
    }),
    effect(() => view.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state.doc, findings.value)))),
    effect(() => {
      if (!wantedLine.value) return;
      const { to } = view.state.doc.line(Math.min(wantedLine.value.line, view.state.doc.lines));
      view.dispatch({ selection: { anchor: to }, scrollIntoView: true });
      view.focus();
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    view.destroy();
  };
}

export function Editor(): VNode {
  const box = useRef<HTMLElement>(null);
  useEffect(() => (box.current ? attach(box.current) : undefined), []);
  return <section class="editor" aria-label="YAML" ref={box} />;
}
