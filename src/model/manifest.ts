import { digestNow, hexOf, sha256 } from "../base/digest.js";
import type { Finding } from "../base/finding.js";
import { oncePer } from "../base/once.js";
import type { OutputFile } from "../base/output-file.js";
import { utf8 } from "../base/text.js";
import { VERSION } from "../base/version.js";
import { withAccepted } from "../design/accept.js";
import { wholeShapeKey } from "../route/part-number.js";
import type { Verdict } from "../verdict/verdict.js";
import type { Model } from "./model.js";

/** Each command that writes into a design's folder keeps its own list of what it wrote. */
export const MANIFEST_PATHS = [
  "manifest.json",
  "simulation-manifest.json",
  "comparison-manifest.json",
  "tolerance-manifest.json",
  "sweep-manifest.json",
  "diff-manifest.json",
  "inspection-manifest.json",
] as const;
export type ManifestPath = (typeof MANIFEST_PATHS)[number];

export interface ManifestEntry {
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
  readonly chordErrorMm?: number;
}

export interface Manifest {
  readonly version: string;
  readonly designHash: string;
  /** Null for a design without one. Older manifests have neither this nor the next. */
  readonly revision?: string | null;
  readonly shapeHash?: string;
  readonly files: readonly ManifestEntry[];
  /** False once someone has edited it. */
  readonly intact: boolean;
}

/** Changes with any size or tolerance, and not with a note, a goal or a date, as the design's hash does. */
export const shapeHash: (model: Model) => string = oncePer((model: Model) =>
  hexOf(digestNow(utf8(wholeShapeKey(model, model.plan)))),
);

/** Another release may make other parts of the same record, and number them otherwise. */
export function isOfThisRelease({ version, shapeHash: hash }: Manifest): boolean {
  return version === VERSION && hash !== undefined;
}

export async function manifestEntry({ path, bytes, chordErrorMm }: OutputFile): Promise<ManifestEntry> {
  return { path, bytes: bytes.length, sha256: await sha256(bytes), chordErrorMm };
}

/** With nothing of how the record was typed or where it lay, which would make equal designs' files differ. So, with no edits. */
export function unplaced(findings: readonly Finding[], model: Pick<Model, "design" | "plainFindings">): Finding[] {
  return withAccepted(findings, model.design)
    .filter(({ code }) => code !== "encoding-assumed" && code !== "columns-read")
    .map(({ severity, code, path, message, remedy }) => {
      const plain = model.plainFindings.find(
        (own) => own.code === code && own.path === path && own.message === message,
      );
      return { severity, code, path, message, remedy: plain?.remedy ?? remedy };
    });
}

function checksum(contents: object): Promise<string> {
  return sha256(utf8(JSON.stringify(contents)));
}

/** JavaScript engines differ in the last bit of sin and exp, which the solver carries up to about the tenth digit. */
const DIGITS = { solved: 6, volume: 12 };
const AS_TYPED = ["wanted", "minGHz", "maxGHz"];

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** With only the digits that every engine agrees on. */
function portable(verdict: Verdict): Verdict {
  const round = (key: string, value: unknown): unknown =>
    typeof value === "number" && !AS_TYPED.includes(key) ? rounded(value, DIGITS.solved) : value;
  return JSON.parse(JSON.stringify(verdict, round));
}

export async function manifestBytes(
  model: Model,
  findings: readonly Finding[],
  files: readonly ManifestEntry[],
  verdict?: Verdict | null,
): Promise<Uint8Array> {
  const { volumeMm3, massG } = model.summary;
  const contents = {
    tool: "hornsmith",
    version: VERSION,
    name: model.design.name,
    designHash: model.designHash,
    shapeHash: shapeHash(model),
    revision: model.design.drawing.revision?.trim() || null,
    volumeMm3: rounded(volumeMm3, DIGITS.volume),
    massG: massG && rounded(massG, DIGITS.volume),
    verdict: verdict && portable(verdict),
    accepted: model.design.accept,
    findings: unplaced(findings, model),
    files: files.toSorted((a, b) => (a.path < b.path ? -1 : 1)),
  };
  return utf8(`${JSON.stringify({ ...contents, checksum: await checksum(contents) }, null, 2)}\n`);
}

/** A listed path is trusted only if it stays inside the folder. */
function isEntry(entry: Partial<ManifestEntry> | null): entry is ManifestEntry {
  if (typeof entry?.path !== "string" || typeof entry.sha256 !== "string") return false;
  return entry.path.split("/").every((step) => !/^\.*$|[\\:\0]/.test(step));
}

/** Undefined when the text is no manifest of ours. */
export async function readManifest(text: string): Promise<Manifest | undefined> {
  try {
    const { checksum: stated, ...contents } = JSON.parse(text);
    if (contents.tool !== "hornsmith") return undefined;
    return {
      version: contents.version,
      designHash: String(contents.designHash),
      revision: contents.revision && String(contents.revision),
      shapeHash: contents.shapeHash,
      files: contents.files.filter(isEntry),
      intact: stated === (await checksum(contents)),
    };
  } catch {
    return undefined;
  }
}
