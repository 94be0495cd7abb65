// A plan is tried against its own parts before anything is written. A fault here is hornsmith's, never the user's.
import { error, type Finding } from "../base/finding.js";
import { chunks, edgesOf } from "../base/lists.js";
import { largest, smallest } from "../base/numbers.js";
import type { Groove } from "../horn/horn.js";
import type { Outline, PointZR } from "../part/outline.js";
import type { Hole } from "../part/part.js";
import { stackClashes } from "./fastener-proof.js";
import type { Fastener, Kit } from "./route.js";
import type { Tool } from "./tools.js";

const SLACK_MM = 1e-7;

/** The radii at which there is metal between two planes. */
type Probe = (oneZMm: number, otherZMm: number) => { innerMm: number; outerMm: number };

/** Edges that follow one another lie close together, so most blocks of them are wholly in a probe's span or wholly out of it. */
const BLOCK_EDGES = 64;

function probeOf(section: Outline): Probe {
  const edges = edgesOf(section).filter(([a, b]) => a.zMm !== b.zMm);
  const blocks = chunks(edges, BLOCK_EDGES).map((own) => {
    const [zMm, rMm] = [own.flat().map((corner) => corner.zMm), own.flat().map((corner) => corner.rMm)];
    return { own, startZMm: smallest(zMm), endZMm: largest(zMm), innerMm: smallest(rMm), outerMm: largest(rMm) };
  });
  const radiusAt = (a: PointZR, b: PointZR, zMm: number): number =>
    a.rMm + ((b.rMm - a.rMm) * (zMm - a.zMm)) / (b.zMm - a.zMm);
  return (oneZMm, otherZMm) => {
    const [fromZMm, toZMm] = [Math.min(oneZMm, otherZMm) + SLACK_MM, Math.max(oneZMm, otherZMm) - SLACK_MM];
    const found = { innerMm: Infinity, outerMm: 0 };
    const take = (oneMm: number, otherMm: number): void => {
      found.innerMm = Math.min(found.innerMm, oneMm, otherMm);
      found.outerMm = Math.max(found.outerMm, oneMm, otherMm);
    };
    for (const block of blocks) {
      if (block.endZMm <= fromZMm || block.startZMm >= toZMm) continue;
      if (block.startZMm >= fromZMm && block.endZMm <= toZMm) {
        take(block.innerMm, block.outerMm);
        continue;
      }
      for (const [a, b] of block.own) {
        const lowZMm = Math.max(fromZMm, Math.min(a.zMm, b.zMm));
        const highZMm = Math.min(toZMm, Math.max(a.zMm, b.zMm));
        if (lowZMm < highZMm) take(radiusAt(a, b, lowZMm), radiusAt(a, b, highZMm));
      }
    }
    return found;
  };
}

/** For each step of a cut, how much room is left. */
function roomMm(
  { kind, entryZMm = 0, widthMm, depthMm, neckMm = 0, reachMm }: Tool,
  groove: Groove,
  metal: Probe,
): Record<string, number> {
  const { startZMm, endZMm, floorRadiusMm, tipRadiusMm, toothWidthMm } = groove;
  if (kind === "external") {
    return {
      "blade's width": toothWidthMm - widthMm,
      blade: tipRadiusMm + depthMm - metal(endZMm - 1e-3, endZMm + toothWidthMm + 1e-3).outerMm,
      holder: tipRadiusMm + reachMm - metal(-Infinity, Infinity).outerMm,
    };
  }
  const cutter = {
    "cutter's width": endZMm - startZMm - widthMm,
    wall: metal(startZMm, endZMm).outerMm - floorRadiusMm,
  };
  if (kind === "mill") {
    const wallMm = Math.sqrt(floorRadiusMm ** 2 - metal(startZMm - 1e-3, endZMm + 1e-3).innerMm ** 2);
    return { ...cutter, neck: depthMm - wallMm, holder: reachMm - floorRadiusMm };
  }
  const [nearZMm, farZMm] = entryZMm <= startZMm ? [startZMm, endZMm] : [endZMm, startZMm];
  const passageMm = metal(entryZMm, nearZMm).innerMm;
  return {
    ...cutter,
    "way in": 2 * passageMm - neckMm - depthMm,
    neck: passageMm - largest([floorRadiusMm - depthMm, neckMm + depthMm - floorRadiusMm]),
    shank: reachMm - Math.abs(farZMm - entryZMm),
  };
}

function toolClashes({ parts }: Kit): string[] {
  return parts.flatMap(({ id, section, tools = [] }) => {
    const metal = probeOf(section);
    return tools.flatMap((tool) =>
      tool.grooves.flatMap((groove) =>
        Object.entries(roomMm(tool, groove, metal))
          .filter(([, leftMm]) => !(leftMm > -SLACK_MM))
          .map(([step]) => `the tool for ring ${groove.number} of ${id} clashes with the part (${step})`),
      ),
    );
  });
}

/** With z and r exchanged, the probe gives how far forward the metal reaches between two radii. */
function faceToolClashes({ parts }: Kit): string[] {
  return parts.flatMap(({ id, section, faceTools = [] }) => {
    if (faceTools.length === 0) return [];
    const probe = probeOf(section.map(({ zMm, rMm }) => ({ zMm: rMm, rMm: zMm })));
    const frontZMm = (innerMm: number, outerMm: number): number => probe(innerMm, outerMm).outerMm;
    return faceTools.flatMap(({ groove, widthMm, depthMm, reachMm, firstCutDiameterMm }) => {
      const { number, innerRadiusMm, outerRadiusMm, floorZMm } = groove;
      return Object.entries({
        "first cut": floorZMm - frontZMm(firstCutDiameterMm / 2 - widthMm, firstCutDiameterMm / 2),
        floor: -Math.abs(floorZMm - frontZMm(innerRadiusMm, outerRadiusMm)),
        blade: floorZMm + depthMm - frontZMm(innerRadiusMm - 1e-5, outerRadiusMm + 1e-5),
        holder: floorZMm + reachMm - frontZMm(0, Infinity),
      })
        .filter(([, leftMm]) => !(leftMm > -SLACK_MM))
        .map(([step]) => `the tool for choke ${number} of ${id} clashes with the part (${step})`);
    });
  });
}

function takes(hole: Hole, { axis, startMm }: Fastener): boolean {
  const across = axis === "x" ? ([1, 2] as const) : ([0, 1] as const);

  return hole.axis === axis && across.every((index) => Math.abs(hole.startMm[index] - startMm[index]) < SLACK_MM);
}

/** Every screw and pin that joins parts must find a hole in two of them. */
function missedHoles({ parts, bought = [] }: Kit): string[] {
  const holdersOf = (piece: Fastener): number =>
    parts.filter(({ part }) => part.cuts.some((cut) => cut.kind === "hole" && takes(cut, piece))).length;
  return bought
    .filter(({ pieces }) => smallest(pieces.map(holdersOf)) < 2)
    .map(({ description }) => `a hole for "${description}" misses its mate`);
}

export function proveKit(kit: Kit): Finding[] {
  return [...toolClashes(kit), ...faceToolClashes(kit), ...missedHoles(kit), ...stackClashes(kit)]
    .slice(0, 1)
    .map((fault) => error("internal-error", "", `hornsmith failed: ${fault}`, "please report this, with the input"));
}
