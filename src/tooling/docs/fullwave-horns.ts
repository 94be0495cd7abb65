// The horns that are held to Meep. Their `resolution` is also Meep's grid, and every wall lies on it.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { acceptDesign } from "../../commands/read-design.js";
import type { Model } from "../../model/model.js";
import { roundOutline } from "../../part/round-outline.js";
import type { DesignRecord } from "../../record/types.js";
import { nodeHost } from "../../shell/node-host.js";

const GRID_MM = 0.05;

const pipe = (name: string): DesignRecord => ({
  version: 1,
  name,
  band: { min: 85, max: 105, center: 94 },
  resolution: GRID_MM,
  profile: { type: "table", sections: [{ length: 6, radius: 1.2 }] },
  body: { wall: 0.5 },
});

/** Like rings round the pipe, one for each setback. */
const choked = (name: string, depth: number, setbacks: readonly number[]): DesignRecord => ({
  ...pipe(name),
  body: { wall: 0.2 },
  chokes: setbacks.map((setback) => ({ width: 0.8, depth, wall: 0.2, setback })),
});

const RING_LOADED: DesignRecord = {
  version: 1,
  name: "ring-loaded",
  band: { min: 80, max: 108, center: 94 },
  resolution: GRID_MM,
  profile: { type: "linear", inputRadius: 1.45, apertureRadius: 3.2, length: 8 },
  corrugations: {
    pitch: 0.8,
    slotRatio: 0.75,
    converter: { type: "ring-loaded", slots: 5, sigma: 0.28, firstRatio: 0.25, mouthShare: 0.6 },
  },
  feed: { length: 4 },
  body: { wall: 0.5 },
};

async function onGrid(record: DesignRecord): Promise<Model> {
  const { model } = await acceptDesign({ record }, nodeHost);
  const { tube } = model.body;
  const cells = [...tube.inner, ...roundOutline(tube)].flatMap(({ rMm, zMm }) =>
    [rMm, zMm].map((sizeMm) => sizeMm / model.design.resolutionMm),
  );
  if (cells.some((count) => Math.abs(count - Math.round(count)) > 1e-6))
    throw new Error(`${model.stem} has a wall off Meep's grid, so the two solvers would not have the same body`);
  return model;
}

export function fullWaveHorns(): Promise<Model[]> {
  return Promise.all([
    onGrid(pipe("open-pipe")),
    onGrid(choked("choked-pipe", 1, [0.6, 0.6, 0.6])),
    onGrid(choked("stepped-chokes", 1.1, [0, -0.4, -0.8])),
    onGrid(RING_LOADED),
    onGrid({ ...parse(readFileSync("templates/tanh-94.yaml", "utf8")), resolution: GRID_MM }),
  ]);
}
