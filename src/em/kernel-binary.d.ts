/** `assembly/kernels.ts` as the build compiles it, in base 64. */
export const KERNEL_BINARY: string;
