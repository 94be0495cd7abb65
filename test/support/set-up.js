import { execSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const build = () => void execSync("npm run --silent build", { stdio: "inherit" });

/** Threads, the studio and the bundled command run from dist, so that must match the source under test. */
export default function setup(project) {
  if (!process.env.DIST_IS_BUILT) build();
  project.onTestsRerun(build);
  const scratchRoot = mkdtempSync(join(tmpdir(), "hornsmith-"));
  project.provide("scratchRoot", scratchRoot);
  return () => rmSync(scratchRoot, { recursive: true, force: true });
}
