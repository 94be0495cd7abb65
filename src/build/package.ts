import type { Finding } from "../base/finding.js";
import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import type { Drawing } from "../drawing/sheet.js";
import { resolvedYaml } from "../formats/record-yaml.js";
import type { Model } from "../model/model.js";
import type { QuickSolve } from "../simulate/performance.js";
import type { Platform } from "../threads/platform.js";
import { acceptanceFiles } from "./acceptance-files.js";
import { hornDrawing, type Named, routeDrawings } from "./deliverables.js";
import type { ExportContext } from "./exporter.js";
import { EXPORTERS } from "./exporters.js";
import { type BuildSettings, DEFAULT_FORMATS, FORMATS } from "./settings.js";

/** Makes every file of the fabrication package in memory, but for its manifest. Only the acceptance sheet waits for `solving`. */
export async function makePackage(
  model: Model,
  settings: BuildSettings,
  platform: Platform,
  solving?: Promise<{ readonly quick?: QuickSolve }>,
): Promise<{ files: OutputFile[]; findings: Finding[] }> {
  const findings = new Map<string, Finding>();
  let drawings: Named<Drawing>[] | undefined;
  const context: ExportContext = {
    model,
    settings,
    platform,
    drawings(): Named<Drawing>[] {
      drawings ??= [{ path: `${model.stem}-drawing`, content: hornDrawing(model) }, ...routeDrawings(model)];
      return drawings;
    },
    report(reported): void {
      for (const finding of reported) findings.set(`${finding.code} ${finding.message}`, finding);
    },
  };
  // STEP and PDF come first, so that another thread can work on them while the rest is made.
  const formats = FORMATS.filter((format) => (settings.formats ?? DEFAULT_FORMATS).includes(format));
  const exported = await Promise.all([
    ...formats.map((format) => EXPORTERS[format](context)),
    acceptanceFiles(context, formats, solving),
  ]);
  return {
    files: [
      ...exported.flat().sort((a, b) => (a.path < b.path ? -1 : 1)),
      textFile("design.yaml", resolvedYaml(model.record)),
    ],
    findings: [...findings.keys()].sort().flatMap((key) => findings.get(key) ?? []),
  };
}
