// Renders the pictures in docs/ from what the product writes. Needs poppler's pdftoppm.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "yaml";
import { build, type DesignInput, type DesignRecord } from "../../index.js";
import { PROCESSES } from "../../route/index.js";

const PICTURES = "docs/pictures";
const out = mkdtempSync(join(tmpdir(), "hornsmith-pictures-"));

async function drawingPicture(name: string, input: DesignInput, pdfSuffix: string): Promise<void> {
  const { folder, files } = await build({ ...input, out, formats: ["pdf"] });
  const pdf = join(folder, files.find(({ path }) => path.endsWith(pdfSuffix))?.path ?? "");
  execFileSync("pdftoppm", ["-png", "-gray", "-r", "90", "-singlefile", pdf, join(PICTURES, name)]);
}

mkdirSync(PICTURES, { recursive: true });
await drawingPicture("drawing", { file: "templates/sin-parallel-94.yaml" }, "-drawing.pdf");
await drawingPicture("wr10", { file: "templates/wr10-electroformed-94.yaml" }, "-drawing.pdf");
const [, choked = ""] = readFileSync("docs/chokes.md", "utf8").split(/```(?:yaml)?/);
await drawingPicture("chokes", { record: parse(choked) }, "-drawing.pdf");
const template: DesignRecord = parse(readFileSync("templates/sin-parallel-94.yaml", "utf8"));
for (const process of PROCESSES) {
  const record: DesignRecord = {
    ...template,
    flange: { type: "UG-387" },
    feed: { waveguide: "WR-10" },
    body: { lip: 0.25 },
    fabrication: { material: "copper", process },
  };
  await drawingPicture(process, { record }, "-parts.pdf");
}
rmSync(out, { recursive: true });
