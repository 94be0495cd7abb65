// The plan of the search: many short, coarse descents, then the most promising in full, freeing rings only while goals need it.
import { at, range } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { draftHorn, generateHorn } from "../horn/generate.js";
import { type Aim, judge, worstLoad } from "./aims.js";
import type { Constraints } from "./constraints.js";
import { descend, type Leg, type Position, startOf } from "./descent.js";
import { familyOf, STAGES, type Stage } from "./family.js";
import type { Crew } from "./probe.js";
import type { Reading } from "./reading.js";
import { rounded } from "./rounding.js";
import { evenGridGHz, scanBand, statesInBand } from "./scan.js";
import { affordableSizing, sizing } from "./sizing.js";

/** A rounded design, scanned over the band. */
export interface Candidate {
  readonly design: Design;
  readonly readings: readonly Reading[];
  readonly load: number;
  readonly isAllowed: boolean;
}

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

/** Goals count as well met at this load: 4 dB of room, which tolerances can then use. */
const AMPLE_LOAD = 0.4;
/** With no goals. Beyond this, the rim that the model leaves out matters far more. */
const AMPLE_EFFICIENCY = 0.99999;
const STARTS_PER_BATCH = 12;
const FRUITLESS_BATCHES = 3;
const MOST_ROUNDS: Readonly<Record<Stage, number>> = { profile: 4, converter: 3, rings: 12 };
/** A stage hands over to the next by this share of the time. */
const HANDOVER: Readonly<Record<Stage | "screening", number>> = {
  screening: 0.3,
  profile: 0.45,
  converter: 0.55,
  rings: 1,
};

function isAmple(aims: readonly Aim[], { readings, isAllowed }: Candidate): boolean {
  const hasGoals = aims.some((aim) => !aim.isImplied);
  const passes = (aim: Aim): boolean =>
    hasGoals ? judge(aim, readings).load <= AMPLE_LOAD : judge(aim, readings).value >= AMPLE_EFFICIENCY;
  return isAllowed && aims.every(passes);
}

function better(one: Candidate, other: Candidate): Candidate {
  if (one.isAllowed !== other.isAllowed) return one.isAllowed ? one : other;
  return other.load < one.load ? other : one;
}

async function assess({ crew, aims, constraints }: Search, design: Design): Promise<Candidate> {
  const { bore } = generateHorn(design);
  const readings = await scanBand(
    crew,
    { bore, aims, discretisation: sizing(bore, design.band, "usual") },
    design.band,
    20,
  );
  return { design, readings, load: worstLoad(aims, readings), isAllowed: constraints.allows(design) };
}

/** The scan's peaks that the even grid misses. */
function missedPeaksGHz(aims: readonly Aim[], readings: readonly Reading[], gridGHz: readonly number[]): number[] {
  const overBand = aims.filter((aim) => aim.onlyGHz === undefined);
  const loads = readings.map((reading) => worstLoad(overBand, [reading]));
  const worst = largest(loads);
  return readings
    .map(({ frequencyGHz }, index) => ({ frequencyGHz, load: at(loads, index), index }))
    .filter(({ load, index }) => load > 0.7 * worst && load >= Math.max(loads[index - 1] ?? 0, loads[index + 1] ?? 0))
    .filter(({ frequencyGHz }) => !gridGHz.includes(frequencyGHz))
    .sort((a, b) => b.load - a.load)
    .slice(0, 3)
    .map(({ frequencyGHz }) => frequencyGHz);
}

class Searcher {
  wasCutShort = false;
  /** At the centre, targets are aimed at more closely than they are judged. */
  private readonly aims: readonly Aim[];

  constructor(
    private readonly search: Search,
    public best: Candidate,
  ) {
    this.aims = search.aims.map((aim) => ("target" in aim && aim.onlyGHz ? { ...aim, within: aim.within / 2 } : aim));
  }

  hasTimeUntil(share: number): boolean {
    const hasTime = this.search.shareUsed() < share;
    this.wasCutShort ||= !hasTime;
    return hasTime;
  }

  private designAt({ family, values }: Position): Design {
    return rounded(family.designOf(values), this.search.given);
  }

  private leg(
    from: Position,
    stage: Stage,
    activity: string,
    untilShare: number,
    scanned?: Candidate,
  ): Leg | undefined {
    const { crew, constraints, report, given } = this.search;
    const { bore } = draftHorn(from.family.designOf(from.values));
    const discretisation = affordableSizing(bore, given.band, scanned ? "usual" : "coarse");
    // The more a horn can change, the more frequencies it takes to pin it down.
    const wanted = (statesInBand(bore, given.band) * (scanned ? (stage === "rings" ? 0.5 : 0.35) : 0.18)) / 2;
    const gridGHz = evenGridGHz(
      given.band,
      2 * Math.min(scanned ? 15 : 6, Math.max(scanned ? 4 : 2, Math.round(wanted))),
    );
    return (
      discretisation && {
        crew,
        aims: this.aims,
        excessesOf: constraints.excessesFrom(from.family.designOf(startOf(from.family).values)),
        stage,
        discretisation,
        frequenciesGHz: [...gridGHz, ...(scanned ? missedPeaksGHz(this.aims, scanned.readings, gridGHz) : [])],
        steps: scanned ? 8 : 16,
        goesOn: () => {
          report(activity, this.best);
          return this.hasTimeUntil(untilShare);
        },
      }
    );
  }

  /** Best first. */
  async screen(firstIndex: number): Promise<Position[]> {
    const { startAt, shareUsed, freesRings, constraints } = this.search;
    const untilShare = shareUsed() + HANDOVER.screening * (1 - shareUsed());
    const found: { position: Position; isAllowed: boolean }[] = [];
    for (const index of range(STARTS_PER_BATCH).map((offset) => firstIndex + offset)) {
      if (found.length > 0 && !this.hasTimeUntil(untilShare)) break;
      const design = startAt(index);
      const start = design && startOf(familyOf(design, freesRings));
      const leg = start && this.leg(start, "profile", `trying start ${index + 1}`, untilShare);
      if (!start || !leg) continue;
      const position = await descend(start, leg);
      found.push({ position, isAllowed: constraints.allows(this.designAt(position)) });
      // A horn near the user's own is the least surprise.
      const hasGoals = this.aims.some((aim) => !aim.isImplied);
      if (index === 0 && hasGoals && at(found, 0).isAllowed && position.load < AMPLE_LOAD / 2) break;
    }
    return found
      .sort((a, b) => Number(b.isAllowed) - Number(a.isAllowed) || a.position.load - b.position.load)
      .map(({ position }) => position);
  }

  private async consider(position: Position): Promise<Candidate> {
    const candidate = await assess(this.search, this.designAt(position));
    this.best = better(this.best, candidate);
    return candidate;
  }

  async refine(start: Position): Promise<void> {
    const { shareUsed, freesRings, aims } = this.search;
    const beganShare = shareUsed();
    let [position, scanned] = [start, await this.consider(start)];
    for (const stage of freesRings ? STAGES : STAGES.slice(0, 1)) {
      const untilShare = freesRings ? beganShare + (1 - beganShare) * HANDOVER[stage] : 1;
      for (let round = 0, stalls = 0; round < MOST_ROUNDS[stage] && stalls < 2; round++) {
        const leg = this.leg(position, stage, `refining the ${stage}`, untilShare, scanned);
        if (!leg || isAmple(aims, this.best) || !this.hasTimeUntil(untilShare)) break;
        const [reached, before] = [await descend(position, leg), scanned.load];
        [position, scanned] = [reached, await this.consider(reached)];
        stalls = scanned.load < 0.98 * before ? 0 : stalls + 1;
        if (reached.isSettled && scanned.load < 1.05 * reached.load) break;
      }
    }
  }
}

/** `first` is the design as given. Starts are tried afresh while a goal is unmet and they still bring something. */
export async function searchFrom(search: Search, first: Candidate): Promise<{ best: Candidate; wasCutShort: boolean }> {
  const searcher = new Searcher(search, first);
  const hasGoals = search.aims.some((aim) => !aim.isImplied);
  for (let batch = 0, fruitless = 0; fruitless < FRUITLESS_BATCHES; batch++) {
    const before = searcher.best;
    const isMet = batch > 0 && hasGoals && before.isAllowed && before.load <= 1;
    if (isMet || isAmple(search.aims, before) || !searcher.hasTimeUntil(1)) break;
    const [promising] = await searcher.screen(batch * STARTS_PER_BATCH);
    if (promising) await searcher.refine(promising);
    fruitless = searcher.best.load < 0.95 * before.load ? 0 : fruitless + 1;
  }
  return { best: searcher.best, wasCutShort: searcher.wasCutShort };
}
