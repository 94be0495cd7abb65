// The aperture that gives the record's waist, found as `new --waist` finds it.
import { type Finding, refuse } from "../../base/finding.js";
import { mm } from "../../base/numbers.js";
import type { Design } from "../../design/design.js";
import { hasWaist } from "../../goals/aims.js";
import { type Edit, editRecord } from "../../record/edit.js";
import { fitAperture } from "../../start/fit-waist.js";
import { designOf } from "../../start/new-record.js";
import { isLoaded, isWide, waistAllowanceEdits, wideFlareEdits } from "../../start/wide-band.js";
import type { Caller } from "../../threads/channel.js";

const PLACE = { path: "beam.waistRadius" };
/** Left out, these follow from the waist, and the lengths from the aperture. */
const FREED: readonly Edit[] = ["apertureRadius", "length", "parallelLength"].map((key) => ({
  path: `profile.${key}`,
  keepsPlace: true,
}));

function sizeEdits(design: Design, apertureMm: number): Edit[] {
  const hasWideFlare = !design.dish && design.profile.type === "tanh" && (isLoaded(design) || isWide(design.band));
  const flare = hasWideFlare ? wideFlareEdits(design, apertureMm) : [];
  return [
    ...flare.filter(({ path }) => path === "profile.length"),
    { path: "profile.apertureRadius", value: mm(apertureMm) },
  ];
}

/** The new record keeps the comments of the old. */
export async function waist(
  typed: string,
  { onProgress }: Pick<Caller, "onProgress">,
): Promise<{ text: string; apertureMm: number; findings: Finding[] }> {
  const freed = editRecord(typed, FREED);
  const edited = (edits: readonly Edit[]): string =>
    editRecord(
      freed,
      edits.map(({ path, value }) => ({ path, value, after: "body" })),
    );
  const design = designOf(freed);
  const wantedMm = design?.beam.waistRadiusMm;
  if (!design || !wantedMm)
    refuse("invalid-value", "this waist gives no horn", "check its unit, and mend the errors", PLACE);
  if (!hasWaist(design))
    refuse("field-does-not-apply", "this horn is not made for a Gaussian beam", "set its aperture yourself", PLACE);
  const { apertureMm, findings } = fitAperture(design, wantedMm, (trialMm) => {
    onProgress({ share: 0, text: `Trying a radius of ${mm(trialMm)}` });
    return designOf(edited(sizeEdits(design, trialMm)));
  });
  if (!apertureMm)
    refuse(
      "waist-out-of-reach",
      "no horn with this waist could be solved",
      "check its unit, or try one nearer the wavelength",
      PLACE,
    );
  const needsAllowance = isWide(design.band) && design.goals.waistRadius?.within === undefined;
  const text = edited([...sizeEdits(design, apertureMm), ...(needsAllowance ? waistAllowanceEdits(design) : [])]);
  return { text, apertureMm, findings };
}
