import type { Finding } from "../base/finding.js";
import type { Design } from "../design/design.js";
import type { ProcessTraits } from "../design/process.js";
import type { Groove, Horn } from "../horn/horn.js";
import type { Body } from "../part/body.js";
import type { Outline } from "../part/outline.js";
import type { Part } from "../part/part.js";
import type { Edit } from "../record/edit.js";
import type { Closure, ErrorSources } from "./chain.js";
import type { Note } from "./characteristic.js";
import type { ChokeRule } from "./choke-rules.js";
import type { FaceTool } from "./face-grooving.js";
import type { LimitName } from "./index.js";
import type { RingRule } from "./ring-rules.js";
import type { CutSheet, StackEntry } from "./stack-entry.js";
import type { Tool } from "./tools.js";
import type { PartView } from "./view.js";

/** The horn that a route is asked to make. */
export interface Workpiece {
  readonly design: Design;
  readonly horn: Horn;
  readonly grooves: readonly Groove[];
  readonly body: Body;
}

export interface MadePart {
  /** Names its files. */
  readonly id: string;
  readonly title: string;
  readonly part: Part;
  /** Its section in the E plane, for the assembly drawing. */
  readonly section: Outline;
  /** One for each piece: how far along z it sits from where its own files have it. */
  readonly shiftsZMm: readonly number[];
  readonly material?: string;
  /** For the title block, where it is not the horn's. */
  readonly finish?: string;
  /** The stock that it is cut from. */
  readonly blank?: string;
  /** It serves to make another part, and is absent from the assembly. */
  readonly isTooling?: boolean;
  readonly tools?: readonly Tool[];
  readonly faceTools?: readonly FaceTool[];
  /** A lathe contour, with its origin on datum A. */
  readonly contour?: { readonly outline: Outline; readonly stage: "finished" | "pre-plate" };
  /** Its own drawing, or the id of the tabulated one that covers it. */
  readonly view: PartView | string;
}

/** A screw, a stud or a pin in its place. */
export interface Fastener {
  readonly axis: "x" | "z";
  /** The middle of a screw's seat or of a pin's end, from where its shank runs in `direction`. */
  readonly startMm: readonly [x: number, y: number, z: number];
  readonly direction: 1 | -1;
  readonly lengthMm: number;
  readonly diameterMm: number;
  /** Across its head, or its nut's corners. */
  readonly headMm?: number;
  /** The height of its nut, and how far it stands out of the seat. */
  readonly stud?: { readonly nutMm: number; readonly proudMm: number };
}

export interface Bought {
  readonly description: string;
  readonly pieces: readonly Fastener[];
}

/** Blanks that are made with the tabulated parts, and stay out of the assembly. */
export interface Spare {
  readonly description: string;
  readonly count: number;
  readonly blank: string;
}

/** What a route makes the horn from. */
export interface Kit {
  readonly parts: readonly MadePart[];
  readonly tabulated?: { readonly id: string; readonly title: string; readonly view: PartView };
  readonly bought?: readonly Bought[];
  /** How several parts go together. */
  readonly assemblyNotes?: readonly Note[];
  /** What a user of the finished horn must know of its parts: for its own sheet, and the assembly's. */
  readonly hornNotes?: readonly string[];
  readonly spares?: readonly Spare[];
  readonly stack?: readonly StackEntry[];
  readonly cutSheets?: readonly CutSheet[];
}

export interface NumberedPart extends MadePart {
  /** Follows from its shape, and so is the same in every revision that leaves it alone. */
  readonly number: string;
}

export interface Plan extends Kit {
  readonly parts: readonly NumberedPart[];
  readonly closure: Closure;
}

/** What errors a process makes, for `tolerance`. */
export interface ErrorModel {
  /** Each wall is placed from its part's datum, or the thicknesses of rings add up. */
  readonly axial: "ordinates" | "thicknesses";
  /** The limit that holds the tightest ± on a size. */
  readonly finest: LimitName;
}

export interface Route<Limits extends ProcessTraits["limits"] = ProcessTraits["limits"]> extends ProcessTraits {
  readonly limits: Limits;
  /** Where they differ from a machine tool's. */
  readonly errors?: Partial<ErrorModel>;
  /** For the title block, without plating. Default: as machined. */
  readonly bareFinish?: string;
  /** What `new` writes with the process. */
  readonly startEdits?: readonly Edit[];
  /** For `new`: limits that only say how the shop must go about this horn. */
  methodEdits?(workpiece: Workpiece): Edit[];
  /** Limits on each ring, which another pitch or slot ratio might meet. */
  readonly ringRules: readonly RingRule[];
  /** For `optimize`: its limits on the whole horn, each as a share that must not pass 1, which move smoothly with the sizes. */
  limitShares?(design: Design, horn: Horn): number[];
  /** Only for a route that makes chokes. */
  readonly chokeRules?: readonly ChokeRule[];
  /** Only for a route that makes ring-loaded slots. */
  checkUndercuts?(workpiece: Workpiece): Finding[];
  /** Every other check. */
  check(workpiece: Workpiece): Finding[];
  /** For a route whose screws need a wide cylindrical body. */
  leastRadiusMm?(design: Design, horn: Horn): number | undefined;
  /** For a route whose screws' heads lie beside the neck behind the input flange. */
  mostNeckMm?(design: Design, horn: Horn): number;
  /** This and `kit` are only for a workpiece with no errors. */
  errorSources(workpiece: Workpiece): ErrorSources;
  kit(workpiece: Workpiece, closure: Closure): Kit;
}
