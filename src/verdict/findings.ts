// The findings that go with a verdict.
import { type Finding, note, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import {
  beamAdvice,
  dipAdvice,
  dishAdvice,
  matchAdvice,
  purityAdvice,
  waistAdvice,
} from "../design/performance-advice.js";
import type { ModelName } from "../em/response.js";
import { GOALS, type GoalName } from "../goals/index.js";
import { figureText, goalText, limitText, unmetText } from "../goals/wording.js";
import { wavelengthMm } from "../recipe/formulas.js";
import { NEAR_HALF_WIDTHS, resonanceFindings } from "./resonances.js";
import { type Judged, leading, type Subject, type Verdict } from "./verdict.js";

const SOLVE_WHOLE = "--model whole includes it, unless the outside is too large to solve";
const IMPROVE = "hornsmith optimize improves it";

/** For each requirement that stands in where the record is silent. */
const SILENT_UNMET: Partial<Record<GoalName, { code: string; advise: typeof matchAdvice; otherwise?: string }>> = {
  s11: { code: "poor-match", advise: matchAdvice },
  otherModes: { code: "poor-match", advise: matchAdvice },
  efficiency: {
    code: "poor-efficiency",
    advise: beamAdvice,
    otherwise: "or, if no Gaussian beam is wanted, give the goal that is",
  },
  he11: { code: "poor-efficiency", advise: purityAdvice, otherwise: "or give a goals.he11 that will do" },
  apertureEfficiency: {
    code: "poor-efficiency",
    advise: dishAdvice,
    otherwise: "or give a goals.apertureEfficiency that will do",
  },
  axisDip: { code: "dip-on-axis", advise: dipAdvice, otherwise: "or give a goals.axisDip that allows it" },
};

export const UNMET_CODES = ["goal-unmet", "waist-missed", "poor-match", "poor-efficiency", "dip-on-axis"];

function unmetFinding(design: Design, { resonances }: Verdict, judged: Judged, remedy: string): Finding {
  const { goal, value, wanted, frequencyGHz = Number.NaN, onlyGHz, isDefault } = judged;
  const where = Number.isNaN(frequencyGHz) || onlyGHz !== undefined ? "" : ` at ${brief(frequencyGHz)} GHz`;
  const isOnResonance = resonances.some(
    (each) => Math.abs(each.frequencyGHz - frequencyGHz) < (NEAR_HALF_WIDTHS * each.lossless.widthGHz) / 2,
  );
  const unmet = (code: string, path: string, message: string, advice: string): Finding => {
    const first =
      isOnResonance && !design.fabrication.wall
        ? "the worst is a resonance, which naming fabrication.material may flatten; "
        : "";
    return warning(code, path, message, first + advice);
  };
  const silent = isDefault && SILENT_UNMET[goal];
  if (silent) {
    const { path, remedy: advice } = silent.advise(design);
    const limit = `${GOALS[goal].bound === "least" ? "below" : "above"} ${limitText(goal, wanted)}`;
    const message = `${goal === "s11" ? "" : "the "}${goalText(judged)} is ${figureText(goal, value)}${where}, ${limit}`;
    return unmet(silent.code, path, message, [advice, IMPROVE, silent.otherwise ?? []].flat().join("; "));
  }
  const message = unmetText(judged, "is", value, where);
  if (!design.goals[goal]?.isImplied) return unmet("goal-unmet", `goals.${goal}`, message, remedy);
  const advice =
    onlyGHz === undefined ? `${IMPROVE}; or widen goals.within.waistRadius` : waistAdvice(design, value / wanted - 1);
  return unmet("waist-missed", "beam.waistRadius", message, advice);
}

const SMALL_APERTURE_WAVELENGTHS = 3;

function apertureWavelengths({ design, horn }: Subject): number {
  return (2 * at(horn.bore, -1).endRadiusMm) / wavelengthMm(design.band.centerGHz);
}

/** Whether the matched model's pattern is no guide to the real one. */
export function isShapedByOutside(subject: Subject): boolean {
  return subject.design.chokes.length > 0 || apertureWavelengths(subject) < SMALL_APERTURE_WAVELENGTHS;
}

/** What the matched model leaves out of this horn, which bears on any figure that a command shows. */
function modelCaveats({ design, horn }: Subject): Finding[] {
  const across = apertureWavelengths({ design, horn });
  const small = `the aperture is only ${brief(across, 2)}λ across, so the echo from its rim, which the matched model leaves out, may be larger than the S11 shown, and the efficiency may be off by some per cent`;
  const chokes = "the matched model leaves out the chokes, so these are the figures of the bare bore";
  const feed =
    "the rectangular feed and its transition are outside the matched model, which has round guide in their place; their own reflection adds to S11";
  return [
    ...(horn.transition ? [note("transition-not-modelled", "feed.waveguide", feed, SOLVE_WHOLE)] : []),
    ...(design.chokes.length > 0 ? [warning("chokes-not-modelled", "chokes", chokes, SOLVE_WHOLE)] : []),
    ...(across < SMALL_APERTURE_WAVELENGTHS && design.output !== "guide"
      ? [warning("small-aperture", "profile.apertureRadius", small, SOLVE_WHOLE)]
      : []),
  ];
}

/** Each requirement that is missed, each resonance, and the model's caveats. `remedy` is for a goal of the record's. */
export function verdictFindings(
  subject: Subject,
  verdict: Verdict | null,
  model: ModelName,
  remedy = "run hornsmith optimize, or ease the goal",
): Finding[] {
  const { design } = subject;
  return [
    ...leading(verdict?.goals ?? []).flatMap((judged) =>
      verdict && !judged.met ? unmetFinding(design, verdict, judged, remedy) : [],
    ),
    ...resonanceFindings(verdict?.resonances ?? [], design.fabrication.wall !== undefined),
    ...(model === "whole" ? [] : modelCaveats(subject)),
  ];
}

export function unscannedNote({ scanned, frequencyCount }: Verdict, remedy: string): Finding[] {
  const count = frequencyCount === 3 ? "three" : frequencyCount;
  const message = `a scan for resonances would take too long, so only ${count} frequencies were solved, and the horn may be worse between them`;
  return scanned ? [] : [note("not-scanned", "", message, remedy)];
}
