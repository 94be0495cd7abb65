// What is said of a narrow resonance.
import { type Finding, note } from "../base/finding.js";
import { brief, largest, smallest } from "../base/numbers.js";
import { power } from "../em/complex.js";
import type { Figures } from "../em/figures.js";
import type { Peak } from "../em/resonance.js";
import { type Criterion, worstFigure } from "../goals/criteria.js";
import { GOALS } from "../goals/index.js";
import { figureText, goalText } from "../goals/wording.js";

/** A resonance is taken to reach this many half widths to either side. */
export const NEAR_HALF_WIDTHS = 5;
const MOST_FINDINGS = 6;
/** In the order in which one stands for the others. */
const SHARES = ["apertureEfficiency", "efficiency", "he11"] as const;

export interface Depth {
  /** At half power. */
  readonly widthGHz: number;
  /** The worst within it. */
  readonly s11Db: number;
  readonly efficiency: number;
  /** Either, for a horn that is judged by it and not by its efficiency. */
  readonly he11?: number;
  readonly apertureEfficiency?: number;
}

export interface Resonance {
  readonly frequencyGHz: number;
  /** It lies just beyond the frequencies that are judged. */
  readonly isOutside: boolean;
  readonly lossless: Depth;
  /** Null without a known wall, or where one pole does not describe it; the horn is then judged by `lossless`. */
  readonly lossy: Depth | null;
}

export function amplitudeOf({ s11 }: Figures): number {
  return Math.sqrt(power(s11));
}

/** The share that a resonance is told by, and the least that a good horn has of it. */
export interface MainShare {
  readonly goal: (typeof SHARES)[number];
  readonly least: number;
}

export function mainShareOf(criteria: readonly Criterion[]): MainShare {
  const goal = SHARES.find((name) => criteria.some((criterion) => criterion.goal === name)) ?? "efficiency";
  return { goal, least: GOALS[goal].usual?.({}) ?? 0 };
}

export function depthOf(points: readonly Figures[], halfWidthGHz: number, { goal }: MainShare): Depth {
  return {
    widthGHz: 2 * halfWidthGHz,
    s11Db: largest(points.map(({ s11 }) => s11.dB)),
    efficiency: smallest(points.map(({ efficiency }) => efficiency)),
    [goal]: worstFigure(goal, points),
  };
}

/** Whether it stands out from the response on both sides: by a fixed amount, or by half of what is lost there already. */
export function isTelling(points: readonly Figures[], { centerGHz, halfWidthGHz }: Peak, { goal }: MainShare): boolean {
  const reachGHz = NEAR_HALF_WIDTHS * halfWidthGHz;
  const inside = points.filter(({ frequencyGHz }) => Math.abs(frequencyGHz - centerGHz) < reachGHz);
  // Where the scan ends sooner, its last point stands in, or a slope toward that end would count as a resonance.
  const below = points.filter(({ frequencyGHz }) => frequencyGHz < centerGHz - reachGHz).reverse();
  const above = points.filter(({ frequencyGHz }) => frequencyGHz > centerGHz + reachGHz);
  const beside = [below, above].flatMap(
    (side) => side.find(({ frequencyGHz }) => Math.abs(frequencyGHz - centerGHz) > 2 * reachGHz) ?? side.slice(-1),
  );
  const standsOut = (badness: (point: Figures) => number, least: number, most: number): boolean => {
    const usual = largest([0, ...beside.map(badness)]);
    return largest(inside.map(badness)) - usual > Math.min(most, least + usual / 2);
  };
  return standsOut(amplitudeOf, 0.002, 0.03) || standsOut((point) => 1 - worstFigure(goal, [point]), 1e-5, 0.002);
}

/** One that lies outside matters only if it would spoil a horn once it had moved in. */
export function isWorthTelling({ isOutside, lossless, lossy }: Resonance, { least }: MainShare): boolean {
  const depth = lossy ?? lossless;
  return !isOutside || depth.s11Db > -20 || shareIn(depth).value < least;
}

function shareIn(depth: Depth): { goal: MainShare["goal"]; value: number } {
  const goal = (["apertureEfficiency", "he11"] as const).find((name) => name in depth) ?? "efficiency";
  return { goal, value: depth[goal] ?? depth.efficiency };
}

function depthText(depth: Depth): string {
  const [{ widthGHz, s11Db }, { goal, value }] = [depth, shareIn(depth)];
  return `it is ${brief(1000 * widthGHz, 2)} MHz wide, S11 reaches ${figureText("s11", s11Db)} and the ${goalText({ goal })} falls to ${figureText(goal, value)}`;
}

/** The deepest first. `hasWall` says whether the wall's conductivity is known. */
export function resonanceFindings(resonances: readonly Resonance[], hasWall: boolean, subject = "the horn"): Finding[] {
  const harm = ({ lossless, lossy }: Resonance): number => 1 - shareIn(lossy ?? lossless).value;
  const ranked = resonances.toSorted((a, b) => harm(b) - harm(a));
  const findings = ranked.slice(0, MOST_FINDINGS).map(({ frequencyGHz, isOutside, lossless, lossy }) => {
    const unknown = hasWall
      ? "It lies too near another, or a mode's cut-off, for the wall's loss to be worked out"
      : "The wall's loss is not known";
    const withLoss = lossy ? `With the wall's loss, by which it is judged, ${depthText(lossy)}` : unknown;
    const message = `${subject} has a narrow resonance near ${frequencyGHz.toFixed(Math.max(0, 3 - Math.floor(Math.log10(frequencyGHz))))} GHz${isOutside ? ", just beyond the frequencies judged, and errors of making can move it in" : ""}. Without loss ${depthText(lossless)}. ${withLoss}`;
    return note(
      "narrow-resonance",
      "",
      message,
      hasWall ? "" : "name fabrication.material, since a metal wall may flatten it",
    );
  });
  const others = ranked.slice(MOST_FINDINGS).map(({ frequencyGHz }) => frequencyGHz);
  if (others.length === 0) return findings;
  const message = `${subject} has ${others.length} more that are no deeper, from ${brief(smallest(others))} to ${brief(largest(others))} GHz`;
  return [...findings, note("narrow-resonance", "", message, "--json lists them all, as verdict.resonances")];
}
