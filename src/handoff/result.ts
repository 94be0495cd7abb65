// What every reader of a solver's or an analyser's result gives, and what they share.
import { type Finding, refuse } from "../base/finding.js";
import { listSome } from "../base/text.js";
import type { Complex } from "../em/complex.js";

export interface ResultPoint {
  readonly frequencyGHz: number;
  /** Real and positive where the file has no phase. */
  readonly s11: Complex;
}

export interface ResultFile {
  /** Ascending, with no frequency twice. */
  readonly points: readonly ResultPoint[];
  readonly hasPhase: boolean;
  /** Undefined when the file names none. */
  readonly referenceOhms?: number;
  readonly comments: string;
  /** How the file was read. */
  readonly findings: readonly Finding[];
}

/** What settles a result's ambiguities. */
export interface ResultSettings {
  /** A trace's name, a part of it, or its number. */
  readonly trace?: string;
  /** Each column's heading in order, as a comma list; `-` skips one. */
  readonly resultColumns?: string;
}

export const GHZ_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ["hz", 1e-9],
  ["khz", 1e-6],
  ["mhz", 1e-3],
  ["ghz", 1],
  ["thz", 1e3],
]);

/** Noise below a guide's cut-off can exceed 1, but nothing measured comes near this. */
export const MOST_MAGNITUDE = 1e3;

export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\r\n]/);
}

export function refuseResult(message: string, remedy: string, place?: Partial<Finding>): never {
  refuse("bad-result", message, remedy, place);
}

export function refuseAmbiguous(message: string, remedy: string, place?: Partial<Finding>): never {
  refuse("ambiguous-result", message, remedy, place);
}

/** A list for a message, which a sweep of many runs must not flood. */
export function someOf(names: readonly string[]): string {
  return listSome(names, 8);
}
