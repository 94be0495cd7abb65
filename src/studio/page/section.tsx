// The half-section, to scale, with each ring's sizes under the pointer or the arrow keys.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { range } from "../../base/lists.js";
import { brief, largest, preferredBelow, shortDecimal, tidy } from "../../base/numbers.js";
import type { Groove } from "../../horn/horn.js";
import type { Summary } from "../../model/summary.js";
import type { Outline } from "../../part/outline.js";
import { useSize } from "./hooks.js";
import { geometry, pinned } from "./live.js";

const MARGIN = { left: 48, right: 14, top: 8, bottom: 34 } as const;
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

function ringText({
  number,
  startZMm,
  tipRadiusMm,
  floorRadiusMm,
  depthMm,
  widthMm,
  toothWidthMm,
  pocket,
  tolerances,
  isCritical,
}: Groove): string {
  const size = (valueMm: number): string => brief(valueMm, 6);
  const sizes = `tip Ø${size(2 * tipRadiusMm)} · floor Ø${size(2 * floorRadiusMm)} ±${shortDecimal(tolerances.diameterMm)} · depth ${size(depthMm)} · slot ${size(widthMm)} · tooth ${size(toothWidthMm)} mm`;
  const loading = pocket
    ? ` · pocket ${size(widthMm + pocket.lengthMm)} mm wide, from Ø${size(2 * pocket.innerRadiusMm)}`
    : "";
  return `Ring ${number}${isCritical ? " (critical)" : ""} at z ${size(startZMm)}: ${sizes}${loading}`;
}

function hornText({
  ringCount,
  lengthMm,
  overallLengthMm,
  apertureDiameterMm,
  thinnestToothMm,
  massG,
}: Summary): string {
  const rings = ringCount > 0 ? `${ringCount} rings · thinnest tooth ${brief(thinnestToothMm)} mm` : "Smooth wall";
  return `${rings} · ${brief(overallLengthMm ?? lengthMm, 5)} mm long · aperture Ø${brief(apertureDiameterMm, 5)} mm${massG === null ? "" : ` · ${brief(massG, 3)} g`}`;
}

function ticksMm(mostMm: number, scale: number, gap: number): number[] {
  const stepMm = preferredBelow((2.5 * gap) / scale);
  return range(Math.floor(mostMm / stepMm) + 1).map((index) => tidy(index * stepMm));
}

export function Section(): VNode {
  const [box, { width, height }] = useSize<HTMLDivElement>();
  const [chosen, choose] = useState<number | undefined>(undefined);
  const { section = [], grooves = [], summary } = geometry.value ?? {};
  const other = pinned.value?.curves.section ?? [];
  const [lengthMm = 1, radiusMm = 1] = (["zMm", "rMm"] as const).map((key) =>
    largest([1e-6, ...[...section, ...other].map((corner) => corner[key])]),
  );
  const scale = Math.max(
    1e-9,
    Math.min((width - MARGIN.left - MARGIN.right) / lengthMm, (height - MARGIN.top - MARGIN.bottom) / radiusMm),
  );
  const [x, y] = [
    (zMm: number): number => MARGIN.left + scale * zMm,
    (rMm: number): number => height - MARGIN.bottom - scale * rMm,
  ];
  const points = (outline: Outline): string =>
    outline.map(({ zMm, rMm }) => `${x(zMm).toFixed(1)},${y(rMm).toFixed(1)}`).join(" ");
  const ring = chosen === undefined ? undefined : grooves[chosen];
  const caption = ring ? ringText(ring) : summary && hornText(summary);

  const point = ({ clientX }: PointerEvent): void => {
    const zMm = (clientX - (box.current?.getBoundingClientRect().left ?? 0) - MARGIN.left) / scale;
    const index = grooves.findIndex(
      ({ startZMm, endZMm, toothWidthMm }) => zMm >= startZMm && zMm < endZMm + toothWidthMm,
    );
    choose(index < 0 ? undefined : index);
  };
  const step = (event: KeyboardEvent): void => {
    const change = KEY_STEPS[event.key];
    if (change === undefined) return;
    event.preventDefault();
    choose(Math.max(0, Math.min(grooves.length - 1, (chosen ?? -1) + change)));
  };
  return (
    <figure class="section fades">
      <figcaption>{caption}</figcaption>
      <div
        ref={box}
        role="slider"
        tabIndex={0}
        aria-label="Half-section. The arrow keys step through the rings"
        aria-valuemin={0}
        aria-valuemax={grooves.length}
        aria-valuenow={ring?.number ?? 0}
        aria-valuetext={caption}
        onPointerMove={point}
        onPointerLeave={() => choose(undefined)}
        onBlur={() => choose(undefined)}
        onKeyDown={step}
      >
        {summary && width > 0 && (
          <svg width={width} height={height} aria-hidden="true">
            {ring && (
              <rect
                class="ring"
                x={x(ring.startZMm)}
                y={y(radiusMm)}
                width={Math.max(1, scale * (ring.widthMm + ring.toothWidthMm))}
                height={scale * radiusMm}
              />
            )}
            <polygon class="metal" points={points(section)} />
            {other.length > 0 && <polygon class="pinned" points={points(other)} />}
            <path class="axis" d={`M${x(0) - 4} ${y(radiusMm)}V${y(0)}H${x(lengthMm)}`} />
            {ticksMm(lengthMm, scale, 45).map((zMm) => (
              <g key={zMm}>
                <path class="axis" d={`M${x(zMm)} ${y(0)}v4`} />
                <text x={x(zMm)} y={y(0) + 16} text-anchor="middle">
                  {zMm}
                </text>
              </g>
            ))}
            {ticksMm(radiusMm, scale, 24).map((rMm) => (
              <g key={rMm}>
                <path class="axis" d={`M${x(0) - 4} ${y(rMm)}h-4`} />
                <text x={x(0) - 11} y={y(rMm) + 4} text-anchor="end">
                  {rMm}
                </text>
              </g>
            ))}
            <text x={x(lengthMm / 2)} y={height - 3} text-anchor="middle">
              z (mm)
            </text>
            <text transform={`translate(12 ${y(radiusMm / 2)}) rotate(-90)`} text-anchor="middle">
              Radius (mm)
            </text>
          </svg>
        )}
      </div>
    </figure>
  );
}
