// What errors in the chokes do. The outside has no adjoint and is too slow to solve for every sample, so it is solved once with
// each size at either limit, and all that leaves the horn follows a parabola through those. The sizes' effects are added.
import { refuse } from "../base/finding.js";
import { at } from "../base/lists.js";
import { add, type Complex, complex, divide, entriesOf, multiply, vectorOf } from "../em/complex.js";
import { figuresOf, fitField } from "../em/figures.js";
import { chainedGradients, type FigureGradients, figureGradients, movedBore } from "../em/gradient.js";
import type { Outlet } from "../em/outlet.js";
import type { SolverModel } from "../em/solver.js";
import { type Criterion, edgeDegOf } from "../goals/criteria.js";
import { addMultiple } from "../optimize/dense.js";
import type { Probed, ProbeTask, WorkerPool } from "../optimize/probe.js";
import { termsNear } from "../optimize/terms.js";
import type { Chokes } from "../part/chokes.js";
import { errorModelOf } from "../route/index.js";
import type { Plan, Workpiece } from "../route/route.js";
import { leastSizesMm, outlineWith } from "./choke-dimensions.js";
import { loosestOnChokesMm } from "./classes.js";
import { type Dimension, groupOf } from "./dimensions.js";

/** Of the wavelength. Large beside the steps that the outside's mesh makes. */
const LEAST_STEP = 1e-3;

/** One dimension's, on an outlet's `waves`, per mm and per mm². */
interface Parabola {
  readonly column: number;
  readonly slope: Float64Array;
  readonly bend: Float64Array;
}

export interface ChokeEffects {
  /** The most that an allocation may give their tops and floors. */
  readonly loosestMm: number;
  /** At each frequency. */
  readonly points: readonly { readonly outlet: Outlet; readonly parabolas: readonly Parabola[] }[];
}

function placesOf({ modes }: Outlet, among: Outlet): number[] {
  return modes.map(({ root }) => among.modes.findIndex((mode) => mode.root === root));
}

/** S11, the far field, and the waves in the modes that `like` has. */
function waves(outlet: Outlet, like: Outlet): Float64Array {
  const transmitted = placesOf(like, outlet).map(
    (place, mode) => outlet.transmitted[place] ?? at(like.transmitted, mode),
  );
  return vectorOf([at(outlet.reflected, 0), ...(outlet.radiated ?? []), ...transmitted]);
}

/** The change was found for `perfect`. Another bore brings another wave to the aperture, and the echo passes it twice. */
function changed(outlet: Outlet, perfect: Outlet, change: Float64Array): Outlet {
  const ratio = divide(at(outlet.transmitted, 0), at(perfect.transmitted, 0));
  const [changes, { reflected, radiated = [], transmitted }] = [entriesOf(change), outlet];
  const moved = (wave: Complex, place: number): Complex => add(wave, multiply(ratio, changes[place] ?? complex(0)));
  const places = placesOf(outlet, perfect);
  return {
    ...outlet,
    reflected: reflected.with(0, add(at(reflected, 0), multiply(multiply(ratio, ratio), at(changes, 0)))),
    radiated: radiated.map((field, index) => moved(field, 1 + index)),
    transmitted: transmitted.map((wave, mode) =>
      at(places, mode) < 0 ? wave : moved(wave, 1 + radiated.length + at(places, mode)),
    ),
  };
}

interface Studied {
  readonly task: Omit<ProbeTask, "directions">;
  readonly dimensions: readonly Dimension[];
  readonly allocate: boolean;
  readonly scale: number;
}

export async function chokeEffects(
  pool: WorkerPool,
  { design, body: { tube }, plan }: Workpiece & { readonly plan?: Plan },
  chokes: Chokes,
  { task, dimensions, allocate, scale }: Studied,
  afterSolve: () => void,
): Promise<ChokeEffects> {
  const { bore, outsideProblem } = task.model;
  const least = leastSizesMm(chokes, at(tube.inner, -1));
  const loosestMm = loosestOnChokesMm(design, Math.min(least.width, least.depth));
  const { tolerances, limits } = design.fabrication;
  const drawn = plan?.closure.onParts.held ?? tolerances;
  // The largest errors that a sample can have.
  const [acrossMm, alongMm] = (
    allocate
      ? [tolerances.diameterMm, loosestMm].map((mostMm) => Math.max(mostMm, limits[errorModelOf(design).finest]))
      : [drawn.diameterMm, drawn.axialMm]
  ).map((mostMm) => scale * mostMm) as [number, number];
  const roomMm = Math.min(least.width, least.wall);
  if (acrossMm >= roomMm || 2 * alongMm >= least.depth) {
    const message = "within these tolerances a choke's ring or groove can vanish, so there is no horn to solve";
    refuse("tolerance-too-loose", message, "tighten them, or choose a finer process", {
      path: "fabrication.tolerances",
    });
  }
  const stepOf = ({ tolerance }: Dimension): number => {
    const leastMm = Math.min(LEAST_STEP * design.wavelengthMm, roomMm / 8, least.depth / 8);
    if (!("group" in tolerance)) return leastMm;
    return Math.max(leastMm, tolerance.group === groupOf(0, "axialMm").group ? alongMm : acrossMm);
  };

  const solve = async (model: SolverModel): Promise<Outlet[]> => {
    const solved = await pool.run({ ...task, criteria: [], model });
    afterSolve();
    return solved.map(({ outlet }) => outlet);
  };
  const withOwnOutside = (own: Chokes, ownBore = bore): SolverModel => ({
    ...task.model,
    bore: ownBore,
    outside: undefined,
    outsideProblem: outsideProblem && { ...outsideProblem, outline: outlineWith(tube, own, ownBore), isCoarse: true },
  });
  const [perfect, plain] = await Promise.all([solve(task.model), solve(withOwnOutside(chokes))]);
  /** At each frequency. A sample's own solve scales the whole outside with its aperture, which this takes back. */
  const changesBy = async ({ direction, movedChokes }: Dimension, errorMm: number): Promise<Float64Array[]> => {
    const moved = movedBore(bore, [direction], [errorMm]);
    const own = await solve(withOwnOutside(movedChokes?.(chokes, errorMm) ?? chokes, moved));
    const sampled = direction.length > 0 ? await solve({ ...task.model, bore: moved }) : perfect;
    return perfect.map((like, index) => {
      const change = waves(at(own, index), like);
      addMultiple(change, -1, waves(at(plain, index), like));
      addMultiple(change, -1, waves(at(sampled, index), like));
      addMultiple(change, 1, waves(like, like));
      return change;
    });
  };
  const movesAperture = ({ direction }: Dimension): boolean =>
    direction.some(({ segment, endRadiusMm }) => segment === bore.length - 1 && endRadiusMm !== 0);
  const parabolas: Parabola[][] = perfect.map(() => []);
  for (const [column, dimension] of dimensions.entries()) {
    if (!dimension.movedChokes && !movesAperture(dimension)) continue;
    const stepMm = stepOf(dimension);
    const [ups, downs] = await Promise.all([changesBy(dimension, stepMm), changesBy(dimension, -stepMm)]);
    ups.forEach((up, index) => {
      const down = at(downs, index);
      at(parabolas, index).push({
        column,
        slope: up.map((part, place) => (part - at(down, place)) / (2 * stepMm)),
        bend: up.map((part, place) => (part + at(down, place)) / (2 * stepMm ** 2)),
      });
    });
  }
  return { loosestMm, points: perfect.map((outlet, index) => ({ outlet, parabolas: at(parabolas, index) })) };
}

/** A sample that was solved with the perfect chokes, with its own. */
export function withChokeErrors(
  solved: readonly Probed[],
  { points }: ChokeEffects,
  errorsMm: Float64Array,
  criteria: readonly Criterion[],
): Probed[] {
  return solved.map((probed, index) => {
    const { outlet: perfect, parabolas } = at(points, index);
    const change = new Float64Array(at(parabolas, 0).slope.length);
    for (const { column, slope, bend } of parabolas) {
      addMultiple(change, at(errorsMm, column), slope);
      addMultiple(change, at(errorsMm, column) ** 2, bend);
    }
    const outlet = changed(probed.outlet, perfect, change);
    const { frequencyGHz } = probed.figures;
    const figures = Object.assign(figuresOf(fitField(outlet), edgeDegOf(criteria)), { frequencyGHz });
    return { ...probed, outlet, figures };
  });
}

/** The perfect horn's gradients through the bore, and those through the outside added. */
export function withChokeSlopes(
  solved: readonly Probed[],
  { points }: ChokeEffects,
  criteria: readonly Criterion[],
): Probed[] {
  return solved.map((probed, index) => {
    const { outlet, parabolas } = at(points, index);
    const count = at(at(probed.terms, 0).gradients, 0).length;
    const known = {
      outlet,
      values: parabolas.map(() => 0),
      gradients: parabolas.map(({ column }) => new Float64Array(count).fill(1, column, column + 1)),
      outletAt(errorsMm: readonly number[]): Outlet {
        const change = new Float64Array(at(parabolas, 0).slope.length);
        for (const [each, { slope }] of parabolas.entries()) addMultiple(change, at(errorsMm, each), slope);
        return changed(outlet, outlet, change);
      },
    };
    const plus = (row: Float64Array, more: Float64Array): Float64Array =>
      row.map((slope, column) => slope + at(more, column));
    const termsAt = termsNear(outlet, criteria);
    const rows = chainedGradients((near) => termsAt(near).flatMap(({ values }) => values), known);
    let next = 0;
    const ofFigures = Object.entries(figureGradients(known)).map(([name, more]) => [
      name,
      plus(probed.figureGradients?.[name as keyof FigureGradients] ?? new Float64Array(count), more),
    ]);
    return {
      ...probed,
      terms: probed.terms.map((term) => ({
        ...term,
        gradients: term.gradients.map((row) => plus(row, at(rows, next++))),
      })),
      figureGradients: Object.fromEntries(ofFigures) as FigureGradients,
    };
  });
}
