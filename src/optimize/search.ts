// The plan of the search: many short, coarse descents, then the most promising in full, freeing rings only while goals need it.
import { at, range } from "../base/lists.js";
import type { Design } from "../design/design.js";
import { draftHorn, generateHorn } from "../horn/generate.js";
import { cutoffGHz, TE11_ROOT } from "../recipe/formulas.js";
import { type Aim, worstLoad } from "./aims.js";
import { AMPLE_LOAD, better, type Candidate, hasGoals, isAmple, rankedLoad, steeringAims } from "./candidate.js";
import type { Constraints } from "./constraints.js";
import { descend, type Leg, type Position, startOf } from "./descent.js";
import { familyOf, STAGES, type Stage } from "./family.js";
import type { Crew } from "./probe.js";
import { besideBand, peaksOf, resonanceExcess } from "./resonances.js";
import { rounded } from "./rounding.js";
import { evenGridGHz, scanBand, statesInBand } from "./scan.js";
import { affordableSizing, type Fineness, sizing } from "./sizing.js";

export interface Search {
  readonly crew: Crew;
  readonly given: Design;
  readonly aims: readonly Aim[];
  readonly constraints: Constraints;
  readonly freesRings: boolean;
  /** The first is the design's own shape. */
  startAt(index: number): Design | undefined;
  /** Of the time allowed; 1 or more stops the search. */
  shareUsed(): number;
  report(activity: string, best: Candidate): void;
}

const STARTS_PER_BATCH = 12;
const REFINED_PER_BATCH = 2;
const FRUITLESS_BATCHES = 3;
const MOST_ROUNDS: Readonly<Record<Stage, number>> = { profile: 3, converter: 3, rings: 15 };
/** Each part hands over to the next by this share of the time that is left. */
const HANDOVER: Readonly<Record<Stage | "screening", number>> = {
  screening: 0.35,
  profile: 0.25,
  converter: 0.4,
  rings: 1,
};
/** Frequencies for each state in the band. The more a horn can change, the more it takes to pin it down. */
const SAMPLING: Readonly<Record<Stage | "screening", number>> = {
  screening: 0.18,
  profile: 0.35,
  converter: 0.35,
  rings: 0.5,
};

class Searcher {
  wasCutShort = false;
  /** The best start of the batch being screened. It is only coarsely solved, so it serves only to show progress. */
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

  private async assess({ family, values }: Position, fineness: Fineness): Promise<Candidate> {
    const { crew, aims, constraints, given } = this.search;
    const design = rounded(family.designOf(values), given);
    const { bore } = generateHorn(design);
    const readings = await scanBand(
      crew,
      { bore, aims, discretisation: sizing(bore, given.band, fineness) },
      given.band,
      20,
    );
    return { design, readings, load: rankedLoad(aims, readings), isAllowed: constraints.allows(design) };
  }

  private leg(
    { family, values }: Position,
    part: Stage | "screening",
    activity: string,
    untilShare: number,
  ): Leg | undefined {
    const { crew, aims, constraints, report, given } = this.search;
    const isQuick = part === "screening";
    const { bore } = draftHorn(family.designOf(values));
    const discretisation = affordableSizing(bore, given.band, isQuick ? "coarse" : "usual");
    const pairs = Math.round((statesInBand(bore, given.band) * SAMPLING[part]) / 2);
    return (
      discretisation && {
        crew,
        aims: steeringAims(aims),
        excessesOf: constraints.excessesFrom(family.designOf(startOf(family).values)),
        stage: isQuick ? "profile" : part,
        discretisation,
        frequenciesGHz: evenGridGHz(given.band, 2 * Math.min(isQuick ? 6 : 15, Math.max(isQuick ? 2 : 4, pairs))),
        steps: isQuick ? 16 : 8,
        goesOn: () => {
          report(activity, better(this.best, this.glimpse ?? this.best));
          return this.hasTimeUntil(untilShare);
        },
      }
    );
  }

  /** The leg with what a scan has shown: broad peaks are sampled, and narrow ones driven out. */
  private async informed(leg: Leg, { design, readings }: Candidate, looksBeside: boolean): Promise<Leg> {
    const { crew, aims, given } = this.search;
    const { bore } = generateHorn(design);
    const task = {
      bore,
      aims,
      discretisation: { ...sizing(bore, given.band, "usual"), topGHz: 1.03 * given.band.maxGHz },
    };
    const evenLoad = worstLoad(
      aims,
      readings.filter(({ isExtra }) => !isExtra),
    );
    const peaks = peaksOf(aims, readings).filter(({ load }) => load > 0.7 * evenLoad);
    for (const strip of looksBeside ? besideBand(given.band, cutoffGHz(TE11_ROOT, at(bore, 0).startRadiusMm)) : []) {
      const beside = await scanBand(crew, task, strip, 4);
      peaks.push(...peaksOf(aims, beside).filter(({ isNarrow, load }) => isNarrow && load > evenLoad));
    }
    const broadGHz = peaks.filter(({ isNarrow }) => !isNarrow).map(({ frequencyGHz }) => frequencyGHz);
    const narrow =
      bore.length === leg.discretisation.sizedFor?.length ? peaks.filter(({ isNarrow }) => isNarrow).slice(0, 4) : [];
    return {
      ...leg,
      aims: steeringAims(aims, readings),
      frequenciesGHz: [...new Set([...leg.frequenciesGHz, ...broadGHz.slice(0, 3)])],
      pushes: narrow.map(
        ({ frequencyGHz }) =>
          (directions) =>
            resonanceExcess(crew, task, directions, frequencyGHz, given.band),
      ),
    };
  }

  /** Best first. A start with a narrow resonance may yet lose it, so that counts against it only so far. */
  async screen(firstIndex: number): Promise<Position[]> {
    const { startAt, shareUsed, freesRings, aims } = this.search;
    const untilShare = shareUsed() + HANDOVER.screening * (1 - shareUsed());
    const found: { position: Position; isAllowed: boolean; load: number }[] = [];
    for (const index of range(STARTS_PER_BATCH).map((offset) => firstIndex + offset)) {
      if (found.length > 0 && !this.hasTimeUntil(untilShare)) break;
      const design = startAt(index);
      const start = design && startOf(familyOf(design, freesRings));
      const leg = start && this.leg(start, "screening", `trying start ${index + 1}`, untilShare);
      if (!start || !leg) continue;
      const position = await descend(start, leg);
      const candidate = await this.assess(position, "coarse");
      const { readings, load, isAllowed } = candidate;
      this.glimpse = better(this.glimpse ?? candidate, candidate);
      const evenLoad = rankedLoad(
        aims,
        readings.filter(({ isExtra }) => !isExtra),
      );
      found.push({ position, isAllowed, load: Math.min(load, 4 * evenLoad) });
      // A horn near the user's own is the least surprise.
      if (index === 0 && hasGoals(aims) && isAllowed && load < AMPLE_LOAD / 2) break;
    }
    return found
      .sort((a, b) => Number(b.isAllowed) - Number(a.isAllowed) || a.load - b.load)
      .map(({ position }) => position);
  }

  async refine(start: Position): Promise<void> {
    const { shareUsed, freesRings, aims } = this.search;
    const beganShare = shareUsed();
    this.glimpse = undefined;
    const consider = async (position: Position): Promise<Candidate> => {
      const candidate = await this.assess(position, "usual");
      this.best = better(this.best, candidate);
      return candidate;
    };
    let kept = { position: start, scanned: await consider(start) };
    let hasPushed = false;
    for (const stage of freesRings ? STAGES : STAGES.slice(0, 1)) {
      let { position, scanned } = kept;
      const untilShare = freesRings ? beganShare + (1 - beganShare) * HANDOVER[stage] : 1;
      for (let round = 0, stalls = 0; round < MOST_ROUNDS[stage] && stalls < 3; round++) {
        const plain = this.leg(position, stage, `refining the ${stage}`, untilShare);
        if (!plain || isAmple(aims, this.best) || !this.hasTimeUntil(untilShare)) break;
        const leg = await this.informed(plain, scanned, hasPushed);
        hasPushed ||= leg.pushes?.length !== 0;
        const reached = await descend(position, leg);
        [position, scanned] = [reached, await consider(reached)];
        stalls = scanned.load < 0.98 * kept.scanned.load ? 0 : stalls + 1;
        if (better(kept.scanned, scanned) === scanned) kept = { position, scanned };
        if (reached.isSettled && (stalls > 0 || scanned.load < 1.05 * reached.load)) break;
      }
    }
  }
}

/** `first` is the design as given. Starts are tried afresh while a goal is unmet and they still bring something. */
export async function searchFrom(search: Search, first: Candidate): Promise<{ best: Candidate; wasCutShort: boolean }> {
  const { aims } = search;
  const searcher = new Searcher(search, first);
  const isMet = (): boolean => hasGoals(aims) && searcher.best.isAllowed && searcher.best.load <= 1;
  const goesOn = (): boolean => !isAmple(aims, searcher.best) && searcher.hasTimeUntil(1);
  for (let batch = 0, fruitless = 0; fruitless < FRUITLESS_BATCHES && !(batch > 0 && isMet()) && goesOn(); batch++) {
    const before = searcher.best;
    const promising = await searcher.screen(batch * STARTS_PER_BATCH);
    // The best start is looked at even when time is up, so that the screening is not lost.
    for (const [rank, start] of promising.slice(0, REFINED_PER_BATCH).entries())
      if (rank === 0 || (!isMet() && goesOn())) await searcher.refine(start);
    fruitless = searcher.best.load < 0.95 * before.load ? 0 : fruitless + 1;
  }
  return { best: searcher.best, wasCutShort: searcher.wasCutShort };
}
