import { Refusal, refusingWith } from "../base/finding.js";
import { fromInput, type Input, readDesign } from "../commands/read-design.js";
import { standaloneText } from "../model/open-file.js";
import { nodeHost } from "./node-host.js";

/** The text that the studio opens for a file. */
export async function studioRecord(input: Input & { file: string }): Promise<string> {
  const file = { path: input.file, bytes: await nodeHost.read(input.file) };
  const read = async (path: string): Promise<Uint8Array> => (path === file.path ? file.bytes : nodeHost.read(path));
  const examination = await readDesign(input, { ...nodeHost, read });
  // A record with errors opens as it was typed, which is without the values that were set.
  if (input.set && !examination.model) throw new Refusal(fromInput(input, examination.findings));
  return standaloneText(file, examination).catch(refusingWith((refused) => fromInput(input, refused)));
}
