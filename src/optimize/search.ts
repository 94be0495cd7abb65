// The plan of the search: many short, coarse descents, then the most promising in full, freeing rings only while goals need it.
import { range } from "../base/lists.js";
import type { Design } from "../design/design.js";
import { AMPLE_COST, type Candidate, compared, hasGoals, isAmple, isOversize, rankedCost } from "./candidate.js";
import { descend, type Position, startOf } from "./descent.js";
import { familyOf, STAGES, type Stage } from "./family.js";
import { type Assessed, assess, informed, type Phase, roundFrom, type SearchProblem, wasHeldBack } from "./rounds.js";
import { evenOnly } from "./scan.js";

export interface Search extends SearchProblem {
  readonly freesRings: boolean;
  /** Of horns that meet their goals. Otherwise the one with the most room is the best. */
  readonly prefersSmall: boolean;
  /** The first is the design's own shape. */
  startAt(index: number): Design | undefined;
  /** Of the time allowed; 1 or more stops the search. */
  shareUsed(): number;
  report(activity: string, best: Candidate): void;
}

/** A position, and what its scan showed. */
interface Reached {
  readonly position: Position;
  readonly scanned: Assessed;
}

const STARTS_PER_BATCH = 12;
const REFINED_PER_BATCH = 2;
const FRUITLESS_BATCHES = 3;
const MOST_ROUNDS: Readonly<Record<Stage, number>> = { profile: 3, converter: 3, rings: 15 };
/** Each part hands over to the next by this share of the time that is left. */
const HANDOVER: Readonly<Record<Phase, number>> = { screening: 0.4, profile: 0.25, converter: 0.4, rings: 1 };

class Searcher {
  wasCutShort = false;
  /** The best start of the batch being screened. It is only coarsely solved, so it judges other starts, but is never the result. */
  private glimpse?: Candidate;

  constructor(
    private readonly search: Search,
    public best: Candidate,
  ) {}

  hasTimeUntil(share: number): boolean {
    const hasTime = this.search.shareUsed() < share;
    this.wasCutShort ||= !hasTime;
    return hasTime;
  }

  private better(one: Candidate, other: Candidate): Candidate {
    return compared(this.search.prefersSmall, one, other) > 0 ? other : one;
  }

  private until(share: number, activity: string): () => boolean {
    return () => {
      this.search.report(activity, this.best);
      return this.hasTimeUntil(share);
    };
  }

  async consider(position: Position): Promise<Reached> {
    const scanned = await assess(this.search, position, "usual");
    this.best = this.better(this.best, scanned);
    return { position, scanned };
  }

  /** A coarse descent, and a second one if only a narrow resonance spoils it. */
  private async tryStart(design: Design, goesOn: () => boolean): Promise<Reached | undefined> {
    const { search } = this;
    const look = async (position: Position): Promise<Reached> => ({
      position,
      scanned: await assess(search, position, "coarse"),
    });
    const start = startOf(familyOf(design, search.freesRings));
    const round = roundFrom(search, start, "screening", goesOn);
    if (!round) return undefined;
    const first = await look(await descend(start, round));
    const evenCost = rankedCost(search.criteria, evenOnly(first.scanned.points));
    const again =
      first.scanned.cost > 2 * evenCost &&
      evenCost < (this.glimpse ?? first.scanned).cost &&
      roundFrom(search, first.position, "screening", goesOn);
    if (!again) return first;
    const second = await look(await descend(first.position, await informed(search, again, first.scanned, false)));
    return this.better(first.scanned, second.scanned) === first.scanned ? first : second;
  }

  /** Best first. */
  async screen(firstIndex: number): Promise<Position[]> {
    const { startAt, shareUsed, criteria } = this.search;
    const untilShare = shareUsed() + HANDOVER.screening * (1 - shareUsed());
    const found: Reached[] = [];
    for (const index of range(STARTS_PER_BATCH).map((offset) => firstIndex + offset)) {
      if (found.length > 0 && !this.hasTimeUntil(untilShare)) break;
      const design = startAt(index);
      const reached =
        design &&
        (await this.tryStart(design, this.until(found.length > 0 ? untilShare : 1, `trying start ${index + 1}`)));
      if (!reached) continue;
      found.push(reached);
      this.glimpse = this.better(this.glimpse ?? reached.scanned, reached.scanned);
      // A horn near the user's own is the least surprise.
      const { isAllowed, cost, design: own } = reached.scanned;
      if (index === 0 && hasGoals(criteria) && isAllowed && cost < AMPLE_COST / 2 && !isOversize(own)) break;
    }
    this.glimpse = undefined;
    return found
      .sort(({ scanned: a }, { scanned: b }) => compared(this.search.prefersSmall, a, b))
      .map(({ position }) => position);
  }

  async refine(start: Position): Promise<void> {
    const { search } = this;
    const { shareUsed, freesRings, criteria } = search;
    const beganShare = shareUsed();
    let kept = await this.consider(start);
    let hasPushed = false;
    for (const stage of freesRings ? STAGES : STAGES.slice(0, 1)) {
      const goesOn = this.until(
        freesRings ? beganShare + (1 - beganShare) * HANDOVER[stage] : 1,
        `refining the ${stage}`,
      );
      let last = kept;
      for (let count = 0, stalls = 0; count < MOST_ROUNDS[stage] && stalls < 3; count++) {
        const plain = roundFrom(search, last.position, stage, goesOn, last.scanned);
        if (!plain || isAmple(criteria, this.best) || !goesOn()) break;
        const round = await informed(search, plain, last.scanned, hasPushed);
        hasPushed ||= round.pushes?.length !== 0;
        const reached = await descend(last.position, round);
        last = await this.consider(reached);
        stalls = last.scanned.cost < 0.98 * kept.scanned.cost ? 0 : stalls + 1;
        if (this.better(kept.scanned, last.scanned) === last.scanned) kept = last;
        if (wasHeldBack(round, reached)) continue;
        if (reached.isSettled && (stalls > 0 || last.scanned.cost < 1.05 * reached.cost)) break;
      }
    }
  }
}

/** `first` is the design as given. Starts are tried afresh while a goal is unmet and they still bring something. */
export async function searchFrom(search: Search, first: Candidate): Promise<{ best: Candidate; wasCutShort: boolean }> {
  const { criteria } = search;
  const searcher = new Searcher(search, first);
  // If the given horn is too large, the one to beat is that horn cut to size, and not just any that fits.
  const cutToSize = first.isAllowed ? undefined : search.startAt(0);
  if (cutToSize) await searcher.consider(startOf(familyOf(cutToSize, false)));
  const isMet = (): boolean => hasGoals(criteria) && searcher.best.isAllowed && searcher.best.cost <= 1;
  const goesOn = (): boolean => !isAmple(criteria, searcher.best) && searcher.hasTimeUntil(1);
  for (let batch = 0, fruitless = 0; fruitless < FRUITLESS_BATCHES && !(batch > 0 && isMet()) && goesOn(); batch++) {
    const before = searcher.best;
    const promising = await searcher.screen(batch * STARTS_PER_BATCH);
    // The best start is looked at even when time is up, so that the screening is not lost.
    for (const [rank, start] of promising.slice(0, REFINED_PER_BATCH).entries())
      if (rank === 0 || (!isMet() && goesOn())) await searcher.refine(start);
    fruitless = searcher.best.cost < 0.95 * before.cost ? 0 : fruitless + 1;
  }
  return { best: searcher.best, wasCutShort: searcher.wasCutShort };
}
