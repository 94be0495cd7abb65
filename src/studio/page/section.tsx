// The half-section, to scale, with the sizes of each stretch of the bore under the pointer or the arrow keys.
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { range } from "../../base/lists.js";
import { brief, largest, preferredBelow, tidy } from "../../base/numbers.js";
import type { Summary } from "../../model/summary.js";
import type { Outline } from "../../part/outline.js";
import { useSize } from "./hooks.js";
import { geometry, pinned } from "./live.js";
import { stretchesOf } from "./stretches.js";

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
  const [chosen, choose] = useState<{ index: number; zMm?: number } | undefined>(undefined);
  const { section = [], grooves = [], horn, summary } = geometry.value ?? {};
  const stretches = useMemo(() => (horn ? stretchesOf(horn, grooves) : []), [horn]);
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
  const stretch = chosen && stretches[chosen.index];
  const caption = stretch ? stretch.text(chosen.zMm) : summary && hornText(summary);

  const point = ({ clientX }: PointerEvent): void => {
    const zMm = (clientX - (box.current?.getBoundingClientRect().left ?? 0) - MARGIN.left) / scale;
    const index = stretches.findIndex(({ startZMm, endZMm }) => zMm >= startZMm && zMm < endZMm);
    choose(index < 0 ? undefined : { index, zMm });
  };
  const step = (event: KeyboardEvent): void => {
    const change = KEY_STEPS[event.key];
    if (change === undefined) return;
    event.preventDefault();
    choose({ index: Math.max(0, Math.min(stretches.length - 1, (chosen?.index ?? -1) + change)) });
  };
  return (
    <figure class="section">
      <figcaption>{caption}</figcaption>
      <div
        ref={box}
        role="slider"
        tabIndex={0}
        aria-label="Half-section. The arrow keys step along the bore"
        aria-valuemin={0}
        aria-valuemax={stretches.length}
        aria-valuenow={stretch ? chosen.index + 1 : 0}
        aria-valuetext={caption}
        onPointerMove={point}
        onPointerLeave={() => choose(undefined)}
        onBlur={() => choose(undefined)}
        onKeyDown={step}
      >
        {summary && width > 0 && (
          <svg width={width} height={height} aria-hidden="true">
            {stretch && (
              <rect
                class="ring"
                x={x(stretch.startZMm)}
                y={y(radiusMm)}
                width={Math.max(1, scale * (stretch.endZMm - stretch.startZMm))}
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
            <text
              transform={`translate(12 ${Math.min(y(radiusMm / 2), height - 40)}) rotate(-90)`}
              text-anchor="middle"
            >
              Radius (mm)
            </text>
          </svg>
        )}
      </div>
    </figure>
  );
}
