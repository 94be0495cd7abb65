import type { Finding } from "../base/finding.js";
import { brief } from "../base/numbers.js";
import type { Band } from "../recipe/band.js";
import { usualResolutionMm, wavelengthMm } from "../recipe/formulas.js";
import type { DesignRecord } from "../record/types.js";
import { FORMAT_VERSION } from "../record/types.js";
import { resolveAccept } from "./accept.js";
import { resolveBand } from "./band.js";
import { resolveBackPlate, resolveChokes } from "./chokes.js";
import { resolveCorrugations } from "./corrugations.js";
import type { Design, RingOverride } from "./design.js";
import { resolveDish } from "./dish.js";
import { resolveFabrication } from "./fabrication.js";
import { resolveFeed } from "./feed.js";
import { resolveApertureFlange, resolveFlange } from "./flange.js";
import { resolveGoals } from "./goals.js";
import { byDefault, byFormula, type ExplainedValue, Ledger } from "./ledger.js";
import { resolveOptimize } from "./optimize.js";
import type { Processes } from "./process.js";
import { resolveProfile } from "./profile.js";
import { assumedBand, leadMm } from "./table.js";

export interface Resolved {
  readonly design: Design;
  readonly values: readonly ExplainedValue[];
  /** The record that gives this design with no default left to apply. */
  readonly record: DesignRecord;
}

function resolveBody({ body: given, chokes }: DesignRecord, ledger: Ledger): Design["body"] {
  const shape = ledger.settle("body.shape", given?.shape, byDefault("cylinder"));
  const outerRadiusMm = ledger.keepLength("body.outerRadius", given?.outerRadius);
  if (shape === "contour" && outerRadiusMm !== undefined) {
    const remedy = "remove it, or set body.shape to cylinder";
    ledger.fault("field-does-not-apply", "body.outerRadius", "a contour has no single outer radius", remedy);
  }
  return {
    shape,
    outerRadiusMm,
    wallMm:
      outerRadiusMm === undefined
        ? ledger.settleLength("body.wall", given?.wall, byDefault(1.5))
        : ledger.keepLength("body.wall", given?.wall),
    lipMm: ledger.settleLength("body.lip", given?.lip, byDefault(0)),
    backPlateMm: resolveBackPlate(given?.backPlate, Boolean(chokes?.length), ledger),
  };
}

function resolveRings(given: DesignRecord["rings"], ledger: Ledger): RingOverride[] {
  return (given ?? []).flatMap((entry, index) => {
    const path = `rings[${index}]`;
    if (ledger.keep(`${path}.ring`, entry.ring) === undefined) return [];
    return {
      path,
      ring: entry.ring,
      radiusMm: ledger.keepLength(`${path}.radius`, entry.radius),
      slotDepthMm: ledger.keepLength(`${path}.slotDepth`, entry.slotDepth),
      slotWidthMm: ledger.keepLength(`${path}.slotWidth`, entry.slotWidth),
      toothWidthMm: ledger.keepLength(`${path}.toothWidth`, entry.toothWidth),
      mouthWidthMm: ledger.keepLength(`${path}.mouthWidth`, entry.mouthWidth),
      mouthDepthMm: ledger.keepLength(`${path}.mouthDepth`, entry.mouthDepth),
      tolerances: {
        diameterMm: ledger.keepLength(`${path}.tolerances.diameter`, entry.tolerances?.diameter),
        axialMm: ledger.keepLength(`${path}.tolerances.axial`, entry.tolerances?.axial),
      },
      isCritical: ledger.keep(`${path}.critical`, entry.critical),
    };
  });
}

function kindWords({ corrugations, profile, chokes }: DesignRecord): string {
  if (corrugations === "none") return chokes?.length ? "Choked feed" : "Smooth horn";
  return profile?.type === "table" && profile.sections ? "Horn" : "Corrugated horn";
}

function resolveDrawing(
  given: DesignRecord["drawing"],
  name: string,
  band: Band,
  kind: string,
  ledger: Ledger,
): Design["drawing"] {
  const bandText = [...new Set([brief(band.minGHz), brief(band.maxGHz)])].join(" to ");
  const title = ledger.settle(
    "drawing.title",
    given?.title,
    byDefault(band.isAssumed ? kind : `${kind}, ${bandText} GHz`),
  );
  const number = ledger.settle("drawing.number", given?.number, byDefault(name, "the name"));
  for (const key of ["revision", "date", "owner", "creator", "approver"] as const)
    ledger.keep(`drawing.${key}`, given?.[key]);
  for (const [index, text] of (given?.notes ?? []).entries()) ledger.keep(`drawing.notes[${index}]`, text);
  // Their defaults stay out of the resolved record, so that a stored design keeps its hash.
  const units = ledger.keep("drawing.units", given?.units) ?? "mm";
  const sheet = ledger.keep("drawing.sheet", given?.sheet) ?? (units === "inch" ? "ANSI B" : "A3");
  const projection =
    ledger.keep("drawing.projection", given?.projection) ??
    (units === "inch" || sheet.startsWith("ANSI") ? "third" : "first");
  return { ...given, title, number, units, sheet, projection };
}

/** Fills in every default. Nothing is resolved without a band and an aperture. */
export function resolveDesign(
  record: DesignRecord,
  defaultName: string,
  processes: Processes,
): { resolved?: Resolved; findings: Finding[] } {
  const ledger = new Ledger();
  const { findings, values } = ledger;
  ledger.keep("version", FORMAT_VERSION);
  const name = ledger.settle("name", record.name, byDefault(defaultName, "the file's stem"));
  const sections = record.profile?.type === "table" ? record.profile.sections : undefined;
  const band =
    sections?.length && !record.band ? assumedBand(sections, ledger) : resolveBand(record.band ?? {}, ledger);
  if (band) ledger.wavelengthMm = wavelengthMm(band.centerGHz);
  const flare = resolveProfile(record, ledger);
  if (!band || !flare) return { findings };

  const corrugations = resolveCorrugations(record.corrugations, flare.profile, band, ledger);
  const resolution = sections
    ? byDefault(0, "a table is kept as given")
    : byFormula(usualResolutionMm(ledger.wavelengthMm), "the power of ten at or below λ/2000");
  const body = resolveBody(record, ledger);
  const flange = resolveFlange(record.flange, ledger);
  const design: Design = {
    name,
    band,
    wavelengthMm: ledger.wavelengthMm,
    ...flare,
    corrugations,
    body,
    flange,
    apertureFlange: resolveApertureFlange(record.apertureFlange, ledger),
    feed: resolveFeed(
      record.feed,
      body.wallMm ?? 0,
      flange,
      ledger,
      flare.profile.sections && {
        leadMm: leadMm(flare.profile.sections),
        startsInSlot: flare.profile.sections[0]?.role === "slot",
      },
    ),
    chokes: resolveChokes(record.chokes, ledger),
    dish: resolveDish(record.dish, ledger),
    fabrication: resolveFabrication(record.fabrication ?? {}, { band, corrugations }, processes, ledger),
    rings: resolveRings(record.rings, ledger),
    goals: resolveGoals(record.goals ?? {}, flare.beam, ledger),
    drawing: resolveDrawing(record.drawing, name, band, kindWords(record), ledger),
    resolutionMm: ledger.settleLength("resolution", record.resolution, resolution),
    output: ledger.keep("output", record.output),
    optimize: resolveOptimize(record.optimize, ledger),
    accept: resolveAccept(record.accept, ledger),
  };
  return { resolved: { design, values, record: ledger.toRecord() }, findings };
}
