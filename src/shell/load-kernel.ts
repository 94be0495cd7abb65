import type { Kernel } from "../solid/kernel.js";

let loading: Promise<Kernel> | undefined;

export function loadKernel(): Promise<Kernel> {
  const silence = (): void => {};
  loading ??= import("replicad-opencascadejs").then(({ default: start }) =>
    start({ print: silence, printErr: silence }),
  );
  return loading;
}
