// A measured or simulated S11 against the acceptance sheet's limit.
import { type Finding, warning } from "../base/finding.js";
import { at, neighbours } from "../base/lists.js";
import { brief, largest } from "../base/numbers.js";
import { listWords } from "../base/text.js";
import { decibels } from "../em/complex.js";
import type { GoalName } from "../goals/index.js";
import { amplitudeOfLevel } from "../goals/smooth-terms.js";
import { figureText, goalText, limitText } from "../goals/wording.js";
import { inBand } from "../recipe/band.js";
import type { Resonance } from "../verdict/resonances.js";
import type { Subject } from "../verdict/verdict.js";
import { acceptanceLimits, bandSweep, leastOf, resonanceSweeps, type Sweep, s11LimitDb } from "./limits.js";
import { rangeText, stepText } from "./wording.js";

export interface Acceptance {
  /** Of S11 alone. `undecided` has no point over the limit, but does not show that there is none between or beyond them. */
  readonly outcome: "pass" | "fail" | "undecided";
  readonly limitDb: number;
  /** The sheet's other limits, which no S11 can check. */
  readonly unchecked: readonly GoalName[];
  /** All this in a few sentences. */
  readonly text: string;
}

export interface Reading {
  readonly frequencyGHz: number;
  readonly dB: number;
}

/** Of the frequency: files round theirs. */
const SAME_SHARE = 2e-6;

/** The widest step that reaches into the sweep's range. */
function widestStepGHz(readings: readonly Reading[], { minGHz, maxGHz }: Sweep): number {
  const steps = neighbours(readings.map(({ frequencyGHz }) => frequencyGHz))
    .filter(([from, to]) => to > minGHz * (1 + SAME_SHARE) && from < maxGHz * (1 - SAME_SHARE))
    .map(([from, to]) => to - from);
  return largest([0, ...steps]);
}

function isFineEnough(readings: readonly Reading[], sweep: Sweep): boolean {
  return widestStepGHz(readings, sweep) <= sweep.stepGHz + SAME_SHARE * sweep.maxGHz;
}

/** Those in the band, and an edge that falls within a short step, where the worst so often lies. */
function judgedReadings(readings: readonly Reading[], band: Sweep): Reading[] {
  const edges = neighbours(readings).flatMap(([from, to]) =>
    [band.minGHz, band.maxGHz].flatMap((frequencyGHz) => {
      const share = (frequencyGHz - from.frequencyGHz) / (to.frequencyGHz - from.frequencyGHz);
      if (!(share > 0 && share < 1 && isFineEnough([from, to], band))) return [];
      const amplitude = (1 - share) * amplitudeOfLevel(from.dB) + share * amplitudeOfLevel(to.dB);
      return { frequencyGHz, dB: decibels(amplitude ** 2) };
    }),
  );
  const widened = { minGHz: band.minGHz * (1 - SAME_SHARE), maxGHz: band.maxGHz * (1 + SAME_SHARE), centerGHz: 0 };
  return [...inBand(readings, widened), ...edges];
}

/** Why these frequencies cannot show that a horn passes, if they cannot. */
function shortfall(
  subject: Subject,
  readings: readonly Reading[],
  resonances: readonly Resonance[],
): string | undefined {
  const band = bandSweep(subject);
  const [firstGHz, lastGHz] = [at(readings, 0).frequencyGHz, at(readings, -1).frequencyGHz];
  if (firstGHz > band.minGHz * (1 + SAME_SHARE) || lastGHz < band.maxGHz * (1 - SAME_SHARE))
    return `it covers ${rangeText({ minGHz: firstGHz, maxGHz: lastGHz })}, and the band is ${rangeText(band)}`;
  if (!isFineEnough(readings, band)) {
    const needed = band.stepGHz > 0 ? `${stepText(band.stepGHz)} or less` : `a point at ${brief(band.minGHz, 6)} GHz`;
    return `it has steps of ${stepText(widestStepGHz(readings, band))}, and needs ${needed}`;
  }
  const missed = resonanceSweeps(subject, resonances).filter(
    (sweep) => sweep.isRequired && !isFineEnough(readings, leastOf(sweep)),
  );
  if (missed.length === 0) return undefined;
  const sweeps = missed.map((sweep) => `${rangeText(sweep)} in steps of ${stepText(sweep.stepGHz)}`);
  const others = missed.length > 3 ? [`${missed.length - 3} more ranges, as on the acceptance sheet`] : [];
  return `it could step over a resonance near the limit, and needs ${listWords([...sweeps.slice(0, 3), ...others], "and")}`;
}

/** `readings` ascend, and there is at least one. `doubt` says why they may not be the horn's own S11 at all. */
export function judgeReadings(
  subject: Subject,
  readings: readonly Reading[],
  resonances: readonly Resonance[],
  doubt?: string,
): { acceptance: Acceptance; findings: Finding[] } {
  const limitDb = s11LimitDb(subject.design);
  const unchecked = [...new Set(acceptanceLimits(subject.design).map(({ goal }) => goal))].slice(1);
  const [worst] = judgedReadings(readings, bandSweep(subject)).sort((a, b) => b.dB - a.dB);
  const isOver = worst !== undefined && worst.dB > limitDb;
  const reason = doubt ?? (isOver ? undefined : shortfall(subject, readings, resonances));
  const outcome = reason || !worst ? "undecided" : isOver ? "fail" : "pass";

  const limit = `the limit of ${limitText("s11", limitDb)}`;
  // Rounded to a tenth, a near miss would read as the limit itself.
  const level = (dB: number): string => (Math.abs(dB - limitDb) < 0.1 ? `${dB.toFixed(3)} dB` : figureText("s11", dB));
  const reaches = worst ? `S11 reaches ${level(worst.dB)} at ${brief(worst.frequencyGHz, 6)} GHz` : "";
  const opening = {
    pass: `PASS for S11: over the whole band it keeps to ${limit}. ${reaches}.`,
    fail: `FAIL: ${reaches}, above ${limit}.`,
    undecided: `UNDECIDED: the result cannot show that S11 keeps to ${limit}, since ${reason}.`,
  }[outcome];
  const others = listWords(unchecked.map((goal) => `the ${goalText({ goal })}`));
  const remedy = "check the calibration and the flange joint, and then the sizes of the throat and the first slots";
  return {
    acceptance: { outcome, limitDb, unchecked, text: `${opening} An S11 file cannot check ${others}.` },
    findings: outcome === "fail" ? [warning("acceptance-failed", "", `${reaches}, above ${limit}`, remedy)] : [],
  };
}
