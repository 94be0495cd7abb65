// Two sections, one over the other. A change of microns is lost in the whole horn, so it is also plotted by itself, and close up.
import { at, countWhile, neighbours } from "../base/lists.js";
import { brief, decimalSum, largest, mm, smallest } from "../base/numbers.js";
import type { Groove } from "../horn/horn.js";
import { innerWall } from "../part/body.js";
import type { PointZR } from "../part/outline.js";
import { boreLengthMm, ordinatesMm, type Segment } from "../recipe/bore.js";
import type { Curve, LinePlot } from "../report/chart.js";
import { sectionOf } from "../route/horn-view.js";
import type { Edition } from "./edition.js";
import type { Change } from "./field-changes.js";
import { type RingChange, sizeWords } from "./ring-changes.js";

const SIZE = { width: 1000, height: 320 };
const Z_NAME = "z (mm)";
/** Of a close-up, on each side of the change. */
const PITCHES = 3;
const MOST_CURVES = 5;

type Walls = readonly [before: readonly PointZR[], after: readonly PointZR[]];

function overlaid([before, after]: Walls): Curve[] {
  const pointsOf = (wall: readonly PointZR[]): Curve["points"] => wall.map(({ zMm, rMm }) => [zMm, rMm]);
  return [
    { name: "new", points: pointsOf(after), isOutline: true },
    { name: "old", points: pointsOf(before), isOutline: true, dashed: true },
  ];
}

const stepUm = (change: Change): number => 1000 * (Number(change.new) - Number(change.old));

function grooveOf(before: Edition, after: Edition, { ring, change }: RingChange): Groove {
  return at((change === "removed" ? before : after).model.grooves, ring - 1);
}

function ringCurves(before: Edition, after: Edition, rings: readonly RingChange[]): Curve[] {
  const changed = new Map(rings.filter(({ change }) => change === "changed").map(({ ring, sizes }) => [ring, sizes]));
  const added = new Set(rings.filter(({ change }) => change === "added").map(({ ring }) => ring));
  const sizes = [...changed.values()].flat();
  const curves = [...new Set(sizes.map(({ path }) => path))].slice(0, MOST_CURVES).map(
    (path, index): Curve => ({
      name: sizeWords(path),
      // A ring's radius moves its tip and its floor alike, so one curve would hide the other.
      dashed: index % 2 === 1,
      points: after.model.grooves.map(({ number, endZMm }) => {
        const own = changed.get(number)?.find((size) => size.path === path);
        return [endZMm, added.has(number) ? null : own ? stepUm(own) : 0];
      }),
    }),
  );
  const tipUm = largest([1, ...sizes.map((size) => Math.abs(stepUm(size)))]);
  const stems = (["added", "removed"] as const).map(
    (kind): Curve => ({
      name: `ring ${kind}`,
      stem: kind === "added" ? "strong" : "faint",
      points: rings
        .filter(({ change }) => change === kind)
        .flatMap((ring) => [0, tipUm, null].map((up) => [grooveOf(before, after, ring).endZMm, up] as const)),
    }),
  );
  return [...curves, ...stems.filter(({ points }) => points.length > 0)];
}

/** For smooth walls: the change in diameter at both ends of every stretch in which neither has a corner. */
function wallCurve(before: readonly Segment[], after: readonly Segment[]): Curve {
  const [oldZMm, newZMm] = [ordinatesMm(before), ordinatesMm(after)];
  const endMm = Math.min(at(oldZMm, -1), at(newZMm, -1));
  const cornersMm = [...new Set([...oldZMm, ...newZMm])].filter((zMm) => zMm <= endMm).sort((a, b) => a - b);
  const radiusMm = (bore: readonly Segment[], startsMm: readonly number[], fromMm: number, zMm: number): number => {
    const index = countWhile(startsMm, (startMm) => startMm <= fromMm) - 1;
    const { startRadiusMm, endRadiusMm, lengthMm } = at(bore, index);
    return startRadiusMm + ((endRadiusMm - startRadiusMm) * (zMm - at(startsMm, index))) / lengthMm;
  };
  const points = neighbours(cornersMm).flatMap((ends) =>
    ends.map(
      (zMm) => [zMm, 2000 * (radiusMm(after, newZMm, ends[0], zMm) - radiusMm(before, oldZMm, ends[0], zMm))] as const,
    ),
  );
  return { name: "diameter", points, isOutline: true };
}

interface Spot {
  readonly title: string;
  readonly zMm: number;
  /** Of the old wall, so that a ring that has also moved lies on its new self. */
  readonly shiftMm: number;
}

function spotOf(before: Edition, after: Edition, rings: readonly RingChange[], [old, next]: Walls): Spot | undefined {
  const weightsUm = rings.map(({ sizes }) => largest(sizes.map((size) => Math.abs(stepUm(size)))));
  const ring = rings[weightsUm.indexOf(largest(weightsUm))];
  if (ring) {
    const { startZMm, endZMm } = grooveOf(before, after, ring);
    const was = ring.change === "changed" ? at(before.model.grooves, (ring.oldRing ?? ring.ring) - 1) : undefined;
    const shiftMm = was ? decimalSum(startZMm, -was.startZMm) : 0;
    const moved = shiftMm === 0 ? "" : `; the old wall is moved by ${mm(shiftMm)} to lie on it`;
    return { title: `Close up at ring ${ring.ring}, which is ${ring.change}${moved}`, zMm: endZMm, shiftMm };
  }
  const first = next.find(({ zMm, rMm }, index) => zMm !== old[index]?.zMm || rMm !== old[index]?.rMm);
  return first && { title: "Close up where the bores first differ", zMm: first.zMm, shiftMm: 0 };
}

/** The corners in a window, and the next on each side. */
function within(wall: readonly PointZR[], [fromMm, toMm]: readonly [number, number], shiftMm: number): PointZR[] {
  const moved = wall.map(({ zMm, rMm }) => ({ zMm: zMm + shiftMm, rMm }));
  const last = moved.findLastIndex(({ zMm }) => zMm <= toMm);
  return moved.slice(Math.max(0, moved.findIndex(({ zMm }) => zMm >= fromMm) - 1), last + 2);
}

/** One chart above the next. */
export function overlayPlots(before: Edition, after: Edition, rings: readonly RingChange[]): LinePlot[] {
  const [old, next] = [before.model, after.model];
  const bores: Walls = [innerWall(old.horn), innerWall(next.horn)];
  const closed = (outline: readonly PointZR[]): PointZR[] => [...outline, at(outline, 0)];
  const walls: Walls =
    before.isBoreOnly || after.isBoreOnly
      ? bores
      : [closed(sectionOf(old.body.tube)), closed(sectionOf(next.body.tube))];
  const allZMm = walls.flat().map(({ zMm }) => zMm);
  const x = { name: Z_NAME, min: smallest(allZMm), max: largest(allZMm) };
  const radius = { name: "Radius (mm)" };

  const spot = spotOf(before, after, rings, bores);
  const groove = next.grooves.find(({ endZMm }) => endZMm >= (spot?.zMm ?? 0)) ?? next.grooves.at(-1);
  const reachMm = groove ? PITCHES * (groove.widthMm + groove.toothWidthMm) : boreLengthMm(next.horn.bore) / 10;
  const edgeMm = (zMm: number): number => Number(brief(Math.min(x.max, Math.max(x.min, zMm)), 6));
  const shaded = spot && ([edgeMm(spot.zMm - reachMm), edgeMm(spot.zMm + reachMm)] as const);
  const whole = `The half-sections, not to scale${spot ? ", with the close-up shaded" : ""}`;
  const plots: LinePlot[] = [{ title: whole, x, y: { ...radius, min: 0 }, curves: overlaid(walls), shaded }];

  const isSmooth = old.grooves.length + next.grooves.length === 0;
  const changes = isSmooth ? [wallCurve(old.horn.bore, next.horn.bore)] : ringCurves(before, after, rings);
  if (spot && changes.length > 0) {
    const title = changes.length === 1 ? `What changed: ${at(changes, 0).name}` : "What changed in each ring";
    plots.push({ title, x, y: { name: "New less old (µm)" }, curves: changes, shaded });
  }
  if (spot && shaded) {
    const curves = overlaid([within(bores[0], shaded, spot.shiftMm), within(bores[1], shaded, 0)]);
    plots.push({ title: spot.title, x: { name: Z_NAME, min: shaded[0], max: shaded[1] }, y: radius, curves });
  }
  return plots.map((plot) => ({ ...plot, size: SIZE }));
}
