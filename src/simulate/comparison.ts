import { type Finding, note, refuse, warning } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { brief, largest, sum } from "../base/numbers.js";
import { type Complex, decibels, power, subtract } from "../em/complex.js";
import type { ModelName, ResponsePoint } from "../em/response.js";
import type { ResultFile } from "../handoff/result.js";
import type { Model } from "../model/model.js";
import { inBand } from "../recipe/band.js";
import type { Platform } from "../threads/platform.js";
import type { Resonance } from "../verdict/resonances.js";
import { checkMismatch } from "./compare-mismatch.js";
import { parseFrequencies } from "./frequencies.js";
import type { SweepSettings } from "./simulation.js";
import { simulateModel } from "./simulation.js";
import { hornCutoff, withBandOf } from "./swept.js";

export interface ComparedPoint {
  readonly frequencyGHz: number;
  readonly predicted: ResponsePoint["s11"];
  /** `re` and `im` are NaN where the result has no phase. */
  readonly result: ResponsePoint["s11"];
}

/** Over the frequencies in the band. Differences are of the reflection coefficient, not of decibels. */
export interface Differences {
  readonly count: number;
  readonly worstMagnitude: number;
  readonly worstAtGHz: number;
  readonly rmsMagnitude: number;
  /** With the phase, which means something only if the result's reference plane is the input face. NaN if it has none. */
  readonly worstComplex: number;
  readonly predictedWorstS11Db: number;
  readonly resultWorstS11Db: number;
}

export interface Comparison {
  readonly name: string;
  readonly model: ModelName;
  /** Null when no frequency lies in the band. */
  readonly band: Differences | null;
  readonly points: readonly ComparedPoint[];
}

function size(value: Complex): number {
  return Math.sqrt(power(value));
}

function differences(points: readonly ComparedPoint[], hasPhase: boolean): Differences | null {
  if (points.length === 0) return null;
  const gaps = points.map(({ predicted, result }) => Math.abs(size(predicted) - size(result)));
  return {
    count: points.length,
    worstMagnitude: largest(gaps),
    worstAtGHz: at(points, gaps.indexOf(largest(gaps))).frequencyGHz,
    rmsMagnitude: Math.sqrt(sum(gaps.map((gap) => gap * gap)) / gaps.length),
    worstComplex: hasPhase
      ? largest(points.map(({ predicted, result }) => size(subtract(predicted, result))))
      : Number.NaN,
    predictedWorstS11Db: largest(points.map(({ predicted }) => predicted.dB)),
    resultWorstS11Db: largest(points.map(({ result }) => result.dB)),
  };
}

function refusePastLimits(frequenciesGHz: readonly number[]): void {
  const { length } = frequenciesGHz;
  if (length > LIMITS.frequencies)
    refuse(
      "too-many-frequencies",
      `${length} frequencies are past the limit of ${LIMITS.frequencies}`,
      "export fewer points",
    );
  if (at(frequenciesGHz, -1) > LIMITS.highestGHz) {
    const message = `the result ends at ${at(frequenciesGHz, -1)} GHz, past the limit of ${LIMITS.highestGHz} GHz`;
    refuse("bad-result", message, "check the unit in its option line or heading");
  }
}

/** `resultFindings` are about the result's file, and `designFindings` about the horn. */
export async function compareModel(
  model: Model,
  file: ResultFile,
  settings: Pick<SweepSettings, "model" | "modes" | "jobs">,
  platform: Platform,
  onProgress?: (share: number) => void,
): Promise<{
  comparison: Comparison;
  resonances: readonly Resonance[];
  resultFindings: Finding[];
  designFindings: Finding[];
}> {
  const { lowestGHz } = hornCutoff(model, settings.model);
  const usable = file.points.filter(({ frequencyGHz }) => frequencyGHz > lowestGHz);
  const cutoff = `the horn's cut-off of ${brief(lowestGHz)} GHz`;
  if (usable.length === 0) {
    const message = `the result ends at ${at(file.points, -1).frequencyGHz} GHz, below ${cutoff}`;
    refuse("below-cutoff", message, "check that it belongs to this horn, and the unit in its option line or heading");
  }
  const frequencies = usable.map(({ frequencyGHz }) => frequencyGHz);
  refusePastLimits(frequencies);
  const banded = withBandOf(model, frequencies);
  const { response, verdict, findings } = await simulateModel(
    banded,
    {
      model: settings.model,
      modes: settings.modes,
      jobs: settings.jobs,
      frequenciesGHz: parseFrequencies(frequencies),
    },
    platform,
    onProgress,
  );
  const points = usable.map(({ frequencyGHz, s11 }, index) => ({
    frequencyGHz,
    predicted: at(response.points, index).s11,
    result: { ...s11, dB: decibels(power(s11)) },
  }));
  const own = inBand(points, banded.design.band);

  const resultFindings = [...file.findings, ...checkMismatch(file, own.length > 0 ? own : points, lowestGHz)];
  if (!file.hasPhase) {
    const remedy = "to compare the phase too, export it beside the magnitude";
    resultFindings.push(note("magnitude-only", "", "it has no phase, so only magnitudes were compared", remedy));
  }
  const skipped = file.points.length - usable.length;
  if (skipped > 0)
    resultFindings.push(
      note("frequencies-skipped", "", `${skipped} of its frequencies lie below ${cutoff}, and were left out`, ""),
    );
  if (own.length === 0) {
    const message = "none of its frequencies lies in the design's band";
    resultFindings.push(warning("outside-band", "", message, "check that it belongs to this horn"));
  }
  const shown = file.hasPhase
    ? points
    : points.map((point) => ({ ...point, result: { re: Number.NaN, im: Number.NaN, dB: point.result.dB } }));
  return {
    comparison: { name: response.name, model: response.model, band: differences(own, file.hasPhase), points: shown },
    resonances: verdict?.resonances ?? [],
    resultFindings,
    designFindings: [...findings],
  };
}
