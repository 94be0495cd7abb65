// From a record to checked geometry. Nothing here needs the CAD kernel.

import { sha256 } from "../base/digest.js";
import { fileStem } from "../base/file-stem.js";
import { type Finding, isError, refuses, refusingWith } from "../base/finding.js";
import { utf8 } from "../base/text.js";
import { asAccepted } from "../design/accept.js";
import type { Resolved } from "../design/resolve.js";
import type { Horn } from "../horn/horn.js";
import { checkPart } from "../part/part.js";
import type { Source } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import { makePlan } from "../route/index.js";
import type { Plan, Workpiece } from "../route/route.js";
import { validateRecord } from "../schema/validate.js";
import { checkDerivedFor } from "./derived-for.js";
import { inlineTable, type TableAccess } from "./inline-table.js";
import { type Judgement, judge } from "./judge.js";
import { findRemedies, type Remedies, SEARCH_WORK, withoutProposal } from "./remedies.js";
import { type Summary, summarise } from "./summary.js";

export interface Model extends Resolved, Workpiece {
  /** With a process. */
  readonly plan?: Plan;
  readonly summary: Summary;
  /** The name as it goes into paths. */
  readonly stem: string;
  /** Of the resolved record, so that comments, units and layout do not change it. Nor do `accept` and `optimize`, which change no part. */
  readonly designHash: string;
  /** The record before its defaults, with any table inlined, for commands that write a new one. */
  readonly given: { readonly record: DesignRecord; readonly text?: string };
  /** As the checks word them. Searched remedies depend on which defaults the record leaves free, so files take these. */
  readonly plainFindings: readonly Finding[];
}

export interface Examination {
  /** There whenever the record could be read, even if the horn it describes is impossible. */
  readonly resolved?: Resolved;
  /** There only when no finding is an error. */
  readonly model?: Model;

  readonly findings: readonly Finding[];
  /** Points a later stage's finding to its line, and makes it a note if the record accepts it. */
  locate?(finding: Finding): Finding;
  /** For `--fix`: the remedies, searched for with work enough for the largest horn. */
  searchThoroughly?(): Remedies;
  /** There whenever the bore could be made. */
  readonly horn?: Horn;
}

function makeParts({ workpiece, closure, stages }: Judgement): { plan?: Plan; findings: Finding[] } {
  if (!workpiece || refuses(stages.slice(1).flat())) return { findings: [] };
  const { plan, findings } = makePlan(workpiece, closure);
  const parts = [workpiece.body.metal, workpiece.body.vacuum, ...(plan?.parts.map((made) => made.part) ?? [])];
  return { plan, findings: [...findings, ...parts.flatMap(checkPart).slice(0, 1)] };
}

/**
 * After faulty fields were dropped, the rest was judged with defaults in their place. An error is kept
 * only where it is about a value that the user gave, or about a missing one that no fault explains.
 */
function standsAlone(finding: Finding, faults: readonly Finding[]): boolean {
  if (!isError(finding)) return false;
  const group = (path: string): string => path.split(/[.[]/, 1)[0] ?? "";
  const related = faults.filter(
    (fault) => group(fault.path) === group(finding.path) || (fault.code === "unknown-key" && !fault.path.includes(".")),
  );
  if (finding.code === "missing-field")
    return (
      related.length === 0 &&
      !faults.some((fault) => group(fault.path) === "beam" && finding.path.startsWith("profile"))
    );
  if (finding.code === "field-does-not-apply" || finding.code === "no-such-ring")
    return !faults.some(({ path }) => path.startsWith("profile"));
  return finding.value !== undefined && !faults.some((fault) => fault.path === finding.path);
}

const SEVERITY_ORDER = { error: 0, warning: 1, note: 2 } as const;

export function inReadingOrder(findings: readonly Finding[]): Finding[] {
  return findings.toSorted(
    (a, b) => SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity] || (a.line ?? 0) - (b.line ?? 0),
  );
}

/** With no `searchWork`, the findings keep the checks' own remedies, and have no edits. */
export async function examine(
  source: Source,
  defaultName: string,
  tables?: TableAccess,
  searchWork: number = SEARCH_WORK.usual,
): Promise<Examination> {
  const { record: typed, findings: faults } = validateRecord(source);
  const { record, findings: tableFindings } = await inlineTable(typed, tables).catch(
    refusingWith((refused) => [...faults, ...refused]),
  );

  const judgement = judge(record, defaultName);
  const { resolved, horn, workpiece } = judgement;
  const { plan, findings: partFindings } = makeParts(judgement);

  const outdated = workpiece ? await checkDerivedFor(workpiece.design, workpiece.horn) : [];
  const locate = (finding: Finding): Finding => source.locate(asAccepted(finding, resolved?.design));
  const withOthers = (judged: readonly Finding[]): Finding[] =>
    [...tableFindings, ...judged, ...partFindings, ...outdated].map(locate);
  const plainFindings = judgement.stages.flat().map(withoutProposal);
  if (faults.length > 0)
    return { findings: [...faults, ...withOthers(plainFindings).filter((finding) => standsAlone(finding, faults))] };
  const search = (work: number): Remedies => findRemedies(record, defaultName, judgement, work);
  const usual = search(searchWork);
  const findings = withOthers(searchWork > 0 ? usual.findings : plainFindings);
  const searchThoroughly = (): Remedies => (usual.wasCutShort ? search(SEARCH_WORK.thorough) : usual);
  const examination = { resolved, horn, findings, searchThoroughly };
  if (!resolved || !workpiece || refuses(findings)) return examination;
  const { design } = resolved;
  const designHash = await sha256(utf8(JSON.stringify({ ...resolved.record, accept: undefined, optimize: undefined })));
  return {
    ...examination,
    locate,
    model: {
      ...resolved,
      ...workpiece,
      plan,
      summary: summarise(workpiece),
      stem: fileStem(design.name),
      designHash,
      given: { record, text: source.text },
      plainFindings,
    },
  };
}
