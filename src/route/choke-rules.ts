// A route's limits on each choke.
import { type Finding, warning } from "../base/finding.js";
import { brief, mm, roundUpTo } from "../base/numbers.js";
import { setting } from "../base/proposal.js";
import { roundedChokes } from "../design/chokes.js";
import type { Design } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import type { LimitName } from "./index.js";
import { relaxLimit } from "./ring-rules.js";

export interface ChokeRule {
  /** The groove's width or the ring's thickness, which must be large enough. */
  readonly size: "width" | "wall";
  /** A least length, or with `isAspect` the most height over that size. */
  readonly limit: LimitName;
  readonly isAspect?: boolean;
}

const WORDS = {
  width: {
    least: ["choke-too-narrow", "the groove's width"],
    aspect: ["choke-too-deep", "the groove's taller wall over its width"],
  },
  wall: {
    least: ["choke-ring-too-thin", "the ring's thickness"],
    aspect: ["choke-ring-too-slender", "the ring's height over its thickness"],
  },
} as const;

/** For each choke: its figure, the least size that passes, and the share of the limit that it uses. A ring is cut thinner for plating. */
function measured(
  design: Design,
  { size, limit, isAspect }: ChokeRule,
): { value: number; passingMm: number; share: number }[] {
  const allowed = design.fabrication.limits[limit];
  const lostMm = size === "wall" ? 2 * platingAllowanceMm(design) : 0;
  return roundedChokes(design).map((choke, index, all) => {
    const ownMm = choke[`${size}Mm`] - lostMm;
    if (!isAspect) return { value: ownMm, passingMm: allowed + lostMm, share: 2 - ownMm / allowed };
    const proudMm = size === "width" ? Math.max(0, choke.setbackMm - (all[index - 1]?.setbackMm ?? 0)) : 0;
    const heightMm = choke.depthMm + proudMm;
    return { value: heightMm / ownMm, passingMm: heightMm / allowed + lostMm, share: heightMm / ownMm / allowed };
  });
}

export function chokeShares(design: Design, rules: readonly ChokeRule[]): number[] {
  return rules.flatMap((rule) => measured(design, rule).map(({ share }) => share));
}

export function checkChokeRules(design: Design, rules: readonly ChokeRule[]): Finding[] {
  return rules.flatMap((rule) =>
    measured(design, rule).flatMap(({ value, passingMm, share }, index) => {
      if (share <= 1 + 1e-9) return [];
      const [code, subject] = WORDS[rule.size][rule.isAspect ? "aspect" : "least"];
      const sized = (figure: number): string => `${brief(figure, 3)}${rule.isAspect ? "" : " mm"}`;
      const message = `in choke ${index + 1}, ${subject} is ${sized(value)}, and the limit is ${sized(design.fabrication.limits[rule.limit])}`;
      const passing = mm(roundUpTo(passingMm, Math.max(0.01, design.resolutionMm)));
      const limit = relaxLimit(rule.limit, rule.isAspect ? "most" : "least", value);
      const finding = warning(code, `chokes[${index}].${rule.size}`, message, `set it to ${passing}; or, ${limit}`);
      return setting(finding, passing, { limit, excess: share - 1 });
    }),
  );
}
