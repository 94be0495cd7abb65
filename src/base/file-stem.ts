import { oneLine, utf8 } from "./text.js";

const MOST_BYTES = 160;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])\s*(\.|$)/i;

/** A name as one harmless path component on Linux, macOS and Windows. Letters of any script are kept. */
export function fileStem(name: string): string {
  const characters = [...oneLine(name).replace(/[/\\:*?"<>|]/g, "_")];
  while (utf8(characters.join("")).length > MOST_BYTES) characters.pop();
  const stem = characters.join("").replace(/^[.\-~]+|[. ]+$/g, (run) => "_".repeat(run.length));
  return stem === "" || WINDOWS_DEVICE.test(stem) ? `_${stem}` : stem;
}
