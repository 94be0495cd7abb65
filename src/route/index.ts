import { error, type Finding, refuses, warning } from "../base/finding.js";
import { keysOf } from "../base/lists.js";
import { mm } from "../base/numbers.js";
import { setting } from "../base/proposal.js";
import { listWords } from "../base/text.js";
import type { Design } from "../design/design.js";
import { groovesOf, type Horn } from "../horn/horn.js";
import { makeBody, makeOutside } from "../part/body.js";
import type { GENERAL_LIMITS } from "../recipe/shop-limits.js";
import type { Closure } from "./chain.js";
import { checkClosure } from "./check-closure.js";
import { checkRingRules } from "./check-rings.js";
import { checkChokeRules } from "./choke-rules.js";
import { closeChains } from "./close-chains.js";
import { electroformed } from "./electroformed.js";
import { numberParts } from "./part-number.js";
import { printed } from "./printed.js";
import { proveKit } from "./proof.js";
import { cutGrooves } from "./ring-rules.js";
import type { ErrorModel, Plan, Route, Workpiece } from "./route.js";
import { flangePins } from "./screws.js";
import { splitBlock } from "./split-block.js";
import { checkStock } from "./stack.js";
import { stacked } from "./stacked.js";
import { turned } from "./turned.js";
import { refuseUndercuts } from "./undercuts.js";

export const ROUTES = { turned, "split-block": splitBlock, electroformed, stacked, printed };

export type Process = keyof typeof ROUTES;
export type LimitName =
  keyof typeof GENERAL_LIMITS | { [Name in Process]: keyof (typeof ROUTES)[Name]["limits"] }[Process];
export const PROCESSES: readonly Process[] = keysOf(ROUTES);

export function routeOf({ fabrication: { process } }: Design): Route | undefined {
  return process && ROUTES[process];
}

export function errorModelOf(design: Design): ErrorModel {
  return { axial: "ordinates", finest: "tolerance", ...routeOf(design)?.errors };
}

function checkScrewRoom({ body, fabrication: { process } }: Design, leastRadiusMm?: number): Finding[] {
  if (leastRadiusMm === undefined) return [];
  if (body.shape === "contour") {
    const message = `the screws of a ${process} horn need a cylindrical body, so it has one`;
    return [setting(warning("contour-ignored", "body.shape", message, "set body.shape to cylinder"), "cylinder")];
  }
  if (body.outerRadiusMm === undefined || body.outerRadiusMm >= leastRadiusMm) return [];
  const message = `the screws of a ${process} horn need a radius of ${mm(leastRadiusMm)}`;
  const finding = error(
    "no-room-for-screws",
    "body.outerRadius",
    message,
    "use that or more, or remove body.outerRadius",
  );
  return [setting(finding, mm(leastRadiusMm), { otherwise: "remove body.outerRadius" })];
}

/** Said before the body is shaped, since a route's screws may widen the rim, and the chokes with it. */
function checkMakesChokes(design: Design): Finding[] {
  const route = routeOf(design);
  if (!route || route.chokeRules || design.chokes.length === 0) return [];
  const able = PROCESSES.filter((process) => ROUTES[process].chokeRules);
  const message = `the ${design.fabrication.process} route does not make chokes`;
  return [error("choke-not-made", "fabrication.process", message, `use ${listWords(able)}, or remove chokes`)];
}

/**
 * Shapes the body for the design's route, if it has one, and runs that route's checks. There is no workpiece if the body is impossible.
 * `stages` has the same findings by the step that gave them, up to the first with an error.
 */
export function makeWorkpiece(
  design: Design,
  horn: Horn,
  findsRemedies = true,
): { workpiece?: Workpiece; closure?: Closure; findings: Finding[]; stages: Finding[][] } {
  const route = routeOf(design);
  const leastRadiusMm = route?.leastRadiusMm?.(design, horn);
  const outside = makeOutside(design, horn, { leastRadiusMm, mostNeckMm: route?.mostNeckMm?.(design, horn) });
  const ofBody = [...checkMakesChokes(design), ...outside.findings, ...checkScrewRoom(design, leastRadiusMm)];
  const staged = (...stages: Finding[][]): { findings: Finding[]; stages: Finding[][] } => ({
    findings: stages.flat(),
    stages,
  });
  if (refuses(ofBody)) return staged(ofBody);
  const workpiece: Workpiece = { design, horn, grooves: groovesOf(horn), body: makeBody(design.name, horn, outside) };
  const ofRoute = checkStock(workpiece);
  if (route) ofRoute.push(...(route.checkUndercuts ?? refuseUndercuts)(workpiece));
  if (route && !refuses(ofRoute))
    ofRoute.push(...checkRingRules(design, cutGrooves(design, horn), route, findsRemedies), ...route.check(workpiece));
  ofRoute.push(...checkChokeRules(design, route?.chokeRules ?? []));
  if (!route || refuses(ofRoute)) return { workpiece, ...staged(ofBody, ofRoute) };
  const closure = closeChains(
    workpiece,
    route.errorSources(workpiece),
    design.fabrication.limits[errorModelOf(design).finest],
  );
  return { workpiece, closure, ...staged(ofBody, ofRoute, checkClosure(workpiece, closure)) };
}

/** The parts that the route makes the horn from, and any fault that trying them shows. */
export function makePlan(workpiece: Workpiece, closure?: Closure): { plan?: Plan; findings: Finding[] } {
  const route = routeOf(workpiece.design);
  if (!route || !closure) return { findings: [] };
  const kit = route.kit(workpiece, closure);
  const bought = [...(kit.bought ?? []), ...workpiece.body.tube.flanges.flatMap(flangePins)];
  const pinning =
    bought.length > (kit.bought?.length ?? 0)
      ? ["Last of all, press in the flange's pins, as the horn's drawing says."]
      : [];
  const parts = numberParts(workpiece.design, closure, kit.parts);
  return {
    plan: { ...kit, parts, bought, assemblyNotes: [...(kit.assemblyNotes ?? []), ...pinning], closure },
    findings: proveKit(kit),
  };
}

/** Whether one process could make the horn as it stands. */
export interface RouteVerdict {
  readonly process: Process;
  readonly passes: boolean;
  readonly obstacles: readonly Pick<Finding, "code" | "message">[];
}

/** What each route's checks say of the horn as it stands. */
export function routeVerdicts(design: Design, horn: Horn): RouteVerdict[] {
  const common = new Set(makeWorkpiece(design, horn).findings.map(({ message }) => message));
  return PROCESSES.map((process) => {
    const fabrication = { ...design.fabrication, process, isPlatedFirst: ROUTES[process].isPlatedFirst };
    const obstacles = makeWorkpiece({ ...design, fabrication }, horn, false)
      .findings.filter(({ severity, message }) => severity !== "note" && !common.has(message))
      .map(({ code, message }) => ({ code, message }));
    return { process, passes: obstacles.length === 0, obstacles };
  });
}
