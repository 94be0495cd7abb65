export interface ProfileParameter {
  readonly meaning: string;
  readonly fallback: number | boolean;
  /** For a number: from 0 to 1, ends included. Any other number must be above 0. */
  readonly isShare?: boolean;
}

export type ParameterValues = Readonly<Record<string, number | boolean>>;

/** A family of flares. Its defaults are part of the record format, and so never change. */
export interface Profile {
  readonly parameters: Readonly<Record<string, ProfileParameter>>;
  /** The horn that default sizes are scaled from, in wavelengths. */
  readonly reference: {
    readonly apertureRadius: number;
    readonly length: number;
    readonly parallelLength: number;
    readonly slotRatio: number;
    readonly converterSlots: number;
    readonly sigma: number;
  };
  /** The share of the way from input radius to aperture radius, at the share `t` of the flare's length. `growth` is the last radius over the first. */
  flare(t: number, values: ParameterValues, growth: number): number;
}
