// How far a route's parts are tightened, so that their errors add up to no more than the record asks.
import { at } from "../base/lists.js";
import { decimalSum, largest, powerOfTenBelow, roundDownTo, roundUpTo } from "../base/numbers.js";
import type { Groove } from "../horn/horn.js";
import { ordinatesMm } from "../recipe/bore.js";
import {
  asRecorded,
  type Chain,
  type Closure,
  type ErrorSources,
  eachShiftMm,
  type Link,
  type Mating,
  type RingAsk,
  roundedUp,
  shiftCount,
  shiftedMm,
  worstMm,
} from "./chain.js";
import type { Workpiece } from "./route.js";
import type { Held } from "./view.js";

/** Of a tolerance that a part keeps, in the order in which they are tried. */
const SHARES = [1, 0.8, 0.6, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05, 0];
/** Where nothing closes a chain, parts are not tightened further for less than this gain. */
const WORTHWHILE = 1.15;

function tightened(usualMm: number, share: number, finestMm: number): number {
  if (share === 1 || usualMm <= finestMm) return usualMm;
  return Math.max(finestMm, roundDownTo(share * usualMm, powerOfTenBelow(usualMm) / 10));
}

/** One size of the horn: its own tolerance on its part, and what the other parts add to that. */
interface Budget {
  readonly ownMm: number;
  readonly allowedMm: number;
  addedMm(share: number): number;
}

/** The few sizes that parts meet by are tightened first, and each size's own tolerance only if that then closes every chain. */
function shareOut(budgets: readonly Budget[], finestMm: number): { share: number; ownMm: number[] } {
  const closes = (share: number, ownShare: number): boolean =>
    budgets.every((each) => each.addedMm(share) + tightened(each.ownMm, ownShare, finestMm) <= each.allowedMm + 1e-12);
  const share = SHARES.find((each) => closes(each, 1)) ?? SHARES.find((each) => closes(each, each));
  if (share !== undefined)
    return {
      share,
      ownMm: budgets.map((each) => Math.min(each.ownMm, decimalSum(each.allowedMm, -each.addedMm(share)))),
    };
  const totalMm = (each: number): number => largest(budgets.map((budget) => budget.addedMm(each) + budget.ownMm));
  const leastMm = totalMm(0);
  return {
    share: SHARES.find((each) => totalMm(each) <= WORTHWHILE * leastMm) ?? 0,
    ownMm: budgets.map(({ ownMm }) => ownMm),
  };
}

/** The planes outside the rings, the last of which is the aperture. */
function planesZMm({ horn: { bore, transition } }: Workpiece): number[] {
  const isPlain = (index: number): boolean => !["slot", "tooth", undefined].includes(bore[index]?.role);
  // Where a plain bore ends at a slot, the plane is that slot's wall.
  const planes = ordinatesMm(bore).filter(
    (_, index) =>
      index === bore.length || (index > 0 && bore[index]?.role !== "slot" && (isPlain(index - 1) || isPlain(index))),
  );
  return transition ? [transition.startZMm, ...planes] : planes;
}

/**
 * `assembledAxial` stands in for the general tolerance, and not for one that a ring was given by itself. But those that
 * `tolerance` derives are for the parts, where these have walls to put them on, and it writes their sum as `assembledAxial`.
 */
function ringAsks({ design, grooves }: Workpiece, { coarsest, recessesMm }: ErrorSources): RingAsk[] {
  const { axialMm, assembledAxialMm = 0, derivedFor } = design.fabrication.tolerances;
  return grooves.map(({ tolerances }, index) => {
    const isForPart = derivedFor !== undefined && recessesMm?.[index] !== 0;
    const isOwn = tolerances.axialMm !== axialMm && !isForPart;
    return { allowedMm: Math.max(tolerances.axialMm, coarsest?.axialMm ?? 0, isOwn ? 0 : assembledAxialMm), isOwn };
  });
}

interface Axial {
  readonly partMm: number;
  readonly hornMm: number;
  readonly lengthMm: number;
  readonly ringsOnPartsMm: readonly number[];
  readonly ringsOnHornMm: readonly number[];
  readonly chains: readonly Chain[];
}

function closeAxial(
  workpiece: Workpiece,
  { shifts = [], coarsest, recessesMm }: ErrorSources,
  asks: readonly RingAsk[],
  finestMm: number,
): Axial {
  const { design, grooves } = workpiece;
  const { axialMm, assembledAxialMm = 0 } = design.fabrication.tolerances;
  const asked = (toleranceMm: number): number => Math.max(toleranceMm, coarsest?.axialMm ?? 0);
  const general = (share: number): number => tightened(asked(axialMm), share, finestMm);
  const rings = grooves.map(
    ({ endZMm, tolerances }, index): Budget => ({
      ownMm: recessesMm ? 0 : asked(tolerances.axialMm),
      allowedMm: at(asks, index).allowedMm,
      addedMm: (share) => decimalSum(shiftedMm(shifts, endZMm, general(share)), recessesMm?.[index] ?? 0),
    }),
  );
  const zMm = planesZMm(workpiece);
  const planes = zMm.map(
    (planeZMm): Budget => ({
      ownMm: 0,
      allowedMm: Math.max(asked(axialMm), assembledAxialMm),
      addedMm: (share) => decimalSum(general(share), shiftedMm(shifts, planeZMm, general(share))),
    }),
  );
  const { share, ownMm } = shareOut([...rings, ...planes], finestMm);
  const partMm = general(share);
  const ringsMm = rings.map((ring, index) => decimalSum(ring.addedMm(share), at(ownMm, index)));
  const chain = (feature: string, planeZMm: number, { allowedMm }: Budget, name: string, lastMm: number): Chain => ({
    feature,
    kind: "axial",
    askedMm: allowedMm,
    links: [
      ...shifts.map((each) => ({
        name: each.name,
        eachMm: Array(shiftCount(each, planeZMm)).fill(eachShiftMm(each, partMm)),
      })),
      { name, eachMm: lastMm > 0 ? [lastMm] : [] },
    ].filter((link) => link.eachMm.length > 0),
  });
  const onPartMm = (index: number): number => at(recessesMm ?? ownMm, index);
  const usedShares = rings.map(({ allowedMm }, index) => at(ringsMm, index) / allowedMm);
  const worst = usedShares.lastIndexOf(largest(usedShares));
  const ringChains = grooves
    .filter((_, index) => index === worst)
    .map(({ number, endZMm }) =>
      chain(
        `Z2 of slot ${number}`,
        endZMm,
        at(rings, worst),
        recessesMm ? "the recess's depth" : "the wall, on its own part",
        onPartMm(worst),
      ),
    );
  const plainChains = zMm
    .slice(0, grooves.length > 0 ? 0 : -1)
    .slice(-1)
    .map((planeZMm) => chain("last step of the bore", planeZMm, at(planes, -2), "the step, on its own part", partMm));
  return {
    partMm,
    hornMm: largest([asked(axialMm), ...planes.slice(0, -1).map((plane) => plane.addedMm(share))]),
    lengthMm: Math.max(asked(axialMm), at(planes, -1).addedMm(share)),
    ringsOnPartsMm: grooves.map(({ tolerances }, index) => onPartMm(index) || tolerances.axialMm),
    ringsOnHornMm: grooves.map(({ tolerances }, index) => Math.max(tolerances.axialMm, at(ringsMm, index))),
    chains: [
      ...ringChains,
      ...plainChains,
      chain("length", at(zMm, -1), at(planes, -1), "the aperture, on its own part", partMm),
    ],
  };
}

function closeRunout(
  { design }: Workpiece,
  { offsets = [], loosestCentringMm = Infinity }: ErrorSources,
  { runoutMm, flatnessMm }: Held,
  finestMm: number,
): { mating: Mating; partMm: number; chain: Chain } {
  const matingAt = (share: number): Mating => ({
    centringMm: Math.min(loosestCentringMm, tightened(runoutMm, share, finestMm)),
    bearingMm: tightened(flatnessMm, share, roundDownTo(finestMm / 2, powerOfTenBelow(finestMm / 2))),
  });
  const linksAt = (share: number): Link[] =>
    offsets.map((each) =>
      "of" in each
        ? { name: each.name, eachMm: each.levers.map((lever) => roundUpTo(lever * matingAt(share)[each.of], 1e-4)) }
        : each,
    );
  const allowedMm = Math.max(runoutMm, design.fabrication.tolerances.assembledRunoutMm ?? 0);
  const addedMm = (share: number): number => worstMm({ links: linksAt(share) });
  const { share, ownMm } = shareOut([{ ownMm: runoutMm, allowedMm, addedMm }], finestMm);
  const links = [...linksAt(share), { name: "the tooth, on its own part", eachMm: ownMm }];
  return {
    mating: matingAt(share),
    partMm: at(ownMm, 0),
    chain: {
      feature: "runout",
      kind: "runout",
      askedMm: allowedMm,
      links: links.filter(({ eachMm }) => eachMm.length > 0),
    },
  };
}

/** A figure that the process gives as undefined is left to it. */
function noFinerThan(held: Held, coarsest: ErrorSources["coarsest"] = {}): Held {
  const raised = Object.entries(coarsest).map(([key, leastMm]) => [
    key,
    leastMm === undefined ? undefined : Math.max(leastMm, held[key as keyof typeof coarsest] ?? 0),
  ]);
  return { ...held, ...Object.fromEntries(raised) };
}

/** `finestMm` is the tightest ± that the shop holds. */
export function closeChains(workpiece: Workpiece, sources: ErrorSources, finestMm: number): Closure {
  const held = noFinerThan(
    { ...asRecorded(workpiece.design), isAxisFromBore: sources.isAxisFromBore, isEtched: sources.isEtched },
    sources.coarsest,
  );
  const asks = ringAsks(workpiece, sources);
  const axial = closeAxial(workpiece, sources, asks, finestMm);
  const { mating, partMm, chain } = closeRunout(workpiece, sources, held, finestMm);
  const sumMm = worstMm(chain);
  const leastDiameterMm = (index: number): number =>
    sources.coarsestOnRingsMm?.[index] ?? sources.coarsest?.diameterMm ?? 0;
  const groovesWith = (axialMm: readonly number[]): Groove[] =>
    workpiece.grooves.map((groove, index) => ({
      ...groove,
      ...(groove.pocket && { pocket: { ...groove.pocket, toleranceMm: at(axial.ringsOnPartsMm, index) } }),
      tolerances: {
        diameterMm: Math.max(groove.tolerances.diameterMm, leastDiameterMm(index)),
        axialMm: at(axialMm, index),
      },
    }));
  return {
    shifts: sources.shifts ?? [],
    fillets: sources.fillets,
    onParts: { held: { ...held, axialMm: axial.partMm, runoutMm: partMm }, grooves: groovesWith(axial.ringsOnPartsMm) },
    mating,
    onHorn: {
      held: {
        ...held,
        axialMm: axial.hornMm,
        runoutMm: sumMm <= held.runoutMm || chain.links.length === 1 ? held.runoutMm : roundedUp(sumMm),
      },
      grooves: groovesWith(axial.ringsOnHornMm),
      lengthToleranceMm: axial.lengthMm,
    },
    chains: [...axial.chains, chain],
    asks,
  };
}
