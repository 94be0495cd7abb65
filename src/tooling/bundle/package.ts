// Bundles the package into dist/. One file for each lazily loaded part starts several times faster than hundreds of modules.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import manifest from "../../../package.json" with { type: "json" };
import { notices } from "./notices.js";
import { REQUIRE_BANNER } from "./require-banner.js";
import { bundleStudio, kernelAt } from "./studio.js";

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    index: "src/index.ts",
    hornsmith: "src/cli/hornsmith.ts",
    worker: "src/shell/worker.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  alias: {
    "string-width": "./src/tooling/bundle/plain-width.ts",
    // Its Node build packs with Node's own zlib, whose bytes are not those of the studio's PDFs.
    pdfkit: "./node_modules/pdfkit/js/pdfkit.browser.mjs",
    // The lock's library brings two that change the whole process, which may be a user's program.
    "graceful-fs": "node:fs",
    "signal-exit": "./src/tooling/bundle/plain-exit.cts",
  },
  // The font engine's browser build has its tables inline; its Node build reads them from files beside itself.
  conditions: ["browser"],
  minifyWhitespace: true,
  minifySyntax: true,
  external: Object.keys(manifest.dependencies),
  // The kernel and the font ship once, in the studio's folder. It is a chunk that loads the kernel.
  plugins: [kernelAt("../studio/replicad_single.js")],
  banner: REQUIRE_BANNER,
  metafile: true,
  logLevel: "warning",
});
// Manifold looks for its WebAssembly beside the chunk that it is bundled into.
copyFileSync("node_modules/manifold-3d/manifold.wasm", "dist/chunks/manifold.wasm");
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices(metafile));
await bundleStudio("dist/studio");
