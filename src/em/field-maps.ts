// The field on grids, for pictures. Values are per mm for unit incident power, and undefined in metal.
import { at, range } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import { chainLengthMm } from "./chain.js";
import { phaseOf } from "./complex.js";
import { coPolar, type FieldSample, FieldSampler, magnitude } from "./field.js";
import type { Solution } from "./solution.js";

export interface FieldCell {
  readonly magnitude: number;
  /** Of E_y, in radians. */
  readonly phase: number;
}

export interface FieldMap {
  readonly acrossMm: readonly [number, number];
  readonly upMm: readonly [number, number];
  /** From the top row down. */
  readonly rows: readonly (readonly (FieldCell | undefined)[])[];
}

export interface FieldMaps {
  /** The E plane above the axis, and the H plane below it. */
  readonly section: FieldMap;
  readonly input: FieldMap;
  readonly aperture: FieldMap;
}

const SECTION_COLUMNS = 900;
const SECTION_RADII = 70;
const PLANE_RADII = 48;

function cellOf(sample: FieldSample | undefined, phi: number): FieldCell | undefined {
  return sample && { magnitude: magnitude(sample, phi), phase: phaseOf(coPolar(sample, phi)) };
}

export function sectionMap(solution: Solution): FieldMap {
  const lengthMm = chainLengthMm(solution.chain);
  const radiusMm = largest(solution.chain.map((guide) => guide.radiusMm));
  const sampler = new FieldSampler(solution.chain, radiusMm / SECTION_RADII);
  const columns = range(SECTION_COLUMNS).map((column) =>
    sampler.sample(solution, (lengthMm * (column + 0.5)) / SECTION_COLUMNS),
  );
  const half = (phi: number): FieldMap["rows"] =>
    range(SECTION_RADII).map((row) => columns.map((samples) => cellOf(samples[row], phi)));
  return {
    acrossMm: [0, lengthMm],
    upMm: [-radiusMm, radiusMm],
    rows: [...half(Math.PI / 2).toReversed(), ...half(0)],
  };
}

function planeMap(solution: Solution, guide: number, zMm: number): FieldMap {
  const { radiusMm } = at(solution.chain, guide);
  // Finer than the grid, so that taking the nearest radius leaves no rings in the picture.
  const samples = new FieldSampler(solution.chain, radiusMm / PLANE_RADII / 4).sample(solution, zMm, guide);
  const offsets = range(2 * PLANE_RADII).map((index) => index + 0.5 - PLANE_RADII);
  const rows = offsets.map((down) =>
    offsets.map((right) => cellOf(samples[Math.floor(4 * Math.hypot(right, down))], Math.atan2(-down, right))),
  );
  return { acrossMm: [-radiusMm, radiusMm], upMm: [-radiusMm, radiusMm], rows };
}

export function fieldMaps(solution: Solution): FieldMaps {
  const { chain } = solution;
  return {
    section: sectionMap(solution),
    input: planeMap(solution, 0, 0),
    aperture: planeMap(solution, chain.length - 1, chainLengthMm(chain)),
  };
}
