// Bundles the package into dist/. One file for each lazily loaded part starts several times faster than hundreds of modules.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type Metafile } from "esbuild";
import manifest from "../../package.json" with { type: "json" };

/** The licence of every package whose code went into the bundle. */
function notices(metafile: Metafile): string {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const entries = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`;
  });
  return entries.join(`\n${"-".repeat(80)}\n\n`);
}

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
  alias: { "string-width": "./src/tooling/plain-width.ts" },
  // The font engine's browser build has its tables inline; its Node build reads them from files beside itself.
  conditions: ["browser"],
  minifyWhitespace: true,
  minifySyntax: true,
  external: Object.keys(manifest.dependencies),
  // Bundled CommonJS modules still call require for Node's own.
  banner: {
    js: 'import { createRequire as bundleRequire } from "node:module"; const require = bundleRequire(import.meta.url);',
  },
  metafile: true,
  logLevel: "warning",
});
// Manifold looks for its WebAssembly beside the chunk that it is bundled into.
copyFileSync("node_modules/manifold-3d/manifold.wasm", "dist/chunks/manifold.wasm");
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices(metafile));
