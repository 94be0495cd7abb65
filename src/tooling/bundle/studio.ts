// The studio as one flat folder of static files, which needs nothing from anywhere else.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Start } from "../../studio/start.js";
import { accepted } from "../../studio/work/examined.js";
import { thumbnailSvg } from "../../studio/work/thumbnail.js";
import { notices } from "./notices.js";

const COPIED = [
  "src/studio/page/index.html",
  "src/studio/page/icon.svg",
  "node_modules/manifold-3d/manifold.wasm",
  "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf",
  // The kernel is LGPL, so it stays in files of its own that can be replaced.
  "node_modules/replicad-opencascadejs/dist/replicad_single.js",
  "node_modules/replicad-opencascadejs/dist/replicad_single.wasm",
];

/** Leaves the CAD kernel out of a bundle, which then loads it from this path. */
export function kernelAt(path: string): Plugin {
  return {
    name: "kernel",
    setup: ({ onResolve }) => onResolve({ filter: /^replicad-opencascadejs$/ }, () => ({ path, external: true })),
  };
}

/** The start page's pictures are drawn here, so that it waits for no worker. */
async function writeTemplates(folder: string): Promise<void> {
  const templates: Record<string, string> = {};
  for (const file of readdirSync("templates").filter((name) => name.endsWith(".yaml"))) {
    const name = basename(file, ".yaml");
    const text = readFileSync(join("templates", file), "utf8").replace(/^# yaml-language-server.*\n/, "");
    templates[name] = text;
    writeFileSync(join(folder, `${name}.svg`), thumbnailSvg((await accepted(text)).model));
  }
  writeFileSync(join(folder, "start.json"), JSON.stringify({ templates } satisfies Start));
}

export async function bundleStudio(folder: string): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      page: "src/studio/page/main.tsx",
      worker: "src/studio/work/worker.ts",
      style: "src/studio/page/style.css",
    },
    outdir: folder,
    chunkNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2023",
    minify: true,
    external: ["node:module", "*.ttf"],
    plugins: [kernelAt("./replicad_single.js")],
    metafile: true,
    logLevel: "warning",
  });
  for (const path of COPIED) copyFileSync(path, join(folder, basename(path)));
  await writeTemplates(folder);
  writeFileSync(
    join(folder, "THIRD-PARTY-LICENSES.txt"),
    notices(metafile, ["replicad-opencascadejs", "dejavu-fonts-ttf"]),
  );
}
