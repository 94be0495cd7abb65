import { listWords } from "../base/text.js";
import type { Design } from "../design/design.js";
import { ringsText } from "../horn/check-bore.js";
import { platingAllowanceMm } from "../horn/plating.js";
import type { Sizes } from "../part/sizes.js";
import { type Characteristic, limiting, type Note, roughness, zone } from "../route/characteristic.js";
import type { PartView } from "../route/view.js";
import { chokeNotes } from "./choke-detail.js";
import { axisDatums, datumNote, datumSocket } from "./datums.js";
import { isShownWhole } from "./fit-detail.js";
import { pocketNotes } from "./groove-table.js";
import { freeOutside, hasCones } from "./part-sizes.js";
import { standardNote } from "./standard-note.js";

/** A mandrel's inside corners form the horn's edges, and its edges the horn's inside corners. */
function cornersNote({ style, held: { cornerRadiusMm, edgeRadiusMm } }: PartView, sizes: Sizes): string {
  const [corner, edge] = [sizes.atMost(cornerRadiusMm), edgeRadiusMm && sizes.atMost(edgeRadiusMm)];
  if (style === "solid")
    return `The grooves' inside corners form the teeth's edges: radius ${edge} max. The fins' edges form the slots' corners: radius ${corner} max.`;
  return `The slots' inside corners: radius ${corner} max. The teeth's edges: ${edge ? `radius ${edge} max` : "sharp"}.`;
}

function finishWords({ style, held, left, right, grooves }: PartView, sizes: Sizes): string {
  if (held.roughnessMm === undefined)
    return "What is not machined stays as printed. Leave no supports, powder or resin in the bore.";
  const finish = `Ra ${sizes.roughness(held.roughnessMm)} or better`;
  if (style === "solid") return `${finish} from the collar to the far journal. No burrs.`;
  if (held.isEtched && (style === "tabulated" || grooves.length > 0))
    return `${finish} on A, on any face that bears and on whatever is machined. Etched surfaces stay as etched, and the cusp on an edge lies within its diameter's tolerance. No burrs or chips.`;
  if (left.length + right.length + grooves.length === 0) return `${finish} on A and on any face that bears. No burrs.`;
  return `${finish} on A, in the bore and on any face that bears. No chamfer where the bore meets a face, and no burrs or chips.`;
}

function fitNotes(view: PartView, sizes: Sizes): Note[] {
  const { fits = [], grooves, right, held } = view;
  const bore =
    grooves.length === 0 && right.length > 0
      ? [
          limiting(
            `The ${view.style === "solid" ? "core" : "bore"} at the far end runs out no more than ${sizes.atMost(held.runoutMm)} to ${listWords(axisDatums(view), "and")}.`,
            zone("end-runout", "geometry", held.runoutMm),
          ),
        ]
      : [];
  return [
    ...bore,
    ...(datumSocket(view)
      ? ["The socket's runout to the bore is held by the bore's to A and B, and its squareness by the frame on B."]
      : []),
    ...fits
      .filter((fit) => !isShownWhole(fit))
      .map(({ chamferMm = 0 }) => `Chamfer the socket's mouth ${sizes.short(chamferMm)} × 45°.`),
    ...(fits.some((fit) => fit.bearingMm)
      ? ["The two frames in detail V hold the spigot's runout, and its face's squareness, to the bore's axis."]
      : []),
    ...(view.tube.holes.length > 0 ? ["The clamp screws' holes are shown turned into the plane of the section."] : []),
  ];
}

/** Both a note and a detail's frame give it. */
export function ringRunout({ held }: PartView): Characteristic {
  return zone("ring-runout", "inside-runout", held.runoutMm);
}

function grooveNotes(view: PartView, sizes: Sizes): Note[] {
  const { grooves, style, held } = view;
  const radii = [
    zone("slot-corner-radius", "inside-corner", held.cornerRadiusMm),
    held.edgeRadiusMm && zone("tooth-edge-radius", "inside-corner", held.edgeRadiusMm),
  ];
  if (grooves.length === 0) return [];
  const columns =
    style === "solid"
      ? "The table gives each fin, which forms a slot. Z1 and Z2 are its walls, each measured from A. ROOT Ø is that of the groove that follows it."
      : "The groove table gives each slot. Z1 and Z2 are its walls, each measured from A. TIP Ø is the bore of the tooth that follows it. Slots that no gauge reaches may be measured on a replica.";
  const critical = grooves.filter((groove) => groove.isCritical);
  return [
    columns,
    ...(critical.length > 0
      ? [
          `CRITICAL: ${ringsText(critical)}, marked by * in the table and by flagged arrows in the view. The horn's performance depends most on them: measure and record their sizes.`,
        ]
      : []),
    limiting(
      `Every diameter in that table runs out no more than ${sizes.atMost(view.held.runoutMm)} to ${listWords(axisDatums(view), "and")}. ${cornersNote(view, sizes)}`,
      ringRunout(view),
      ...(style === "solid" ? radii.toReversed() : radii),
    ),
    ...(view.groovesBeforePlating?.length
      ? ["BEFORE PLATING gives the sizes to aim at, from A as it is cut. Only the plated sizes are inspected."]
      : []),
  ];
}

export function partNotes(design: Design, view: PartView, sizes: Sizes): Note[] {
  const { style, tube, held } = view;
  return [
    standardNote(design),
    datumNote(view),
    ...grooveNotes(view, sizes),
    ...pocketNotes(view, sizes),
    ...chokeNotes(view, sizes, platingAllowanceMm(design)),
    ...fitNotes(view, sizes),
    limiting(finishWords(view, sizes), held.roughnessMm && roughness(held.roughnessMm)),
    ...(tube.transition
      ? [
          "The feed is rectangular up to the first row of FEED FLATS. From there four flats run straight to the second row; where they would pass ROUND Ø, the surface is round.",
        ]
      : []),
    ...(style !== "solid" && hasCones(freeOutside(view))
      ? ["The outside runs straight from each point of its table to the next."]
      : []),
    ...(sizes.exact
      ? []
      : [`Sizes are shown to ${sizes.decimals} decimals; the STEP file and the CSV tables hold them in full.`]),
    ...view.notes,
  ];
}
