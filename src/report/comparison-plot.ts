import { at } from "../base/lists.js";
import { roundDownTo } from "../base/numbers.js";
import { excerpt } from "../base/text.js";
import { limitText } from "../goals/wording.js";
import { type Band, spanOf } from "../recipe/band.js";
import { type Curve, lineChart, type Size, sweepAxis } from "./chart.js";

interface Compared {
  readonly frequencyGHz: number;
  readonly predicted: { readonly dB: number };
  readonly result: { readonly dB: number };
}

interface Judged {
  readonly outcome: "pass" | "fail" | "undecided";
  readonly limitDb: number;
}

const OUTCOMES = { pass: "PASS", fail: "FAIL", undecided: "UNDECIDED" } as const;

/** Over as much of the band as the plot spans. */
function limitCurve(points: readonly Compared[], band: Band, { limitDb }: Judged): Curve[] {
  const span = spanOf(
    band,
    points.map(({ frequencyGHz }) => frequencyGHz),
  );
  if (!span) return [];
  const ends = [span.minGHz, span.maxGHz].map((frequencyGHz) => [frequencyGHz, limitDb] as const);
  return [{ name: "Limit", dashed: span.minGHz < span.maxGHz, isMuted: true, points: ends }];
}

export function comparisonPlot(
  points: readonly Compared[],
  band: Band,
  resultName: string,
  judged?: Judged,
  size?: Size,
): string {
  const curves = [
    {
      name: judged ? "Predicted" : "hornsmith's prediction",
      points: points.map(({ frequencyGHz, predicted }) => [frequencyGHz, predicted.dB] as const),
    },
    {
      name: excerpt(resultName, 36),
      dashed: points.length >= 12,
      points: points.map(({ frequencyGHz, result }) => [frequencyGHz, result.dB] as const),
    },
    ...(judged ? limitCurve(points, band, judged) : []),
  ];
  return lineChart({
    title: judged
      ? `S11 against ${limitText("s11", judged.limitDb).replace("-", "−")}: ${OUTCOMES[judged.outcome]}`
      : "S11",
    ...sweepAxis(at(points, 0).frequencyGHz, at(points, -1).frequencyGHz, band),
    y: { name: "|S11| (dB)", min: Math.min(-60, roundDownTo((judged?.limitDb ?? 0) - 10, 10)), max: 0 },
    curves,
    size,
  });
}
