// The rim and the outside, by a moment method. The aperture is closed with metal and carries the modes' magnetic current; the body's
// electric current J then follows from Z J = B v. So the guide sees one symmetric admittance, the aperture's own plus Bᵀ Z⁻¹ B.
import { range } from "../../base/lists.js";
import { wavelengthMm } from "../../recipe/formulas.js";
import { wavenumberAt } from "../chain.js";
import type { ComplexVector } from "../complex.js";
import type { Matrix } from "../matrix.js";
import { apertureCurrents, bodyCurrents, unknownCount } from "./currents.js";
import { admittanceOf, clearSystem, currentsOf, solveSystem } from "./dense-system.js";
import { type BodyOutline, meshOf } from "./elements.js";
import { type Layout, layoutOf, type Prepared } from "./layout.js";
import { patternOf } from "./radiation.js";
import { fillAperture, fillBody, fillDrive } from "./reactions.js";

/** At one frequency, with a column for each mode's voltage on the aperture. */
export interface Outside {
  /** Relative to free space. */
  readonly admittance: Matrix;
  /** The far field in the E plane and then in the H plane, at the middles of equal steps from 0 to 180°. Its square is gain. */
  readonly pattern: Matrix;
}

export interface SolvedOutside extends Outside {
  /** The body's, with a row for each unknown. */
  readonly currents: Matrix;
  readonly prepared: Prepared;
}

export interface OutsideProblem {
  readonly outline: BodyOutline;
  /** Of each kind, on the aperture. */
  readonly modeCount: number;
  readonly topGHz: number;
  /** For a search: only the aperture's edge gets small elements, which halves the unknowns of a choked feed. */
  readonly isCoarse?: boolean;
}

export function outsideUnknowns({ outline, modeCount, topGHz, isCoarse }: OutsideProblem): number {
  return unknownCount(meshOf(outline, modeCount, wavelengthMm(topGHz), isCoarse));
}

export function layOut({ outline, modeCount, topGHz, isCoarse }: OutsideProblem): Layout {
  const mesh = meshOf(outline, modeCount, wavelengthMm(topGHz), isCoarse);
  const { elements, discCount, edge } = mesh;
  return layoutOf({
    mesh,
    modeCount,
    topWavenumber: wavenumberAt(topGHz),
    body: elements.map(bodyCurrents),
    aperture: elements.slice(0, discCount).map((element) => apertureCurrents(element, edge.rMm, modeCount)),
  });
}

/** Each matrix row after row, and of the admittance only the lower triangle. */
export type PackedOutside = Readonly<Record<keyof Outside, ComplexVector>>;

export function solveOutside(layout: Layout, wavenumber: number): PackedOutside {
  clearSystem(layout);
  fillBody(layout, wavenumber);
  fillAperture(layout, wavenumber);
  fillDrive(layout, wavenumber);
  solveSystem(layout);
  return { admittance: admittanceOf(layout), pattern: patternOf(layout, wavenumber) };
}

export function rowsOf(entries: ComplexVector, columns: number): Matrix {
  return range(entries.length / (2 * columns)).map((row) =>
    entries.subarray(2 * columns * row, 2 * columns * (row + 1)),
  );
}

export function symmetricOf(triangle: ComplexVector, size: number): Matrix {
  return range(size).map((row) => {
    const entries = new Float64Array(2 * size);
    for (let part = 0; part < 2 * size; part++) {
      const column = part >> 1;
      const index = column > row ? column * (column + 1) + 2 * row + (part & 1) : row * (row + 1) + part;
      entries[part] = triangle[index] as number;
    }
    return entries;
  });
}

export function outsideSolver(problem: OutsideProblem): (frequencyGHz: number) => SolvedOutside {
  const [layout, modes] = [layOut(problem), 2 * problem.modeCount];
  return (frequencyGHz) => {
    const { admittance, pattern } = solveOutside(layout, wavenumberAt(frequencyGHz));
    return {
      admittance: symmetricOf(admittance, modes),
      pattern: rowsOf(pattern, modes),
      currents: currentsOf(layout),
      prepared: layout,
    };
  };
}
