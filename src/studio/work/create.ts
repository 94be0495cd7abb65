// What `hornsmith new` does, from the start page's boxes.
import { error, type Finding, isError, Refusal, refuses, refusingWith } from "../../base/finding.js";
import { inReadingOrder } from "../../model/model.js";
import type { Process } from "../../route/index.js";
import { solveQuickly } from "../../simulate/performance.js";
import { newRecordText, type RecordWishes, templateFor } from "../../start/new-record.js";
import { parseBand, parseDiameterMm, parseDish, parseWaist } from "../../start/wishes.js";
import type { Caller } from "../../threads/channel.js";
import { examined } from "./examined.js";

/** As typed. A box that the kind of horn does not have is absent. */
export interface TypedWishes {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  readonly waist?: string;
  readonly dish?: string;
  readonly line?: string;
  readonly process?: Process;
  readonly template?: string;
}

/** With the box's name, and a remedy that names no flag. */
function fromBox<Value>(label: string, parse: (text: string) => Value, text: string, remedy?: string): Value {
  try {
    return parse(text.trim());
  } catch (cause) {
    const reworded = (each: Finding): Finding => ({
      ...each,
      path: label,
      remedy: remedy ?? each.remedy.replace(/--\w+ /g, ""),
    });
    return refusingWith((refused) => refused.map(reworded))(cause);
  }
}

function wishesOf({ name, from, to, waist, dish, line, process, template }: TypedWishes): RecordWishes {
  return {
    name: name.trim(),
    template,
    process,
    band: fromBox("Band", parseBand, `${from.trim()}:${to.trim()}`, "give its lower edge and then its upper, in GHz"),
    waist: waist?.trim() ? fromBox("Waist radius", parseWaist, waist) : undefined,
    dish: dish === undefined ? undefined : fromBox("Dish", parseDish, dish),
    lineDiameterMm: line === undefined ? undefined : fromBox("Line diameter", parseDiameterMm, line),
    // The page's templates have no line for it.
    schemaLocation: "",
  };
}

/** The profile follows from the boxes, so the first fault in it is theirs, and its own remedy is of no use here. */
function blamingBoxes(findings: readonly Finding[], { waist, dish, lineDiameterMm }: RecordWishes): readonly Finding[] {
  const fault = findings.find((each) => isError(each) && each.path.startsWith("profile"));
  if (!fault) return findings.filter(isError);
  const box = waist ? "Waist radius" : dish ? "Dish" : lineDiameterMm ? "Line diameter" : undefined;
  const message = `${box ? "this gives no horn for the band" : "this gives no horn"}: ${fault.message}`;
  const remedy = box ? "check its unit and the band's, or try another value" : "check that both edges are in GHz";
  return [error(fault.code, box ?? "Band", message, remedy)];
}

export async function create(
  { typed, templates }: { typed: TypedWishes; templates: Readonly<Record<string, string>> },
  { onProgress }: Caller,
): Promise<{ text: string; findings: Finding[]; verdict?: string }> {
  const wishes = wishesOf(typed);
  onProgress({ share: 0, text: wishes.waist ? "Solving for the waist" : "Sizing the horn" });
  const { text, ...start } = newRecordText(templates[templateFor(wishes)] ?? "", wishes);
  onProgress({ share: 0, text: "Checking it over the band" });
  const examination = await examined(text);
  const solved = await solveQuickly(examination);
  const findings = inReadingOrder([...start.findings, ...examination.findings, ...solved.findings]).map(
    ({ line, column, ...unplaced }) => unplaced,
  );
  if (refuses(findings)) throw new Refusal(blamingBoxes(findings, wishes));
  return { text, findings, verdict: solved.verdict?.text };
}
