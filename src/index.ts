// The library. Everything exported here is promised for good, so it stays small.

import type { Geom3 } from "@jscad/modeling/src/geometries/types.js";
import type { Finding } from "./base/finding.js";
import { LIMITS } from "./base/limits.js";
import { at, range } from "./base/lists.js";
import { meshPart } from "./build/meshing.js";
import type { MeshSettings } from "./build/settings.js";
import type { BuildOptions, BuildResult } from "./commands/build.js";
import { buildCommand, chordError } from "./commands/build.js";
import type { CheckOptions, CheckResult } from "./commands/check.js";
import { checkCommand } from "./commands/check.js";
import type { Command, Outcome } from "./commands/command.js";
import type { CompareOptions, CompareResult } from "./commands/compare.js";
import { compareCommand } from "./commands/compare.js";
import type { DiffOptions, DiffResult } from "./commands/diff.js";
import { diffCommand } from "./commands/diff.js";
import type { InspectOptions, InspectResult } from "./commands/inspect.js";
import { inspectCommand } from "./commands/inspect.js";
import type { OptimizeOptions, OptimizeResult } from "./commands/optimize.js";
import { optimizeCommand } from "./commands/optimize.js";
import type { GivenOptions, Options } from "./commands/option.js";
import { parseOptions } from "./commands/option.js";
import type { DesignInput } from "./commands/read-design.js";
import { acceptDesign } from "./commands/read-design.js";
import { set } from "./commands/shared-options.js";
import type { SimulateOptions, SimulateResult } from "./commands/simulate.js";
import { simulateCommand } from "./commands/simulate.js";
import type { SweepOptions, SweepResult } from "./commands/sweep.js";
import { sweepCommand } from "./commands/sweep.js";
import type { ToleranceOptions, ToleranceResult } from "./commands/tolerance.js";
import { toleranceCommand } from "./commands/tolerance.js";
import type { ResponsePoint } from "./em/response.js";
import { cornersOf, triangleCount } from "./mesh/mesh.js";
import type { DesignRecord } from "./record/types.js";
import { carryOut } from "./shell/carry-out.js";
import { nodeHost } from "./shell/node-host.js";
import type { Verdict } from "./verdict/verdict.js";

export type {
  BuildOptions,
  BuildResult,
  CheckOptions,
  CheckResult,
  CompareOptions,
  CompareResult,
  DesignInput,
  DesignRecord,
  DiffOptions,
  DiffResult,
  Finding,
  InspectOptions,
  InspectResult,
  OptimizeOptions,
  OptimizeResult,
  ResponsePoint,
  SimulateOptions,
  SimulateResult,
  SweepOptions,
  SweepResult,
  ToleranceOptions,
  ToleranceResult,
  Verdict,
};

export interface ParsedDesign {
  /** With every default filled in, in mm and GHz. */
  readonly record: DesignRecord;
  /** Warnings and notes. */
  readonly findings: readonly Finding[];
}

export type Geom3Options = DesignInput &
  MeshSettings & {
    /** The metal (the default), or the air inside it. */
    readonly solid?: "metal" | "vacuum";
  };

async function perform<Table extends Options, Result>(
  command: Command<Table, Result>,
  options: GivenOptions<Table>,
): Promise<Outcome<Result>["result"]> {
  const outcome = await carryOut((host) => command.run(parseOptions(command.options, options), host));
  return outcome.result;
}

function accept(options: DesignInput): ReturnType<typeof acceptDesign> {
  return acceptDesign({ ...options, set: set.parse(options.set) }, nodeHost);
}

/** Reads and resolves a design. Like `build` and `toGeom3`, it rejects bad input with an error that has `findings`. */
export async function parseDesign(options: DesignInput): Promise<ParsedDesign> {
  const { model, findings, place } = await accept(options);
  return { record: model.record, findings: place(findings) };
}

/** Explains a design and lists its problems. A refused design gives `ok: false`, not a rejection. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  return perform(checkCommand, options);
}

/** Writes the fabrication package: all of its files, or none. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const { packages, findings } = await perform(buildCommand, { ...options, files: undefined });
  return { ...at(packages, 0), findings };
}

/** Solves the horn over a sweep. With `out`, it also writes the data, the plots and the report. */
export async function simulate(options: SimulateOptions): Promise<SimulateResult> {
  return perform(simulateCommand, options);
}

/** Judges the horn for each value of one or two fields. With `out`, it also writes a CSV file and a plot. */
export async function sweep(options: SweepOptions): Promise<SweepResult> {
  return perform(sweepCommand, options);
}

/** Changes the horn to meet its goals. With `save`, it also writes the new record. */
export async function optimize(options: OptimizeOptions): Promise<OptimizeResult> {
  return perform(optimizeCommand, options);
}

/** Derives each ring's tolerances, and finds the yield that they give. With `save`, it also writes them into a new record. */
export async function tolerance(options: ToleranceOptions): Promise<ToleranceResult> {
  return perform(toleranceCommand, options);
}

/** Solves the horn at an exported result's frequencies, and gives the differences in S11. With `out`, it also plots them. */
export async function compare(options: CompareOptions): Promise<CompareResult> {
  return perform(compareCommand, options);
}

/** What changed from one design or package to another, and which parts can be kept. With `out`, it also plots the sections. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  return perform(diffCommand, options);
}

/** Solves the horn as a filled-in inspection plan measures it, and says whether to use, rework or reject it. With `out`, it also writes a report. */
export async function inspect(options: InspectOptions): Promise<InspectResult> {
  return perform(inspectCommand, options);
}

/** The horn as a JSCAD solid, in mm, with the same facets as the STL file. */
export async function toGeom3(options: Geom3Options): Promise<Geom3> {
  chordError.parse(options.chordError);
  const { model } = await accept(options);
  const { mesh } = await meshPart(
    model,
    options.solid === "vacuum" ? model.body.vacuum : model.body.metal,
    options,
    LIMITS.textTriangles,
  );
  const { default: jscad } = await import("@jscad/modeling");
  return jscad.geometries.geom3.fromPoints(range(triangleCount(mesh)).map((triangle) => cornersOf(mesh, triangle)));
}
