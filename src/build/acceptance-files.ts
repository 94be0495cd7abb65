import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import { sheetSvg } from "../formats/svg.js";
import type { QuickSolve } from "../simulate/performance.js";
import type { ExportContext } from "./exporter.js";
import type { Format } from "./settings.js";

/** The RF acceptance sheet. It is for a lab and not for CAD, so it has no DXF. */
export async function acceptanceFiles(
  { model, platform, report }: ExportContext,
  formats: readonly Format[],
  solving?: Promise<{ readonly quick?: QuickSolve }>,
): Promise<OutputFile[]> {
  if (model.design.band.isAssumed || !(formats.includes("pdf") || formats.includes("svg"))) return [];
  const [{ acceptanceSheet }, { predict }, solved] = await Promise.all([
    import("../acceptance/sheet.js"),
    import("../acceptance/prediction.js"),
    solving,
  ]);
  const drawing = acceptanceSheet(model, solved?.quick && predict(model, solved.quick));
  const files = (formats.includes("svg") ? drawing.sheets : []).map((sheet, index) =>
    textFile(`acceptance${index === 0 ? "" : `-${index + 1}`}.svg`, sheetSvg(sheet, drawing.title)),
  );
  if (!formats.includes("pdf")) return files;
  const { bytes, findings } = await platform.writePdf(drawing);
  report(findings);
  return [...files, { path: "acceptance.pdf", bytes }];
}
