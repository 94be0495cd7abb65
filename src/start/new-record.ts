import { type Finding, refuse } from "../base/finding.js";
import type { Design } from "../design/design.js";
import { halfAngleOfDeg } from "../design/dish.js";
import { resolveDesign } from "../design/resolve.js";
import { hasWaist } from "../goals/aims.js";
import { checkRingCount } from "../horn/check-recipe.js";
import { type Override, overriddenText } from "../model/overrides.js";
import { type Edit, editRecord, groupEdits } from "../record/edit.js";
import { parseSource } from "../record/source.js";
import type { Process } from "../route/index.js";
import { ROUTES } from "../route/index.js";
import { validateRecord } from "../schema/validate.js";
import { feedEdits, suitsChokes } from "./dish-feed.js";
import { fitAperture } from "./fit-waist.js";
import { guideEdits } from "./guide-edits.js";
import { converterEdits, diameterEdits } from "./line.js";
import { corrugationEdits, feedRoomEdits, lipEdits, methodEdits, plateletEdits } from "./route-edits.js";
import { isLoaded, isWide, needsRingLoading, waistAllowanceEdits, wideBandEdits, wideFlareEdits } from "./wide-band.js";

export interface RecordWishes {
  readonly name: string;
  /** Without it, the one that suits the other wishes. */
  readonly template?: string;
  readonly band?: { readonly minGHz: number; readonly maxGHz: number };
  readonly waist?: string;
  readonly dish?: { readonly fOverD: number } | { readonly halfAngle: number };
  readonly lineDiameterMm?: number;
  readonly process?: Process;
  readonly set?: readonly Override[];
  /** Where editors find the JSON Schema. */
  readonly schemaLocation: string;
}

/** Edits that follow from the design as the earlier steps left it. */
type Step = (design: Design) => Edit[];

export function templateFor({ template, band, dish, lineDiameterMm, process }: RecordWishes): string {
  if (template) return template;
  if (lineDiameterMm) return "line-converter-94";
  if (dish && suitsChokes("fOverD" in dish ? halfAngleOfDeg(dish.fOverD) : dish.halfAngle)) return "choked-feed-10";
  const mayUndercut = !process || "checkUndercuts" in ROUTES[process];
  if (band && needsRingLoading(band) && mayUndercut) return "ring-loaded-60-120";
  return dish || (band && isWide(band)) ? "tanh-94" : "sin-parallel-94";
}

function bandEdits({ minGHz, maxGHz }: NonNullable<RecordWishes["band"]>): Edit[] {
  return [
    { path: "band.min", value: minGHz },
    { path: "band.max", value: maxGHz },
    { path: "band.center", comment: "" },
  ];
}

function waistEdits(waist: string): Edit[] {
  return [
    {
      path: "beam.waistRadius",
      value: waist,
      comment: "check and build warn if the horn misses it",
      after: "band",
    },
    ...["apertureRadius", "length", "parallelLength"].map((key) => ({ path: `profile.${key}`, comment: "" })),
  ];
}

export function designOf(text: string): Design | undefined {
  const design = resolveDesign(validateRecord(parseSource(text)).record, "", ROUTES).resolved?.design;
  return design && checkRingCount(design).length === 0 ? design : undefined;
}

function apertureEdit(apertureMm: number): Edit {
  return {
    path: "profile.apertureRadius",
    value: `${apertureMm} mm`,
    comment: "found by the solver for that waist; the lengths scale with it",
  };
}

export function processEdits(process: Process): Edit[] {
  return [{ path: "fabrication.process", value: process }, ...(ROUTES[process].startEdits ?? [])];
}

/** `templateText` is that of `templateFor`, and gets the user's wishes written into it. */
export function newRecordText(templateText: string, wishes: RecordWishes): { text: string; findings: Finding[] } {
  const { name, template, band, waist, dish, lineDiameterMm, process, set, schemaLocation } = wishes;
  const own = designOf(templateText);
  if ((band || waist) && own?.profile.knots) {
    const message = "this template was optimised for its own band and beam";
    refuse("invalid-option", message, "leave out --template, and run hornsmith optimize on the new record");
  }
  if (waist && own && !hasWaist(own))
    refuse("invalid-option", "this template is not made for a Gaussian beam", "leave out --waist, or --template");
  const edits = [
    { path: "name", value: name },
    ...(band ? bandEdits(band) : []),
    ...(waist ? waistEdits(waist) : []),
    ...(dish ? groupEdits("dish", { ...dish, ...("halfAngle" in dish && { fOverD: undefined }) }, "band") : []),
    ...(lineDiameterMm ? diameterEdits(lineDiameterMm) : []),
    ...(process ? processEdits(process) : []),
  ];
  const hintless = process ? templateText.replace(/^ *# process:.*\n/m, "") : templateText;
  let text = editRecord(hintless, edits).replace(/\$schema=.*/, () => `$schema=${schemaLocation}`);

  const findings: Finding[] = [];
  const isLine = own?.output === "guide";
  const startsLoaded = own !== undefined && isLoaded(own);
  const suitsBand = band !== undefined && (isWide(band) || startsLoaded) && !isLine;
  const hasWideFlare = !dish && (startsLoaded || (suitsBand && !template));
  const fittedEdits: Step = (design) => {
    const sized = (apertureMm: number): Edit[] => [
      ...(hasWideFlare ? wideFlareEdits(design, apertureMm) : []),
      apertureEdit(apertureMm),
    ];
    const fitted = fitAperture(design, design.beam.waistRadiusMm ?? 0, (apertureMm) =>
      designOf(editRecord(text, sized(apertureMm))),
    );
    findings.push(...fitted.findings);
    return fitted.apertureMm ? sized(fitted.apertureMm) : [];
  };
  const suitsRoute = process !== undefined || suitsBand;
  const follow = (steps: readonly (Step | false | undefined)[], keptPaths: readonly string[] = []): void => {
    for (const step of steps) {
      const design = step && designOf(text);
      if (design)
        text = editRecord(
          text,
          step(design).filter(({ path }) => !keptPaths.includes(path)),
        );
    }
  };
  // Each step builds on those before: the waist and the lip depend on the teeth, and the sections on all three.
  follow([
    band && guideEdits,
    suitsBand && wideBandEdits,
    hasWideFlare && !waist && wideFlareEdits,
    (dish ?? band ?? process) && feedEdits,
    suitsRoute && plateletEdits,
    suitsRoute && corrugationEdits,
    isLine && converterEdits,
    waist !== undefined && fittedEdits,
    waist !== undefined && suitsBand && waistAllowanceEdits,
  ]);
  text = overriddenText(text, set);
  // What a route asks for depends on the user's own values too, and never replaces them.
  if (suitsRoute || set)
    follow(
      [lipEdits, feedRoomEdits, methodEdits],
      set?.map(({ path }) => path),
    );
  return { text, findings };
}
