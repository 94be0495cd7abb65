import { largest } from "../../base/numbers.js";
import type { Model } from "../../model/model.js";
import { sectionOf } from "../../route/horn-view.js";

const UNITS = 2000;

/** The whole section to scale, with the input on the left and no figures. */
export function thumbnailSvg({ body }: Model): string {
  const section = sectionOf(body.tube);
  const [lengthMm, radiusMm] = [largest(section.map(({ zMm }) => zMm)), largest(section.map(({ rMm }) => rMm))];
  const scaled = (sizeMm: number): number => Math.round((UNITS * sizeMm) / Math.max(lengthMm, 2 * radiusMm));
  const halves = [1, -1].map(
    (side) => `M${section.map(({ zMm, rMm }) => `${scaled(zMm)} ${side * scaled(rMm)}`).join(" ")}Z`,
  );
  const margin = UNITS / 50;
  const box = [-margin, -scaled(radiusMm) - margin, scaled(lengthMm) + 2 * margin, 2 * (scaled(radiusMm) + margin)];
  const line = 'stroke-width="0.5" vector-effect="non-scaling-stroke"';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.join(" ")}">
<path d="M${-margin} 0h${box[2]}" stroke="#5b6670" stroke-dasharray="8 2 2 2" ${line}/>
<path d="${halves.join("")}" fill="#d9a679" stroke="#6b4423" ${line}/>
</svg>
`;
}
