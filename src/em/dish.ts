// How well a feed's pattern lights a paraboloid, in Kildal's factors (IEEE Trans. Antennas Propag. 33, 1985).
import { at, range } from "../base/lists.js";
import { largest, smallest, sum } from "../base/numbers.js";
import type { Aperture } from "./aperture.js";
import { add, type Complex, complex, multiply, phaseOf, phasor, power, scaled } from "./complex.js";
import { diagonalPlane, type PatternSample, patternAt } from "./pattern.js";
import { gaussNodes } from "./quadrature.js";

/** A dish as its feed sees it. */
export interface DishView {
  readonly halfAngleDeg: number;
  /** From the axis to the edge of the feed's own shadow. */
  readonly shadowDeg?: number;
  /** From the aperture, outward. Without it, each frequency has the focus that is best for it alone. */
  readonly focusMm?: number;
}

/** Shares of the radiated power. The first is the product of the others. */
export interface DishFigures {
  readonly apertureEfficiency: number;
  readonly spilloverEfficiency: number;
  readonly illuminationEfficiency: number;
  readonly phaseEfficiency: number;
  readonly polarizationEfficiency: number;
  readonly blockageEfficiency: number;
}

/** A far field, with its phase referred to the aperture's centre. */
export interface FeedPattern {
  readonly wavenumber: number;
  /** How fast it can change: the highest n of any cos nθ in it. */
  readonly degree: number;
  /** Its square's mean over the sphere, where that is known. */
  readonly power?: number;
  samplesAt(anglesDeg: readonly number[]): PatternSample[];
}

/** A ring of directions. The fields' squares are shares of the radiated power. */
interface Ring {
  readonly co: Complex;
  readonly cross: Complex;
  /** The field that would light the dish evenly, and spill nothing. */
  readonly ideal: number;
  /** The phase that a move of the focus adds, per mm. */
  readonly radiansPerMm: number;
}

export interface Illumination {
  readonly shadowed: readonly Ring[];
  readonly open: readonly Ring[];
  readonly focusMm?: number;
  /** The best focus lies no farther than this from the aperture. */
  readonly reachMm: number;
}

const MOST_NODES = 1024;
/** At the dish's edge, between two trials of the focus. */
const FOCUS_STEP_RADIANS = 0.5;

function ringsBetween(pattern: FeedPattern, fromDeg: number, toDeg: number, edgeDeg: number, focusMm = 0): Ring[] {
  const { wavenumber, degree } = pattern;
  const span = ((toDeg - fromDeg) * Math.PI) / 180;
  if (span <= 0) return [];
  const count = Math.min(MOST_NODES, 8 * Math.ceil(1.5 + (span * (degree + wavenumber * Math.abs(focusMm))) / 12));
  const nodes = gaussNodes(count);
  const samples = pattern.samplesAt(nodes.map(({ position }) => fromDeg + position * (toDeg - fromDeg)));
  return samples.map((sample, node) => {
    const theta = (sample.thetaDeg * Math.PI) / 180;
    const size = Math.sqrt((at(nodes, node).weight * span * Math.sin(theta)) / 2);
    const { co, cross } = diagonalPlane(sample);
    const factor = size / Math.sqrt(pattern.power ?? 1);
    return {
      co: scaled(co, factor),
      cross: scaled(cross, factor),
      ideal: size / Math.tan((edgeDeg * Math.PI) / 360) / Math.cos(theta / 2) ** 2,
      radiansPerMm: wavenumber * (1 - Math.cos(theta)),
    };
  });
}

function powerIn(rings: readonly Ring[]): number {
  return sum(rings.map(({ co, cross }) => power(co) + power(cross)));
}

export function illuminationBy(given: FeedPattern, { halfAngleDeg, shadowDeg = 0, focusMm }: DishView): Illumination {
  const pattern = { ...given, power: given.power ?? powerIn(ringsBetween(given, 0, 180, 90)) };
  const innerDeg = Math.min(shadowDeg, halfAngleDeg);
  const edge = (halfAngleDeg * Math.PI) / 180;
  return {
    shadowed: ringsBetween(pattern, 0, innerDeg, halfAngleDeg, focusMm),
    open: ringsBetween(pattern, innerDeg, halfAngleDeg, halfAngleDeg, focusMm),
    focusMm,
    reachMm: (Math.PI + (pattern.degree * edge) / 2) / (pattern.wavenumber * (1 - Math.cos(edge))),
  };
}

export function illuminationOf(aperture: Aperture, dish: DishView): Illumination {
  const { wavenumber, radiusMm, series } = aperture;
  const samplesAt = (anglesDeg: readonly number[]): PatternSample[] => patternAt(aperture, anglesDeg);
  // Without the outside, a small aperture's far field does not carry quite the power that passes it.
  const own = series ? { degree: series.ePlane.length / 2, power: 1 } : { degree: wavenumber * radiusMm + 4 };
  return illuminationBy({ wavenumber, samplesAt, ...own }, dish);
}

/** Its square is the aperture efficiency. */
function coupling(rings: readonly Ring[], focusMm: number): Complex {
  return rings.reduce(
    (total, { co, ideal, radiansPerMm }) => add(total, multiply(co, phasor(radiansPerMm * focusMm, ideal))),
    complex(0),
  );
}

/** Where the worst of these is best. */
export function bestFocusMm(all: readonly Illumination[]): number {
  const worst = (focusMm: number): number => smallest(all.map(({ open }) => power(coupling(open, focusMm))));
  const fastest = largest(all.flatMap(({ open }) => open.map(({ radiansPerMm }) => radiansPerMm)));
  if (!(fastest > 0)) return 0;
  const stepMm = FOCUS_STEP_RADIANS / fastest;
  const steps = Math.ceil(largest(all.map(({ reachMm }) => reachMm)) / stepMm);
  const tried = range(2 * steps + 1).map((step) => worst((step - steps) * stepMm));
  let focusMm = (tried.indexOf(largest(tried)) - steps) * stepMm;
  for (let halfMm = stepMm / 2; halfMm > stepMm / 1000; halfMm /= 2) {
    const near = [0, -1, 1].map((side) => focusMm + side * halfMm);
    const values = near.map(worst);
    focusMm = at(near, values.indexOf(largest(values)));
  }
  // Gradients are differenced through this, and only Newton's steps make it smooth enough. Several frequencies have a corner there.
  for (let round = 0; round < 3 && all.length === 1; round++) {
    const [below = 0, here = 0, above = 0] = [-1, 0, 1].map((side) => worst(focusMm + (side * stepMm) / 50));
    if (below + above < 2 * here) focusMm += ((stepMm / 100) * (above - below)) / (2 * here - below - above);
  }
  return focusMm;
}

function focusOf(illumination: Illumination): number {
  return illumination.focusMm ?? bestFocusMm([illumination]);
}

export function dishFigures(illumination: Illumination): DishFigures {
  const { shadowed, open } = illumination;
  const [rings, focusMm] = [[...shadowed, ...open], focusOf(illumination)];
  const caught = powerIn(rings);
  const coPolar = sum(rings.map(({ co }) => power(co)));
  const inPhase = sum(rings.map(({ co, ideal }) => Math.sqrt(power(co)) * ideal)) ** 2;
  const [unblocked, apertureEfficiency] = [power(coupling(rings, focusMm)), power(coupling(open, focusMm))];
  return {
    apertureEfficiency,
    spilloverEfficiency: Math.min(1, caught),
    illuminationEfficiency: inPhase / coPolar,
    phaseEfficiency: Math.min(1, unblocked / inPhase),
    polarizationEfficiency: coPolar / caught,
    blockageEfficiency: apertureEfficiency / unblocked,
  };
}

/** Smooth numbers whose squares add up to what the aperture efficiency lacks of 1. */
export function dishResiduals(illumination: Illumination): number[] {
  const [{ open }, focusMm] = [illumination, focusOf(illumination)];
  const coupled = coupling(open, focusMm);
  const size = Math.sqrt(power(coupled));
  const onDish = open.flatMap(({ co, cross, ideal, radiansPerMm }) => {
    const turn = phasor(radiansPerMm * focusMm - phaseOf(coupled));
    const [own, other] = [multiply(co, turn), multiply(cross, turn)];
    return [own.re - size * ideal, own.im, other.re, other.im];
  });
  return [...onDish, Math.sqrt(Math.max(0, 1 - size ** 2 - sum(onDish.map((value) => value ** 2))))];
}
