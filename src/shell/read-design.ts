import { createReadStream } from "node:fs";
import { parse } from "node:path";
import { error, type Finding, Refusal } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { type Examination, examine, inReadingOrder } from "../pipeline/model.js";
import { decodeText, refuseOversize } from "../record/decode.js";
import { objectSource, parseSource } from "../record/source.js";
import type { DesignInput } from "./api.js";
import { fileRefusal } from "./file-errors.js";

const UNNAMED = "horn";

/** Stops just past the limit, so that a pipe or device that never ends is refused too. */
export async function readBounded(path: string): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  try {
    for await (const part of createReadStream(path, { end: LIMITS.inputBytes })) parts.push(part);
  } catch (cause) {
    throw fileRefusal(cause, "read", path);
  }
  const bytes = Buffer.concat(parts);
  refuseOversize(bytes.length);
  return bytes;
}

async function examineInput({ file, text, record }: DesignInput): Promise<Examination> {
  const given = [typeof file === "string", typeof text === "string", record !== undefined];
  if (given.filter(Boolean).length !== 1) {
    throw new Refusal([
      error("invalid-option", "", "the options do not name one design", "give exactly one of file, text and record"),
    ]);
  }
  if (record !== undefined) return examine(objectSource(record), UNNAMED);
  if (text !== undefined) {
    refuseOversize(Buffer.byteLength(text));
    return examine(parseSource(text), UNNAMED);
  }
  const decoded = decodeText(await readBounded(file));
  const examination = await examine(parseSource(decoded.text), parse(file).name.trim().slice(0, 200) || UNNAMED);
  return { ...examination, findings: [...decoded.findings, ...examination.findings] };
}

export function fromInput(input: DesignInput, findings: readonly Finding[]): Finding[] {
  return inReadingOrder(findings).map((finding) =>
    input.file === undefined ? finding : { file: input.file, ...finding },
  );
}

/** Never throws for bad input: that comes back as findings, in the order of the stages that made them. */
export async function readDesign(input: DesignInput): Promise<Examination> {
  try {
    return await examineInput(input);
  } catch (cause) {
    if (cause instanceof Refusal) return { findings: cause.findings };
    throw cause;
  }
}
