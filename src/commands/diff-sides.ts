// Reads the two things that `diff` compares.
import { asFindings, type Finding, isError, note, refusingWith } from "../base/finding.js";
import { brief } from "../base/numbers.js";
import { isTable } from "../model/open-file.js";
import type { Override } from "../model/overrides.js";
import { type Edition, editionOf, tableEdition } from "../revision/edition.js";
import { packageEdition } from "../revision/package-edition.js";
import type { TableSettings } from "../table/values.js";
import type { Host } from "./command.js";
import { refuseOption } from "./option.js";
import { acceptDesign, fromInput, type Input } from "./read-design.js";

export interface ReadSide {
  readonly input: Input;
  readonly edition: Edition;
  readonly findings: readonly Finding[];
  /** Of a package. */
  readonly folder?: string;
}

/** A design's own warnings are for `check`. Only those about how a table was read bear on the comparison. */
const READING_CODES = ["units-suspect", "positions-suspect", "columns-read", "columns-ignored", "rows-skipped"];

/** `settings` are for whichever side is a table. */
export async function readSide(given: Input, settings: TableSettings, host: Host): Promise<ReadSide> {
  const { file } = given;
  const read = typeof file === "string" ? await host.openFolder(file) : undefined;
  if (file !== undefined && read) {
    if (given.set?.length)
      refuseOption("--set changes the new design, and that is a package", "name its design.yaml, or leave --set out");
    return { input: given, folder: file, ...(await packageEdition(file, read)) };
  }
  const bytes =
    typeof file === "string" && (await host.read(file).catch(refusingWith((refused) => fromInput(given, refused))));
  const isBare = bytes && isTable({ path: String(file), bytes });
  const input = isBare ? { ...settings, ...given } : given;
  // A pipe can be read only once.
  const files = { ...host, read: async (path: string) => (path === file && bytes) || host.read(path) };
  const { model, findings, place } = await acceptDesign(input, files);
  return {
    input,
    edition: isBare ? tableEdition(model) : editionOf(model),
    findings: place(findings.filter(({ code }) => READING_CODES.includes(code))),
  };
}

export function isBareTable({ edition, folder }: ReadSide): boolean {
  return !edition.record && folder === undefined;
}

/** A bare table has no band, so it is solved over the other side's, and held to that one's goals. */
export async function withBandOf(side: ReadSide, other: ReadSide, host: Host): Promise<ReadSide> {
  const [own, { record, design }] = [side.edition, other.edition.model];
  if (!isBareTable(side) || !own.model.design.band.isAssumed || design.band.isAssumed) return side;
  const lent = (["band", "goals", "output", "dish"] as const).flatMap((path): Override | [] =>
    record[path] === undefined ? [] : { flag: "--set", path, value: record[path] },
  );
  const set = [...lent, ...(side.input.set ?? [])];
  const say = (message: string): Finding[] => fromInput(side.input, [note("band-assumed", "", message, "")]);
  const band = `${brief(design.band.minGHz, 6)} to ${brief(design.band.maxGHz, 6)} GHz`;
  return acceptDesign({ record: own.model.record, set }, host).then(
    ({ model }) => ({
      ...side,
      edition: { ...own, model },
      findings: [
        ...side.findings,
        ...say(`a table has no band, so it was solved over the other design's, ${band}, as a bore alone`),
      ],
    }),
    (cause) => {
      const reason = asFindings(cause).findings.find(isError)?.message;
      return { ...side, findings: [...side.findings, ...say(`it cannot be solved over ${band}: ${reason}`)] };
    },
  );
}
