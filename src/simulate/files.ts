import type { Finding } from "../base/finding.js";
import { brief } from "../base/numbers.js";
import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import { apertureOf } from "../em/aperture.js";
import { fieldMaps } from "../em/field-maps.js";
import { patternTo } from "../em/pattern.js";
import type { Solved } from "../em/solver.js";
import { dishCsv, modeContentCsv } from "../formats/figure-tables.js";
import { touchstone } from "../formats/touchstone.js";
import { kindOf } from "../goals/aims.js";
import { apertureCsv, beamCsv, openApertureField } from "../handoff/beam-tables.js";
import { cstFarField, graspCut, hfssFarField, sphereOf } from "../handoff/far-field-files.js";
import { unplaced } from "../model/manifest.js";
import type { Model } from "../model/model.js";
import { nearestPoint } from "../recipe/band.js";
import type { Curves, ReportSubject } from "../report/subject.js";
import { sectionOf } from "../route/horn-view.js";
import { voltsPerMetre } from "./high-power.js";
import type { Simulation } from "./simulation.js";

/** With the solution at the centre, from which fields can be drawn. */
export function curvesOf(
  model: Model,
  { response, verdict, solver }: Simulation,
): { curves: Curves; solution: Solved } {
  const center = nearestPoint(response.points, model.design.band.centerGHz);
  const solution = solver().solve(center.frequencyGHz);
  const curves = {
    design: model.design,
    section: sectionOf(model.body.tube),
    phaseCenterEstimateZMm: model.summary.lengthMm - model.summary.phaseCenterEstimateMm,
    response,
    verdict,
    center,
    pattern: patternTo(apertureOf(solution), solution.radiated ? 180 : 90),
  };
  return { curves, solution };
}

function reportSubject(model: Model, simulation: Simulation, findings: readonly Finding[]): ReportSubject {
  const { curves, solution } = curvesOf(model, simulation);
  const { power } = simulation.response;
  return {
    ...curves,
    designHash: model.designHash,
    fields: fieldMaps(solution, simulation.solverModel),
    voltsPerMetre: power && voltsPerMetre(power.inputW),
    heat: simulation.heat,
    findings,
  };
}

function farFieldFiles(
  { stem, design, summary }: Model,
  { response, solver, farFieldGHz }: Simulation,
): { path: string; text: string }[] {
  const patterns = (farFieldGHz ?? [nearestPoint(response.points, design.band.centerGHz).frequencyGHz]).flatMap(
    (frequencyGHz) => {
      const solution = solver().solve(frequencyGHz);
      const aperture = apertureOf(solution);
      const sphere = sphereOf(aperture, frequencyGHz);
      const path = `farfield/${stem}-${brief(frequencyGHz, 9)}GHz`;
      return [
        { path: `${path}.cut`, text: graspCut(sphere) },
        { path: `${path}.ffs`, text: cstFarField(sphere) },
        { path: `${path}.ffd`, text: hfssFarField(sphere) },
        {
          path: `${path}-aperture.csv`,
          text: apertureCsv(solution.radiated ? openApertureField(solution) : aperture, voltsPerMetre(1)),
        },
      ];
    },
  );
  // Frequencies too close to differ in a file's name share one set of files.
  const distinct = new Map(patterns.map((file) => [file.path, file]));
  return [
    ...distinct.values(),
    { path: "farfield/gaussian-beam.csv", text: beamCsv(response.points, summary.lengthMm) },
  ];
}

export async function simulationFiles(
  model: Model,
  simulation: Simulation,
  findings: readonly Finding[],
  withReport: boolean,
): Promise<OutputFile[]> {
  const { response, verdict } = simulation;
  const texts = [
    { path: `${model.stem}.s1p`, text: touchstone(response, model.horn.transition !== undefined) },
    {
      path: "response.json",
      text: `${JSON.stringify({ designHash: model.designHash, ...response, verdict, findings: unplaced(findings, model) }, null, 2)}\n`,
    },
  ];
  if (withReport || simulation.farFieldGHz) texts.push(...farFieldFiles(model, simulation));
  if (withReport) {
    const kind = kindOf(model.design);
    if (kind === "dish") texts.push({ path: "aperture-efficiency.csv", text: dishCsv(response.points) });
    if (kind === "line") texts.push({ path: "mode-content.csv", text: modeContentCsv(response.points) });
    const { reportFiles } = await import("../report/report.js");
    texts.push(...reportFiles(reportSubject(model, simulation, unplaced(findings, model))));
  }
  return texts.map(({ path, text }) => textFile(path, text));
}
