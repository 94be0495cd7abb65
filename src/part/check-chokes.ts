// Chokes that no process could make.
import { error, type Finding, note, refuses, warning } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { largest, mm, roundUpTo } from "../base/numbers.js";
import { setting } from "../base/proposal.js";
import { roundedChokes } from "../design/chokes.js";
import type { Design } from "../design/design.js";
import { smallestFeatureMm } from "../horn/check-bore.js";
import { platingAllowanceMm } from "../horn/plating.js";
import type { Chokes } from "./chokes.js";

function checkOpening({ output, apertureFlange }: Design): Finding[] {
  if (output === "guide") {
    const message = "chokes act on the field outside, and with output: guide there is none";
    return [error("field-does-not-apply", "chokes", message, "remove chokes or output")];
  }
  if (!apertureFlange) return [];
  const message = "the chokes and the aperture flange would both lie round the aperture";
  return [error("field-does-not-apply", "chokes", message, "remove chokes or apertureFlange")];
}

function checkSizes(design: Design, leastMm: number): Finding[] {
  return roundedChokes(design).flatMap((choke, index, all) => {
    const path = `chokes[${index}]`;
    const tiny = (["width", "depth", "wall"] as const).filter((key) => choke[`${key}Mm`] < leastMm);
    if (tiny.length > 0) {
      return tiny.map((key) => {
        const message = `${mm(design.chokes[index]?.[`${key}Mm`] ?? 0)} is too small to model, at a resolution of ${mm(design.resolutionMm)}`;
        return error("feature-too-small", `${path}.${key}`, message, "check its unit: a plain number is in mm");
      });
    }
    if (choke.wallMm - 2 * platingAllowanceMm(design) < leastMm) {
      const message = `the plating on both sides takes all of this ring's ${mm(choke.wallMm)}`;
      return [error("feature-too-small", `${path}.wall`, message, "thicken the ring, or make the plating thinner")];
    }
    const stepMm = (all[index - 1]?.setbackMm ?? 0) - choke.setbackMm;
    if (choke.depthMm - stepMm >= leastMm) return [];
    const inner = index === 0 ? "the aperture" : "the ring inside it";
    const message = `this ring's top is ${mm(stepMm)} ahead of ${inner}, so a depth of ${mm(choke.depthMm)} from it leaves no groove`;
    const depth = mm(roundUpTo(stepMm + design.wavelengthMm / 4, 0.01));
    const otherwise = `move the ring back, with a larger ${path}.setback`;
    const remedy = `set it to ${depth}, a quarter wave behind ${inner}; or ${otherwise}`;
    return [setting(error("choke-too-shallow", `${path}.depth`, message, remedy), depth, { otherwise })];
  });
}

function checkPlate(design: Design, leastMm: number): Finding[] {
  const { body, fabrication } = design;
  const [path, cutMm] = ["body.backPlate", body.backPlateMm - platingAllowanceMm(design)];
  if (cutMm < leastMm)
    return [
      error(
        "feature-too-small",
        path,
        "no metal is left behind the deepest choke",
        "check its unit: a plain number is in mm",
      ),
    ];
  if (!fabrication.process || body.backPlateMm >= fabrication.limits.wall) return [];
  const message = `the plate is ${mm(body.backPlateMm)} thick, and the limit is ${mm(fabrication.limits.wall)}`;
  return [setting(warning("wall-below-limit", path, message, "thicken it"), mm(fabrication.limits.wall))];
}

function checkResolved({ chokes, wavelengthMm }: Design): Finding[] {
  const index = chokes.findIndex(({ widthMm }) => widthMm < wavelengthMm / 40);
  const message = "in a groove narrower than λ/40 the solver loses digits: at λ/100, S11 may be off by 0.003";
  return index < 0 ? [] : [note("choke-barely-resolved", `chokes[${index}].width`, message, "")];
}

/** `startZMm` is where the plain barrel starts, past any flange and the room for its screws. */
export function checkChokes(design: Design, { grooves, radiusMm, backZMm }: Chokes, startZMm: number): Finding[] {
  const sizeMm = largest([radiusMm, -backZMm, ...grooves.map(({ topZMm }) => topZMm)]);
  if (sizeMm > LIMITS.sizeMm) {
    const message = `with its chokes the horn reaches ${mm(sizeMm)}, past the limit of ${mm(LIMITS.sizeMm)}`;
    return [error("horn-too-large", "chokes", message, "check their units: a plain number is in mm")];
  }
  const leastMm = smallestFeatureMm(sizeMm);
  const findings = [...checkOpening(design), ...checkSizes(design, leastMm), ...checkPlate(design, leastMm)];
  if (refuses(findings)) return findings;
  if (backZMm >= startZMm + leastMm) return [...findings, ...checkResolved(design)];
  const obstacle = design.flange ? "into the room for the flange's screws" : "past the input face";
  const message = `the chokes and the plate behind them reach ${mm(Math.max(0, startZMm - backZMm))} ${obstacle}`;
  const length = mm(roundUpTo(design.feed.lengthMm + startZMm - backZMm + 1, 0.1));
  const otherwise = "give the chokes less depth or setback";
  const finding = error("no-room-for-chokes", "feed.length", message, `set it to ${length}; or ${otherwise}`);
  return [setting(finding, length, { otherwise })];
}
