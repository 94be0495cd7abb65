import { type Finding, refuse } from "../../base/finding.js";
import { fieldMaps } from "../../em/field-maps.js";
import { affordableModes, fewestModes } from "../../em/mode-count.js";
import type { ModelName } from "../../em/response.js";
import { solverModel } from "../../horn/horn.js";
import type { Model } from "../../model/model.js";
import { bandProbesGHz } from "../../recipe/band.js";
import type { FieldPicture } from "../../report/plots.js";
import type { Curves } from "../../report/subject.js";
import { curvesOf } from "../../simulate/files.js";
import { QUICK_FLOPS } from "../../simulate/performance.js";
import type { SweepSettings } from "../../simulate/simulation.js";
import { simulateModel } from "../../simulate/simulation.js";
import { requireBand, sweptGHz } from "../../simulate/swept.js";
import { wholeObstacle } from "../../simulate/whole-model.js";
import type { Caller } from "../../threads/channel.js";
import { accepted } from "./examined.js";
import { browserPlatform } from "./platform.js";
import { type Stamp, stampOf } from "./stamp.js";

export interface Answer {
  readonly stamp: Stamp;
  readonly isFine: boolean;
  readonly curves: Curves;
  readonly findings: readonly Finding[];
  /** The outside was left out only because it would take minutes. */
  readonly mayWaitForWhole: boolean;
  readonly fields?: readonly FieldPicture[];
}

/** The fewest modes, at every fifth frequency of the usual sweep. */
function coarseSettings(model: Model): SweepSettings {
  const { design } = model;
  const usualGHz = sweptGHz(model);
  const probesGHz = bandProbesGHz(design.band);
  const problem = {
    model: solverModel(design, model.horn),
    centerGHz: design.band.centerGHz,
    topGHz: Math.max(...usualGHz),
  };
  const modes = affordableModes(problem, fewestModes(problem), fewestModes(problem), QUICK_FLOPS);
  if (!modes) {
    const remedy = "check its units, or download the record and run hornsmith simulate";
    refuse("too-large-to-solve", "this horn is too large to solve while you edit", remedy);
  }
  return {
    model: "matched",
    modes,
    jobs: 1,
    skipsScan: true,
    frequenciesGHz: usualGHz.filter(
      (value, index) => index % 5 === 0 || index === usualGHz.length - 1 || probesGHz.includes(value),
    ),
  };
}

/** A fine solve is the one that `simulate` does. With `withFields` it also shades the report's fields. */
export async function respond(
  {
    text,
    isFine,
    withFields,
    model: asked,
  }: { text: string; isFine: boolean; withFields?: boolean; model?: ModelName },
  { signal, onProgress }: Caller,
): Promise<Answer> {
  const { model: read, locate } = await accepted(text);
  const model = requireBand(read);
  // One core is left for the page and the next coarse solve.
  const platform = { ...browserPlatform, coreCount: Math.max(1, browserPlatform.coreCount - 1) };
  const simulation = await simulateModel(
    model,
    isFine ? { model: asked } : coarseSettings(model),
    platform,
    (share) => {
      signal.throwIfAborted();
      onProgress({ share, text: "refining" });
    },
  );
  const { curves, solution } = curvesOf(model, simulation);
  const findings = isFine ? simulation.findings.map((finding) => locate?.(finding) ?? finding) : [];
  const mayWaitForWhole =
    isFine && curves.response.model === "matched" && !wholeObstacle(model, simulation.discretisation);
  const answer = { stamp: stampOf(model), isFine, curves, findings, mayWaitForWhole };
  if (!withFields) return answer;
  const { fieldPictures } = await import("../../report/plots.js");
  signal.throwIfAborted();
  return { ...answer, fields: fieldPictures({ ...curves, fields: fieldMaps(solution, simulation.solverModel) }) };
}
