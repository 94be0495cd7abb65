import { type Kernel, reused, scoped } from "./kernel.js";
import { partShape } from "./shape.js";
import type { StepJob } from "./step-job.js";
import { nameStepFile } from "./step-text.js";

const STEP_SCHEMAS = { ap214: 4, ap242: 5 } as const;
const SCRATCH_PATH = "/part.step";

const writerOf = reused((kernel) => new kernel.STEPControl_Writer());

export function stepFile(kernel: Kernel, { part, schema }: StepJob): Uint8Array {
  scoped(kernel, (keep) => {
    const shape = partShape(kernel, keep, part);
    const writer = writerOf(kernel);
    // The settings exist only once a writer does, and take effect only in a new model.
    kernel.Interface_Static.SetIVal("write.step.schema", STEP_SCHEMAS[schema]);
    kernel.Interface_Static.SetIVal("write.surfacecurve.mode", 0);
    writer.Model(true).delete();
    const done = kernel.IFSelect_ReturnStatus.IFSelect_RetDone;
    const asIs = kernel.STEPControl_StepModelType.STEPControl_AsIs;
    if (
      writer.Transfer(shape, asIs, true, keep(new kernel.Message_ProgressRange())) !== done ||
      writer.Write(SCRATCH_PATH) !== done
    ) {
      throw new Error("the solid could not be written as STEP");
    }
    // An empty model in its place frees this one.
    writer.Model(true).delete();
  });
  const bytes = kernel.FS.readFile(SCRATCH_PATH) as Uint8Array;
  kernel.FS.unlink(SCRATCH_PATH);
  return nameStepFile(bytes, part.name);
}
