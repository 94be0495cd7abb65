// How the starts write their values.
import { brief } from "../base/numbers.js";
import type { WarningCode } from "../base/warning-codes.js";
import type { Design } from "../design/design.js";
import type { Edit } from "../record/edit.js";

/** So that the size follows a change of band. */
export function inWavelengths({ wavelengthMm }: Design, sizeMm: number, digits = 3): string {
  return `${brief(sizeMm / wavelengthMm, digits)} lambda`;
}

export function accepting({ accept }: Design, code: WarningCode): Edit[] {
  return accept.includes(code) ? [] : [{ path: `accept[${accept.length}]`, value: code, after: "name" }];
}
