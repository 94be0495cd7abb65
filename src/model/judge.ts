// Every check of a design, in stages. An error ends them, and so hides what the later ones would say.
import { fileStem } from "../base/file-stem.js";
import { type Finding, refuses, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import type { Proposing } from "../base/proposal.js";
import { excerpt } from "../base/text.js";
import { withAccepted } from "../design/accept.js";
import { advise } from "../design/advice.js";
import { checkPort } from "../design/check-port.js";
import type { Design } from "../design/design.js";
import { checkDish } from "../design/dish.js";
import { checkGoals } from "../design/goals.js";
import { type Resolved, resolveDesign } from "../design/resolve.js";
import { checkBore } from "../horn/check-bore.js";
import { checkRecipe, checkRingCount } from "../horn/check-recipe.js";
import { generateHorn } from "../horn/generate.js";
import type { Horn } from "../horn/horn.js";
import { checkPlating } from "../horn/plating.js";
import { ringCounts } from "../horn/walls.js";
import { checkWall } from "../part/body.js";
import { checkShadow } from "../part/shadow.js";
import type { DesignRecord } from "../record/types.js";
import type { Closure } from "../route/chain.js";
import { makeWorkpiece, ROUTES } from "../route/index.js";
import type { Workpiece } from "../route/route.js";
import { matingPaths, sparing } from "./mating.js";

export interface Judgement {
  readonly resolved?: Resolved;
  readonly horn?: Horn;
  readonly workpiece?: Workpiece;
  readonly closure?: Closure;
  /** The findings of each stage that ran. Those that the record accepts are notes. */
  readonly stages: readonly (readonly Proposing[])[];
}

function checkName({ name }: Design): Finding[] {
  if (fileStem(name) === name) return [];
  const message = `the name cannot be a file name on every system, so the files are called "${excerpt(fileStem(name))}"`;
  const remedy = 'avoid / \\ : * ? " < > | and a leading dot or hyphen, and keep it short';
  return [warning("name-changed-for-files", "name", message, remedy)];
}

function judgeDesign(design: Design, resolveFindings: readonly Finding[]): Judgement {
  const countFindings = checkRingCount(design);
  const { flare, parallel } = ringCounts(design);
  const ofRecipe = [
    ...checkName(design),
    ...checkRecipe(design),
    ...checkPort(design),
    ...checkDish(design),
    ...checkGoals(design),
    ...countFindings,
    ...advise(design, flare + parallel),
  ];
  if (refuses(countFindings)) return { stages: [resolveFindings, ofRecipe] };
  const horn = generateHorn(design);
  const ofBore = checkBore(design, horn);
  if (!ofBore.some(({ code }) => code === "horn-too-large"))
    ofBore.push(...checkWall(design, horn), ...checkPlating(design, horn));
  const stages = [resolveFindings, ofRecipe, ofBore];
  if (refuses([...ofRecipe, ...ofBore])) return { horn, stages };
  const { workpiece, closure, stages: ofRoute } = makeWorkpiece(design, horn);
  const ofDish = workpiece ? checkShadow(design, workpiece.body.tube) : [];
  return { horn, workpiece, closure, stages: [...stages, ...ofRoute.with(-1, [...at(ofRoute, -1), ...ofDish])] };
}

/** Needs neither the solver nor the route's parts, so it is quick enough to try edits with. */
export function judge(record: DesignRecord, defaultName: string): Judgement {
  const { resolved, findings } = resolveDesign(record, defaultName, ROUTES);
  if (!resolved) return { stages: [findings] };
  const { stages, ...made } = judgeDesign(resolved.design, findings);
  const mating = matingPaths(record, resolved);
  const spared = stages.map((stage) => stage.map((finding) => sparing(mating, finding)));
  return { ...made, resolved, stages: spared.map((stage) => withAccepted(stage, resolved.design)) };
}
