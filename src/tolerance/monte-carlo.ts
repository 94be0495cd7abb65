import { refuse } from "../base/finding.js";
import { at, range } from "../base/lists.js";
import { seededRandom } from "../base/random.js";
import { movedBore } from "../em/gradient.js";
import type { Probed, ProbeTask, WorkerPool } from "../optimize/probe.js";
import type { Segment } from "../recipe/bore.js";
import { type ChokeEffects, withChokeErrors } from "./choke-effects.js";
import type { Dimension } from "./dimensions.js";
import { drawErrors } from "./errors.js";

export interface Trial {
  readonly nominal: Omit<ProbeTask, "directions">;
  readonly dimensions: readonly Dimension[];
  readonly chokes?: ChokeEffects;
  readonly sizesMm: Float64Array;
  readonly seed: number;
  /** Each sample has a stream of its own, counted from here. */
  readonly firstStream: number;
  readonly count: number;
}

/** A pocket that errors have closed is a plain slot, but its web and its lip must remain. */
function standsUp(
  { lengthMm, startRadiusMm, endRadiusMm, pocket }: Segment,
  index: number,
  bore: readonly Segment[],
): boolean {
  const tooth = pocket && at(bore, index + 1);
  const metalMm = tooth ? [tooth.lengthMm - pocket.lengthMm, pocket.innerRadiusMm - tooth.startRadiusMm] : [];
  return Math.min(lengthMm, startRadiusMm, endRadiusMm, ...metalMm) > 0;
}

/** Solves each sample's bore in full. */
export async function solveSamples(
  pool: WorkerPool,
  trial: Trial,
  onSample: (done: number) => void,
): Promise<Probed[][]> {
  const { nominal, dimensions, chokes, sizesMm, seed, firstStream, count } = trial;
  const directions = dimensions.map(({ direction }) => direction);
  const samples: Probed[][] = [];
  let [next, done] = [0, 0];
  const work = async (): Promise<void> => {
    while (next < count) {
      const index = next++;
      const errorsMm = drawErrors(dimensions, seededRandom(seed, firstStream + index)).map(
        (share, each) => share * at(sizesMm, each),
      );
      const bore = movedBore(nominal.model.bore, directions, errorsMm);
      if (!bore.every(standsUp)) {
        const message = "within these tolerances a tooth or a slot can vanish, so there is no horn to solve";
        const remedy = "tighten them, or choose a finer process";
        refuse("tolerance-too-loose", message, remedy, {
          path: "fabrication.tolerances",
        });
      }
      const solved = await pool.run({ ...nominal, model: { ...nominal.model, bore } });
      samples[index] = chokes ? withChokeErrors(solved, chokes, errorsMm, nominal.criteria) : solved;
      onSample(++done);
    }
  };
  // Two tasks for each thread keep it busy while the next is drawn.
  await Promise.all(range(2 * pool.size).map(work)).finally(() => {
    next = count;
  });
  return samples;
}
