// A stack's package, and every check that a shop could make on it.
import { build } from "../../src/index.js";
import { chainFaults } from "./assemble.js";
import { holeFaults } from "./holes.js";
import { scratch } from "./project.js";
import { readPackage } from "./shop-package.js";
import { ringFaults } from "./shop-platelets.js";

export async function packageOf(record) {
  const formats = ["csv", "dxf", "stl"];
  const { folder } = await build({ record, out: scratch(), formats, solve: false, chordError: "0.03 lambda" });
  return { ...readPackage(folder), folder };
}

export const allFaults = (shop) => [ringFaults, chainFaults, holeFaults].flatMap((each) => each(shop));
