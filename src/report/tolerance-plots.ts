import { at } from "../base/lists.js";
import type { GoalName } from "../goals/index.js";
import { goalText } from "../goals/wording.js";
import { ringShares } from "../tolerance/errors.js";
import { type Curve, type LinePlot, lineChart, type Size } from "./chart.js";

interface Study {
  readonly figure: keyof typeof SHARES;
  readonly budget: readonly { readonly goal: string; readonly wanted: number; readonly nominal: number }[];
  readonly samples: readonly {
    readonly worstS11Db: number;
    readonly worstEfficiency: number;
    readonly worstHe11?: number;
    readonly worstApertureEfficiency?: number;
  }[];
  readonly sensitivities: readonly { readonly ring: number; readonly share: number }[];
  readonly rings: readonly { readonly ring: number; readonly diameterMm: number; readonly axialMm: number }[];
}

const MOST_POINTS = 500;

/** `values` run from the best to the worst. */
function spreadPlot(
  { budget }: Study,
  goal: GoalName,
  name: string,
  factor: number,
  values: readonly number[],
): LinePlot {
  const stride = Math.ceil(values.length / MOST_POINTS);
  const points = values
    .map((value, index) => [factor * value, (100 * (index + 1)) / values.length] as const)
    .filter((_, index) => index % stride === 0 || index === values.length - 1);
  const { wanted, nominal } = at(
    budget.filter((each) => each.goal === goal),
    0,
  );
  const upright = (label: string, value: number): Curve => ({
    name: label,
    dashed: true,
    points: [0, 100].map((y) => [factor * value, y]),
  });
  return {
    title: `Spread of the worst ${goalText({ goal })}`,
    x: { name },
    y: { name: "Samples at least this good (%)", shortName: "At least this good (%)", min: 0, max: 100 },
    curves: [{ name: "samples", points }, upright("allowed", wanted), upright("without errors", nominal)],
  };
}

function ringPlots({ rings, sensitivities }: Study): Record<string, LinePlot> {
  if (rings.length === 0) return {};

  const shares = ringShares(sensitivities);
  const steps = (name: string, sizeOf: (ring: Study["rings"][number]) => number, dashed = false): Curve => ({
    name,
    dashed,
    points: rings.flatMap((each) => [-0.5, 0.5].map((side) => [each.ring + side, sizeOf(each)] as const)),
  });
  const x = { name: "Ring, from the input", min: 0, max: rings.length + 1 };
  return {
    "effect.svg": {
      title: "Each ring's share of the risk, at equal tolerances",
      x,
      y: { name: "Share (%)", min: 0 },
      curves: [steps("share", ({ ring }) => 100 * (shares.get(ring) ?? 0))],
    },
    "tolerances.svg": {
      title: "Tolerances",
      x,
      y: { name: "± (mm)", min: 0 },
      curves: [steps("diameters", (ring) => ring.diameterMm), steps("axial", (ring) => ring.axialMm, true)],
    },
  };
}

const SHARES = {
  apertureEfficiency: ["worstApertureEfficiency", "Aperture efficiency (%)"],
  efficiency: ["worstEfficiency", "Efficiency (%)"],
  he11: ["worstHe11", "HE11 share (%)"],
} as const;

/** By file name. */
export function tolerancePlots(study: Study, size?: Size): Record<string, string> {
  const sorted = (key: keyof Study["samples"][number]): number[] =>
    study.samples.flatMap((sample) => sample[key] ?? []).sort((a, b) => a - b);
  const [key, name] = SHARES[study.figure];
  const plots = {
    "s11-spread.svg": spreadPlot(study, "s11", "|S11| (dB)", 1, sorted("worstS11Db")),
    "efficiency-spread.svg": spreadPlot(study, study.figure, name, 100, sorted(key).reverse()),
    ...ringPlots(study),
  };
  return Object.fromEntries(Object.entries(plots).map(([name, plot]) => [name, lineChart({ ...plot, size })]));
}
