import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { build } from "../../src/index.js";
import { lineChart } from "../../src/report/chart.js";
import { sweepPlots } from "../../src/report/sweep-plots.js";
import { variantsSvg } from "../../src/report/variant-plot.js";
import { stretchesOf } from "../../src/studio/page/stretches.js";
import { accepted } from "../../src/studio/work/examined.js";
import { explode } from "../../src/studio/work/explode.js";
import { sheets } from "../../src/studio/work/pictures.js";
import { cutaway } from "../../src/studio/work/solids.js";
import { scratch, templatePath } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const template = (name) => readFileSync(templatePath(name), "utf8");
const ROUTES = {
  mandrel: template("wr10-electroformed-94").replace("type: UG-387", "type: UG-387-anti-cocking"),
  stack: template("ring-loaded-60-120"),
  halves: template("ku-turned-12").replace("process: turned", "process: split-block"),
  sections: stringify(smallHorn({ fabrication: { process: "turned", limits: { toolReach: 3, sections: 5 } } })),
};

function boxOf({ part: { outline, half } }, { shiftZMm, apartMm }) {
  const [zMm, radiusMm] = [outline.map((point) => point.zMm + shiftZMm), Math.max(...outline.map(({ rMm }) => rMm))];
  const across = [half === 1 ? 0 : -radiusMm, half === -1 ? 0 : radiusMm];
  return [across, [-radiusMm, radiusMm], [Math.min(...zMm), Math.max(...zMm)]].map((ends, axis) =>
    ends.map((end) => end + apartMm[axis]),
  );
}

const meet = (a, b) => a.every(([low, high], axis) => low <= b[axis][1] && b[axis][0] <= high);

test.each(Object.keys(ROUTES))("drawn apart, no two pieces share any room: %s", async (name) => {
  const { parts } = (await accepted(ROUTES[name])).model.plan;
  const boxes = explode(parts).map((piece) => boxOf(parts[piece.part], piece));
  expect(boxes.length).toBe(parts.flatMap(({ shiftsZMm }) => shiftsZMm).length);
  expect(boxes.length).toBeGreaterThan(1);
  expect(boxes.filter((box, index) => boxes.slice(0, index).some((other) => meet(box, other)))).toEqual([]);
});

/** Along x, y and z, when all is fully apart. */
function spansOf({ positionsMm }, { shiftZMm, apartMm }) {
  return [0, 0, shiftZMm].map((shiftMm, axis) => {
    const own = positionsMm.filter((_, index) => index % 3 === axis).sort();
    return [own[0], own.at(-1)].map((end) => end + shiftMm + apartMm[axis]);
  });
}

test.each(["mandrel", "stack", "halves"])("bought parts are drawn to size, clear of the others: %s", async (name) => {
  const { parts, bought } = (await accepted(ROUTES[name])).model.plan;
  const { solids, pieces } = await cutaway({ text: ROUTES[name], showsParts: true, isCutOpen: false });
  const made = pieces.filter(({ part }) => part < parts.length).map((piece) => boxOf(parts[piece.part], piece));
  expect(bought.length).toBeGreaterThan(0);
  for (const [index, { description, pieces: own }] of bought.entries()) {
    const solid = solids[parts.length + index];
    expect(solid).toMatchObject({ title: description, quantity: own.length });
    const [{ axis, lengthMm, diameterMm, headMm, stud }] = own;
    const spans = spansOf(
      solid,
      pieces.find(({ part }) => solids[part] === solid),
    );
    const [low, high] = spans["xyz".indexOf(axis)];
    expect(high - low).toBeCloseTo(lengthMm + (stud?.proudMm ?? (headMm ? diameterMm : 0)), 4);
    expect(made.filter((box) => meet(box, spans))).toEqual([]);
  }
});

test("a stack's rings keep their order, and a mandrel drops out whole", async () => {
  const { parts, stack } = (await accepted(ROUTES.stack)).model.plan;
  const ids = explode(parts)
    .map((piece) => [boxOf(parts[piece.part], piece)[2][0], parts[piece.part].id])
    .sort(([a], [b]) => a - b)
    .map(([, id]) => id);
  expect(ids).toEqual(["feed-block", ...stack.map(({ id }) => id), "sleeve"]);

  const { solids, pieces } = await cutaway({ text: ROUTES.mandrel, showsParts: true, isCutOpen: true });
  const isWhole = ({ positionsMm }) => positionsMm.some((value, index) => index % 3 === 0 && value < -0.1);
  expect(solids.filter((solid) => solid.number && isWhole(solid)).map(({ id }) => id)).toEqual(["mandrel"]);
  expect(pieces.filter(({ apartMm }) => apartMm[1] < 0).map(({ part }) => solids[part].id)).toEqual(["mandrel"]);
});

test.each(["wr10-electroformed-94", "choked-feed-10", "ring-loaded-60-120"])(
  "the readouts cover the bore of %s with no gap",
  async (name) => {
    const { horn, grooves, summary } = (await accepted(template(name))).model;
    const stretches = stretchesOf(horn, grooves);
    expect([...stretches.map(({ startZMm }) => startZMm), summary.lengthMm]).toEqual([
      0,
      ...stretches.map(({ endZMm }) => endZMm),
    ]);
    if (horn.transition) expect(stretches[0].text()).toMatch(/^Rectangular feed from z 0 .*: 2.54 × 1.27 mm$/);
  },
);

test("a cone reads out its angle, and its diameter under the pointer", () => {
  const bore = [{ role: "wall", lengthMm: 4, startRadiusMm: 1, endRadiusMm: 5 }];
  expect(stretchesOf({ bore, rings: [] }, [])[0].text(1)).toBe(
    "Smooth wall from z 0 to 4: Ø2 to Ø10 mm · half-angle 45° · Ø4 at z 1",
  );
});

test("a sheet that a design lacks gives way to the nearest", async () => {
  const text = stringify(smallHorn());
  const last = await sheets({ text, documentId: "inspection", number: 99 });
  expect([last.documentId, last.number]).toEqual(["inspection", last.sheetCount]);
  expect(await sheets({ text, documentId: "part sleeve", number: 2 })).toMatchObject({ documentId: "horn", number: 1 });
});

test("the acceptance sheet is the one that build writes", async () => {
  const text = stringify(smallHorn());
  const { folder } = await build({ text, out: scratch(), formats: ["svg"] });
  const { svg } = await sheets({ text, documentId: "acceptance", number: 1 });
  expect(svg).toBe(readFileSync(join(folder, "acceptance.svg"), "utf8"));
});

test("a legend too long for one row pushes the curves down, and a long title shrinks", () => {
  const drawn = (names, title) => {
    const points = [0, 1].map((value) => [value, value]);
    const [x, y, size] = [{ name: "x" }, { name: "y", min: 0, max: 1 }, { width: 320, height: 220 }];
    return lineChart({ title, x, y, size, curves: names.map((name) => ({ name, points })) });
  };
  const topOfCurves = (svg) => Number(svg.match(/transform="translate\([\d.]+ ([\d.]+)\)"[^>]*>1</)[1]);
  const titleSize = (svg) => Number(svg.match(/font-size:(\d+)px[^>]*font-weight:bold/)[1]);
  const few = drawn(["A", "B"], "S11");
  const many = drawn(
    ["Cross-polar peak", "Pinned", "Highest sidelobe", "Back lobe"],
    "Cross-polarisation, sidelobes and back lobe",
  );
  expect(topOfCurves(many) - topOfCurves(few)).toBeGreaterThanOrEqual(11);
  expect(titleSize(many)).toBeLessThan(titleSize(few));
});

test("a small chart keeps its axis's name beside long ticks, and drops an end tick that crowds the next", () => {
  const svg = lineChart({
    title: "Efficiency",
    size: { width: 474, height: 206 },
    x: { name: "GHz", min: 84, max: 104 },
    y: { name: "Share", min: 99.75, max: 100 },
    curves: [{ name: "A", points: [[84, 99.8]] }],
  });
  // The name is turned, and stands its 13 pixels to the left of this.
  expect(Number(svg.match(/matrix\(0,-1,1,0,([\d.]+),[^>]*>Share</)[1])).toBeGreaterThanOrEqual(13);
  expect(["99.95", "84", "85", "104"].filter((tick) => svg.includes(`>${tick}<`))).toEqual(["99.95", "85", "104"]);
});

test.each([
  [[0.441, 0.457333], ">0.4573<"],
  [[1.50001, 1.50002], ">1.50002<"],
])("a sweep's plot shortens the steps %j as far as they stay apart", (amounts, label) => {
  const axes = [[1, 2], amounts].map((own) => ({ name: "field", amounts: own, labels: own.map(String) }));
  const points = [1, 2, 3, 4].map((value) => ({ value }));
  expect(variantsSvg({ title: "", axes, panels: [{ title: "", points }] })).toContain(label);
});

test("a share that falls away outside the band leaves the scale, which still shows the band's", async () => {
  const { design } = (await accepted(stringify(smallHorn({ band: { min: 90, max: 100 } })))).model;
  const points = [
    [80, 0.05],
    [90, 0.99],
    [100, 0.995],
    [110, 0.3],
  ].map(([frequencyGHz, share]) => ({
    frequencyGHz,
    efficiency: share,
    gaussicity: share,
    s11: {},
    modeContent: {},
    beamWidthDeg: {},
  }));
  const { svg } = sweepPlots({ response: { points }, design, section: [{ zMm: 1 }] }, {}).efficiency;
  const ticks = [...svg.matchAll(/text-anchor="end"[^>]*>([\d.]+)</g)].map(([, tick]) => Number(tick));
  expect([Math.min(...ticks), Math.max(...ticks)]).toEqual([95, 100]);
});
