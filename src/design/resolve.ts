import { error, type Finding } from "../base/finding.js";
import { brief, powerOfTenBelow } from "../base/numbers.js";
import { isNarrowBand, wavelengthMm } from "../recipe/formulas.js";
import { PROFILES, type ProfileType } from "../recipe/profiles/index.js";
import { FORMAT_VERSION } from "../record/schema.js";
import type { DesignRecord } from "../record/types.js";
import { resolveBand } from "./band.js";
import type { Band, Design, RingOverride } from "./design.js";
import { resolveFabrication } from "./fabrication.js";
import { resolveFeed } from "./feed.js";
import { resolveApertureFlange, resolveFlange } from "./flange.js";
import { byDefault, byFormula, type ExplainedValue, Ledger } from "./ledger.js";
import { resolveProfile } from "./profile.js";

export interface Resolved {
  readonly design: Design;
  readonly values: readonly ExplainedValue[];
  /** The record that gives this design with no default left to apply. */
  readonly record: DesignRecord;
}

function resolveCorrugations(
  given: DesignRecord["corrugations"],
  type: ProfileType,
  band: Band,
  ledger: Ledger,
): Design["corrugations"] {
  const { reference } = PROFILES[type];
  const pitch = isNarrowBand(band.minGHz, band.maxGHz)
    ? byFormula(0.2 * ledger.wavelengthMm, "step 4: λ/5, for a narrow band")
    : byFormula(0.1 * ledger.wavelengthMm, "step 4: λ/10, for a wide band");
  const why = `as in the ${type} template`;
  return {
    pitchMm: ledger.settleLength("corrugations.pitch", given?.pitch, pitch),
    slotRatio: ledger.settle("corrugations.slotRatio", given?.slotRatio, byDefault(reference.slotRatio, why)),
    converter: {
      slots: ledger.settle(
        "corrugations.converter.slots",
        given?.converter?.slots,
        byDefault(reference.converterSlots, why),
      ),
      sigma: ledger.settle("corrugations.converter.sigma", given?.converter?.sigma, byDefault(reference.sigma, why)),
    },
  };
}

function resolveBody(given: DesignRecord["body"], ledger: Ledger): Design["body"] {
  const shape = ledger.settle("body.shape", given?.shape, byDefault("cylinder"));
  const outerRadiusMm = ledger.keepLength("body.outerRadius", given?.outerRadius);
  if (shape === "contour" && outerRadiusMm !== undefined) {
    const remedy = "remove it, or set body.shape to cylinder";
    ledger.findings.push(
      error("field-does-not-apply", "body.outerRadius", "a contour has no single outer radius", remedy),
    );
  }
  return {
    shape,
    outerRadiusMm,
    wallMm:
      outerRadiusMm === undefined
        ? ledger.settleLength("body.wall", given?.wall, byDefault(1.5))
        : ledger.keepLength("body.wall", given?.wall),
    lipMm: ledger.settleLength("body.lip", given?.lip, byDefault(0)),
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
      tolerances: {
        diameterMm: ledger.keepLength(`${path}.tolerances.diameter`, entry.tolerances?.diameter),
        axialMm: ledger.keepLength(`${path}.tolerances.axial`, entry.tolerances?.axial),
      },
    };
  });
}

function resolveDrawing(given: DesignRecord["drawing"], name: string, band: Band, ledger: Ledger): Design["drawing"] {
  const bandText = [...new Set([brief(band.minGHz), brief(band.maxGHz)])].join(" to ");
  const title = ledger.settle("drawing.title", given?.title, byDefault(`Corrugated horn, ${bandText} GHz`));
  const number = ledger.settle("drawing.number", given?.number, byDefault(name, "the name"));
  for (const key of ["revision", "date", "owner", "creator", "approver"] as const)
    ledger.keep(`drawing.${key}`, given?.[key]);
  for (const [index, text] of (given?.notes ?? []).entries()) ledger.keep(`drawing.notes[${index}]`, text);
  return { ...given, title, number };
}

/** Fills in every default. Nothing is resolved without a band and an aperture. */
export function resolveDesign(record: DesignRecord, defaultName: string): { resolved?: Resolved; findings: Finding[] } {
  const ledger = new Ledger();
  const { findings, values } = ledger;
  ledger.keep("version", FORMAT_VERSION);
  const name = ledger.settle("name", record.name, byDefault(defaultName, "the file's stem"));
  const band = resolveBand(record.band, ledger);
  if (band) ledger.wavelengthMm = wavelengthMm(band.centerGHz);
  const flare = resolveProfile(record, ledger);
  if (!band || !flare) return { findings };

  const corrugations = resolveCorrugations(record.corrugations, flare.profile.type, band, ledger);
  const resolution = byFormula(powerOfTenBelow(ledger.wavelengthMm / 2000), "the power of ten at or below λ/2000");
  const body = resolveBody(record.body, ledger);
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
    feed: resolveFeed(record.feed, body.wallMm ?? 0, flange, ledger),
    fabrication: resolveFabrication(record.fabrication ?? {}, { band, corrugations }, ledger),
    rings: resolveRings(record.rings, ledger),
    drawing: resolveDrawing(record.drawing, name, band, ledger),
    resolutionMm: ledger.settleLength("resolution", record.resolution, resolution),
  };
  return { resolved: { design, values, record: ledger.toRecord() }, findings };
}
