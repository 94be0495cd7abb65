import type { Kernel } from "./kernel.js";

/** The kernel never gives back a few kilobytes for each corner, so after this many a fresh one takes over. */
const CORNERS_PER_KERNEL = 50_000;

let loading: Promise<Kernel> | undefined;
let cornersServed = 0;

export function loadKernel(corners = 0): Promise<Kernel> {
  if (cornersServed > CORNERS_PER_KERNEL) [loading, cornersServed] = [undefined, 0];
  cornersServed += corners;
  const silence = (): void => {};
  loading ??= import("replicad-opencascadejs").then(({ default: start }) =>
    start({ print: silence, printErr: silence }),
  );
  return loading;
}
