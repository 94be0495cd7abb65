// The tolerances that a record asks for, and those that its parts' drawings carry.
import { asRecorded, type Holding } from "../route/chain.js";
import type { Plan, Workpiece } from "../route/route.js";
import { groupsOf } from "./dimensions.js";
import type { Allocation } from "./errors.js";

function allocationOf({ horn }: Workpiece, { held, grooves }: Holding): Allocation {
  return groupsOf(horn).map(({ ring, kind }) => (grooves[ring - 1]?.tolerances ?? held)[kind]);
}

export function asAsked(workpiece: Workpiece): Allocation {
  return allocationOf(workpiece, { held: asRecorded(workpiece.design), grooves: workpiece.grooves });
}

/** On the parts' drawings, which a route tightens or loosens from what the record asks. */
export function asDrawn(workpiece: Workpiece & { readonly plan?: Plan }): Allocation {
  return workpiece.plan ? allocationOf(workpiece, workpiece.plan.closure.onParts) : asAsked(workpiece);
}
