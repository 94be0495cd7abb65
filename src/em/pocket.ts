// A pocket as the solver meets it: a coaxial guide that shares its slot's end face with the next round guide, and is closed.
import { type Guide, type PocketGuide, wavenumberAt } from "./chain.js";
import { type CoaxialMode, coaxialModesOf } from "./coaxial-modes.js";
import {
  type Complex,
  type ComplexVector,
  complex,
  divide,
  entry,
  multiply,
  scaled,
  subtract,
  vectorOf,
} from "./complex.js";
import { type Mode, modesOf, travel, waveOf } from "./modes.js";
import type { Waves } from "./solution.js";

const known = new WeakMap<PocketGuide, readonly CoaxialMode[]>();

/** Found when first asked for, since many a chain is made only to be measured. */
export function pocketModes(pocket: PocketGuide): readonly CoaxialMode[] {
  const modes = known.get(pocket) ?? coaxialModesOf(pocket.modeCount, pocket.ratio);
  known.set(pocket, modes);
  return modes;
}

export function modesIn(guide: Guide | PocketGuide): readonly Mode[] {
  return "ratio" in guide ? pocketModes(guide) : modesOf(guide.modeCount);
}

/** The factor by which each mode changes from the opening to the closed end. */
export function pocketDelays(pocket: PocketGuide, frequencyGHz: number): Complex[] {
  const wavenumber = wavenumberAt(frequencyGHz);
  return pocketModes(pocket).map((mode) => travel(waveOf(mode, pocket.radiusMm, wavenumber), pocket.lengthMm));
}

/** The waves that enter a pocket whose opening has these voltages. */
export function enteringWaves(pocket: PocketGuide, voltages: ComplexVector, frequencyGHz: number): ComplexVector {
  return vectorOf(
    pocketDelays(pocket, frequencyGHz).map((delay, mode) =>
      divide(entry(voltages, mode), subtract(complex(1), multiply(delay, delay))),
    ),
  );
}

/** A slot's waves, followed by those of its pocket. */
export function withPocketWaves(
  slot: Waves,
  pocket: PocketGuide,
  entering: ComplexVector,
  frequencyGHz: number,
): Waves {
  const backward = pocketDelays(pocket, frequencyGHz).map((delay, mode) =>
    scaled(multiply(delay, entry(entering, mode)), -1),
  );
  return {
    forward: Float64Array.of(...slot.forward, ...entering),
    backward: Float64Array.of(...slot.backward, ...vectorOf(backward)),
  };
}

/** The pocket's part of its slot's waves. */
export function pocketWaves({ modeCount }: Guide, { forward, backward }: Waves): Waves {
  return { forward: forward.subarray(4 * modeCount), backward: backward.subarray(4 * modeCount) };
}
