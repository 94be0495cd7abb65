// The tables of a dish feed's and a line's own figures, one row to a frequency.
import type { ResponsePoint } from "../em/response.js";
import { csv } from "./csv.js";

export function dishCsv(points: readonly ResponsePoint[]): string {
  return csv<ResponsePoint>(
    {
      frequency_ghz: (point) => point.frequencyGHz,
      aperture_efficiency: (point) => point.apertureEfficiency ?? "",
      spillover: (point) => point.spilloverEfficiency ?? "",
      illumination: (point) => point.illuminationEfficiency ?? "",
      phase: (point) => point.phaseEfficiency ?? "",
      polarization: (point) => point.polarizationEfficiency ?? "",
      blockage: (point) => point.blockageEfficiency ?? "",
      s11_db: (point) => point.s11.dB,
      phase_center_z_mm: (point) => point.phaseCenterZMm,
    },
    points,
  );
}

export function modeContentCsv(points: readonly ResponsePoint[]): string {
  return csv<ResponsePoint>(
    {
      frequency_ghz: (point) => point.frequencyGHz,
      he11: (point) => point.modeContent.he11,
      he12: (point) => point.modeContent.he12,
      he13: (point) => point.modeContent.he13,
      eh: (point) => point.modeContent.eh,
      te11: (point) => point.modeContent.te[0] ?? 0,
      tm11: (point) => point.modeContent.tm[0] ?? 0,
      te12: (point) => point.modeContent.te[1] ?? 0,
      tm12: (point) => point.modeContent.tm[1] ?? 0,
      s11_db: (point) => point.s11.dB,
      other_modes_share: (point) => point.otherModesShare,
    },
    points,
  );
}
