import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { text } from "./record.js";

interface Told {
  readonly words: string;
  readonly action?: { readonly label: string; run(): void };
  /** The record's text, if the words hold for no other. */
  readonly whileText?: string;
}

const told = signal<Told | undefined>(undefined);

/** A line for the user, until it is dismissed or the next one comes. */
export function tell(words: string, action?: Told["action"]): void {
  told.value = { words, action };
}

/** Of the edit just made, and so gone with the next one, or an undo. */
export function tellOfEdit(words: string): void {
  told.value = { words, whileText: text.peek() };
}

text.subscribe((now) => {
  if ((told.peek()?.whileText ?? now) !== now) dismissNotice();
});

export function dismissNotice(): void {
  told.value = undefined;
}

export function Notice(): VNode {
  const { words, action } = told.value ?? {};
  const act = (): void => {
    dismissNotice();
    action?.run();
  };
  return (
    <div role="status">
      {words && (
        <p class="notice controls">
          <span>{words}</span>
          {action && (
            <button type="button" onClick={act}>
              {action.label}
            </button>
          )}
          <button type="button" onClick={dismissNotice}>
            OK
          </button>
        </p>
      )}
    </div>
  );
}
