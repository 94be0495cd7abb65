// Renders the pictures in docs/ from what the product writes. Needs poppler's pdftoppm.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, type DesignInput } from "../index.js";

const PICTURES = "docs/pictures";
const out = mkdtempSync(join(tmpdir(), "hornsmith-pictures-"));

async function drawingPicture(name: string, input: DesignInput, pdfSuffix: string, page = 1): Promise<void> {
  const { folder, files } = await build({ ...input, out, formats: ["pdf"] });
  const pdf = join(folder, files.find(({ path }) => path.endsWith(pdfSuffix))?.path ?? "");
  execFileSync("pdftoppm", ["-png", "-gray", "-r", "110", "-f", `${page}`, "-singlefile", pdf, join(PICTURES, name)]);
}

mkdirSync(PICTURES, { recursive: true });
await drawingPicture("drawing", { file: "templates/sin-parallel-94.yaml" }, "-drawing.pdf");
rmSync(out, { recursive: true });
