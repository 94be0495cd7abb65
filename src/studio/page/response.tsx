// The verdict, and every plot of the report, each with the design and the model that it is of.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { brief } from "../../base/numbers.js";
import { hasWaist } from "../../goals/aims.js";
import { GOALS } from "../../goals/index.js";
import { figureText, goalText } from "../../goals/wording.js";
import type { Curves } from "../../report/subject.js";
import { pointRows } from "../../report/tables.js";
import { leading, verdictText } from "../../verdict/verdict.js";
import type { Picture } from "../work/plots.js";
import type { Answer } from "../work/respond.js";
import { usePainted, useSize } from "./hooks.js";
import { LatestWorker } from "./latest-worker.js";
import {
  answer,
  askedModel,
  fineAnswer,
  isStale,
  pinned,
  plotSize,
  refinedShare,
  solveFaults,
  solveWhole,
} from "./live.js";
import { Findings, Plot, Table } from "./parts.js";
import { pinnedCurves } from "./pin.js";
import { agedClass, isCurrent, Of } from "./stamp.js";

/** In pixels. Two rows of plots give it up between them, so that both stay in view. */
const CAPTION_HEIGHT = 22;

/** Of its own, so that the first curves never wait for a field. */
const fieldWorker = new LatestWorker();

/** The rating with its figures, and what it rests on. */
function verdictSentences({ verdict }: Curves): [headline: string, basis: string] {
  const [headline = "", ...basis] = verdictText(verdict).split(/(?<=\.) /);
  return [headline, basis.join(" ")];
}

/** A coarse solve gives figures, but no rating and no word on any goal. */
function headlineOf({ curves, isFine }: Answer): string {
  const waist = hasWaist(curves.design) ? ` Waist ${brief(curves.center.waistRadiusMm, 3)} mm.` : "";
  if (isFine) return `${verdictSentences(curves)[0]}${waist}`;
  const { chokes, dish, feed } = curves.design;
  const leftOut = chokes.length > 0 ? "the chokes" : dish ? "the rim" : feed.waveguide && "the transition";
  if (leftOut) return `First look, no verdict yet: these curves leave out ${leftOut}, and may be far off.`;
  const figures = leading(curves.verdict?.goals ?? [])
    .filter(({ goal, value }) => ["least", "most"].includes(GOALS[goal].bound) && !GOALS[goal].text?.(value))
    .map((each) => `${goalText(each)} about ${figureText(each.goal, each.value)}`);
  return `First look, no verdict yet: ${figures.join(", ")}.${waist}`;
}

function modelName({ design, response }: Curves): string {
  if (response.model === "matched") return "matched model";
  return design.output === "guide" ? "whole model, into a matched guide" : "whole model";
}

function stateOf(own?: Answer): string {
  if (solveFaults.value.length > 0 || isStale.value) return "Not solved";
  if (!own || !isCurrent(own.stamp)) return "Solving…";
  const percent = Math.floor(100 * refinedShare.value);
  // The outside comes first, and cannot say how far it is.
  if (own.mayWaitForWhole && askedModel.value)
    return `Matched model; solving ${percent > 0 ? `the whole horn, ${percent} %` : "the outside, for some minutes…"}`;
  return own.isFine
    ? `Solved: ${modelName(own.curves)}, ${own.curves.response.modes} modes`
    : `Coarse; refining ${percent} %`;
}

/** The verdict, and how far the solve has come. */
export function Status(): VNode {
  const own = solveFaults.value.length === 0 ? answer.value : undefined;
  return (
    <p class="status">
      <span
        class={`verdict ${own?.isFine ? "" : "first-look"} ${agedClass(own?.stamp)}`}
        role="status"
        aria-busy={own && !own.isFine}
      >
        {own && headlineOf(own)}
      </span>
      {own && <Of stamp={own.stamp} />}
      {own?.mayWaitForWhole && !askedModel.value && isCurrent(own.stamp) && (
        <button type="button" class="link" onClick={solveWhole}>
          Solve the whole horn, which takes minutes
        </button>
      )}
      <span class="quiet state">{stateOf(own)}</span>
    </p>
  );
}

function solveText({ curves, isFine }: Answer): string {
  const { modes, points } = curves.response;
  return isFine
    ? `${modelName(curves)}, ${modes} modes`
    : `coarse ${modelName(curves)}, ${points.length} frequencies, no search for resonances`;
}

/** An edit marks the plots as old before the section moves, and must not wait for them to be encoded again. */
function Plots({ pictures }: { pictures: readonly Picture[] }): VNode {
  const plots = useMemo(() => pictures.map((picture) => <Plot key={picture.id} picture={picture} />), [pictures]);
  return <div class="plots">{plots}</div>;
}

/** What the marks mean, what the verdict rests on, and the figures. */
function Particulars({ curves }: { curves: Curves }): VNode {
  const [names = [], units = [], ...rows] = pointRows(curves.response.points, curves.design);
  const marks = curves.verdict?.resonances.length
    ? " Each circle is the depth of a narrow resonance: hollow without loss, and filled with the wall's loss."
    : "";
  return (
    <>
      <p class="caption">
        {verdictSentences(curves)[1]} The band is shaded.{marks}
      </p>
      <Table rows={[names.map((name, column) => `${name} (${units[column]})`), ...rows]} />
    </>
  );
}

export function Response(): VNode {
  const [box, { width: viewWidth }] = useSize<HTMLDivElement>();
  const [own, fine, size, other] = [answer.value, fineAnswer.value, plotSize.value, pinnedCurves.value];
  const pinnedModel = other && `${pinned.value?.isFine ? "" : "coarse "}${other.response.model} model`;
  const lowered = { ...size, height: size.height - CAPTION_HEIGHT / 2 };
  const curves = usePainted("plots", own && { answer: own, pinned: other, size: lowered }, [own, size, other]);
  const fields = usePainted(
    "fieldViews",
    fine && { answer: fine, columnWidth: size.width, viewWidth: viewWidth || size.width },
    [fine, size.width, viewWidth],
    fieldWorker,
  );
  const [ofCurves, ofFields] = [curves.from?.answer, fields.from?.answer];
  const isSolved = solveFaults.value.length === 0;
  return (
    <div class="response" ref={box} aria-busy={isSolved && (!own?.isFine || curves.isBehind || fields.isBehind)}>
      <Findings findings={[...solveFaults.value, ...curves.faults, ...fields.faults]} />
      {isSolved && ofCurves && curves.result && (
        <div class={`curves ${agedClass(ofCurves.stamp)}`}>
          <p class="caption">
            <Of stamp={ofCurves.stamp} lead="Curves of" /> · <b>{solveText(ofCurves)}</b>
            {pinnedModel && ` · pinned: ${pinnedModel}`}
          </p>
          <Plots pictures={curves.result} />
          {ofCurves.isFine && <Particulars curves={ofCurves.curves} />}
        </div>
      )}
      {isSolved && ofFields && fields.result && (
        <div class={`fields ${agedClass(ofFields.stamp)}`}>
          <p class="caption">
            <Of stamp={ofFields.stamp} lead="Fields of" /> · <b>{solveText(ofFields)}</b> · grey is metal
            {ofFields.curves.design.feed.waveguide && ", and white a rectangular feed, whose field is not drawn"}
          </p>
          <Plots pictures={fields.result} />
        </div>
      )}
    </div>
  );
}
