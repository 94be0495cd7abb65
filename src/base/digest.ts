import { sha256 as plainSha256 } from "@noble/hashes/sha2.js";

/** For short texts, where nothing may wait. */
export function digestNow(bytes: Uint8Array): Uint8Array {
  return plainSha256(bytes);
}

export function hexOf(digest: Uint8Array): string {
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export async function sha256(bytes: Uint8Array): Promise<string> {
  // A page that is served over plain HTTP has no crypto.subtle.
  const digest = crypto.subtle
    ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>))
    : digestNow(bytes);
  return hexOf(digest);
}

/** As sheets, reports and folders' names give it. */
export function shortHash(hash: string): string {
  return hash.slice(0, 12);
}
