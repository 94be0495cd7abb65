// Pictures to scale: the section, and the fields.
import { at, range } from "../base/lists.js";
import { brief, largest, roundDownTo } from "../base/numbers.js";
import type { FieldCell, FieldMap } from "../em/field-maps.js";
import type { Outline } from "../part/outline.js";
import { axisOption, FONT, INK, renderChart } from "./chart.js";
import { type Colour, pngAddress } from "./png.js";

const METAL: Colour = [165, 170, 165];
const NOT_DRAWN: Colour = [255, 255, 255];
const LEVELS = 128;
/** Dark to light, so that it reads in grey too. */
const RISING: readonly Colour[] = [
  [10, 8, 40],
  [70, 20, 120],
  [160, 45, 110],
  [230, 95, 55],
  [250, 180, 45],
  [252, 250, 180],
];
/** Ends where it starts, as a phase does. */
const CYCLIC: readonly Colour[] = [
  [45, 25, 60],
  [70, 115, 190],
  [240, 238, 240],
  [195, 85, 65],
  [45, 25, 60],
];

export interface Shading {
  readonly unit: string;
  readonly range: readonly [number, number];
  readonly colours: readonly Colour[];
  shade(cell: FieldCell): number;
}

function peakOf({ rows }: FieldMap): number {
  return largest(rows.map((row) => largest(row.map((cell) => cell?.magnitude ?? 0)))) || 1;
}

/** Low enough for the wave that runs back along the body, which in a good horn is 80 dB under the throat's. */
function floorDb({ rows }: FieldMap, peak: number): number {
  const behind = largest(rows.map((row) => row[0]?.magnitude ?? 0));
  return Math.max(-120, roundDownTo(20 * Math.log10(behind / peak) - 10, 20));
}

export const PHASE: Shading = {
  unit: "°",
  range: [-180, 180],
  colours: CYCLIC,
  shade: ({ phase }) => (phase * 180) / Math.PI,
};

/** In kV/m when the power is known, and else in dB below the map's own peak. */
export function magnitudeShading(map: FieldMap, voltsPerMetre?: number): Shading {
  const peak = peakOf(map);
  if (!voltsPerMetre)
    return {
      unit: "dB",
      range: [map.showsOutside ? floorDb(map, peak) : -40, 0],
      colours: RISING,
      shade: ({ magnitude }) => 20 * Math.log10(magnitude / peak),
    };
  return {
    unit: "kV/m",
    range: [0, (peak * voltsPerMetre) / 1000],
    colours: RISING,
    shade: ({ magnitude }) => (magnitude * voltsPerMetre) / 1000,
  };
}

function paletteOf(colours: readonly Colour[]): Colour[] {
  return range(LEVELS).map((level) => {
    const position = (level / (LEVELS - 1)) * (colours.length - 1);
    const index = Math.min(colours.length - 2, Math.floor(position));
    const mix = (channel: number): number =>
      Math.round(
        at(at(colours, index), channel) * (index + 1 - position) +
          at(at(colours, index + 1), channel) * (position - index),
      );
    return [mix(0), mix(1), mix(2)];
  });
}

interface Frame {
  readonly title: string;
  readonly names: readonly [string, string];
  readonly acrossMm: readonly [number, number];
  readonly upMm: readonly [number, number];
  /** Of the whole picture, in pixels, where there is less room than in the report. */
  readonly mostWidth?: number;
}

const [LEFT, TOP, RIGHT, WIDE] = [62, 44, 90, 1132];

/** Axes at one scale, unless the horn is so slender that it would be a line. `draw` gets the size of the area between them. */
function scaledChart(
  { title, names, acrossMm, upMm, mostWidth = WIDE }: Frame,
  draw: (width: number, height: number) => object[],
): string {
  const [wideMm, highMm] = [acrossMm[1] - acrossMm[0], upMm[1] - upMm[0]];
  const isPlane = acrossMm[0] === -acrossMm[1];
  const fullWidth = Math.min(mostWidth, WIDE);
  const room = { width: fullWidth - LEFT - RIGHT, height: 380 };
  const scale = isPlane ? 230 / highMm : Math.min(room.width / wideMm, room.height / highMm);
  const [width, height] = [Math.round(wideMm * scale), Math.max(110, Math.round(highMm * scale))];
  const axis = (name: string, [min, max]: readonly [number, number], gap: number): object => {
    const option = axisOption({ name, min, max }, gap) as { axisLabel: object };
    return {
      ...option,
      splitLine: { show: false },
      axisLabel: { ...option.axisLabel, showMinLabel: min === 0, showMaxLabel: false },
    };
  };
  return renderChart(isPlane ? LEFT + width + RIGHT : fullWidth, TOP + height + 50, title, {
    grid: { left: LEFT, top: TOP, width, height, outerBoundsMode: "none" },
    xAxis: axis(names[0], acrossMm, 30),
    yAxis: axis(names[1], upMm, 45),
    graphic: draw(width, height),
  });
}

/** A field as two small images, which is light enough to send between threads and to draw at any size. */
export interface ShadedField extends Pick<Frame, "names" | "acrossMm" | "upMm">, Pick<Shading, "unit" | "range"> {
  readonly mapAddress: string;
  readonly keyAddress: string;
}

export function shadedField(
  names: Frame["names"],
  { rows, acrossMm, upMm }: FieldMap,
  { unit, range: [low, high], colours, shade }: Shading,
): ShadedField {
  const palette = [...paletteOf(colours), METAL, ...(rows.some((row) => row.includes(null)) ? [NOT_DRAWN] : [])];
  const level = (cell?: FieldCell | null): number =>
    cell
      ? Math.round((LEVELS - 1) * Math.min(1, Math.max(0, (shade(cell) - low) / (high - low) || 0)))
      : LEVELS + Number(cell === null);
  const [levels, key] = [rows.map((row) => row.map(level)), range(LEVELS).map((row) => [LEVELS - 1 - row])];
  const [mapAddress, keyAddress] = [pngAddress(levels, palette), pngAddress(key, palette)];
  return { names, acrossMm, upMm, unit, range: [low, high], mapAddress, keyAddress };
}

export function fieldChart(
  title: string,
  { unit, range: [low, high], mapAddress, keyAddress, ...frame }: ShadedField,
  mostWidth?: number,
): string {
  const image = (address: string, x: number, width: number, height: number): object => ({
    type: "image",
    style: { image: address, x, y: TOP, width, height },
  });
  const svg = scaledChart({ title, ...frame, mostWidth }, (width, height) => [
    image(mapAddress, LEFT, width, height),
    image(keyAddress, LEFT + width + 10, 12, height),
    ...[0, 0.5, 1].map((share) => {
      const text = `${brief(high + (low - high) * share, 3).replace("-", "−")}${unit === "°" ? "" : " "}${unit}`;
      return {
        type: "text",
        style: {
          text,
          x: LEFT + width + 26,
          y: TOP + share * height,
          verticalAlign: "middle",
          fill: INK,
          fontSize: 11,
          fontFamily: FONT,
        },
      };
    }),
  ]);
  return svg.replaceAll("<image ", '<image preserveAspectRatio="none" ');
}

export function sectionChart(section: Outline): string {
  const [lengthMm, radiusMm] = [largest(section.map(({ zMm }) => zMm)), largest(section.map(({ rMm }) => rMm))];
  const frame: Frame = {
    title: "Section in the E plane",
    names: ["z (mm)", "y (mm)"],
    acrossMm: [0, lengthMm],
    upMm: [-radiusMm, radiusMm],
  };
  return scaledChart(frame, (width, height) =>
    [1, -1].map((side) => ({
      type: "polygon",
      shape: {
        points: section.map(({ zMm, rMm }) => [
          LEFT + (width * zMm) / lengthMm,
          TOP + (height / 2) * (1 - (side * rMm) / radiusMm),
        ]),
      },
      style: { fill: "#d9a679", stroke: "#6b4423", lineWidth: 0.6 },
    })),
  );
}
