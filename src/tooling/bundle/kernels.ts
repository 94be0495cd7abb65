// Compiles the solver's kernels into a module that needs no file or network to load.
// It runs without tsx, which would take three times as long to read the compiler as that takes to compile.
import { writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

// The compiler is WebAssembly itself, and is done before optimising it would pay.
setFlagsFromString("--no-wasm-dynamic-tiering");
setFlagsFromString("--no-wasm-tier-up");
const { main } = await import("assemblyscript/asc");

let binary = "";
const flags = [
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--importMemory",
  "--noExportMemory",
  "--noAssert",
  "--outFile",
  "kernels.wasm",
];
const sources = ["kernels", "rings", "reactions", "dense-system", "radiation", "small"].map(
  (name) => `src/em/assembly/${name}.ts`,
);
const { error, stderr } = await main([...sources, ...flags], {
  writeFile(_name, contents): void {
    binary = Buffer.from(contents).toString("base64");
  },
});
if (error) throw new Error(stderr.toString());
writeFileSync("src/em/kernel-binary.js", `export const KERNEL_BINARY = "${binary}";\n`);
