import { at } from "../base/lists.js";
import type { Segment } from "../recipe/bore.js";
import type { Wall } from "../recipe/wall.js";
import type { SystemOptions } from "./block-system.js";
import { solveCascade } from "./cascade.js";
import { type Chain, chainOf, type Discretisation, pocketsOf, wavenumberAt } from "./chain.js";
import { vectorOf } from "./complex.js";
import type { DishView } from "./dish.js";
import { type FastSolution, FastSolver } from "./fast-solver.js";
import type { RectangularFeed } from "./feed/feed.js";
import { type FeedJoint, feedJoint, fieldBehindFeed } from "./feed-joint.js";
import { hasKernels } from "./kernels.js";
import type { Matrix } from "./matrix.js";
import { type Opening, openingOf } from "./opening.js";
import { type OutletValues, outletValues } from "./outlet-values.js";
import type { OutsideFit } from "./outside/fit.js";
import type { OutsideProblem } from "./outside/outside.js";
import { modesIn } from "./pocket.js";
import { apertureVoltages, type Solution } from "./solution.js";

/** Two unrelated values, so that a resonance with one load is none with the other. */
const PORT_LOADS = [0.9, -1.3];
/** Within this share of a cut-off, a TM mode's admittance swamps the other terms. */
const CUTOFF_MARGIN = 2e-7;

/** How far past its top frequency a solver still holds, for a scan that looks beyond a band's edges. */
export const HEADROOM = 1.01;

export interface Solved extends Solution {
  /** True when the frequency was moved off a mode's cut-off. */
  readonly nudged: boolean;
  readonly usedCascade: boolean;
  /** Absent where the cascade was used. */
  stateCount?(): number;
}

export interface Differentiable extends Solution {
  stateCount(): number;
  /** It spends the field, so it comes last. Only from a solver that keeps gradients. */
  outletValues(): OutletValues;
}

/** All that the solver knows of a horn. Plain data, so that it can be sent to a worker. */
export interface SolverModel {
  readonly bore: readonly Segment[];
  /** For its loss. */
  readonly wall?: Wall;
  /** For at least the aperture's number of modes. Without it the last section goes on as a matched guide. */
  readonly outside?: OutsideFit;
  /** What `outside` was solved for. */
  readonly outsideProblem?: OutsideProblem;
  /** It takes the place of the round guide that the bore starts with. */
  readonly feed?: RectangularFeed;
  readonly dish?: DishView;
}

/** Solves one model at any frequency up to its discretisation's top one. */
export class Solver {
  readonly chain: Chain;
  private readonly fast?: FastSolver;
  /** For the rare frequency at which a run of repeated guides resonates on its own, whatever the load. */
  private readonly newPlain?: () => FastSolver;
  private readonly cutoffs: Float64Array;
  private readonly outside?: OutsideFit;
  private readonly dish?: DishView;
  private readonly jointAt?: (frequencyGHz: number) => FeedJoint;

  constructor({ bore, outside, feed, dish }: SolverModel, discretisation: Discretisation, options?: SystemOptions) {
    this.chain = chainOf(bore, discretisation, outside !== undefined);
    this.outside = outside;
    this.dish = dish;
    this.jointAt =
      feed && ((frequencyGHz): FeedJoint => feedJoint(feed, HEADROOM * discretisation.topGHz, frequencyGHz));
    const top = 1.001 * HEADROOM * wavenumberAt(discretisation.topGHz);
    const cutoffs = [...this.chain, ...pocketsOf(this.chain)].flatMap((guide) =>
      modesIn(guide)
        .map(({ root }) => root / guide.radiusMm)
        .filter((cutoff) => cutoff < top),
    );
    this.cutoffs = Float64Array.from(new Set(cutoffs));
    // Without the kernels there is still the cascade.
    if (!hasKernels()) return;
    const topGHz = 1.001 * HEADROOM * discretisation.topGHz;
    this.fast = new FastSolver(this.chain, topGHz, options);
    this.newPlain = (): FastSolver =>
      new FastSolver(this.chain, topGHz, { ...options, isPassing: false, isPlain: true });
  }

  private offCutoffs(frequencyGHz: number): number {
    const wavenumber = wavenumberAt(frequencyGHz);
    const isNear = this.cutoffs.some((cutoff) => Math.abs(wavenumber / cutoff - 1) < CUTOFF_MARGIN);
    return isNear ? this.offCutoffs(frequencyGHz * (1 + 2.5 * CUTOFF_MARGIN)) : frequencyGHz;
  }

  private tryFast(frequencyGHz: number, admittance?: Matrix): FastSolution | undefined {
    const solve = (solver?: FastSolver): FastSolution | undefined =>
      PORT_LOADS.reduce<FastSolution | undefined>(
        (found, load) => found ?? solver?.solve(frequencyGHz, load, admittance),
        undefined,
      );
    return solve(this.fast) ?? (this.fast?.foldsRepeats ? solve(this.newPlain?.()) : undefined);
  }

  private openingAt(frequencyGHz: number): Opening | undefined {
    return this.outside && openingOf(this.outside, at(this.chain, -1), frequencyGHz);
  }

  /** With the feed, the far field and the dish. */
  private completed<Round extends Solution>(round: Round, joint?: FeedJoint): Round {
    const solution = { ...round, ...(joint && fieldBehindFeed(round, joint)) };
    return {
      ...solution,
      dish: this.dish,
      radiated: this.openingAt(round.frequencyGHz)?.radiated(vectorOf(apertureVoltages(solution))),
    };
  }

  solve(askedGHz: number): Solved {
    const frequencyGHz = this.offCutoffs(askedGHz);
    const admittance = this.openingAt(frequencyGHz)?.admittance();
    const fast = this.tryFast(frequencyGHz, admittance);
    return {
      ...this.completed(fast ?? solveCascade(this.chain, frequencyGHz, admittance), this.jointAt?.(frequencyGHz)),
      nudged: frequencyGHz !== askedGHz,
      usedCascade: !fast,
    };
  }

  /** The cascade has no gradients, so where the fast form fails its check this moves the frequency by a few parts in a million. */
  solveFast(askedGHz: number): Differentiable {
    for (const shift of [0, 1e-6, 4e-6, 2e-5]) {
      const frequencyGHz = this.offCutoffs(askedGHz * (1 + shift));
      const round = this.tryFast(frequencyGHz, this.openingAt(frequencyGHz)?.admittance());
      if (!round) continue;
      const joint = this.jointAt?.(frequencyGHz);
      return {
        ...this.completed(round, joint),
        outletValues: () => outletValues(round, this.outside, joint, this.dish),
      };
    }
    throw new Error(
      this.fast ? `no gradients could be found at ${askedGHz} GHz` : "gradients need WebAssembly with SIMD",
    );
  }
}
