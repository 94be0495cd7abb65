import { keysOf } from "../base/lists.js";
import { roundUpTo, tidy } from "../base/numbers.js";
import {
  ANTI_COCKING,
  type FigureName,
  FLANGE_FIGURES,
  FLANGES,
  type FlangeFigures,
  type StandardFlange,
} from "../recipe/flanges.js";
import { THREADS } from "../recipe/threads.js";
import type { DesignRecord, FlangeSizes } from "../record/types.js";
import type { FlangeDesign } from "./design.js";
import type { Ledger } from "./ledger.js";

export const ROUND_ONLY: readonly FigureName[] = [
  "diameter",
  "boltCircle",
  "holes",
  "startAngle",
  "dowels",
  "dowelDiameter",
  "dowelAngle",
  ...ANTI_COCKING,
];
export const SQUARE_ONLY: readonly FigureName[] = ["side", "holeX", "holeY"];

function resolveFigures(
  path: string,
  given: FlangeSizes,
  standard: StandardFlange,
  source: string,
  ledger: Ledger,
): FlangeFigures {
  const figures: Partial<Record<FigureName, number>> = {};
  const isSquare = standard.figures.side !== undefined;
  for (const name of keysOf(FLANGE_FIGURES)) {
    const isLength = FLANGE_FIGURES[name].kind.startsWith("length");
    const own = isLength
      ? ledger.keepLength(`${path}.${name}`, given[name])
      : ledger.keep(`${path}.${name}`, given[name] as number | undefined);
    const tabled = name === "holeDiameter" && given.thread ? undefined : standard.figures[name];
    if (own !== undefined && (isSquare ? ROUND_ONLY : SQUARE_ONLY).includes(name)) {
      const message = `a ${isSquare ? "square" : "round"} flange has no ${name}`;
      ledger.fault("field-does-not-apply", `${path}.${name}`, message, "remove it");
    } else if (own === undefined && tabled !== undefined) {
      ledger.explain(
        `${path}.${name}`,
        tabled,
        standard.unconfirmed.includes(name) ? `${source}, unconfirmed` : source,
        isLength ? "mm" : undefined,
      );
    }
    figures[name] = own ?? tabled;
  }
  if (given.thread && given.holeDiameter !== undefined) {
    const message = "the holes are either threaded or plain";
    ledger.fault("field-does-not-apply", `${path}.holeDiameter`, message, "remove holeDiameter or thread");
  }
  const thread =
    ledger.keep(`${path}.thread`, given.thread) ??
    (figures.holeDiameter === undefined ? standard.figures.thread : undefined);
  if (thread && !given.thread) ledger.explain(`${path}.thread`, thread, source);
  return { ...figures, thread };
}

function complete(path: string, figures: FlangeFigures, required: readonly FigureName[], ledger: Ledger): boolean {
  const needed: FigureName[] = [
    ...required,
    ...(figures.thread ? [] : ["holeDiameter" as const]),
    ...(figures.dowels ? ["dowelDiameter" as const] : []),
    ...(figures.pins ? (["pinDiameter", "pinHeight", "pinAngle"] as const) : []),
    ...(figures.rimDiameter && !figures.bossDiameter && !figures.bossHeight
      ? (["bossDiameter", "bossHeight"] as const)
      : []),
    ...(figures.bossHeight ? ["bossDiameter" as const] : []),
    ...(figures.bossDiameter ? ["bossHeight" as const] : []),
  ];
  const missing = needed.filter((name) => figures[name] === undefined);
  for (const name of missing) {
    const remedy = `add ${path}.${name}: ${FLANGE_FIGURES[name].meaning.toLowerCase()}${name === "holeDiameter" ? `; or ${path}.thread` : ""}`;
    ledger.fault("missing-field", `${path}.${name}`, "this flange needs it", remedy);
  }
  return missing.length === 0;
}

/** A screw passes both flanges and has a head as tall as it is wide; the driver's bend needs as much again. */
function withScrewRoom(path: string, figures: FlangeFigures, ledger: Ledger): FlangeDesign["figures"] {
  const screwMm = figures.thread ? THREADS[figures.thread].majorMm : (figures.holeDiameter ?? 0);
  const thickness = figures.thickness ?? 0;
  const headDiameter = figures.headDiameter ?? (figures.thread ? THREADS[figures.thread].headMm : tidy(1.65 * screwMm));
  const clearance = figures.clearance ?? roundUpTo(2 * thickness + 2 * screwMm, 1);
  if (figures.clearance === undefined)
    ledger.explain(`${path}.clearance`, clearance, "twice the thickness and twice the screw's diameter", "mm");
  return { ...figures, thickness, headDiameter, clearance };
}

function isInUse(name: FigureName, { bossHeight, pins }: FlangeFigures): boolean {
  if (name === "bossDiameter" || name === "rimDiameter") return Boolean(bossHeight);
  return Boolean(pins) || !ANTI_COCKING.includes(name);
}

export function resolveFlange(given: DesignRecord["flange"], ledger: Ledger): FlangeDesign | undefined {
  if (!given || Object.values(given).every((value) => value === undefined)) return undefined;
  const type = ledger.keep("flange.type", given.type);
  if (!type) {
    const remedy = "add flange.type: a standard one such as UG-387, or custom";
    ledger.fault("missing-field", "flange.type", "the flange has no type", remedy);
    return undefined;
  }
  const standard: StandardFlange = FLANGES[type];
  const figures = resolveFigures(
    "flange",
    given,
    standard,
    type === "custom" ? "for a custom flange" : `as on ${type}`,
    ledger,
  );
  if (!complete("flange", figures, type === "custom" ? ["diameter", "thickness", "boltCircle"] : [], ledger))
    return undefined;
  const unconfirmed = standard.unconfirmed.filter((name) => given[name] === undefined && isInUse(name, figures));
  return { path: "flange", name: type, figures: withScrewRoom("flange", figures, ledger), unconfirmed };
}

/** Its circle and diameter, when left out, follow from the body. */
export function resolveApertureFlange(given: DesignRecord["apertureFlange"], ledger: Ledger): FlangeDesign | undefined {
  if (!given) return undefined;
  const usual: StandardFlange = {
    guides: [],
    unconfirmed: [],
    figures: { thickness: 3, startAngle: 45, holeDiameter: 3.4 },
  };
  const holes = ledger.settle("apertureFlange.holes", given.holes, { value: 4, origin: "default" });
  const figures = {
    ...resolveFigures("apertureFlange", { ...given, holes: undefined }, usual, "for an aperture flange", ledger),
    holes,
  };
  if (!complete("apertureFlange", figures, [], ledger)) return undefined;
  return {
    path: "apertureFlange",
    name: "aperture",
    figures: withScrewRoom("apertureFlange", figures, ledger),
    unconfirmed: [],
  };
}
