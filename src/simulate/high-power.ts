import { type Finding, warning } from "../base/finding.js";
import { at, countWhile } from "../base/lists.js";
import { brief, largest, smallest, sum } from "../base/numbers.js";
import { power } from "../em/complex.js";
import { feedLossShare, rectangularSlowness } from "../em/feed/te10.js";
import { FieldSampler } from "../em/field.js";
import type { BeamFigures } from "../em/figures.js";
import type { HeatedStretch, PowerFigures, ResponsePoint } from "../em/response.js";
import { DECIBELS_PER_SHARE } from "../em/response.js";
import type { Solver, SolverModel } from "../em/solver.js";
import { roughConductivity } from "../em/surface-impedance.js";
import { FREE_SPACE_OHMS, wallLossShares } from "../em/wall-loss.js";
import type { Horn, Transition } from "../horn/horn.js";
import { ordinatesMm } from "../recipe/bore.js";
import type { Resonance } from "../verdict/resonances.js";
import { heatAlong } from "./wall-heat.js";

/** Where dry air at sea level breaks down. */
const BREAKDOWN_V_PER_M = 3e6;
const MOST_FREQUENCIES = 11;

/** From the solver's field, which is per mm for unit power, to peak volts per metre. */
export function voltsPerMetre(powerW: number): number {
  return 1000 * Math.sqrt(2 * FREE_SPACE_OHMS * powerW);
}

interface Strongest {
  readonly perMm: number;
  readonly zMm: number;
  readonly radiusMm: number;
  readonly frequencyGHz: number;
  readonly place: string;
}

/** Without a radius, the whole ring is meant. */
function placeAt({ bore, rings, transition }: Horn, zMm: number, radiusMm?: number): string {
  if (transition && zMm < transition.endZMm)
    return radiusMm === undefined && zMm < transition.startZMm ? "rectangular feed" : "transition";
  const segment =
    Math.min(
      bore.length,
      countWhile(ordinatesMm(bore), (startZMm) => startZMm <= zMm),
    ) - 1;
  const { role } = at(bore, segment);
  const ring = rings.find(({ firstSegment, toothSegment }) => firstSegment <= segment && segment <= toothSegment);
  if (!ring) return role === "wall" ? "plain bore" : role;
  if (radiusMm === undefined) return `ring ${ring.number}`;
  if (at(bore, ring.toothSegment - 1).pocket && radiusMm > at(bore, ring.toothSegment).startRadiusMm)
    return `${role === "slot" ? "mouth" : "pocket"} of slot ${ring.number}`;
  return `bore at ${role === "slot" ? "slot" : "tooth"} ${ring.number}`;
}

/** TE10 on the axis, at a crest of its standing wave. Through the transition the section only opens toward the round one, which the solver has. */
function inRectangle(transition: Transition, { frequencyGHz, s11 }: BeamFigures): Strongest[] {
  const { halfWidthMm, halfHeightMm, startZMm } = transition;
  const perMm =
    (1 + Math.sqrt(power(s11))) /
    Math.sqrt(2 * halfWidthMm * halfHeightMm * rectangularSlowness(transition, frequencyGHz));
  return perMm > 0 ? [{ perMm, zMm: startZMm / 2, radiusMm: 0, frequencyGHz, place: "rectangular feed" }] : [];
}

/** Looks at frequencies spread over the points, at the worst matched and the lossiest, and at each resonance. */
export function powerFigures(
  horn: Horn,
  { wall, feed }: SolverModel,
  solver: Solver,
  points: readonly ResponsePoint[],
  resonances: readonly Resonance[],
  inputW: number,
): { power: PowerFigures; heat?: readonly HeatedStretch[] } {
  const radii = solver.chain.map((guide) => guide.radiusMm);
  const sampler = new FieldSampler(solver.chain, Math.max(smallest(radii) / 16, largest(radii) / 150));
  const { transition } = horn;
  // The wall lets a resonance build up only as far as it does not widen it.
  const buildUp = (frequencyGHz: number): number =>
    smallest([
      1,
      ...resonances.map(
        ({ frequencyGHz: centerGHz, lossless, lossy }) =>
          Math.hypot(2 * (frequencyGHz - centerGHz), lossless.widthGHz) /
          Math.hypot(2 * (frequencyGHz - centerGHz), (lossy ?? lossless).widthGHz),
      ),
    ]);
  const [worstS11Db, worstLossDb] = [
    largest(points.map(({ s11 }) => s11.dB)),
    largest(points.map(({ wallLossDb = -1 }) => wallLossDb)),
  ];
  const stride = Math.max(1, Math.ceil((points.length - 1) / (MOST_FREQUENCIES - 1)));
  const chosenGHz = [
    ...points.filter(
      ({ s11, wallLossDb }, index) =>
        index % stride === 0 || index === points.length - 1 || s11.dB === worstS11Db || wallLossDb === worstLossDb,
    ),
    ...resonances,
  ].map(({ frequencyGHz }) => frequencyGHz);

  // The matched model's loss is of the round guide alone, but the real feed heats all the same.
  const leftOut = (frequencyGHz: number): number =>
    wall && transition && !feed ? feedLossShare(transition, roughConductivity(wall, frequencyGHz), frequencyGHz) : 0;
  const heatShares = points.map(
    ({ wallLossDb = 0, frequencyGHz }) => wallLossDb / DECIBELS_PER_SHARE + leftOut(frequencyGHz),
  );
  let densest: { stretch: HeatedStretch; heat: HeatedStretch[]; frequencyGHz: number } | undefined;
  const inBore = chosenGHz.map((frequencyGHz): Strongest => {
    const solution = solver.solve(frequencyGHz);
    const share = buildUp(frequencyGHz);
    if (wall) {
      const conductivitySPerM = roughConductivity(wall, frequencyGHz);
      const shares = wallLossShares(solution, conductivitySPerM);
      heatShares.push(share ** 2 * sum(shares));
      const inFeed = transition ? feedLossShare(transition, conductivitySPerM, frequencyGHz) : 0;
      const heat = heatAlong(horn, solution, shares, inFeed).map((stretch) => ({
        ...stretch,
        sharePerMm: (share < 0.9 ? share ** 2 : 1) * stretch.sharePerMm,
      }));
      for (const stretch of heat)
        if (stretch.sharePerMm > (densest?.stretch.sharePerMm ?? 0)) densest = { stretch, heat, frequencyGHz };
    }
    const { perMm, ...where } = sampler.strongest(solution);
    // In the round guide that stands for a rectangular feed, the true place is the transition's round end.
    const zMm = Math.max(where.zMm, transition?.endZMm ?? 0);
    return {
      ...where,
      zMm,
      perMm: (share < 0.9 ? share : 1) * perMm,
      frequencyGHz,
      place: placeAt(horn, where.zMm, where.radiusMm),
    };
  });
  const inFeed = transition ? points.flatMap((point) => inRectangle(transition, point)) : [];
  const { perMm, ...place } = [...inBore, ...inFeed].reduce((best, each) => (each.perMm > best.perMm ? each : best));
  const hottestZMm = densest ? (densest.stretch.startZMm + densest.stretch.endZMm) / 2 : 0;
  const figures = {
    inputW,
    wallHeatW: wall ? inputW * Math.min(1, largest(heatShares)) : null,
    densestHeat: densest
      ? {
          wPerM: 1000 * inputW * densest.stretch.sharePerMm,
          frequencyGHz: densest.frequencyGHz,
          zMm: hottestZMm,
          place: placeAt(horn, hottestZMm),
        }
      : null,
    strongestFieldVPerM: perMm * voltsPerMetre(inputW),
    ...place,
  };
  return { power: figures, heat: densest?.heat };
}

export function breakdownFindings({ strongestFieldVPerM, inputW, zMm, place }: PowerFigures): Finding[] {
  if (strongestFieldVPerM <= BREAKDOWN_V_PER_M) return [];
  const message = `the field reaches ${brief(strongestFieldVPerM / 1e6, 3)} kV/mm in the ${place}, at z = ${brief(zMm, 3)} mm, above the 3 kV/mm at which air breaks down; sharp tooth edges raise it further`;
  const remedy = `stay well under ${brief(inputW * (BREAKDOWN_V_PER_M / strongestFieldVPerM) ** 2, 2)} W, or pressurise or evacuate the horn`;
  return [warning("breakdown", "", message, remedy)];
}
