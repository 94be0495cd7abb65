import type { Finding } from "../base/finding.js";
import { refusingWith } from "../base/finding.js";
import { at } from "../base/lists.js";
import { excerpt, listWords, oneLine } from "../base/text.js";
import { inReadingOrder } from "../model/model.js";
import type { DesignRecord } from "../record/types.js";
import type { Optimization } from "../study/optimization-result.js";
import { FREEDOMS } from "../study/settings.js";
import { optimizationRows, optimizationVerdict } from "../study/tables.js";
import { columns } from "./columns.js";
import type { Command, Outcome } from "./command.js";
import { unlessRefused } from "./command.js";
import type { GivenOptions } from "./option.js";
import { choiceOption, numberOption, option, refuseOption, switchOption, toAmount, withDefault } from "./option.js";
import type { DesignInput } from "./read-design.js";
import { acceptDesign, fromInput } from "./read-design.js";
import { DESIGN_OPTIONS, STUDY_OPTIONS } from "./shared-options.js";

function secondsOf(word: string): number {
  const [, amount = "", unit = "s"] = /^(.*?)\s*(s|m|min|h)?$/.exec(word.slice(0, 50)) ?? [];
  return toAmount(amount) * ({ m: 60, min: 60, h: 3600 }[unit] ?? 1);
}

function boundsOf(...words: string[]): Record<string, (number | string)[]> {
  const entries = words.map((word) => {
    const [path = "", ...ends] = /^([^=]+)=([^:]+):([^:]+)$/.exec(word)?.slice(1) ?? [];
    if (!path)
      refuseOption(`"${excerpt(word)}" is no bound`, "write PATH=LOW:HIGH, such as --bound profile.length=20:30");
    // As in a sweep, a unit on the last value holds for both.
    const unit = /[\d.]\s*([^\d.\s]+)\s*$/.exec(at(ends, 1).slice(0, 100))?.[1];
    if (unit && Number.isFinite(toAmount(at(ends, 0)))) ends[0] = `${at(ends, 0).trim()} ${unit}`;
    return [path.trim(), ends.map((end) => (Number.isFinite(toAmount(end)) ? Number(end) : end.trim()))];
  });
  return Object.fromEntries(entries);
}

type Leeway = NonNullable<DesignRecord["optimize"]>;

const OPTIONS = {
  /** JSON if the path ends so, and otherwise YAML. Left out, no record is written. */
  save: option({ describe: "The new record, whose file also names the design", required: true }),
  vary: withDefault(
    "rings",
    choiceOption(
      `What may change: ${listWords(FREEDOMS)} (default: rings, as far as the goals need)`,
      "something that can be varied",
      FREEDOMS,
    ),
  ),
  /** In seconds. The checks before and after the search come on top. */
  time: withDefault(
    60,
    numberOption(
      { describe: "For the search: seconds, or such as 5min (default: 60)", fromWords: secondsOf },
      (seconds) => seconds >= 0.1 && seconds <= 1e6,
      "the time must be from 0.1 s to 11 days",
      "give seconds, such as 90, or minutes, such as 5min",
    ),
  ),
  /** Added to the record's `optimize.pin`. */
  pin: option({
    form: "repeated",
    describe: "Keeps a field or a group as it is, such as profile.apertureRadius; repeat it for more",
    fromWords: (...words) => words.flatMap((word) => word.split(",")).map((path) => path.trim()),
  }),
  /** Added to the record's `optimize.bounds`, and replacing those of the same path. */
  bounds: option({
    flag: "bound",
    form: "repeated",
    describe: "Keeps a field within PATH=LOW:HIGH, such as profile.length=20:30; repeat it for more",
    fromWords: boundsOf,
  }),
  robust: switchOption("Also raise the yield under the route's tolerances, and report it"),
  ...STUDY_OPTIONS,
  force: switchOption("Replace the new record if it exists"),
  ...DESIGN_OPTIONS,
};

/** The flag that gave the pin or the bounds which a finding is about, if one did. */
function flagOf(
  { path }: Finding,
  { pin, bounds }: Leeway,
  own: Leeway = {},
): Pick<Finding, "flag" | "path" | "value"> | undefined {
  const added = [...new Set([own.pin ?? [], pin ?? []].flat())].slice(own.pin?.length);
  const value = added[Number(/^optimize\.pin\[(\d+)\]/.exec(path)?.[1]) - (own.pin?.length ?? 0)];
  if (value !== undefined) return { flag: "--pin", path: "optimize.pin", value: excerpt(String(value)) };
  const paths = Object.keys(bounds ?? {}).map((key) => `optimize.bounds.${key}`);
  return paths.some((each) => each === path || path === "optimize.bounds") ? { flag: "--bound", path } : undefined;
}

export type OptimizeOptions = DesignInput & GivenOptions<typeof OPTIONS>;

export interface OptimizeResult extends Optimization {
  readonly findings: readonly Finding[];
}

export const optimizeCommand: Command<typeof OPTIONS, OptimizeResult> = {
  name: "optimize",
  summary: "Change the horn to meet its goals",
  options: OPTIONS,
  async run(options, host): Promise<Outcome<OptimizeResult>> {
    const { save, force, signal = host.catchInterrupt?.(), onProgress = host.progressLine?.() } = options;
    const name = save === undefined ? undefined : host.checkSave(save, force, options.file);
    const { model, findings: readFindings, place } = await acceptDesign(options, host);
    const placeRefused = (refused: readonly Finding[]): Finding[] =>
      refused.flatMap((finding) => {
        const flagged = finding.path.startsWith("optimize") && flagOf(finding, options, model.given.record.optimize);
        return flagged ? fromInput(options, [{ ...finding, ...flagged }]) : place([finding]);
      });
    const { optimizeModel } = await import("../study/optimization.js");
    const { optimization, text, findings } = await optimizeModel(
      model,
      { ...options, signal, onProgress },
      name ?? model.design.name,
      host.platform,
    ).catch(refusingWith(placeRefused));
    // The findings are about the new record, and only its YAML form has their lines.
    const placed = inReadingOrder(findings).map(({ line, column, ...finding }) =>
      save === undefined || finding.path === ""
        ? finding
        : { file: save, ...finding, ...(line && !/\.json$/i.test(save) && { line, column }) },
    );
    // The new record holds the table itself, so only the old one can say how its file was read.
    placed.push(...readFindings.filter(({ file }) => file !== undefined));
    const { after, record } = optimization;
    return {
      result: { ...optimization, findings: unlessRefused(placed, options.strict) },
      saved: save === undefined ? undefined : { path: save, text, record, force },
      text: () =>
        [
          `${oneLine(optimization.name)}: the worst in the band, from ${after.frequencyCount} frequencies at ${after.modes} modes`,
          columns(optimizationRows(optimization)),
          optimizationVerdict(optimization),
          `Wrote ${oneLine(save ?? "")}`,
        ].join("\n"),
    };
  },
};
