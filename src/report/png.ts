import { zlibSync } from "fflate";
import { chunks } from "../base/lists.js";
import { utf8 } from "../base/text.js";

export type Colour = readonly [red: number, green: number, blue: number];

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function chunk(type: string, data: Iterable<number>): number[] {
  const body = [...utf8(type), ...data];
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...bigEndian(body.length - 4), ...body, ...bigEndian(~crc)];
}

/** A PNG image as a data address, from rows of indices into a palette. */
export function pngAddress(rows: readonly (readonly number[])[], palette: readonly Colour[]): string {
  const header = [...bigEndian(rows[0]?.length ?? 0), ...bigEndian(rows.length), 8, 3, 0, 0, 0];
  const pixels = zlibSync(Uint8Array.from(rows.flatMap((row) => [0, ...row])));
  const bytes = [
    0x89,
    ...utf8("PNG\r\n\x1a\n"),
    ...chunk("IHDR", header),
    ...chunk("PLTE", palette.flat()),
    ...chunk("IDAT", pixels),
    ...chunk("IEND", []),
  ];
  return `data:image/png;base64,${btoa(
    chunks(bytes, 8192)
      .map((part) => String.fromCharCode(...part))
      .join(""),
  )}`;
}
