// The blocks that the macro adds to a CST project's history.
import { at, chunks, neighbours } from "../base/lists.js";
import type { Outline } from "../part/outline.js";
import { flatPrisms } from "../part/part.js";
import { tubeBetween, tubePart } from "../part/tube.js";
import { endOf, plainPlaneAmong } from "../part/walls.js";
import { type FieldModel, literal, monitorsGHz } from "./field-model.js";

/** CST runs each block as one procedure, so a long horn is revolved in pieces that stay far below VBA's 64 kB. */
const MOST_CORNERS_PER_PIECE = 800;

export interface HistoryBlock {
  readonly caption: string;
  readonly lines: readonly string[];
}

type Call = readonly [method: string, ...values: (string | number)[]];

function withBlock(object: string, ...calls: Call[]): string[] {
  const line = ([method, ...values]: Call): string =>
    `  .${method} ${values.map((value) => `"${typeof value === "number" ? literal(value) : value}"`).join(", ")}`.trimEnd();
  return [`With ${object}`, ...calls.map(line), "End With"];
}

function polygon(points: readonly (readonly [number, number])[]): Call[] {
  return [...points, at(points, 0)].map(([u, v], index) => [index === 0 ? "Point" : "LineTo", u, v]);
}

function newSolid(name: string): Call[] {
  return [["Reset"], ["Name", name], ["Component", "horn"], ["Material", "PEC"], ["Mode", "Pointlist"]];
}

function revolve(name: string, outline: Outline): HistoryBlock {
  const sweep: Call[] = [
    ["StartAngle", 0],
    ["Angle", 360],
    ["Height", 0],
    ["RadiusRatio", 1],
    ["NSteps", 0],
    ["SplitClosedEdges", "True"],
    ["SimplifySolid", "True"],
  ];
  const frame: Call[] = [
    ["Origin", 0, 0, 0],
    ["Rvector", 1, 0, 0],
    ["Zvector", 0, 0, 1],
  ];
  return {
    caption: `revolve ${name}`,
    lines: withBlock(
      "Rotate",
      ...newSolid(name),
      ...sweep,
      ...frame,
      ...polygon(outline.map(({ rMm, zMm }) => [rMm, zMm])),
      ["Create"],
    ),
  };
}

function boolean(operation: "Add" | "Subtract", kept: string, tool: string): HistoryBlock {
  return {
    caption: `${operation.toLowerCase()} ${tool}`,
    lines: [`Solid.${operation} "horn:${kept}", "horn:${tool}"`],
  };
}

function feedBlocks({ feedAir }: FieldModel): HistoryBlock[] {
  if (!feedAir) return [];
  const { reachMm } = feedAir.flats;
  const flats = flatPrisms(feedAir.flats).flatMap(({ across, corners }, index) => {
    // The extrusion runs along U × V: +y for U = z and V = x, and −x for U = z and V = y.
    const frame: Call[] =
      across === "x"
        ? [
            ["Origin", 0, -reachMm, 0],
            ["Uvector", 0, 0, 1],
            ["Vvector", 1, 0, 0],
          ]
        : [
            ["Origin", reachMm, 0, 0],
            ["Uvector", 0, 0, 1],
            ["Vvector", 0, 1, 0],
          ];
    const name = `flat${index + 1}`;
    const lines = withBlock(
      "Extrude",
      ...newSolid(name),
      ["Height", 2 * reachMm],
      ["Twist", 0],
      ["Taper", 0],
      ...frame,
      ...polygon(corners),
      ["Create"],
    );
    return [{ caption: `extrude ${name}`, lines }, boolean("Subtract", "feed", name)];
  });
  return [revolve("feed", feedAir.outline), ...flats, boolean("Subtract", "body", "feed")];
}

export function bodyBlocks(model: FieldModel): HistoryBlock[] {
  const { tube } = model;
  // Each cut lies in the middle of a cylinder of the bore, where the two pieces share a plain ring.
  const cutsZMm = chunks(tube.inner, MOST_CORNERS_PER_PIECE)
    .slice(1)
    .flatMap((corners) => plainPlaneAmong(tube.inner, corners) ?? [])
    .filter((zMm) => zMm < (tube.chokes?.backZMm ?? Infinity));
  const pieces = neighbours([0, ...cutsZMm, endOf(tube.inner)]).flatMap(([startZMm, endZMm], index) => {
    const { outline } = tubePart("", tubeBetween(tube, startZMm, endZMm));
    return index === 0
      ? [revolve("body", outline)]
      : [revolve(`piece${index + 1}`, outline), boolean("Add", "body", `piece${index + 1}`)];
  });
  return [{ caption: "new component horn", lines: ['Component.New "horn"'] }, ...pieces, ...feedBlocks(model)];
}

export function spaceBlocks({ sweepGHz }: FieldModel): HistoryBlock[] {
  const sides = ["Xmin", "Xmax", "Ymin", "Ymax", "Zmin", "Zmax"];
  return [
    { caption: "define units", lines: withBlock("Units", ["Geometry", "mm"], ["Frequency", "GHz"], ["Time", "ns"]) },
    { caption: "define frequency range", lines: withBlock("Solver", ["FrequencyRange", ...sweepGHz]) },
    {
      caption: "define background",
      lines: withBlock(
        "Background",
        ["Type", "Normal"],
        ["Epsilon", 1],
        ["Mu", 1],
        ...sides.map((side): Call => [`${side}Space`, 0]),
      ),
    },
    {
      // These two planes leave only the TE11 whose field lies along y.
      caption: "define boundaries",
      lines: withBlock(
        "Boundary",
        ...sides.map((side): Call => [side, "expanded open"]),
        ["Xsymmetry", "magnetic"],
        ["Ysymmetry", "electric"],
        ["Zsymmetry", "none"],
      ),
    },
  ];
}

export function analysisBlocks(model: FieldModel): HistoryBlock[] {
  const { halfXMm, halfYMm, modeCount } = model.port;
  const place: Call[] = [
    ["Coordinates", "Free"],
    ["Orientation", "zmin"],
    ["PortOnBound", "False"],
    ["Xrange", -halfXMm, halfXMm],
    ["Yrange", -halfYMm, halfYMm],
    ["Zrange", 0, 0],
  ];
  const monitor = (name: string, frequency: string, ...type: Call[]): HistoryBlock => ({
    caption: `define monitor ${name} (f=${frequency})`,
    lines: withBlock(
      "Monitor",
      ["Reset"],
      ["Name", `${name} (f=${frequency})`],
      ["Domain", "Frequency"],
      ...type,
      ["MonitorValue", frequency],
      ["Create"],
    ),
  });
  return [
    {
      caption: "define port 1",
      lines: withBlock("Port", ["Reset"], ["PortNumber", 1], ["NumberOfModes", modeCount], ...place, ["Create"]),
    },
    ...monitorsGHz(model).flatMap((frequency) => [
      monitor("e-field", frequency, ["FieldType", "Efield"], ["Dimension", "Volume"]),
      monitor("farfield", frequency, ["FieldType", "Farfield"]),
    ]),
    // Tetrahedra follow thin teeth and round walls better than a hexahedral grid does.
    { caption: "change solver type", lines: ['ChangeSolverType "HF Frequency Domain"'] },
    {
      caption: "define solver",
      lines: withBlock(
        "FDSolver",
        ["SetMethod", "Tetrahedral", "General purpose"],
        // A Touchstone file holds the whole matrix, so each of the port's modes is driven.
        modeCount === 1 ? ["Stimulation", 1, 1] : ["Stimulation", "All", "All"],
        // CST's own antenna templates set this, for accurate far fields from tetrahedra.
        ["ExtrudeOpenBC", "True"],
      ),
    },
  ];
}
