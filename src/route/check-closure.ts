// Where a route delivers less than the record asks.

import { type Finding, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, largest, mm, roundUpTo, smallest } from "../base/numbers.js";
import { lengthEdit, proposing, setting } from "../base/proposal.js";
import type { Tolerances } from "../design/design.js";
import { ringsText } from "../horn/check-bore.js";
import type { Groove } from "../horn/horn.js";
import type { Edit } from "../record/edit.js";
import { type Chain, type Closure, type Holding, type RingAsk, randomMm, roundedUp, worstMm } from "./chain.js";
import { platingErrorMm } from "./plating-notes.js";
import { relaxLimit } from "./ring-rules.js";
import type { Workpiece } from "./route.js";

const GROUP = "fabrication.tolerances";
const ACCEPTING = { axial: "assembledAxial", runout: "assembledRunout" } as const;

function openChains({ chains }: Closure, kind: Chain["kind"]): Chain[] {
  return chains.filter((chain) => chain.kind === kind && worstMm(chain) > roundUpTo(chain.askedMm, 1e-4));
}

function largestAxialMm({ onHorn: { held, grooves, lengthToleranceMm } }: Closure): number {
  return largest([held.axialMm, lengthToleranceMm, ...grooves.map((groove) => groove.tolerances.axialMm)]);
}

/** The record's value under which every size of that kind passes. */
function acceptingMm(closure: Closure, kind: Chain["kind"]): number {
  return roundedUp(kind === "runout" ? closure.onHorn.held.runoutMm : largestAxialMm(closure));
}

function checkChain({ design }: Workpiece, closure: Closure, kind: Chain["kind"]): Finding[] {
  const open = openChains(closure, kind);
  if (open.length === 0) return [];
  const sign = kind === "axial" ? "±" : "";
  const askOf = ({ number }: Groove): RingAsk => at(closure.asks, number - 1);
  const missed = closure.onHorn.grooves.filter(
    (groove) => kind === "axial" && groove.tolerances.axialMm > roundUpTo(askOf(groove).allowedMm, 1e-4),
  );
  const figures = open.map(
    (chain) =>
      `the ${chain.feature} to ${sign}${mm(worstMm(chain))} at worst and ${sign}${brief(randomMm(chain), 2)} mm statistically, where the record asks for ${sign}${mm(chain.askedMm)}`,
  );
  const rings = missed.length > 0 ? `; this bears on ${ringsText(missed)}` : "";
  const message = `assembled from its parts, the horn holds ${figures.join(", and ")}${rings}. Its drawing states the worst case`;
  const judge = kind === "axial" ? "hornsmith tolerance finds whether the horn bears that; " : "";
  const edit = lengthEdit(`${GROUP}.${ACCEPTING[kind]}`, acceptingMm(closure, kind));
  const fewer = "choose a route with fewer parts";
  const own = missed.filter((groove) => askOf(groove).isOwn);
  if (own.length > 0) {
    const path = design.rings.find(({ ring }) => ring === at(own, 0).number)?.path ?? "rings";
    const isEnough = (design.fabrication.tolerances.assembledAxialMm ?? 0) >= largestAxialMm(closure);
    const rest = isEnough ? "" : `, and set ${edit.path} to ${edit.value}`;
    const accept = `to accept it, remove the axial tolerance of ${ringsText(own)}, which assembledAxial does not loosen${rest}`;
    return [warning("tolerance-chain", `${path}.tolerances.axial`, message, `${judge}${accept}; or ${fewer}`)];
  }
  const remedy = `${judge}to accept it, set ${edit.path} to ${edit.value}; or ${fewer}`;
  return [
    proposing(warning("tolerance-chain", `${GROUP}.${kind}`, message, remedy), [edit], {
      otherwise: kind === "axial" ? `${fewer}. hornsmith tolerance finds whether the horn bears it` : fewer,
      concedes: new RegExp(`\\.tolerances\\.(${kind}|${ACCEPTING[kind]})$`),
    }),
  ];
}

function checkCorners({ design, ...workpiece }: Workpiece, { onHorn, fillets }: Closure): Finding[] {
  const { grooves = workpiece.grooves, perSlot = 2, otherwise = "choose another route" } = fillets ?? {};
  const [askedMm, leftMm] = [design.fabrication.tolerances.cornerRadiusMm, onHorn.held.cornerRadiusMm];
  if (leftMm <= askedMm || grooves.length === 0) return [];
  // The fillets take as much of a slot's section as a floor that is raised by this.
  const raisedMm = (perSlot * (1 - Math.PI / 4) * leftMm ** 2) / smallest(grooves.map((groove) => groove.widthMm));
  const message = `in ${ringsText(grooves)}, the process leaves a radius of up to ${mm(leftMm)} in the slots' corners, where the record asks for ${mm(askedMm)}. The solver takes them as sharp, and that radius fills as much as ${brief(raisedMm, 2)} mm of depth would`;
  const remedy = `to accept it, set ${GROUP}.cornerRadius to ${mm(leftMm)}; or ${otherwise}`;
  const finding = warning("corner-radius", `${GROUP}.cornerRadius`, message, remedy);
  const concedes = /\.tolerances\.cornerRadius$/;
  return [setting(finding, mm(roundUpTo(leftMm, 1e-4)), { otherwise, concedes })];
}

function tighterMm({ axialMm, diameterMm }: Tolerances): number {
  return Math.min(axialMm, diameterMm);
}

function tightestMm({ held, grooves }: Holding): number {
  return smallest([held, ...grooves.map((groove) => groove.tolerances)].map(tighterMm));
}

function checkShopLimit({ design }: Workpiece, { onParts, mating }: Closure): Finding[] {
  const { tolerance } = design.fabrication.limits;
  // A spigot may have to run truer than the record asks, for its screws' sake.
  const centringMm = mating.centringMm < design.fabrication.tolerances.runoutMm ? mating.centringMm : Infinity;
  const askedMm = Math.min(tightestMm(onParts), centringMm);
  if (askedMm >= tolerance) return [];
  const rings = onParts.grooves.filter((groove) => tighterMm(groove.tolerances) < tolerance);
  const message = `${rings.length > 0 ? `in ${ringsText(rings)}, ` : ""}the drawings ask for ±${mm(askedMm)}, and the shop's limit is ±${mm(tolerance)}`;
  const limit = relaxLimit("tolerance", "least", askedMm);
  const otherwise = "let hornsmith tolerance find how loose they may be";
  const finding = warning("tolerance-below-limit", GROUP, message, `${otherwise}; or, ${limit}`);
  return [proposing(finding, () => [], { none: "no looser value is known to keep the horn good", limit, otherwise })];
}

function checkPlatingError({ design }: Workpiece, { onParts }: Closure): Finding[] {
  // A bore that is plated first is the mandrel's shape, but the end faces are plated once they are cut.
  const [size, heldMm] = design.fabrication.isPlatedFirst
    ? ["the length between the end faces", onParts.held.axialMm]
    : ["a size", tightestMm(onParts)];
  if (platingErrorMm(design) < heldMm) return [];
  const message = `the plating alone can move ${size} by ±${mm(platingErrorMm(design))}, which leaves nothing of the ±${mm(heldMm)} on the parts' drawings`;
  return [
    warning(
      "plating-tolerance",
      "fabrication.plating",
      message,
      "give its layers a closer tolerance, or make them thinner",
    ),
  ];
}

export function checkClosure(workpiece: Workpiece, closure: Closure): Finding[] {
  return [
    ...checkChain(workpiece, closure, "axial"),
    ...checkChain(workpiece, closure, "runout"),
    ...[checkCorners, checkShopLimit, checkPlatingError].flatMap((check) => check(workpiece, closure)),
  ];
}

/** For `new`: what the route delivers, with a little room for the design to change. */
export function acceptingEdits(workpiece: Workpiece, closure: Closure): Edit[] {
  const edit = (field: string, valueMm: number, comment: string): Edit => ({
    path: `${GROUP}.${field}`,
    value: `${roundedUp(1.1 * valueMm)} mm`,
    comment,
  });
  return [
    ...(["axial", "runout"] as const)
      .filter((kind) => openChains(closure, kind).length > 0)
      .map((kind) =>
        edit(ACCEPTING[kind], acceptingMm(closure, kind), "the parts' errors add up to nearly this at worst"),
      ),
    ...checkCorners(workpiece, closure).map(() =>
      edit(
        "cornerRadius",
        closure.onHorn.held.cornerRadiusMm,
        "the process leaves nearly this, which the solver ignores",
      ),
    ),
  ];
}
