import { at } from "../base/lists.js";
import type { OutputFile } from "../base/output-file.js";
import { textFile } from "../base/output-file.js";
import { csv } from "../formats/csv.js";
import { tolerancePlots } from "../report/tolerance-plots.js";
import type { Sample } from "./tolerance-result.js";
import type { Studied } from "./tolerance-study.js";

/** Every figure's slope by every dimension, at each frequency. */
function gradientsCsv({ dimensions, probed }: Studied["nominal"]): string {
  const rows = probed.flatMap(({ figures: { frequencyGHz }, figureGradients: figures }) =>
    figures ? dimensions.map((dimension, index) => ({ dimension, index, figures, frequencyGHz })) : [],
  );
  type Row = (typeof rows)[number];
  const slope =
    (name: keyof Row["figures"]) =>
    ({ figures, index }: Row): number =>
      Number(at(figures[name] ?? [], index).toPrecision(6));
  return csv<Row>(
    {
      frequency_ghz: (row) => row.frequencyGHz,
      ring: (row) => row.dimension.ring,
      dimension: (row) => row.dimension.name.replace("Ø", "diameter"),
      s11_re_per_mm: slope("s11Re"),
      s11_im_per_mm: slope("s11Im"),
      efficiency_per_mm: slope("efficiency"),
      he11_per_mm: slope("he11"),
      waist_radius_mm_per_mm: slope("waistRadiusMm"),
      waist_z_mm_per_mm: slope("waistZMm"),
      phase_center_z_mm_per_mm: slope("phaseCenterZMm"),
      directivity_db_per_mm: slope("directivityDbi"),
      cross_polar_db_per_mm: slope("crossPolarDb"),
      sidelobe_db_per_mm: slope("sidelobeDb"),
      e_plane_10db_width_deg_per_mm: slope("ePlane10DbWidthDeg"),
      h_plane_10db_width_deg_per_mm: slope("hPlane10DbWidthDeg"),
      ...(rows[0]?.figures.apertureEfficiency && { aperture_efficiency_per_mm: slope("apertureEfficiency") }),
    },
    rows,
  );
}

export function toleranceFiles({ study, nominal }: Studied): OutputFile[] {
  const samples = csv<Sample>(
    {
      worst_s11_db: (row) => row.worstS11Db,
      worst_efficiency: (row) => row.worstEfficiency,
      passed: (row) => Number(row.passed),
      ...(study.figure === "he11" && { worst_he11: (row: Sample) => row.worstHe11 ?? "" }),
      ...(study.figure === "apertureEfficiency" && {
        worst_aperture_efficiency: (row: Sample) => row.worstApertureEfficiency ?? "",
      }),
    },
    study.samples,
  );
  const texts = { "slopes.csv": gradientsCsv(nominal), "samples.csv": samples, ...tolerancePlots(study) };
  return Object.entries(texts).map(([name, text]) => textFile(`tolerance/${name}`, text));
}
