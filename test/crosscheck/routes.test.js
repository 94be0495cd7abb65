import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { readCsv, ringSumMm3, saved, scratch, template } from "../support/project.js";
import { admesh, hornsmith, output, python } from "../support/readers.js";

const disc = (diameter) => (Math.PI * diameter ** 2) / 4;
const total = (values) => values.reduce((a, b) => a + b, 0);
const close = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

/** The mean of f over the unit square, by the midpoint rule. */
function meanOver(steps, f) {
  let sum = 0;
  for (let i = 0; i < steps; i++) for (let j = 0; j < steps; j++) sum += f((i + 0.5) / steps, (j + 0.5) / steps);
  return sum / steps ** 2;
}

/** The air in a feed of this rectangle and its transition: at each x, the lower of the flat and the round surface. */
function feedAirMm3(width, height, radius, guideMm, transitionMm) {
  const startRadius = Math.max(radius, Math.hypot(width, height) / 2);
  const quarter = meanOver(1500, (t, u) => {
    const [halfX, halfY, round] = [width / 2, height / 2, startRadius].map((start) => start + t * (radius - start));
    return halfX * Math.min(halfY, Math.sqrt(round ** 2 - (u * halfX) ** 2));
  });
  return width * height * guideMm + 4 * quarter * transitionMm;
}

/** A hole along x at this y, from `startX` out through a cylinder's side. */
function sideHoleMm3(diameter, y, startX, radius) {
  return (
    disc(diameter) *
    meanOver(
      200,
      (s, turn) =>
        Math.sqrt(radius ** 2 - (y + (Math.sqrt(s) * diameter * Math.cos(2 * Math.PI * turn)) / 2) ** 2) - startX,
    )
  );
}

const annulus = (outer, inner) => disc(outer) - disc(inner);

/** A 45° chamfer on a shaft (side -1) or in a bore (side 1), by Pappus: its triangle times the path of its centroid. */
const chamferMm3 = (diameter, size, side) => (size ** 2 / 2) * Math.PI * (diameter + (2 * side * size) / 3);
const chamfersMm3 = (diameter, size) => chamferMm3(diameter, size, -1) + chamferMm3(diameter, size, 1);

/** The air in a spigot joint: 0.1 at the shoulder, the filler's groove, and a chamfer as deep as that on both parts. */
const jointMm3 = (outer, diameter, width, depth) =>
  0.1 * annulus(outer, diameter) + width * annulus(diameter, diameter - 2 * depth) + chamfersMm3(diameter, depth);

/** A mandrel's stock beyond the bore: 2 of trim at each end, a collar with two flats, and journals with centre holes. */
function mandrelEndsMm3(lastDiameter, [collar, flats, collarMm], journal, [pilot, mouth]) {
  const angle = 2 * Math.acos(flats / collar);
  const collarMm2 = disc(collar) - (collar ** 2 / 4) * (angle - Math.sin(angle));
  const coneMm = (mouth - pilot) / 2 / Math.tan(Math.PI / 6);
  const coneMm3 = (coneMm / 3) * (disc(mouth) + Math.sqrt(disc(mouth) * disc(pilot)) + disc(pilot));
  const centreMm3 = coneMm3 + disc(pilot) * (2 * pilot - coneMm);
  return 2 * (2.54 * 1.27 + disc(lastDiameter)) + collarMm2 * collarMm + 2 * (disc(journal) * 2 * journal - centreMm3);
}

/** What a STEP file's header says of its sizes, and the names on its solids. Readers show the products' names instead. */
function labelsOf(path) {
  const text = readFileSync(path, "latin1").replace(/\r?\n */g, "");
  return {
    stages: /FILE_DESCRIPTION\(\('(.*?)'/.exec(text)[1].match(/pre-plate|finished/g),
    names: [...text.matchAll(/MANIFOLD_SOLID_BREP\('(.*?)'/g)].map(([, name]) => name).sort(),
  };
}

function built(record, formats) {
  const words = ["--out", scratch(), "--formats", formats, "--no-solve"];
  const [{ folder, summary }] = hornsmith("build", saved(record), ...words).packages;
  const rows = readCsv(join(folder, "sections.csv"));
  let z = 0;
  for (const row of rows) {
    [row.start, row.end] = [z, z + row.length_mm];
    z = row.end;
  }
  return {
    folder,
    summary,
    rows,
    lengthMm: z,
    file: (suffix) => join(folder, record.name + suffix),
    part: (suffix) => join(folder, "parts", `${record.name}-${suffix}`),
  };
}

/** Holes along z, as [x, y, diameter], in a fixed order. */
function holesOf({ cylinders }) {
  const holes = cylinders.flatMap(({ radius, box: [x0, y0, , x1, y1] }) => {
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    return Math.hypot(x, y) > radius ? [[x, y, 2 * radius].map((value) => Number(value.toFixed(4)) + 0)] : [];
  });
  return holes.sort();
}

const onCircle = (diameter, startDegrees, hole) =>
  [0, 90, 180, 270].map((degrees) => {
    const angle = ((degrees + startDegrees) * Math.PI) / 180;
    return [Math.cos(angle), Math.sin(angle)]
      .map((share) => Number(((share * diameter) / 2).toFixed(4)) + 0)
      .concat(hole);
  });
const atCorners = (x, y, hole) => [
  [x, y, hole],
  [-x, y, hole],
  [x, -y, hole],
  [-x, -y, hole],
];

test.each([
  ["UG-387", 94, "WR-10", [2.54, 1.27], [...onCircle(14.2875, 0, 2.26), ...onCircle(14.2875, 45, 1.65)], 19.05],
  ["UG-383", 42, "WR-22", [5.6896, 2.8448], [...onCircle(23.81, 0, 2.26), ...onCircle(23.81, 45, 1.65)], 28.575],
  ["UG-599", 38, "WR-28", [7.112, 3.556], atCorners(6.35, 6.73, 2.95), 19.05],
  ["UBR100", 10, "WR-90", [22.86, 10.16], atCorners(15.49, 16.26, 4.255), 41.4],
  ["UBR120", 12, "WR-75", [19.05, 9.525], atCorners(13.21, 14.25, 4.085), 38.3],
  ["UBR140", 15, "WR-62", [15.7988, 7.8994], atCorners(12.63, 12.14, 4.085), 33.3],
  ["UBR220", 22, "WR-42", [10.668, 4.318], atCorners(8.13, 8.51, 3.07), 22.41],
])(
  "%s at %i GHz reads back with its holes, its outline and a %s opening",
  (type, center, waveguide, [width, height], holes, size) => {
    const record = template("tanh-94", {
      band: { min: undefined, max: undefined, center },
      flange: { type },
      feed: { waveguide, length: "4 lambda" },
    });
    const { file, rows } = built(record, "step,stl,csv");
    const [metal, vacuum] = python("read_step.py", file(".step"), file("-vacuum.step"));
    expect(holesOf(metal.solids[0])).toEqual(holes.sort());
    const corners = atCorners(width / 2, height / 2, 0)
      .sort()
      .map((corner) => close(corner));
    expect(vacuum.inputCorners.sort()).toEqual(corners);
    expect(metal.inputCorners).toEqual(expect.arrayContaining(corners));
    const outlineMm = type.startsWith("UG-38")
      ? 2 * metal.solids[0].cylinders.find(({ box }) => Math.abs(box[2] - 0.76) < 1e-5 && box[3] > 0.49 * size).radius
      : 2 * Math.max(...metal.inputCorners.map(([x]) => x));
    expect(outlineMm).toBeCloseTo(size, 5);
    const guideMm = (4 * rows[0].length_mm) / 9;
    const airMm3 =
      ringSumMm3(rows.slice(1)) + feedAirMm3(width, height, rows[0].radius_mm, guideMm, rows[0].length_mm - guideMm);
    // gmsh's quadrature is not adaptive, and misses by 6e-5 where flats cut a cone.
    expect(Math.abs(vacuum.solids[0].volume / airMm3 - 1)).toBeLessThan(1e-4);
    expect(admesh(file(".stl"))).toMatchObject({
      parts: 1,
      repairs: [],
      volume: expect.closeTo(metal.solids[0].volume, -Math.log10(metal.solids[0].volume / 100)),
    });
  },
);

describe.each([
  ["turned", {}],
  ["split-block", {}],
  ["electroformed", {}],
  ["stacked", { stock: [0.2, 0.45] }],
  ["printed", {}],
  ["printed", { split: true }],
])("%s %j, with a flange and a WR-10 feed", (process, fabrication) => {
  const record = template("sin-parallel-94", {
    flange: { type: "UG-387" },
    feed: { waveguide: "WR-10", length: 7, taperLength: 16 },
    fabrication: { process, ...fabrication },
  });
  let horn, list, solids, whole, placed, feedMm3, airMm3, flangeMm3, finishedMm3, outerMm;
  beforeAll(() => {
    horn = built(record, "step,stl,csv,dxf,pdf");
    list = readCsv(join(horn.folder, "parts/parts-list.csv")).filter(({ part }) => !["bought", "spare"].includes(part));
    const paths = [...list.map(({ part }) => part), ...(list.length > 1 ? ["assembly"] : [])];
    const [finished, ...files] = python(
      "read_step.py",
      horn.file(".step"),
      ...paths.map((id) => horn.part(`${id}.step`)),
    );
    const each = files.slice(0, list.length);
    expect(each.map((file) => [file.solids.length, file.looseFaces])).toEqual(list.map(() => [1, 0]));
    solids = Object.fromEntries(list.map(({ part }, index) => [part, files[index].solids[0]]));
    [whole, placed] = [finished.solids[0], files.at(-1)];

    outerMm = horn.summary.outerDiameterMm;
    feedMm3 = feedAirMm3(2.54, 1.27, 1.523, 7, 16);
    airMm3 = ringSumMm3(horn.rows.slice(1)) + feedMm3;
    flangeMm3 = disc(9.53) * 0.76 + (disc(19.05) - 4 * disc(2.26) - 4 * disc(1.65)) * 3.3;
    finishedMm3 = flangeMm3 + disc(9.4) * 14 + disc(outerMm) * (horn.lengthMm - 18.06) - airMm3;
  });
  /** An insert's mandrel is gone before there is an assembly. */
  const assembled = () => list.filter(({ part }) => !part.endsWith("-mandrel"));

  test("the finished horn and every part have the volume of their formula", () => {
    const expectVolume = (actual, expected) => expect(actual / expected).toBeCloseTo(1, 4);
    expectVolume(whole.volume, finishedMm3);
    for (const { part, volume_mm3 } of list) {
      expect(solids[part].name).toBe(`sin-parallel-94-${part}`);
      expectVolume(solids[part].volume, volume_mm3);
    }
    // A print has stock on its face, and its holes are pilots.
    const under = process === "printed" ? 0.4 : 0;
    const pilotsMm3 = 4 * 3.3 * (annulus(2.26, 2.26 - under) + annulus(1.65, 1.65 - under));
    const printedMm3 = finishedMm3 + pilotsMm3 + (process === "printed" ? 0.3 * (disc(9.53) - 2.54 * 1.27) : 0);
    const allMm3 = total(placed.solids.map(({ volume }) => volume));
    const host = { turned: "transition", stacked: "feed-block" }[process];
    const seatMm3 = 23 * annulus(5, 4.95);
    if (host) {
      expectVolume(solids[`${host}-insert`].volume, 23 * disc(4.95) - feedMm3);
      expectVolume(solids[`${host}-mandrel`].volume, feedMm3 + mandrelEndsMm3(3.046, [6, 5, 3], 4, [1, 2.12]));
    }
    if (solids["half-a"]) {
      const inBody = (diameter, startX) => sideHoleMm3(diameter, 11, startX, outerMm / 2);
      const inNeck = (diameter, startX) => sideHoleMm3(diameter, 2.8, startX, 4.7);
      const halfMm3 = printedMm3 / 2 - 2 * inBody(2 - under, 0);
      expectVolume(
        solids["half-a"].volume,
        halfMm3 - 6 * (disc(2.4 - under) * 4 + inBody(4.2, 4)) - 2 * (disc(1.8 - under) + inNeck(3.4, 1)),
      );
      expectVolume(solids["half-b"].volume, halfMm3 - 6 * inBody(1.6 - under, 0) - 2 * inNeck(1.25 - under, 0));
    } else if (process === "electroformed") {
      const lastDiameter = 2 * horn.rows.at(-1).radius_mm;
      expectVolume(solids.mandrel.volume, airMm3 + mandrelEndsMm3(lastDiameter, [11, 9, 5.25], 7, [1.6, 3.35]));
      expectVolume(solids.flange.volume, flangeMm3 - 4.06 * disc(7.5));
      expectVolume(solids.horn.volume, finishedMm3 - flangeMm3 + 4.06 * disc(7.45));
    } else if (process === "stacked") {
      // The sleeve is tapped 6 deep for M2×8 screws, and drilled three pitches further.
      const [gapMm, collarMm, drilledMm] = [1, 23 - 18.06 - 1.3 - 1, 6 + 3 * 0.4];
      const reliefsMm3 = gapMm * annulus(outerMm, 17) + 0.2 * annulus(17.2, 17) + chamfersMm3(17, 0.1);
      expectVolume(allMm3, finishedMm3 - seatMm3 - reliefsMm3 - 4 * disc(2.4) * collarMm - 4 * disc(1.6) * drilledMm);
    } else if (process === "turned") {
      expectVolume(
        allMm3,
        finishedMm3 - seatMm3 - jointMm3(outerMm, 11.5, 0.5, 0.2) - jointMm3(outerMm, 12.8, 1.1, 0.5),
      );
    } else expectVolume(allMm3, printedMm3);
  });

  test("every STEP file says that it is finished, and each solid carries its part's name", () => {
    const nameOf = ({ part }) => `sin-parallel-94-${part}`;
    for (const path of [horn.file(".step"), horn.file("-vacuum.step")])
      expect(labelsOf(path).stages).toEqual(["finished"]);
    for (const row of list)
      expect(labelsOf(horn.part(`${row.part}.step`))).toEqual({ stages: ["finished"], names: [nameOf(row)] });
    if (list.length > 1)
      expect(labelsOf(horn.part("assembly.step"))).toEqual({
        stages: ["finished"],
        names: assembled().map(nameOf).sort(),
      });
  });

  test("put together, the parts do not overlap, and their wall is the ring table's", () => {
    expect(placed.solids).toHaveLength(total(assembled().map(({ quantity }) => quantity)));
    expect(Math.abs(placed.overlap)).toBeLessThan(1e-6);
    expect(new Set(placed.solids.map(({ name }) => name))).toEqual(
      new Set(assembled().map(({ part }) => `sin-parallel-94-${part}`)),
    );
    const withBore = placed.solids.filter(({ name }) => !name.endsWith("-flange"));
    const groups = solids["half-a"] || solids.mandrel ? withBore.map((solid) => [solid]) : [withBore];
    for (const group of groups) {
      // A face round the axis spans its whole diameter in y, in a half too.
      const coaxial = group
        .flatMap(({ cylinders }) => cylinders)
        .filter(({ radius, box }) => Math.abs(box[4] - radius) + Math.abs(box[1] + radius) < 1e-4);
      const radiusAt = (z) =>
        Math.min(...coaxial.filter(({ box }) => box[2] < z && z < box[5]).map(({ radius }) => radius));
      const rings = horn.rows.slice(1);
      expect(rings.flatMap((row) => [radiusAt(row.start + 1e-4), radiusAt(row.end - 1e-4)])).toEqual(
        close(
          rings.flatMap((row) => [row.radius_mm, row.radius_mm]),
          6,
        ),
      );
    }
  });

  test("every mesh is watertight, holes included", () => {
    for (const [path, volumeMm3] of [
      [horn.file(".stl"), finishedMm3],
      ...list.map(({ part }) => [horn.part(`${part}.stl`), solids[part].volume]),
    ]) {
      const { parts, repairs, volume } = admesh(path);
      expect([path, parts, repairs, volume / volumeMm3]).toEqual([path, 1, [], expect.closeTo(1, 2)]);
    }
  });

  test("every DXF passes the audit and measures what it shows, and the drawings share one PDF", () => {
    const names = readdirSync(join(horn.folder, "parts"));
    expect(names.filter((name) => name.endsWith(".pdf"))).toEqual(["sin-parallel-94-parts.pdf"]);
    expect(names).toEqual(expect.arrayContaining(list.map(({ drawing }) => drawing)));
    const pdfText = output("pdftotext", ["-raw", horn.part("parts.pdf"), "-"]);
    for (const { part_number } of list) expect(pdfText).toContain(part_number);
    const bores = [];
    for (const path of [
      horn.file("-drawing.dxf"),
      ...names.filter((name) => name.endsWith(".dxf")).map((name) => join(horn.folder, "parts", name)),
    ]) {
      const { errors, fixes, dimensions, circles } = python("read_dxf.py", path);
      expect([errors, fixes]).toEqual([[], []]);
      for (const { measured, text } of dimensions.filter(({ text }) => /\d/.test(text)))
        expect(Number(/[\d.]+/.exec(text)[0])).toBeCloseTo(measured, 6);
      const thickness = /cut-([\d.]+)mm/.exec(path)?.[1];
      if (thickness)
        bores.push(...circles.filter((_, index) => index % 2 === 0).map(([, , radius]) => `${thickness} ${radius}`));
    }
    if (process === "stacked")
      expect(bores.sort()).toEqual(
        horn.rows
          .slice(1, -1)
          .map((row) => `${row.length_mm} ${row.radius_mm}`)
          .sort(),
      );
  });
});

test("with plating, a STEP file says pre-plate exactly if its bore allows for the plating", () => {
  const record = template("sin-parallel-94", {
    profile: { length: "4 lambda", parallelLength: 0 },
    feed: { waveguide: "WR-10" },
    fabrication: { process: "turned", plating: { thickness: "4 um" } },
  });
  const { folder, rows, file, part } = built(record, "step,csv");
  const sections = readCsv(join(folder, "parts/parts-list.csv"))
    .map((row) => row.part)
    .filter((id) => !id.startsWith("transition"));
  const paths = [file(".step"), ...sections.map((id) => part(`${id}.step`))];
  python("read_step.py", ...paths).forEach(({ solids: [{ cylinders }] }, index) => {
    const { radius, box } = cylinders.toSorted((a, b) => a.radius - b.radius).find(({ box }) => box[2] > rows[0].end);
    const ring = rows.find(({ end }) => end > (box[2] + box[5]) / 2);
    const [stage, allowanceMm] = index === 0 ? ["finished", 0] : ["pre-plate", 0.004];
    expect([labelsOf(paths[index]).stages, radius - ring.radius_mm]).toEqual([[stage], expect.closeTo(allowanceMm, 6)]);
  });
  expect(labelsOf(part("transition.step")).stages).toEqual(["pre-plate"]);
  // A mandrel is never offset, so the insert that grows on it is finished, and the assembly holds both kinds.
  for (const id of ["transition-insert", "transition-mandrel"])
    expect(labelsOf(part(`${id}.step`)).stages).toEqual(["finished"]);
  expect(labelsOf(part("assembly.step")).stages).toEqual(["pre-plate", "finished"]);
});
