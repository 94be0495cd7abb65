import type { VNode } from "preact";
import { brief } from "../../base/numbers.js";
import { hasWaist } from "../../goals/aims.js";
import { pointRows } from "../../report/tables.js";
import { verdictText } from "../../verdict/verdict.js";
import { usePainted } from "./hooks.js";
import { answer, designKey, field, isStale, plotSize, refinedShare, solveFaults } from "./live.js";
import { Findings, Plot, Table } from "./parts.js";
import { pinnedCurves } from "./pin.js";
import { Of } from "./stamp.js";

const FIRST = ["s11", "efficiency", "pattern", "modes"];
const LATER = ["directivity", "beam-width", "waist", "phase-center", "lobes"];

/** The verdict, and how far the solve has come. */
export function Status(): VNode {
  const own = answer.value;
  const isCurrent = own?.stamp.key === designKey.value;
  const state =
    solveFaults.value.length > 0 || (isStale.value && !designKey.value)
      ? "Not solved"
      : !own || !isCurrent
        ? "Solving…"
        : own.isFine
          ? `${own.curves.response.modes} modes`
          : `Coarse; refining ${Math.floor(100 * refinedShare.value)} %`;
  return (
    <p class="status">
      <span class="fades" role="status" aria-busy={!own?.isFine}>
        {own &&
          solveFaults.value.length === 0 &&
          `${verdictText(own.curves.verdict)}${hasWaist(own.curves.design) ? ` Waist ${brief(own.curves.center.waistRadiusMm, 3)} mm.` : ""}`}
      </span>
      <span class="quiet state">
        {own && solveFaults.value.length === 0 && <Of stamp={own.stamp} />}
        <span>{state}</span>
      </span>
    </p>
  );
}

export function Response(): VNode {
  const [own, size, other] = [answer.value, plotSize.value, pinnedCurves.value];
  const ids = own?.isFine ? [...FIRST, ...LATER] : FIRST;
  const { result = [], faults } = usePainted("plots", { curves: own?.curves, pinned: other, size, ids }, [
    own,
    size,
    other,
  ]);
  const plots = (wanted: readonly string[]): VNode[] =>
    result.filter(({ id }) => wanted.includes(id)).map((picture) => <Plot key={picture.id} picture={picture} />);
  if (solveFaults.value.length > 0) return <Findings findings={solveFaults.value} />;
  return (
    <div class="fades">
      <Findings findings={faults} />
      <div class="plots">
        {plots(FIRST)}
        {field.value && result.length > 0 && (
          <Plot
            picture={{ id: "field", title: "The electric field inside the horn", svg: field.value.svg }}
            size={size}
            isOld={field.value.stamp.key !== designKey.value}
          />
        )}
        {plots(LATER)}
      </div>
      {own?.isFine && <Table rows={withUnits(pointRows(own.curves.response.points, own.curves.design))} />}
    </div>
  );
}

function withUnits([names = [], units = [], ...rows]: readonly string[][]): string[][] {
  return [names.map((name, column) => `${name} (${units[column]})`), ...rows];
}
