import type { OpenCascadeInstance } from "replicad-opencascadejs";

export type Kernel = OpenCascadeInstance;

interface KernelObject {
  delete(): void;
}

/** Registers a kernel object, to be freed when its scope ends. */
export type Keep = <Item extends KernelObject>(item: Item) => Item;

/** Runs kernel work, frees what it kept however it ends, and turns the kernel's exceptions into errors. */
export function scoped<Result>(kernel: Kernel, work: (keep: Keep) => Result): Result {
  const kept: KernelObject[] = [];
  try {
    return work((item) => {
      kept.push(item);
      return item;
    });
  } catch (cause) {
    if (cause instanceof Error) throw cause;
    throw new Error(kernel.getExceptionMessage(cause as WebAssembly.Exception).join(": "));
  } finally {
    for (const item of kept.reverse()) item.delete();
  }
}

/**
 * One object for each kernel, made on first use. In this build, deleting an object does not run its destructor,
 * so the ones that hold much memory are used again instead.
 */
export function reused<Item, Seed = void>(
  make: (kernel: Kernel, seed: Seed) => Item,
): (kernel: Kernel, seed: Seed) => Item {
  const items = new WeakMap<Kernel, Item>();
  return (kernel, seed) => {
    const item = items.get(kernel) ?? make(kernel, seed);
    items.set(kernel, item);
    return item;
  };
}
