import { columns } from "./columns.js";

const MOST_ROWS = 24;

/** A sentence, and any rows that belong under it. The terminal and the studio each lay it out. */
export interface Listing {
  readonly heading: string;
  /** The columns' headings, where they need any. */
  readonly columns?: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function listingText({ heading, columns: headings, rows }: Listing): string {
  const all = headings ? [headings, ...rows] : rows;
  const more = all.length > MOST_ROWS ? `\n  and ${all.length - MOST_ROWS} more rows, which --json lists` : "";
  return rows.length === 0 ? heading : `${heading}\n${columns(all.slice(0, MOST_ROWS))}${more}`;
}
