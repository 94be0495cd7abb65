import type { Design } from "../design/design.js";
import { covers } from "../design/optimize.js";
import { foreignFields } from "../design/profile.js";
import { resolveDesign } from "../design/resolve.js";
import { generateHorn } from "../horn/generate.js";
import type { Model } from "../model/model.js";
import { type RingRecord, ringsEdit } from "../model/revise.js";
import { namesRings, valuesOf } from "../optimize/leeway.js";
import { RING_LENGTHS, sizesOf } from "../optimize/sizes.js";
import type { Edit } from "../record/edit.js";
import { editData, groupEdits } from "../record/edit.js";
import { type Group, pathSteps } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import { ROUTES } from "../route/index.js";

function curveFields({ type, knots, pieces, parallelLengthMm, ...profile }: Design["profile"]): object {
  const listed = { parallelLength: parallelLengthMm || undefined };
  if (knots) return { points: knots.map(({ zMm, radiusMm }) => ({ z: zMm, radius: radiusMm })), ...listed };
  if (type !== "chain")
    return {
      apertureRadius: profile.apertureRadiusMm,
      length: profile.lengthMm,
      parallelLength: parallelLengthMm,
      ...pieces[0]?.parameters,
    };
  const segments = pieces.map((piece) => ({
    type: piece.type,
    length: piece.lengthMm,
    endRadius: piece.endRadiusMm,
    ...piece.parameters,
  }));
  return { segments, ...listed };
}

/** Entries that pins and bounds name by their index keep their places in the list. */
function ringEdit(model: Model, design: Design): Edit {
  const overrides = new Map(design.rings.map((override) => [override.ring, override]));
  const changed = (typed: RingRecord): RingRecord => ({
    ...typed,
    ...Object.fromEntries(RING_LENGTHS.map((size) => [size, overrides.get(typed.ring)?.[`${size}Mm`]])),
  });
  const edit = ringsEdit(model, generateHorn(design).rings.length, changed);
  const listed = model.given.record.rings ?? [];
  if (!namesRings(model.design)) return edit;
  const added = ((edit.value ?? []) as RingRecord[]).filter(({ ring }) => !listed.some((own) => own.ring === ring));
  return { ...edit, value: [...listed.map(changed), ...added] };
}

/** The sizes that the record, so edited, still has otherwise: those with no edit yet, and defaults that followed another size. */
function remainingEdits({ given }: Model, design: Design, edits: readonly Edit[]): Edit[] {
  const { resolved } = resolveDesign(editData(given.record, edits) as DesignRecord, design.name, ROUTES);
  const written = valuesOf(resolved?.design ?? design);
  return sizesOf(design)
    .filter(({ path, value }) => !covers("rings", path) && value !== written.get(path))
    .map(({ path, value }) => ({ path, value }));
}

/** What turns the model's record into this design's. It writes every size that sets the bore, since defaults differ from one kind of profile to another. */
export function shapeEdits(model: Model, design: Design): Edit[] {
  const { profile, corrugations } = design;
  // What the record said of the old kind of curve is not true of a new one.
  const comment = profile.type === model.design.profile.type ? undefined : "found by hornsmith optimize";
  const type = { path: "profile.type", value: profile.type, comment, after: "band" };
  const curve = {
    ...curveFields(profile),
    ...Object.fromEntries(foreignFields(profile.type).map((key) => [key, undefined])),
  };
  const slots = corrugations && {
    pitch: corrugations.pitchMm,
    slotRatio: corrugations.slotRatio,
    converter: { slots: corrugations.converter.slots, sigma: corrugations.converter.sigma },
    depthFrequency: corrugations.depthGHz,
  };
  const { pins } = design.optimize;
  const edits = [
    ...(profile.sections ? [] : [type, ...groupEdits("profile", curve, "band")]),
    ...groupEdits("corrugations", slots ?? {}, "profile"),
    ringEdit(model, design),
  ].filter(({ path }) => !pins.some((pin) => covers(pin, path)));
  // A list is written whole, so what is pinned in it is put back as it was typed.
  for (const path of pins.filter((pin) => edits.some((edit) => covers(edit.path, pin))))
    edits.push({
      path,
      value: pathSteps(path).reduce<unknown>((data, step) => (data as Group)?.[step], model.given.record),
    });
  for (let round = 0; round < 2; round++) edits.push(...remainingEdits(model, design, edits));
  return edits;
}
