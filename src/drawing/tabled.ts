// Which sizes a part's tables tolerance. Each size is toleranced once, so the views give these as references.
import { decimalSum } from "../base/numbers.js";
import type { PointZR } from "../part/outline.js";
import type { DataTable, PartView } from "../route/view.js";

export interface Tabled {
  hasPlane(zMm: number): boolean;
  hasCircle(point: PointZR): boolean;
  /** Whether the last of the bore that is tabled has this radius. */
  endsAt(radiusMm: number): boolean;
}

/** A piece of the bore that one row gives. */
interface Row {
  readonly planesZMm: readonly number[];
  readonly radiiMm: readonly number[];
}

function rowsOf({ rows }: DataTable, fromA: (zMm: number) => number): Row[] {
  return rows
    .map((row) => row.flatMap((cell) => (typeof cell === "object" ? (cell.of?.sets ?? []) : [])))
    .map((sizes) => ({
      planesZMm: sizes.flatMap((size) => (size.of === "plane" ? fromA(size.zMm) : [])),
      radiiMm: sizes.flatMap((size) => (size.of === "circle" ? size.rMm : [])),
    }))
    .filter(({ planesZMm }) => planesZMm.length > 0);
}

function has(valuesMm: readonly number[], valueMm: number): boolean {
  return valuesMm.some((other) => Math.abs(other - valueMm) < 1e-9);
}

/** `view` is measured from its datum. */
export function tabledIn({ grooves, tables = [], tube: { transition }, datumZMm }: PartView, withFeed = true): Tabled {
  const fromA = (zMm: number): number => decimalSum(zMm, -datumZMm);
  const rows: Row[] = [
    ...(transition && withFeed
      ? [{ planesZMm: [fromA(transition.startZMm), fromA(transition.endZMm)], radiiMm: [transition.radiusMm] }]
      : []),
    ...grooves.map((groove) => ({ planesZMm: [groove.startZMm, groove.endZMm], radiiMm: [] })),
    ...grooves.slice(-1).map((groove) => ({ planesZMm: [groove.endZMm], radiiMm: [groove.tipRadiusMm] })),
    ...tables.flatMap((table) => rowsOf(table, fromA)),
  ];
  const last = rows
    .filter(({ radiiMm }) => radiiMm.length > 0)
    .sort((a, b) => Math.max(...a.planesZMm) - Math.max(...b.planesZMm))
    .at(-1);
  return {
    hasPlane: (zMm) => rows.some(({ planesZMm }) => has(planesZMm, zMm)),
    hasCircle: ({ zMm, rMm }) => rows.some(({ planesZMm, radiiMm }) => has(planesZMm, zMm) && has(radiiMm, rMm)),
    endsAt: (radiusMm) => has(last?.radiiMm.slice(-1) ?? [], radiusMm),
  };
}
