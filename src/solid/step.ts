import type { Part } from "../part/part.js";
import { type Kernel, scoped } from "./kernel.js";
import { partShape } from "./shape.js";
import { nameStepFile } from "./step-text.js";

export const STEP_SCHEMAS = { ap214: 4, ap242: 5 } as const;

/** Plain data, so that it can be sent to a worker. */
export interface StepJob {
  readonly part: Part;
  readonly schema: keyof typeof STEP_SCHEMAS;
}

const SCRATCH_PATH = "/part.step";

export function stepFile(kernel: Kernel, { part, schema }: StepJob): Uint8Array {
  scoped(kernel, (keep) => {
    const shape = partShape(kernel, keep, part);
    const writer = keep(new kernel.STEPControl_Writer());
    // The settings exist only once a writer does, and take effect only in a new model.
    kernel.Interface_Static.SetIVal("write.step.schema", STEP_SCHEMAS[schema]);
    kernel.Interface_Static.SetIVal("write.surfacecurve.mode", 0);
    keep(writer.Model(true));
    const done = kernel.IFSelect_ReturnStatus.IFSelect_RetDone;
    const asIs = kernel.STEPControl_StepModelType.STEPControl_AsIs;
    if (
      writer.Transfer(shape, asIs, true, keep(new kernel.Message_ProgressRange())) !== done ||
      writer.Write(SCRATCH_PATH) !== done
    ) {
      throw new Error("the solid could not be written as STEP");
    }
  });
  const bytes = kernel.FS.readFile(SCRATCH_PATH) as Uint8Array;
  kernel.FS.unlink(SCRATCH_PATH);
  return nameStepFile(bytes, part.name);
}
