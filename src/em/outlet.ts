// All that leaves a horn at one frequency. Every figure of its match, beam and pattern follows from these few numbers.
import { at } from "../base/lists.js";
import { chainLengthMm } from "./chain.js";
import type { Complex } from "./complex.js";
import type { DishView } from "./dish.js";
import { type Mode, modesOf } from "./modes.js";
import { leaving, type Solution, wavesOf } from "./solution.js";

export interface Outlet {
  readonly frequencyGHz: number;
  /** Of the aperture. */
  readonly radiusMm: number;
  readonly zMm: number;
  /** The amplitudes of the propagating modes. The first that is reflected is S11. */
  readonly reflected: readonly Complex[];
  readonly transmitted: readonly Complex[];
  /** Those that are transmitted. */
  readonly modes: readonly Mode[];
  /** With the outside, as in the solution. `transmitted` then only gives the aperture's field. */
  readonly radiated?: readonly Complex[];
  /** Of the power, what a transition turns into other modes. */
  readonly convertedShare?: number;
  readonly dish?: DishView;
}

export function outletOf(solution: Solution): Outlet {
  const { chain, frequencyGHz, radiated, feed, dish } = solution;
  const propagating = <Item>(guide: number, items: readonly Item[]): Item[] => {
    const waves = wavesOf(at(chain, guide), frequencyGHz);
    return items.filter((_, mode) => at(waves, mode).propagates);
  };
  return {
    frequencyGHz,
    radiusMm: at(chain, -1).radiusMm,
    zMm: chainLengthMm(chain),
    reflected: propagating(0, leaving(solution, "input")).map((amplitude, mode) =>
      mode === 0 && feed ? feed.s11 : amplitude,
    ),
    radiated,
    dish,
    convertedShare: feed?.convertedShare,
    transmitted: propagating(-1, leaving(solution, "aperture")),
    modes: propagating(-1, modesOf(at(chain, -1).modeCount)),
  };
}
