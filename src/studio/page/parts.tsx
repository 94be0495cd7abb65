// Small pieces that several panels share.

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Size } from "../../report/chart.js";
import type { Picture } from "../work/plots.js";

export { Findings, wantedLine } from "./findings.js";

/** As an image, in which nothing can run and no ids can clash. */
export function Plot({
  picture: { id, title, svg },
  isOld,
  size,
}: {
  picture: Picture;
  isOld?: boolean;
  size?: Size;
}): VNode {
  return (
    <img
      class={isOld ? "plot old" : "plot"}
      data-plot={id}
      {...size}
      alt={title}
      src={`data:image/svg+xml,${encodeURIComponent(svg)}`}
    />
  );
}

export function Table({ rows: [headings = [], ...rows] }: { rows: readonly (readonly string[])[] }): VNode {
  return (
    <table>
      <thead>
        <tr>
          {headings.map((heading, column) =>
            heading ? (
              <th key={heading} scope="col">
                {heading}
              </th>
            ) : (
              <td key={String(column)} />
            ),
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells]) => (
          <tr key={name} class={cells.includes("UNMET") ? "unmet" : undefined}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={String(column)}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function download(name: string, contents: Uint8Array | string, type: string): void {
  const href = URL.createObjectURL(new Blob([contents as BlobPart], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Dialog({
  title,
  children,
  onClose,
}: {
  title: string;
  children: ComponentChildren;
  onClose(): void;
}): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
      <button type="button" class="close" onClick={() => dialog.current?.close()}>
        Close
      </button>
    </dialog>
  );
}
