import { signal } from "@preact/signals";
import type { VNode } from "preact";

interface Told {
  readonly words: string;
  readonly action?: { readonly label: string; run(): void };
}

const told = signal<Told | undefined>(undefined);

/** A line for the user, until it is dismissed or the next one comes. */
export function tell(words: string, action?: Told["action"]): void {
  told.value = { words, action };
}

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
