// How a lab measures each limit.
import { brief, mm, powerOfTenBelow, roundDownTo, roundUpTo } from "../base/numbers.js";
import { decibels } from "../em/complex.js";
import type { Criterion } from "../goals/criteria.js";
import type { GoalName } from "../goals/index.js";
import { amplitudeOfLevel } from "../goals/smooth-terms.js";
import { limitText } from "../goals/wording.js";
import type { Model } from "../model/model.js";
import { MM_PER_INCH } from "../part/sizes.js";
import { wavelengthMm } from "../recipe/formulas.js";
import { isShapedByOutside } from "../verdict/findings.js";
import { focusText, type Verdict } from "../verdict/verdict.js";
import { bandSweep, s11LimitDb } from "./limits.js";
import { stepText } from "./wording.js";

type Method = "match" | "modes" | "scan" | "range";

/** The set-up, and what to take from it. A size is left to the inspection. */
const METHODS: Readonly<Record<GoalName, readonly [Method, string?] | null>> = {
  s11: ["match"],
  otherModes: ["modes"],
  efficiency: [
    "scan",
    "Efficiency is Gaussian coupling: the best-fitting fundamental Gaussian's share of both polarisations' power, times the share that is not reflected; wall loss is not in it.",
  ],
  he11: [
    "scan",
    "Carry the field back to the aperture: the HE11 share is that of both polarisations' power which lies along J0(2.405 r/a).",
  ],
  waistRadius: ["scan", "The waist radius is that of the best-fitting Gaussian, at 1/e of its field."],
  waistPosition: ["scan", "The waist's place is that of the best-fitting Gaussian; negative is inside the horn."],
  apertureEfficiency: [
    "range",
    "Aperture efficiency is the product of Kildal's factors, from the 45° cuts out to 180°; mismatch and wall loss are not in it.",
  ],
  directivity: ["range", "Integrate the whole pattern for directivity; gain is lower, by mismatch and wall loss."],
  sidelobe: ["range", "A sidelobe is the highest level past the first minimum in any cut, within 90°."],
  crossPolar: [
    "range",
    "The cross-polar level is the 45° cut's peak (Ludwig 3) over the co-polar peak; the source must be 15 dB purer.",
  ],
  edgeTaper: ["range", "Edge taper is the fall from the axis, in both the E and H planes."],
  beamwidth: ["range", "Beam width is the full width at -3 dB, in both the E and H planes."],
  axisDip: ["range", "The dip is how far the axis lies below the peak of the E and H planes."],
  phaseCenterDrift: [
    "range",
    "The phase centre flattens the phase of the E and H planes down to -10 dB; its drift is its whole travel over the band.",
  ],
  maxLength: null,
  maxRadius: null,
};

/** A good waveguide calibration's residual directivity. */
const DIRECTIVITY_DB = -50;

/** Lengths are in mm, like every limit. An inch sheet has inches after them. */
function inches({ drawing }: Model["design"], amount: string): string {
  return drawing.units === "mm" ? "" : ` [${amount} in]`;
}

/** Rounded to two digits, on the safe side. */
function distanceText({ design }: Model, valueMm: number, round: typeof roundUpTo): string {
  const rounded = (value: number): string => brief(round(value, powerOfTenBelow(value) / 10), 6);
  return `${rounded(valueMm)} mm${inches(design, rounded(valueMm / MM_PER_INCH))}`;
}

function portNote({ design, summary }: Model): string {
  const { waveguide } = design.feed;
  const flange = design.flange ? `, on the ${design.flange.name} flange` : "";
  const plane = `Reference plane: the input face, datum A${flange}.`;
  if (waveguide)
    return `${plane} The port is ${waveguide.name}, in TE10, with the field along its narrow walls. Calibrate the VNA there, in that guide (TRL, or offset shorts and a load). The horn's own transition is part of its S11.`;
  const overmoded =
    summary.tm11CutoffGHz < design.band.maxGHz
      ? ` Above ${brief(summary.tm11CutoffGHz)} GHz this guide also carries TM11, so feed it through a slow taper, and expect spikes from modes trapped behind that.`
      : "";
  return `${plane} The port is round, Ø${mm(summary.inputDiameterMm)}${inches(design, brief(summary.inputDiameterMm / MM_PER_INCH))}, in TE11 of one linear polarisation; mark its direction on the horn. Calibrate the VNA there, in round guide of that size (TRL, or offset shorts and a load). A transition from rectangular guide reflects as much as a horn does, so it must lie before the calibrated plane, or be de-embedded.${overmoded}`;
}

function matchNote(model: Model, hasResonances: boolean): string {
  const { stepGHz } = bandSweep(model);
  const load =
    model.design.output === "guide"
      ? "End the output in a length of its corrugated line, which radiates into tilted absorber."
      : "Point the horn at tilted absorber, with nothing near its rim, and move the absorber to see that the trace stays still.";
  const sweep =
    stepGHz > 0
      ? `Sweep the whole band in steps of ${stepText(stepGHz)} or less${hasResonances ? ", and each resonance as its table says" : ""}`
      : "Measure at that frequency";
  // A Touchstone file whose frequencies turn back is refused.
  const segments = hasResonances ? " Let no segments overlap: where ranges do, take the finer step." : "";
  const limitDb = s11LimitDb(model.design);
  const errorDb = decibels((1 + amplitudeOfLevel(DIRECTIVITY_DB - limitDb)) ** 2);
  return `S11: align the joint and tighten it evenly. ${load} ${sweep}, with no smoothing, gating or renormalising.${segments} A residual directivity of ${limitText("s11", DIRECTIVITY_DB)} can add ${brief(errorDb, 2)} dB at the limit. Save one Touchstone file: hornsmith compare judges it.`;
}

function scanNote(model: Model): string {
  const { minGHz, maxGHz } = model.design.band;
  const [distance, step] = [
    distanceText(model, 4 * wavelengthMm(minGHz), roundUpTo),
    distanceText(model, wavelengthMm(maxGHz) / 2, roundDownTo),
  ];
  return `Near field: scan amplitude and phase in both polarisations, on a plane about ${distance} in front of the aperture, in steps of ${step} or less, out to -40 dB. Correct for the probe.`;
}

function rangeNote(model: Model, focus?: Verdict["focus"]): string {
  const { design, summary } = model;
  const { band, dish } = design;
  // Round a small aperture the body radiates too.
  const acrossMm = isShapedByOutside(model) ? summary.outerDiameterMm : summary.apertureDiameterMm;
  const farMm = (2 * acrossMm ** 2) / wavelengthMm(band.maxGHz);
  const leastMm = 10 * wavelengthMm(band.minGHz);
  const rule =
    farMm > leastMm ? `2D²/λ for D = ${mm(acrossMm)}` : `10λ, which is more than 2D²/λ for D = ${mm(acrossMm)}`;
  const focusMm = dish?.focusMm ?? focus?.fromApertureMm;
  const about = focusMm === undefined ? "the focus that suits the band best" : focusText({ fromApertureMm: focusMm });
  const shadow = dish?.diameterMm ? ", and leave out the horn's own shadow on the dish" : "";
  const onDish = dish
    ? ` Measure the feed alone. Refer the phase to ${about}. Put the dish's edge at ${brief(dish.halfAngleDeg, 3)}°${shadow}.`
    : "";
  return `Far field: cut the E, H and 45° planes in amplitude and phase, co- and cross-polar, at least ${distanceText(model, Math.max(farMm, leastMm), roundUpTo)} away (${rule}), with absorber on the mount.${onDish}`;
}

/** The notes in order, and the number of the one that says how a goal is measured. */
export function methodNotes(
  model: Model,
  limits: readonly Criterion[],
  { focus, hasResonances }: { readonly focus?: Verdict["focus"]; readonly hasResonances: boolean },
): { notes: string[]; numbersOf(goal: GoalName): string } {
  const wanted = [...new Set(limits.map(({ goal }) => goal))].flatMap((goal) => (METHODS[goal] ? [METHODS[goal]] : []));
  const methods = [...new Set(wanted.map(([method]) => method))];
  const setUps: Record<Method, () => string> = {
    match: () => matchNote(model, hasResonances),
    modes: () =>
      "Other modes: S11 does not count them. Measure them with a mode-selective coupler before the port, or accept them on the inspected sizes and say so.",
    scan: () => scanNote(model),
    range: () => rangeNote(model, focus),
  };
  const notes = methods.map((method) =>
    [setUps[method](), ...wanted.flatMap(([own, words]) => (own === method && words ? words : []))].join(" "),
  );
  return {
    notes: [portNote(model), ...notes],
    numbersOf(goal): string {
      const number = 2 + methods.indexOf(METHODS[goal]?.[0] ?? "match");
      return goal === "s11" ? `1, ${number}` : `${number}`;
    },
  };
}
