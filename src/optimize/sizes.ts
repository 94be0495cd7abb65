// The numbers of a design that a search can change, each by its path in the record.
import { at } from "../base/lists.js";
import { sum, tidy } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { APERTURE, THROAT } from "../design/optimize.js";

type Keys = readonly (string | number)[];

export interface Size {
  readonly path: string;
  /** Undefined where the record leaves it out. */
  readonly value?: number;
  readonly isLength: boolean;
  /** In a design of the same form. */
  set(design: Design, value?: number): Design;
}

type Branch = Record<string | number, unknown>;

function withValue(data: unknown, [key, ...rest]: Keys, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue((data as Branch)[key], rest, value);
  return Array.isArray(data) ? data.with(key as number, inner) : { ...(data as Branch), [key]: inner };
}

/** With the profile's overall sizes as its points or pieces now give them. */
function summed(design: Design): Design {
  const { knots, pieces, inputRadiusMm } = design.profile;
  const overall = {
    inputRadiusMm: knots?.[0]?.radiusMm ?? inputRadiusMm,
    apertureRadiusMm: knots ? at(knots, -1).radiusMm : at(pieces, -1).endRadiusMm,
    lengthMm: knots ? at(knots, -1).zMm - at(knots, 0).zMm : tidy(sum(pieces.map((piece) => piece.lengthMm))),
  };
  return { ...design, profile: { ...design.profile, ...overall } };
}

function profileKeys({ type, knots, pieces, sections }: Design["profile"]): [string, Keys][] {
  if (sections) return [];
  const ofKnots = (knots ?? []).flatMap((_, index, { length }): [string, Keys][] => [
    [`profile.points[${index}].z`, ["knots", index, "zMm"]],
    [{ 0: THROAT, [length - 1]: APERTURE }[index] ?? `profile.points[${index}].radius`, ["knots", index, "radiusMm"]],
  ]);
  const ofPieces = pieces.flatMap(({ parameters }, index): [string, Keys][] => {
    const path = type === "chain" ? `profile.segments[${index}]` : "profile";
    const numbers = Object.keys(parameters).filter((key) => typeof parameters[key] === "number");
    return [
      [`${path}.length`, ["pieces", index, "lengthMm"]],
      [index === pieces.length - 1 ? APERTURE : `${path}.endRadius`, ["pieces", index, "endRadiusMm"]],
      ...numbers.map((key): [string, Keys] => [`${path}.${key}`, ["pieces", index, "parameters", key]]),
    ];
  });
  const throat: [string, Keys][] = knots ? [] : [[THROAT, ["inputRadiusMm"]]];
  return [...throat, ...ofKnots, ...ofPieces, ["profile.parallelLength", ["parallelLengthMm"]]];
}

function corrugationKeys({ converter: { type } }: NonNullable<Design["corrugations"]>): [string, Keys][] {
  const own = {
    depth: ["firstSlope"],
    width: ["firstRatio"],
    "ring-loaded": ["firstSlope", "firstRatio", "mouthShare"],
  };
  return [
    ...["sigma", "slots", ...own[type]].map((key): [string, Keys] => [`converter.${key}`, ["converter", key]]),
    ["depthFrequency", ["depthGHz"]],
    ["outputFrequency", ["outputGHz"]],
    ["slotRatio", ["slotRatio"]],
    ["pitch", ["pitchMm"]],
  ];
}

export const RING_LENGTHS = ["radius", "slotDepth", "slotWidth", "toothWidth", "mouthWidth", "mouthDepth"] as const;

export function sizesOf(design: Design): Size[] {
  const { profile, corrugations, chokes, rings, dish } = design;
  const size = (path: string, keys: Keys): Size => ({
    path,
    value: keys.reduce<unknown>((data, key) => (data as Branch)[key], design) as number | undefined,
    isLength: String(keys.at(-1)).endsWith("Mm"),
    set(own, value): Design {
      const changed = withValue(own, keys, value) as Design;
      return keys[0] === "profile" ? summed(changed) : changed;
    },
  });
  const lengths = (path: string, keys: Keys, names: readonly string[]): Size[] =>
    names.map((name) => size(`${path}.${name}`, [...keys, `${name}Mm`]));
  return [
    ...profileKeys(profile).map(([path, keys]) => size(path, ["profile", ...keys])),
    ...(corrugations ? corrugationKeys(corrugations) : []).map(([path, keys]) =>
      size(`corrugations.${path}`, ["corrugations", ...keys]),
    ),
    ...lengths("feed", ["feed"], ["length", "radius", "taperLength"]),
    ...lengths("body", ["body"], ["wall", "lip", "outerRadius"]),
    ...chokes.flatMap((_, index) =>
      lengths(`chokes[${index}]`, ["chokes", index], ["width", "depth", "wall", "setback"]),
    ),
    ...(dish ? lengths("dish", ["dish"], ["focus"]) : []),
    // A ring that the search itself has set has no entry in the record.
    ...rings.flatMap(({ path }, index) => (path === "rings" ? [] : lengths(path, ["rings", index], RING_LENGTHS))),
  ];
}
