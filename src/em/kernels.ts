import { KERNEL_BINARY } from "./kernel-binary.js";

type Routine = (...values: (number | boolean)[]) => number;

/** `assembly/kernels.ts` documents each routine. */
export type Kernels = Record<
  | "weightedProduct"
  | "weightedIdentity"
  | "copyBlock"
  | "eliminate"
  | "forward"
  | "backward"
  | "expand"
  | "takeCurrents"
  | "takeGathered"
  | "addScaled"
  | "pivotedDot"
  | "squaredNorm",
  Routine
>;

const PAGE_BYTES = 65_536;
let compiled: WebAssembly.Module | undefined;

export function compileKernels(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BINARY), (character) => character.charCodeAt(0)));
  return compiled;
}

/** Hands out addresses first, so that the memory is made once, at its final size. */
export class Workspace {
  // Address 0 stands for the identity matrix.
  bytes = 64;

  reserve(doubles: number): number {
    const address = this.bytes;
    this.bytes += 32 * Math.ceil(doubles / 4);
    return address;
  }

  open(): { kernels: Kernels; heap: Float64Array } {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(this.bytes / PAGE_BYTES) });
    return {
      kernels: new WebAssembly.Instance(compileKernels(), { env: { memory } }).exports as Kernels,
      heap: new Float64Array(memory.buffer),
    };
  }
}
