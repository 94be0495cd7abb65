// A design inside an address. It follows the #, so it never reaches a server.
import { deflateSync, inflateSync } from "fflate";
import { LIMITS } from "../../base/limits.js";
import { utf8 } from "../../base/text.js";

const PREFIX = "#design=";
/** Bounds the time that unpacking can take. */
export const LONGEST_LINK = 200_000;

export function linkHash(text: string): string {
  const packed = Array.from(deflateSync(utf8(text), { level: 9 }), (byte) => String.fromCharCode(byte)).join("");
  return PREFIX + btoa(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function isLink(hash: string): boolean {
  return hash.startsWith(PREFIX);
}

/** Undefined for a link that is damaged. */
export function textOfLink(hash: string): string | undefined {
  if (hash.length > LONGEST_LINK) return undefined;
  try {
    const packed = atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = inflateSync(
      Uint8Array.from(packed, (character) => character.charCodeAt(0)),
      { out: new Uint8Array(LIMITS.inputBytes) },
    );
    return bytes.length > 0 && bytes.length < LIMITS.inputBytes
      ? new TextDecoder("utf-8", { fatal: true }).decode(bytes)
      : undefined;
  } catch {
    return undefined;
  }
}
