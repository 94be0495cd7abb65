// Every worker of the studio runs this, and loads only what its own tasks need.
import { type Caller, serve } from "../../threads/channel.js";
import { browserTasks } from "./platform.js";

type Task = (input: never, caller: Caller) => Promise<unknown>;

function lazy<Own extends Task>(load: () => Promise<Own>): Own {
  return (async (input, caller) => (await load())(input, caller)) as Own;
}

const tasks = {
  ...browserTasks,
  shape: lazy(async () => (await import("./shape.js")).shape),
  remedies: lazy(async () => (await import("./shape.js")).remedies),
  waist: lazy(async () => (await import("./waist.js")).waist),
  open: lazy(async () => (await import("./open.js")).open),
  create: lazy(async () => (await import("./create.js")).create),
  respond: lazy(async () => (await import("./respond.js")).respond),
  plots: lazy(async () => (await import("./plots.js")).plots),
  fieldViews: lazy(async () => (await import("./plots.js")).fieldViews),
  sheets: lazy(async () => (await import("./pictures.js")).sheets),
  cutaway: lazy(async () => (await import("./solids.js")).cutaway),
  optimize: lazy(async () => (await import("./studies.js")).optimize),
  tolerance: lazy(async () => (await import("./studies.js")).tolerance),
  studyFields: lazy(async () => (await import("./study-fields.js")).studyFields),
  sweep: lazy(async () => (await import("./sweep.js")).sweep),
  variant: lazy(async () => (await import("./sweep.js")).variant),
  compare: lazy(async () => (await import("./compare.js")).compare),
  diff: lazy(async () => (await import("./diff.js")).diff),
  inspect: lazy(async () => (await import("./inspect.js")).inspect),
  emptyPlan: lazy(async () => (await import("./inspect.js")).emptyPlan),
  fileKinds: lazy(async () => (await import("./file-kind.js")).fileKinds),
  zip: lazy(async () => (await import("./zip.js")).zip),
};
export type StudioTasks = typeof tasks;

serve(
  {
    post: (message, transfer) => postMessage(message, { transfer }),
    listen: (onMessage) => addEventListener("message", ({ data }) => onMessage(data as never)),
  },
  tasks,
);
