// The paper's ratio of waist to aperture is only an estimate, so the solver finds the aperture that gives the waist.
import { type Finding, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, mm } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { bandFigures } from "../em/response.js";
import { percent } from "../goals/wording.js";
import { generateHorn } from "../horn/generate.js";
import { bandProbesGHz } from "../recipe/band.js";
import { quickPoints } from "../simulate/performance.js";
import { isWide } from "./wide-band.js";

const WAIST_SHARE = 0.01;
const LEAST_EFFICIENCY = { narrow: 0.99, wide: 0.97 };
const MOST_TRIALS = 12;
/** For each trial. The waist needs far fewer modes than S11 does. */
const SEARCH_FLOPS = [3e8, 2e10];

interface Trial {
  readonly design: Design;
  readonly apertureMm: number;
  readonly waistMm: number;
}

/** Between the nearest trials on either side once there are both, and until then by proportion. */
function nextApertureMm(trials: readonly Trial[], wantedMm: number): number {
  const nearest = trials.toSorted((a, b) => Math.abs(a.waistMm - wantedMm) - Math.abs(b.waistMm - wantedMm));
  const best = at(nearest, 0);
  const opposite = nearest.find(({ waistMm }) => (waistMm - wantedMm) * (best.waistMm - wantedMm) < 0);
  const other = opposite ?? nearest[1];
  const slope = other ? (other.waistMm - best.waistMm) / (other.apertureMm - best.apertureMm) : 0;
  const stepMm =
    opposite || slope > 0.1 ? (wantedMm - best.waistMm) / slope : best.apertureMm * (wantedMm / best.waistMm - 1);
  return Number(brief(best.apertureMm + Math.max(-0.3 * best.apertureMm, Math.min(0.5 * best.apertureMm, stepMm))));
}

/** `designWith` resolves the record with this aperture radius, and so with the lengths that follow from it. */
export function fitAperture(
  start: Design,
  wantedMm: number,
  designWith: (apertureMm: number) => Design | undefined,
): { apertureMm?: number; findings: Finding[] } {
  const trials: Trial[] = [];
  let apertureMm = Number(brief(start.profile.apertureRadiusMm));
  while (trials.length < MOST_TRIALS && !trials.some((trial) => trial.apertureMm === apertureMm)) {
    const design = designWith(apertureMm);
    if (!design || apertureMm < design.profile.inputRadiusMm) break;
    const horn = generateHorn(design);
    const points = SEARCH_FLOPS.reduce<ReturnType<typeof quickPoints>>(
      (found, flops) => found ?? quickPoints(design, horn, [design.band.centerGHz], flops),
      undefined,
    );
    if (!points) break;
    trials.push({ design, apertureMm, waistMm: at(points, 0).waistRadiusMm });
    if (Math.abs(at(trials, -1).waistMm / wantedMm - 1) < WAIST_SHARE / 5) break;
    apertureMm = nextApertureMm(trials, wantedMm);
  }
  const best = trials.sort((a, b) => Math.abs(a.waistMm - wantedMm) - Math.abs(b.waistMm - wantedMm))[0];
  if (!best) return { findings: [] };

  const { design } = best;
  const points = quickPoints(design, generateHorn(design), bandProbesGHz(design.band), SEARCH_FLOPS[0]);
  const efficiency = points && bandFigures(points).worstEfficiency;
  const least = LEAST_EFFICIENCY[isWide(design.band) ? "wide" : "narrow"];
  if (Math.abs(best.waistMm / wantedMm - 1) <= WAIST_SHARE && (efficiency ?? 1) >= least)
    return { apertureMm: best.apertureMm, findings: [] };
  const reached = `the nearest has a waist of ${brief(best.waistMm)} mm${efficiency === undefined ? "" : ` and at worst ${percent(efficiency)} at the band's edges and centre`}`;
  const message = `this recipe cannot give both a waist of ${mm(wantedMm)} and ${100 * least} % efficiency over the band: ${reached}`;
  const remedy = "try another template, a larger waist or a narrower band, or run hornsmith optimize";
  return {
    apertureMm: best.apertureMm,
    findings: [warning("waist-out-of-reach", "beam.waistRadius", message, remedy)],
  };
}
