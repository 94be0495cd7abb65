// Parts that are made as drawn, with the tools listed, must give the horn as drawn. Everything here is measured on the
// exported files, and none of it uses the code that plans a route.
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { build } from "../../src/index.js";
import { chainFaults } from "../support/assemble.js";
import { dowelHoles, holeFaults, partingHoles } from "../support/holes.js";
import { scratch } from "../support/project.js";
import { ROUTES, shopRecords } from "../support/shop-designs.js";
import { readPackage, turnedParts } from "../support/shop-package.js";
import { toolFaults } from "../support/tool-paths.js";

const options = (numRuns) => ({
  seed: Number(process.env.SEED ?? 94),
  numRuns: numRuns * Number(process.env.RUNS ?? 1),
  endOnFailure: true,
});

async function packageOf(record) {
  const formats = ["csv", "dxf", "stl"];
  return readPackage(
    (await build({ record, out: scratch(), formats, solve: false, chordError: "0.03 lambda" })).folder,
  );
}

const allFaults = (shop) => [toolFaults, chainFaults, holeFaults].flatMap((check) => check(shop));

test.each(Object.keys(ROUTES))("%s: a random horn's tools fit, its chains close and its holes meet", async (route) => {
  let built = 0;
  const property = fc.asyncProperty(shopRecords(route), async (record) => {
    const shop = await packageOf(record).catch((refusal) => {
      if (refusal.name !== "Refusal") throw refusal;
      expect(refusal.findings.filter(({ code }) => /kernel|internal/.test(code))).toEqual([]);
    });
    // A refused horn is replaced by another, so every route is tried as often as asked.
    fc.pre(shop !== undefined);
    built++;
    expect(shop.process).toBe(ROUTES[route].process);
    expect(allFaults(shop)).toEqual([]);
  });
  const { numRuns, ...rest } = options({ turned: 3, stacked: 2, "split-block": 2 }[route] ?? 1);
  await fc.assert(property, { numRuns, ...rest });
  expect(built).toBe(numRuns);
});

describe("each check finds the fault that it is for", () => {
  const horn = (fabrication, profile) => ({
    version: 1,
    name: "horn",
    band: { center: 94 },
    profile: { type: "sin-parallel", apertureRadius: "1.91 lambda", length: "3 lambda", parallelLength: 0, ...profile },
    corrugations: { pitch: "0.25 lambda" },
    feed: { waveguide: "WR-10" },
    flange: { type: "UG-387" },
    body: { lip: 0.3 },
    fabrication: { plating: { thickness: "2 um" }, ...fabrication },
  });
  const shops = {};
  beforeAll(async () => {
    shops.turned = await packageOf(
      horn({ process: "turned", limits: { toolReach: 2 } }, { apertureRadius: "1 lambda", length: "6 lambda" }),
    );
    shops.split = await packageOf(horn({ process: "split-block" }, { length: "5 lambda" }));
    shops.stacked = await packageOf(horn({ process: "stacked" }));
    shops.studded = await packageOf({ ...horn({ process: "stacked" }), feed: { length: 45 } });
    shops.electroformed = await packageOf(horn({ process: "electroformed" }));
  });

  test("the packages that are spoilt below start without a fault, and one has three sections or more", () => {
    expect(Object.values(shops).flatMap(allFaults)).toEqual([]);
    expect(turnedParts(shops.turned).filter(({ grooves }) => grooves.length > 0).length).toBeGreaterThan(2);
  });

  /** A copy that may be changed. Meshes are large, so they are shared, and a change replaces one. */
  function copyOf({ parts, horn, ringMeshes, ...rest }) {
    const copy = ({ mesh, ...part }) => ({ mesh, ...structuredClone(part) });
    const copies = Object.entries(parts).map(([id, part]) => [id, copy(part)]);
    return {
      ...structuredClone(rest),
      ringMeshes: { ...ringMeshes },
      horn: copy(horn),
      parts: Object.fromEntries(copies),
    };
  }
  const reword = (sheet, pattern, words) => {
    for (const entry of sheet) entry.text = entry.text.replace(pattern, words);
  };
  const retool = (change) => (shop) => {
    for (const tool of shop.tools) Object.assign(tool, change(tool, shop));
  };
  const moved = (part, move) => {
    part.mesh = part.mesh.map((triangle) => triangle.map(move));
  };
  const near = ([y, z], { centre, radius }, share = 1.05) => Math.hypot(y - centre[0], z - centre[1]) < share * radius;

  /** The release's blade was only as deep as its slots, on the thickest neck that then passed the bore. */
  const releasedBlade = retool(({ first_ring, last_ring }, { horn }) => {
    const rings = horn.grooves.slice(first_ring - 1, last_ring);
    const depth_mm = Math.max(...rings.map((ring) => ring.slot_depth_mm));
    return { depth_mm, neck_diameter_mm: Math.min(...rings.map((ring) => ring.tooth_diameter_mm)) - depth_mm - 0.2 };
  });
  /** The release gave the horn the record's tolerances, whatever its parts added up to. */
  const releasedHorn = ({ horn }) => {
    reword(horn.sheet, /±[\d.]+$/, "±0.01");
    reword(horn.sheet, /no more than [\d.]+/, "no more than 0.02");
    for (const ring of horn.grooves) ring.axial_tolerance_mm = 0.01;
  };
  const blindDowels = ({ parts: { "half-a": half } }) => {
    const floors = dowelHoles(partingHoles(half)).map(({ centre: [y, z] }) => [
      [3.5, y - 0.5, z - 0.5],
      [3.5, y + 0.5, z - 0.5],
      [3.5, y, z + 0.5],
    ]);
    half.mesh = [...half.mesh, ...floors];
  };
  /** Leaves out the screws in the neck, as the release did, by closing their holes up to a line. */
  const noNeckScrews = ({ parts, bought }) => {
    for (const half of Object.values(parts)) {
      const holes = partingHoles(half).filter(({ centre }) => centre[1] < 18);
      half.mesh = half.mesh.filter((triangle) => !holes.some((hole) => triangle.every(([, ...at]) => near(at, hole))));
    }
    bought.shift();
  };
  /** Moves the first dowel hole of each of these halves to where `target` says, given the half's holes. */
  const movedDowel = (ids, target) => (shop) => {
    for (const half of ids.map((id) => shop.parts[id])) {
      const holes = partingHoles(shop.parts["half-a"]).sort((a, b) => a.centre[1] - b.centre[1]);
      const [dowel] = dowelHoles(holes);
      const [dy, dz] = target(dowel, holes);
      moved(half, ([x, y, z]) => (near([y, z], dowel) ? [x, y + dy, z + dz] : [x, y, z]));
    }
  };
  const besideScrew = ({ centre: [y, z] }, holes) => [
    0,
    holes.find((hole) => hole.seat && Math.abs(hole.centre[0] - y) < 0.01).centre[1] + 2.6 - z,
  ];
  /** Swells the feed under the neck's screws, toward their heads, but not on the parting face. */
  const swollenFeed = ({ parts: { "half-a": half } }) =>
    moved(half, ([x, y, z]) => (z < 10 && x > 1 && Math.hypot(x, y) < 1.6 ? [x, 2.5 * y, z] : [x, y, z]));
  const turnedSleeve = ({ parts: { sleeve } }) => moved(sleeve, ([x, y, z]) => [x - 0.01 * y, y + 0.01 * x, z]);

  const changed = (size, by) => retool((tool) => ({ [size]: tool[size] + by }));
  const onSheet = (id, pattern, words) => (shop) => reword(shop.parts[id]?.sheet ?? shop[id], pattern, words);
  const noTools = ({ tools }) => tools.splice(0);
  const shiftedContour = ({ parts }) => {
    for (const corner of parts["section-1"].contour) corner[0] += 0.01;
  };
  const bought = (description) => (shop) => Object.assign(shop.bought[0], { description });

  const finds = (check) => (route, _fault, kind, spoil) => {
    const shop = copyOf(shops[route]);
    spoil(shop);
    expect(check(shop).map((fault) => fault.kind)).toContain(kind);
  };

  test.each([
    ["turned", "a blade only as deep as its slots", "tool-clash", releasedBlade],
    ["turned", "a neck too thick to pass", "tool-clash", changed("neck_diameter_mm", 0.3)],
    ["turned", "a short tool", "tool-clash", changed("reach_mm", -0.05)],
    ["turned", "a wide blade", "tool-clash", changed("width_mm", 0.01)],
    ["turned", "a slot left out", "no-tool", changed("last_ring", -1)],
    ["electroformed", "a short blade", "tool-clash", changed("depth_mm", -0.1)],
    ["electroformed", "a holder too close", "tool-clash", changed("reach_mm", -0.1)],
    ["electroformed", "no tool table", "no-tool", noTools],
    ["split", "an end mill only as long as a slot is deep", "tool-clash", retool(() => ({ depth_mm: 1.6 }))],
    ["split", "a holder on the parting face", "tool-clash", changed("reach_mm", -0.1)],
    ["split", "no tool table", "no-tool", noTools],
  ])("tools: %s, %s: %s", finds(toolFaults));

  test.each([
    ["turned", "sections in a ±0.01 horn", "axial-chain", releasedHorn],
    ["turned", "sections in a ±0.01 horn", "length-chain", releasedHorn],
    ["turned", "spigots in a horn that runs out 0.02", "runout-chain", releasedHorn],
    ["stacked", "rings in a ±0.01 horn", "axial-chain", releasedHorn],
    ["stacked", "rings in a horn that runs out 0.02", "runout-chain", releasedHorn],
    ["split", "dowels in a horn that runs out 0.02", "runout-chain", releasedHorn],
    ["electroformed", "a looser cut", "axial-chain", onSheet("assemblySheet", /±0\.00\d+/, "±0.01")],
    ["turned", "an insert's looser cut", "insert-chain", onSheet("transition-insert", /±0\.00\d+/, "±0.01")],
    ["stacked", "looser bores in the rings", "diameter-chain", onSheet("ringsSheet", /^±0\.01$/, "±0.02")],
    ["turned", "a loose horn with no warning", "no-warning", ({ findings }) => findings.splice(0)],
    ["turned", "a fit with no limits", "unstated", onSheet("section-1", /\/[\d.]+ H6/, " H6")],
    ["turned", "a shoulder that may bear first", "joint", onSheet("section-1", /±0\.025/, "±0.1")],
    ["stacked", "a stack that may outgrow its gap", "joint", onSheet("ringsSheet", /^±0\.00\d+$/, "±0.05")],
    ["electroformed", "a flange with no room for solder", "joint", onSheet("flange", /^Ø7\.500/, "Ø7.450")],
    ["turned", "a contour 0.01 off its table", "origin", shiftedContour],
  ])("chains: %s, %s: %s", finds(chainFaults));

  test.each([
    ["split", "blind dowel holes", "blind-hole", blindDowels],
    ["split", "no screw near the flange's threads", "thread-unclamped", noNeckScrews],
    ["split", "dowels at the general tolerance", "hole-position", onSheet("half-a", /^Ø0\.006$/, "")],
    ["split", "threads placed too loosely", "screw-room", onSheet("half-b", /^Ø0\.1$/, "Ø0.4")],
    ["split", "a dowel hole out of line", "hole-misses", movedDowel(["half-b"], () => [0, 0.05])],
    ["split", "a dowel hole under a screw's head", "holes-meet", movedDowel(["half-b", "half-a"], besideScrew)],
    ["split", "a counterbore that reaches the bore", "holes-meet", swollenFeed],
    ["stacked", "threads turned from their holes", "hole-misses", turnedSleeve],
    ["stacked", "threads placed too loosely", "screw-room", onSheet("sleeve", /^Ø0\.1$/, "Ø0.3")],
    ["stacked", "short screws", "screw-length", bought("screw M2 × 4")],
    ["studded", "short studs", "screw-length", bought("Stud M2 × 14")],
    ["studded", "studs set too deep", "screw-length", onSheet("assemblySheet", /depth of \d+/, "depth of 9")],
    ["stacked", "long screws behind a flange", "screw-access", bought("screw M2 × 16")],
    ["electroformed", "a hole too few", "hole-count", onSheet("flange", /^4×/, "5×")],
  ])("holes: %s, %s: %s", finds(holeFaults));
});

describe("horns that random runs seldom reach", () => {
  const horn = (center, fabrication, rest) => ({
    version: 1,
    name: "horn",
    band: { center },
    profile: { type: "tanh", apertureRadius: "1 lambda", length: "3 lambda", parallelLength: 0 },
    corrugations: { pitch: "0.3 lambda" },
    fabrication,
    ...rest,
  });
  const stacked = { process: "stacked" };
  const thicklyPlated = { plating: { material: "silver", thickness: "10 um" }, tolerances: { axial: 0.008 } };
  const ring = [
    { length: 0.5, radius: 2.6, role: "slot" },
    { length: 0.3, radius: 1.6, role: "tooth" },
  ];
  const threeFeeds = {
    profile: { type: "table", sections: [{ length: 3, radius: 1.6, role: "feed" }, ...Array(6).fill(ring).flat()] },
    corrugations: undefined,
    feed: { length: 3, radius: 1.2, taperLength: 5 },
  };

  const wideFlange = { type: "custom", diameter: 45, thickness: 4, boltCircle: 32, holes: 3, thread: "M2" };
  const stubby = { profile: { type: "tanh", apertureRadius: "2.5 lambda", length: "4.4 lambda", parallelLength: 0 } };
  const ownRing = { rings: [{ ring: 6, tolerances: { axial: 0.006 } }] };

  test.each([
    ["a feed block longer than any screw", horn(12, stacked, { feed: { waveguide: "WR-75" } })],
    ["a stack that may run out by 1 mm", horn(94, { ...stacked, tolerances: { runout: 0.2, assembledRunout: 1 } })],
    ["a feed block whose bore is feed, taper, feed", horn(94, stacked, threeFeeds)],
    ["a flange that is wider than the stack's screws", horn(94, stacked, { flange: wideFlange })],
    [
      "a sleeve too short for a blind thread",
      horn(400, { ...stacked, plating: { thickness: "1 um" } }, { feed: { length: 3 } }),
    ],
    [
      "an input face whose plating has most of its ±",
      horn(94, { process: "electroformed", ...thicklyPlated, limits: { tolerance: 0.002 } }),
    ],
    ["halves whose dowels lie further apart across than along", horn(78, { process: "split-block" }, stubby)],
    ["a ring with its own ± in a loose stack", horn(94, { ...stacked, tolerances: { assembledAxial: 1 } }, ownRing)],
  ])("%s has no fault", async (_horn, record) => {
    const shop = await packageOf(record);
    expect(allFaults(shop)).toEqual([]);
    expect(shop.findings.filter(({ code }) => /short-thread|clamp-blocked/.test(code))).toEqual([]);
  });
});
