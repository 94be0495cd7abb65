// How a route's parts go together, with the parts list and the sums of their errors.

import { largest, smallest, sum } from "../base/numbers.js";
import { excerpt } from "../base/text.js";
import type { Body } from "../part/body.js";
import { partVolumeMm3 } from "../part/part.js";
import type { SizeWriter } from "../part/sizes.js";
import { type Chain, randomMm, worstMm } from "../route/chain.js";
import type { Plan } from "../route/route.js";
import type { StackEntry } from "../route/stack-entry.js";
import { inputEndViews } from "./assembly-end-view.js";
import { jointDetail, lengthwiseView } from "./assembly-views.js";
import { dataTables, type TableData, type Words } from "./data-table.js";
import { halvesSections } from "./halves-section.js";
import type { Numbering } from "./item-balloon.js";
import type { TitledContents } from "./layout.js";
import { numberedNotes } from "./notes-block.js";
import { itemsOf, partsList } from "./parts-list.js";
import { standardNote } from "./standard-note.js";
import { closingNotes, type DrawingContext, massOfG, packageSizes, titleFields } from "./title.js";

const CHAIN_NOTE =
  "TOLERANCE CHAINS adds up the parts' errors: at worst, and statistically as the root of the sum of their squares. The horn's own drawing states the worst case, or what was asked if that is more.";

function stackingTable(stack: readonly StackEntry[]): TableData {
  const hasNotches = stack.some(({ notchDeg }) => notchDeg !== undefined);
  const rows = stack.map((entry, index) => [
    `${index + 1}`,
    entry.id,
    entry.startZMm,
    entry.thicknessMm,
    (sizes: SizeWriter): string => `±${sizes.atLeast(entry.worstMm)}`,
    ...(hasNotches ? [entry.notchDeg === undefined ? "NOSE" : `${entry.notchDeg}°`] : []),
  ]);
  const headings = ["NO.", "PART", "FROM\nZ", "T", "THE RINGS'\nSTACK-UP", ...(hasNotches ? ["NOTCH\nAT"] : [])];
  return { title: "STACKING", headings, rows };
}

function chainRows(chain: Chain): Words[][] {
  const prefix = chain.kind === "axial" ? "±" : "";

  const figure = (mm: number): Words => ({ as: "atMost", mm, prefix });
  const links = chain.links.map((link, index): Words[] => {
    const [leastMm, mostMm] = [smallest(link.eachMm), largest(link.eachMm)];
    return [
      index === 0 ? chain.feature : "",
      link.name,
      `${link.eachMm.length}`,
      { as: "atMost", mm: mostMm, prefix: leastMm < mostMm ? "≤ " : prefix },
      figure(worstMm({ links: [link] })),
      figure(randomMm({ links: [link] })),
      "",
    ];
  });
  return [...links, ["", "TOTAL", "", "", figure(worstMm(chain)), figure(randomMm(chain)), figure(chain.askedMm)]];
}

/** Of the made parts that stay in the horn, which a mandrel does not. */
function assembledMassG({ design }: DrawingContext, { parts }: Plan): number | undefined {
  const staying = parts.filter(({ view }) => typeof view === "string" || view.style !== "solid");
  const massesG = staying.map(({ part, shiftsZMm, material }) =>
    massOfG(design, shiftsZMm.length * partVolumeMm3(part), material),
  );
  return massesG.includes(undefined) ? undefined : sum(massesG.map(Number));
}

export function assemblyContents(context: DrawingContext, plan: Plan, body: Body, numberOf: Numbering): TitledContents {
  const { design } = context;
  const { stack = [] } = plan;
  const sizes = packageSizes(
    context,
    stack.map((entry) => entry.thicknessMm),
  );
  const items = itemsOf(plan);
  const joint = jointDetail(items);
  const chains: TableData = {
    title: "TOLERANCE CHAINS",
    headings: ["SIZE", "ERROR", "COUNT", "EACH", "WORST\nCASE", "STATIS-\nTICAL", "ASKED"],
    rows: plan.closure.chains.flatMap(chainRows),
  };
  return {
    fields: titleFields(context, { id: "assembly", massG: assembledMassG(context, plan) }, "Assembly drawing"),
    notes: [
      standardNote(design),
      ...numberedNotes(plan.assemblyNotes ?? [], numberOf),
      ...(plan.hornNotes ?? []),
      CHAIN_NOTE,
      ...closingNotes(context),
    ],
    mainView: lengthwiseView(items, joint?.window),
    views: [...(joint ? [joint.view] : []), ...halvesSections(items), ...inputEndViews(items, body.tube)],
    tables: [
      partsList(plan, design.fabrication.material && excerpt(design.fabrication.material, 24)),
      chains,
      stackingTable(stack),
    ].flatMap((data) => dataTables(data, sizes)),
  };
}
