// Printed whole or as halves, with room for plating and for facing the flange.

import { error, type Finding, note, warning } from "../base/finding.js";
import { mm, smallest, tidy } from "../base/numbers.js";
import { proposing, setting } from "../base/proposal.js";
import type { Design } from "../design/design.js";
import type { Horn } from "../horn/horn.js";
import { makeBody, makeOutside } from "../part/body.js";
import { sizesFor } from "../part/sizes.js";
import { withFlangeHoles } from "../part/tube.js";
import { materialNamed } from "../recipe/materials.js";
import type { Closure, ErrorSources } from "./chain.js";
import { type ChokeRule, chokeShares } from "./choke-rules.js";
import { checkHalves, halvesRadiusMm } from "./clamps.js";
import { checkLastTooth, checkWallLimit, FACING_LIMITS } from "./common-checks.js";
import { halvesKit, halvesOffsets } from "./halves.js";
import { cutPart, cutTube, hornView, platedChokes, sectionOf } from "./horn-view.js";
import { platingNotes } from "./plating-notes.js";
import { relaxLimit } from "./ring-rules.js";
import type { Kit, Route, Workpiece } from "./route.js";
import { checkPrintedUndercuts } from "./undercuts.js";

function leastRadiusMm(design: Design, horn: Horn): number | undefined {
  return design.fabrication.split ? halvesRadiusMm(design, horn) : undefined;
}

/** A smooth feed with chokes prints whole, with its aperture up. */
function printsUpright({ grooves, body }: Workpiece): boolean {
  return grooves.length === 0 && body.tube.chokes !== undefined;
}

function checkSplit(workpiece: Workpiece): Finding[] {
  if (!workpiece.body.tube.chokes) return checkHalves(workpiece);
  const message = "halves do not have chokes, since their screws would need the room beside the aperture";
  return [setting(error("choke-not-made", "fabrication.split", message, "set it to false"), false)];
}

function check(workpiece: Workpiece): Finding[] {
  const { split, limits, tolerances, plating, material } = workpiece.design.fabrication;
  const findings = [
    ...(split ? checkSplit(workpiece) : []),
    ...checkLastTooth(workpiece),
    ...checkWallLimit(workpiece, "printFeature"),
  ];
  if (!split && limits.overhang < 90 && !printsUpright(workpiece)) {
    const message = `upright, every tooth is a 90° overhang whose supports cannot come out, and the limit is ${limits.overhang}°`;
    const limit = "for a tilted print or a powder that needs no supports, set fabrication.limits.overhang to 90";
    const finding = warning("overhang", "fabrication.split", message, `set fabrication.split to true; or, ${limit}`);
    findings.push(workpiece.body.tube.chokes ? { ...finding, remedy: limit } : setting(finding, true, { limit }));
  }
  const key = tolerances.diameterMm < tolerances.axialMm ? "diameter" : "axial";
  const tightestMm = Math.min(tolerances.diameterMm, tolerances.axialMm);
  if (tightestMm < limits.printAccuracy) {
    const message = `the record asks for ±${mm(tightestMm)}, and the printer holds ±${mm(limits.printAccuracy)}, which the drawings state`;
    const limit = relaxLimit("printAccuracy", "least", tightestMm);
    const remedy = `set both tolerances to ${limits.printAccuracy} if the horn can bear it; or, ${limit}`;
    const edits = (["diameter", "axial"] as const)
      .filter((each) => tolerances[`${each}Mm`] < limits.printAccuracy)
      .map((each) => ({ path: `fabrication.tolerances.${each}`, value: `${limits.printAccuracy} mm` }));
    const finding = warning("print-accuracy", `fabrication.tolerances.${key}`, message, remedy);
    findings.push(proposing(finding, edits, { limit, concedes: /\.tolerances\.(diameter|axial)$/ }));
  }
  if (!plating && !materialNamed(material)) {
    const message = "unless it is printed in metal, the bore must be plated";
    const remedy = "add fabrication.plating, so that the mesh allows for it";
    findings.push(note("needs-plating", "fabrication.plating", message, remedy));
  }
  return findings;
}

/** A printer holds nothing closer than its accuracy, and rounds every corner. Only a flange's face is machined afterwards. */
function errorSources(workpiece: Workpiece): ErrorSources {
  const { flange, fabrication } = workpiece.design;
  const radiusMm = (key: "widthMm" | "toothWidthMm"): number =>
    smallest([fabrication.limits.printFeature, ...workpiece.grooves.map((groove) => groove[key])]) / 2;
  const { printAccuracy: accuracyMm } = fabrication.limits;
  return {
    offsets: fabrication.split ? halvesOffsets(workpiece) : [],
    coarsest: {
      diameterMm: accuracyMm,
      axialMm: accuracyMm,
      squarenessMm: accuracyMm,
      runoutMm: 2 * accuracyMm,
      ...(!flange && { flatnessMm: accuracyMm }),
      cornerRadiusMm: radiusMm("widthMm"),
      edgeRadiusMm: radiusMm("toothWidthMm"),
      roughnessMm: undefined,
    },
  };
}

function kit(workpiece: Workpiece, closure: Closure): Kit {
  const { design, horn } = workpiece;
  const { limits, plating, split, material } = design.fabrication;
  const stockMm = design.flange ? limits.facingStock : 0;
  const printed = makeBody(
    design.name,
    horn,
    makeOutside(design, horn, { leastRadiusMm: leastRadiusMm(design, horn), stockMm }),
  );
  // A hole may print too large and off its place, and must still clean up.
  const pilotMm = (diameterMm: number): number => tidy(Math.max(diameterMm / 2, diameterMm - 4 * limits.printAccuracy));
  const tube = withFlangeHoles(printed.tube, (pattern) => ({ ...pattern, diameterMm: pilotMm(pattern.diameterMm) }));
  const notes = [
    `Print from the mesh${plating ? ", which allows for the plating" : ""}. Drain and flush every slot through the bore, which is open at both ends.`,
    ...(stockMm > 0 ? [`The mesh has ${sizesFor(design).short(stockMm)} of stock on A, to be faced off.`] : []),
    ...(split || tube.flanges.length > 0
      ? ["Its holes are pilots: drill each to the size shown, and then tap or ream it."]
      : []),
  ];
  if (split) {
    return halvesKit(workpiece, closure, {
      tube,
      pilotMm,
      notes: ["Print with the parting face up, where no tooth overhangs, and lap that face flat.", ...notes],
      firstStep: `Line up the halves by their bores and their faces A, and screw them together. Then drill and ream the dowel holes${stockMm > 0 ? ", face A, and drill and tap the flange" : ""}.`,
      // A thread in resin strips at about a fifth of the load that one in metal takes.
      screwStressMPa: materialNamed(material) ? 200 : 40,
    });
  }
  const view = hornView(workpiece, closure.onParts, workpiece.body.tube);
  const tilt = printsUpright(workpiece)
    ? "Print with the aperture up, and support the plate behind the chokes from outside."
    : "Tilt the axis by 45° or more: upright, every tooth overhangs, and supports cannot come out of the slots.";
  const part = cutPart(workpiece, "print", cutTube(workpiece, tube));
  const allNotes = [
    ...notes,
    tilt,
    ...platingNotes(design, `${platedChokes(tube)}the bore and both end faces`),
    ...view.notes,
  ];
  return {
    parts: [
      {
        id: "print",
        title: "Printed horn",
        part,
        section: sectionOf(tube),
        shiftsZMm: [0],
        view: { ...view, notes: allNotes },
      },
    ],
  };
}

const LIMITS = {
  ...FACING_LIMITS,
  printFeature: {
    meaning: "The thinnest printed wall, tooth or slot: 0.5 mm for resin or metal, 1.2 mm for filament",
    fallback: 0.5,
    isLength: true,
  },
  printAccuracy: { meaning: "± that the printer holds", fallback: 0.1, isLength: true },
  overhang: { meaning: "The steepest overhang that prints unsupported, in degrees", fallback: 45 },
  facingStock: { meaning: "Extra length on a printed flange, to be faced off", fallback: 0.3, isLength: true },
};

const CHOKE_RULES: readonly ChokeRule[] = [
  { size: "width", limit: "printFeature" },
  { size: "wall", limit: "printFeature" },
];

export const printed: Route<typeof LIMITS> = {
  limits: LIMITS,
  fields: ["split"],
  errors: { finest: "printAccuracy" },
  bareFinish: "as printed",
  startEdits: [{ path: "fabrication.split", value: true, comment: "as two halves, in which no tooth overhangs" }],
  ringRules: [
    {
      code: "tooth-too-thin",
      subject: "the printed tooth",
      limit: "printFeature",
      bound: "least",
      widens: "toothWidth",
      measure: (groove) => groove.toothWidthMm,
    },
    {
      code: "slot-too-narrow",
      subject: "the printed slot's width",
      limit: "printFeature",
      bound: "least",
      widens: "slotWidth",
      measure: (groove) => groove.widthMm,
    },
  ],
  chokeRules: CHOKE_RULES,
  limitShares: (design) => chokeShares(design, CHOKE_RULES),
  checkUndercuts: checkPrintedUndercuts,
  check,
  leastRadiusMm,
  errorSources,
  kit,
};
