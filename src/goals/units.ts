// How each kind of figure is written, and how near it is to a limit.
import { brief } from "../base/numbers.js";
import type { GoalField } from "./goal.js";

export interface Unit {
  readonly symbol: "%" | "dB" | "dBi" | "mm" | "°";
  text(value: number): string;
  limitText(limit: number): string;
  /** A ratio of powers that is 1 at the limit, so that all goals weigh alike. `sense` is 1 for a most and −1 for a least. */
  cost(value: number, limit: number, sense: number): number;
  /** The limit against which every cost is `factor` times as high. */
  tightened(limit: number, factor: number, sense: number): number;
}

const SHARE: Unit = {
  symbol: "%",
  // A share is cut, not rounded, so that it never looks better than it is.
  text(value): string {
    const decimals = value > 0.9999 ? 4 : 3;
    return (Math.floor(value * 10 ** (decimals + 2) + 1e-6) / 10 ** decimals).toFixed(decimals);
  },
  limitText: (limit) => brief(100 * limit, limit > 0.9999 ? 7 : 5),
  cost: (value, limit, sense) => ((1 - value) / (1 - limit)) ** -sense,
  tightened: (limit, factor, sense) => 1 - (1 - limit) / factor ** -sense,
};

/** `decadeDb` makes the cost ten times as high. */
export function levelUnit(decadeDb: number): Unit {
  return {
    symbol: "dB",
    text: (value) => value.toFixed(1).replace("-0.0", "0.0"),
    limitText: (limit) => brief(limit, 3),
    cost: (value, limit, sense) => 10 ** ((sense * (value - limit)) / decadeDb),
    tightened: (limit, factor, sense) => limit - sense * decadeDb * Math.log10(factor),
  };
}

const LENGTH: Unit = {
  symbol: "mm",
  text: (value) => value.toFixed(3),
  limitText: (limit) => brief(limit, 5),
  cost: (value, limit, sense) => (value / limit) ** (2 * sense),
  tightened: (limit, factor, sense) => limit / factor ** (sense / 2),
};

const ANGLE: Unit = { ...LENGTH, symbol: "°", text: (value) => value.toFixed(1) };

export const UNITS: Readonly<Record<GoalField["kind"], Unit>> = {
  share: SHARE,
  level: levelUnit(10),
  length: LENGTH,
  position: LENGTH,
  offAxis: ANGLE,
  angle: ANGLE,
};

export function unitOf({ kind, unit }: GoalField): Unit {
  return unit ?? UNITS[kind];
}
