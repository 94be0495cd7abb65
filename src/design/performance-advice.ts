// What to change when the solver finds a horn poor, in the fields that this design has.
import type { Finding } from "../base/finding.js";
import { brief, roundDownTo, roundTo } from "../base/numbers.js";
import { isNarrowBand } from "../recipe/formulas.js";
import { isFormula } from "../recipe/profiles/index.js";
import type { Design } from "./design.js";
import { aperturePath, hasOwnSizes } from "./own-sizes.js";

type Advice = Pick<Finding, "path" | "remedy">;

/** Slots that are under a quarter wave deep at the band's lower edge trap surface waves. */
const DEEPEST_TUNING = 1.06;

function wideBandWords({ band, corrugations, wavelengthMm }: Design): string {
  if (!corrugations || isNarrowBand(band.minGHz, band.maxGHz)) return "";
  const pitchWavelengths = corrugations.pitchMm / wavelengthMm;
  const tunedGHz = roundDownTo(DEEPEST_TUNING * band.minGHz, band.minGHz < 10 ? 0.001 : 0.1);
  const needs = [
    ...(roundTo(pitchWavelengths, 0.001) > 0.1
      ? [`a corrugations.pitch of 0.1 lambda or less (it is ${brief(pitchWavelengths, 3)} lambda)`]
      : []),
    ...((corrugations.depthGHz ?? band.centerGHz) > tunedGHz
      ? [`a corrugations.depthFrequency of ${tunedGHz} GHz or less`]
      : []),
  ];
  return needs.length > 0 ? `a wide band needs ${needs.join(" and ")}; ` : "";
}

/** For a table, and for rings with sizes of their own, on which the recipe's fields have little or no bearing. */
function listedAdvice(design: Design, sections: string, rings: string): Advice | undefined {
  if (design.profile.sections)
    return { path: "profile", remedy: `check the table's units and the band, and ${sections}` };
  return hasOwnSizes(design)
    ? { path: "rings", remedy: `change ${rings} under rings, or remove those entries` }
    : undefined;
}

export function matchAdvice(design: Design): Advice {
  const listed = listedAdvice(design, "its first sections, which set the match", "the first slots");
  if (listed) return listed;
  if (!design.corrugations)
    return {
      path: "profile",
      remedy: "try a gentler flare at the throat, or a wider aperture, whose rim reflects less",
    };
  const wide = wideBandWords(design);
  return {
    path: "corrugations.converter",
    remedy: `${wide}try other converter slots or sigma${wide ? "," : ", a finer pitch"} or a gentler taper`,
  };
}

export function beamAdvice(design: Design): Advice {
  const listed = listedAdvice(design, "its flare and the depth of its slots, which set the beam", "the sizes");
  const shape = isFormula(design.profile.type)
    ? "leave the lengths out, so that they scale with the aperture, or try others"
    : `try other profile.${design.profile.knots ? "points" : "segments"}`;
  return listed ?? { path: "profile", remedy: `${wideBandWords(design)}${shape}` };
}

export function purityAdvice(design: Design): Advice {
  const listed = listedAdvice(design, "how gently its slots and its bore change", "the sizes");
  const remedy = design.corrugations
    ? "the wider the guide, the more slowly its slots must change: try more converter slots and a longer horn"
    : "a smooth wall gives little HE11: add corrugations";
  return listed ?? { path: design.corrugations ? "corrugations.converter" : "corrugations", remedy };
}

export function dishAdvice({ dish }: Design): Advice {
  const focus = dish?.focusMm === undefined ? "" : ", and a low phase factor another dish.focus, or none";
  return {
    path: "dish",
    remedy: `hornsmith simulate lists the factors: a low spillover factor needs a wider aperture, a low illumination factor a narrower one${focus}`,
  };
}

export function dipAdvice(): Advice {
  return { path: "profile", remedy: "a smaller aperture or a gentler flare puts the peak back on the axis" };
}

/** `missShare` is how far the waist is over the one that is asked for. */
export function waistAdvice(design: Design, missShare: number): string {
  const guess = `${brief(design.profile.apertureRadiusMm / (1 + missShare), 3)} mm`;
  if (design.profile.sections || hasOwnSizes(design))
    return `an aperture radius near ${guess} would give it; hornsmith optimize finds the rest`;
  return `try a ${aperturePath(design)} of ${guess}, or let "hornsmith new --waist" find it`;
}
