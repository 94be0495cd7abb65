import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { scratch } from "./project.js";
import { hornsmith } from "./readers.js";

const digest = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** The studio's zip holds just what `build` writes for this record's file, byte for byte, and beside it the record. */
export async function expectPackageOf({ download }, file) {
  const zipped = unzipSync((await download("Download package")).bytes);
  const { packages, findings } = hornsmith("build", file, "--out", scratch());
  const [{ folder, files }] = packages;
  const stem = basename(folder);
  const { [`${stem}.yaml`]: record, ...others } = zipped;
  expect(Buffer.from(record).toString()).toContain(`name: ${stem}`);
  expect(Object.fromEntries(Object.entries(others).map(([path, bytes]) => [path, digest(bytes)]))).toEqual(
    Object.fromEntries(files.map(({ path }) => [`${stem}/${path}`, digest(readFileSync(join(folder, path)))])),
  );
  return { folder, files, findings };
}
