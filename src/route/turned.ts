// Bored and grooved on a lathe, in spigoted sections where the tool cannot reach.

import { type Finding, warning } from "../base/finding.js";
import { largest, mm, smallest } from "../base/numbers.js";
import { proposing } from "../base/proposal.js";
import { listWords } from "../base/text.js";
import { throatPath } from "../design/own-sizes.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { sizesFor } from "../part/sizes.js";
import { endOf, narrowestMm, slice } from "../part/walls.js";
import type { Edit } from "../record/edit.js";
import type { Closure, ErrorSources } from "./chain.js";
import { type ChokeRule, chokeShares } from "./choke-rules.js";
import { checkMetal, METAL_LIMITS } from "./common-checks.js";
import { faceGroovingNotes, faceTools, faceToolTable } from "./face-grooving.js";
import { type Fit, fitBeforePlating, locatingFit } from "./fits.js";
import { accesses, groovingTools, type Stretch, toolShare } from "./grooving.js";
import { cutTube, hornView, platedChokes } from "./horn-view.js";
import { insertShifts, latheParts, type Turning } from "./lathe-part.js";
import { relaxLimit, TOOTH_LIMITS, TOOTH_RULES } from "./ring-rules.js";
import type { Kit, Route, Workpiece } from "./route.js";
import { checkReach, sectionsOf, wholeStretch } from "./sections.js";
import { fillerFor } from "./shop-words.js";
import { type Joint, jointFits, sectionBetween } from "./spigot.js";
import { toolTable } from "./tools.js";

function checkSmallestBore(workpiece: Workpiece): Finding[] {
  const startZMm = workpiece.horn.transition?.endZMm ?? 0;
  const { inner } = workpiece.body.tube;
  const diameterMm = 2 * narrowestMm(slice(inner, startZMm, endOf(inner)));
  const { bore } = workpiece.design.fabrication.limits;
  if (diameterMm >= bore) return [];
  const message = `the smallest bore is Ø${mm(diameterMm)}, and the limit for stock tools is Ø${mm(bore)}`;
  const limit = relaxLimit("bore", "least", diameterMm);
  const otherwise = "choose another process";
  const finding = warning("bore-too-small", throatPath(workpiece.design), message, `${otherwise}; or, ${limit}`);
  return [proposing(finding, () => [], { none: "no value passes, since the band sets the bore", limit, otherwise })];
}

function errorSources(workpiece: Workpiece): ErrorSources {
  const joints = sectionsOf(workpiece).joints.flatMap((joint) => joint ?? []);
  const lengthMm = endOf(workpiece.body.tube.inner);
  // A face that is out of square across its diameter swings the aperture, and runout is twice that offset.
  const swing = ({ faceZMm, radiusMm, chamferMm }: Joint): number => (lengthMm - faceZMm) / (radiusMm - chamferMm);
  return {
    shifts: [
      ...insertShifts(workpiece),
      { name: "the length of each part before it", fromZMm: joints.map((joint) => joint.faceZMm) },
    ],
    offsets: [
      { name: "each spigot's runout", of: "centringMm", levers: joints.map(() => 1) },
      { name: "each spigot's play", eachMm: joints.map((joint) => locatingFit(joint.radiusMm).playMm) },
      { name: "tilt from each spigot's face", of: "bearingMm", levers: joints.map(swing) },
    ],
  };
}

function section(
  workpiece: Workpiece,
  closure: Closure,
  stretch: Stretch,
  socket?: Fit,
  spigot?: Fit,
): Omit<Turning, "id" | "title"> {
  const { design, body } = workpiece;
  const asCut = (fit?: Fit): Fit | undefined => fit && fitBeforePlating(fit, platingAllowanceMm(design));
  const view = hornView(
    workpiece,
    closure.onParts,
    sectionBetween(body.tube, socket, spigot),
    stretch.startZMm,
    stretch.endZMm,
  );
  const tools = groovingTools(stretch, design.fabrication.limits);
  const forChokes = faceTools(view.tube);
  const fromSocket = socket && tools.some((tool) => tool.entryZMm === stretch.startZMm);
  const notes = [
    ...(socket ? ["The first slot lies open at A, where the part before this one closes it."] : []),
    ...(fromSocket
      ? ["A tool's L is measured from the face named, so from face A its shank must clear the socket."]
      : []),
    ...faceGroovingNotes(design, view.tube),
  ];
  return {
    cut: sectionBetween(cutTube(workpiece, body.tube), asCut(socket), asCut(spigot)),
    platedFaces: `${platedChokes(view.tube)}face A and ${spigot ? "the spigot's face" : "the aperture's face"}`,
    tools,
    faceTools: forChokes,
    view: {
      ...view,
      ...(socket && {
        datums: ["the floor of the socket", "the axis of the socket"],
        held: { ...view.held, flatnessMm: closure.mating.bearingMm },
      }),
      fits: [socket, spigot].flatMap((fit) => fit ?? []),
      tables: [...(view.tables ?? []), ...toolTable(tools, stretch.startZMm), faceToolTable(forChokes)],
      showsToolSketch: tools.length > 0,
      notes: [...view.notes, ...notes],
    },
  };
}

function joiningNotes({ design }: Workpiece, ids: readonly string[], gapsMm: readonly number[]): string[] {
  if (gapsMm.length === 0) return [];
  const { short } = sizesFor(design);
  const { material, plating } = design.fabrication;
  const { verb, words } = fillerFor(material);
  const order = ids.length > 6 ? "the parts in the order of the list" : listWords(ids, "and");
  return [
    `${plating ? "Plate each part first. " : ""}Clean and dry-fit ${order}. The faces at the bore must bear all round, which leaves a gap of ${short(smallest(gapsMm) / 2)} to ${short(1.5 * largest(gapsMm))} at each shoulder.`,
    `Clamp the horn along its axis, and ${verb} each joint from outside with ${words}. Fill that gap and the groove under it. Nothing may reach the bore.`,
  ];
}

function kit(workpiece: Workpiece, closure: Closure): Kit {
  const { stretches, joints } = sectionsOf(workpiece);
  const fits = joints.map((joint) => joint && jointFits(joint, closure.mating));
  const skipped = Number(workpiece.horn.transition !== undefined);
  const turnings = stretches.map((stretch, index): Turning => {
    const number = index + 1 - skipped;
    const [id, title] =
      number === 0
        ? ["transition", "Transition"]
        : stretches.length - skipped === 1
          ? ["body", "Turned body"]
          : [`section-${number}`, `Section ${number}`];
    return { id, title, ...section(workpiece, closure, stretch, fits[index - 1]?.socket, fits[index]?.spigot) };
  });
  return {
    parts: turnings.flatMap((turning) => latheParts(workpiece, closure, turning)),
    assemblyNotes: joiningNotes(
      workpiece,
      turnings.map(({ id }) => id),
      joints.flatMap((joint) => joint?.gapMm ?? []),
    ),
  };
}

const LIMITS = {
  ...METAL_LIMITS,
  ...TOOTH_LIMITS,
  toolWidth: { meaning: "The narrowest grooving tool", fallback: 0.3, isLength: true },
  slotAspect: { meaning: "The most slot depth over slot width", fallback: 4 },
  bore: { meaning: "The smallest bore diameter that a tool enters", fallback: 2, isLength: true },
  toolNeck: { meaning: "The thinnest neck of a grooving tool", fallback: 0.8, isLength: true },
  toolClearance: { meaning: "The room that a tool needs to pass a bore", fallback: 0.2, isLength: true },
  toolReach: { meaning: "The most reach over neck: 4 for steel, 6 for carbide, 10 damped", fallback: 6 },
  sections: { meaning: "The most sections that the horn may be turned in", fallback: 1 },
  faceToolWidth: { meaning: "The narrowest face-grooving tool", fallback: 1, isLength: true, isOccasional: true },
  chokeAspect: { meaning: "The most height of a choke's wall over its width", fallback: 6, isOccasional: true },
  chokeRing: { meaning: "The thinnest choke ring", fallback: 0.5, isLength: true, isOccasional: true },
  chokeRingAspect: { meaning: "The most height of a choke ring over its thickness", fallback: 12, isOccasional: true },
};

const CHOKE_RULES: readonly ChokeRule[] = [
  { size: "width", limit: "faceToolWidth" },
  { size: "width", limit: "chokeAspect", isAspect: true },
  { size: "wall", limit: "chokeRing" },
  { size: "wall", limit: "chokeRingAspect", isAspect: true },
];

export const turned: Route<typeof LIMITS> = {
  limits: LIMITS,
  ringRules: [
    ...TOOTH_RULES,
    {
      code: "slot-too-narrow",
      subject: "the slot's width",
      limit: "toolWidth",
      bound: "least",
      widens: "slotWidth",
      measure: (groove) => groove.widthMm,
    },
    {
      code: "slot-too-deep",
      subject: "slot depth over width",
      limit: "slotAspect",
      bound: "most",
      widens: "slotWidth",
      measure: (groove) => groove.depthMm / groove.widthMm,
    },
  ],
  limitShares(design, horn): number[] {
    const { limits } = design.fabrication;
    const slots = limits.sections > 1 || horn.transition ? [] : accesses(wholeStretch(horn));
    return [
      ...slots.map((ways) => smallest(ways.map((way) => toolShare(way, limits)))),
      ...chokeShares(design, CHOKE_RULES),
    ];
  },
  check: (workpiece) => [...checkReach(workpiece), ...checkSmallestBore(workpiece), ...checkMetal(workpiece)],
  chokeRules: CHOKE_RULES,
  methodEdits(workpiece): Edit[] {
    const value = sectionsOf(workpiece).stretches.length - Number(workpiece.horn.transition !== undefined);
    const edit = { path: "fabrication.limits.sections", value, comment: "no tool reaches every slot in fewer" };
    return value > workpiece.design.fabrication.limits.sections ? [edit] : [];
  },
  errorSources,
  kit,
};
