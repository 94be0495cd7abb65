import { zipSync } from "fflate";
import type { Finding } from "../../base/finding.js";
import { utf8 } from "../../base/text.js";
import { makePackage } from "../../build/package.js";
import { withAccepted } from "../../design/accept.js";
import type { ModelName } from "../../em/response.js";
import { manifestBytes, manifestEntry } from "../../model/manifest.js";
import { withFoundFocus } from "../../simulate/focus.js";
import { solveQuickly } from "../../simulate/performance.js";
import type { Caller } from "../../threads/channel.js";
import { accepted } from "./examined.js";
import { browserPlatform } from "./platform.js";
import { type Stamp, stampOf } from "./stamp.js";

/** The folder that `build` would write, and beside it the record as it was typed. */
export async function zip(
  text: string,
  { onProgress }: Caller,
): Promise<{ stamp: Stamp; name: string; bytes: Uint8Array; model?: ModelName; findings: Finding[] }> {
  onProgress({ share: 0, text: "Making the package" });
  const examination = await accepted(text);
  const { model } = examination;
  const solved = await solveQuickly(examination);
  const drawn = withFoundFocus(model, solved.verdict);
  const { files, ...made } = await makePackage(drawn.model, {}, browserPlatform, Promise.resolve(solved));
  const all = [...examination.findings, ...solved.findings, ...drawn.findings, ...made.findings];
  // The quick solve may use another model than the page's, and warn of other things.
  const ofSolving = withAccepted(solved.findings, model.design).filter(({ severity }) => severity === "warning");
  const findings = [...ofSolving, ...drawn.findings, ...made.findings];
  const manifest = {
    path: "manifest.json",
    bytes: await manifestBytes(model, all, await Promise.all(files.map(manifestEntry)), solved.verdict),
  };
  const entries = [...files, manifest].map(({ path, bytes }) => [`${model.stem}/${path}`, bytes]);
  const bytes = zipSync({ ...Object.fromEntries(entries), [`${model.stem}.yaml`]: utf8(text) }, { level: 3 });
  const stamp = stampOf(model);
  return {
    stamp,
    name: `${model.stem}-${stamp.hash}.zip`,
    bytes,
    model: solved.verdict?.model,
    findings: withAccepted(findings, model.design),
  };
}
