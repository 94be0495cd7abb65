// Finds the holes in the parts' meshes, and tries the screws and dowels of the parts list in them.

import { stackOf } from "./part-sizes.js";
import { allFigures, faultsOf, figures } from "./shop-package.js";
import { dowelFaults } from "./shop-platelets.js";
import { encloses, extent, outlines, probe, slice } from "./slices.js";

const SAME_MM = 2e-3;
/** A clamp screw is near a thread within four of its diameters, which is at most this many of its tap drill's. */
const NEAR = 5.2;

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const at = (centre) => `(${centre.map((value) => value.toFixed(2))})`;
const quantityOf = (items) => items.reduce((sum, { quantity }) => sum + quantity, 0);

/** The bought screws and pins, with their nominal sizes. */
const boughtOf = ({ bought }, pattern) =>
  bought.flatMap(({ description, quantity }) => {
    const [diameter, length] = figures([{ text: description }], pattern) ?? [];
    return diameter ? [{ diameter, length, quantity }] : [];
  });
const screwsOf = (shop) => boughtOf(shop, /screw .*M# × #/);
const studsOf = (shop) => boughtOf(shop, /Stud M# × #/);
const warnsOf = ({ findings }, code) => findings.some((each) => each.code === code && each.severity === "warning");
const dowelsOf = (shop) => boughtOf(shop, /Dowel pin ISO 8734 # (?:m6 )?× #/);

/** The holes along z, from a cut between each two flat faces. Each must be a whole circle wherever it is enclosed. */
function axialHoles({ id, mesh, sheet }, fault) {
  const flats = mesh.filter(([a, b, c]) => a[2] === b[2] && a[2] === c[2]).map(([a]) => a[2]);
  const levels = [...new Set(flats)].sort((a, b) => a - b);
  const [holes, odd] = [[], []];
  for (const [index, to] of levels.slice(1).entries()) {
    const from = levels[index];
    for (const loop of outlines(slice(mesh, 2, (from + to) / 2)).filter(({ opening }) => opening)) {
      const { centre, radius, round } = loop;
      if (!round) odd.push(loop);
      if (!round || apart(centre, [0, 0]) < radius) continue;
      const begun = holes.find((hole) => hole.to === from && apart(hole.centre, centre) < SAME_MM);
      if (begun) begun.to = to;
      else holes.push({ centre, radius, from, to });
    }
  }
  for (const { centre } of holes)
    if (odd.some(({ edges }) => encloses(edges, centre)))
      fault("holes-meet", `${id}: the hole at ${at(centre)} breaks through`);
  const called = allFigures(sheet, /#× (?:Ø|M\d|\d-\d+ UNC)/).reduce((sum, [count]) => sum + count, 0);
  if (holes.length !== called)
    fault("hole-count", `${id} has ${holes.length} holes, and its sheet calls for ${called}`);
  return holes;
}

/** A half's holes, as [y, z] on the parting face. A counterbore is measured at its seat, which is `seat` from that face. */
export function partingHoles({ id, mesh }) {
  const side = id === "half-a" ? 1 : -1;
  const circles = outlines(slice(mesh, 0, side * 1e-3)).filter(({ opening, round }) => opening && round);
  return circles.map(({ centre, radius }) => {
    const [y, z] = centre;
    const through = probe(mesh, 0, [y + 1e-4, z + 1e-4]).length === 0;
    const inner = y - Math.sign(y) * (radius + 0.02);
    const seat = Math.max(...probe(mesh, 0, [inner, z + 1e-4]).map(Math.abs));
    const wall = probe(mesh, 1, [side * (seat + 1e-3), z + 1e-4])
      .map((found) => (y - found) * Math.sign(y))
      .filter((distance) => distance > 0);
    const headRadius = Math.min(...wall);
    // Without a counterbore the probe comes out on the round outside, and the wall is right beside it.
    const counterbored = headRadius > radius + 0.1 && headRadius < Infinity;
    return { centre, radius, through, ...(counterbored && { seat, headRadius }) };
  });
}

/** The row of a half's hole table for each hole: the sizes in its callout, and its position tolerance if it has one. */
export function calloutOf({ id, sheet }, { centre: [y, z] }) {
  // Each half is drawn looking at its own parting face, so half B has y downward.
  const above = id === "half-a" ? y : -y;
  const [kind] = allFigures(sheet, /H# # #(?= )/).find((row) => apart(row.slice(1), [z, above]) < SAME_MM) ?? [];
  const row = sheet.findIndex(({ text }, index) => text === `H${kind}` && /^[ØM]/.test(sheet[index + 2]?.text));
  if (row < 0) return undefined;
  const [size, frame] = [[sheet[row + 2]], [sheet[row + 3]]];
  const [least, most = least] = figures(size, /^Ø#(?:\/#)?/) ?? [];
  const [head] = figures(size, /C'BORE Ø#/) ?? [];
  return { least, most, head, thread: figures(size, /^M#/)?.[0], position: figures(frame, /^Ø#$/)?.[0] };
}

/** The dowel holes of half A: those that take no screw's head. */
export const dowelHoles = (holes) => holes.filter(({ seat }) => seat === undefined);

/** Points on the wall of a hole in half A, up to the outside. */
function wallPoints({ centre: [y, z], radius, seat, headRadius }, outerRadius) {
  const points = [];
  for (let step = 0; step < 24; step++) {
    const [cos, sin] = [Math.cos((step * Math.PI) / 12), Math.sin((step * Math.PI) / 12)];
    for (let x = 0; x < outerRadius; x += outerRadius / 40) points.push([x, y + radius * cos, z + radius * sin]);
    for (let x = seat; x < outerRadius; x += outerRadius / 40)
      points.push([x, y + headRadius * cos, z + headRadius * sin]);
  }
  return points;
}

function halvesFaults(shop, flangeHoles, fault) {
  const halves = [shop.parts["half-a"], shop.parts["half-b"]];
  const [holes, mates] = halves.map(partingHoles);
  const [screws, dowels] = [screwsOf(shop), dowelsOf(shop)];
  const wanted = quantityOf([...screws, ...dowels]);
  if (holes.length !== wanted || mates.length !== wanted || dowelHoles(holes).length !== quantityOf(dowels))
    fault(
      "hole-count",
      `the halves have ${holes.length} and ${mates.length} whole holes for ${wanted} screws and dowels`,
    );

  // A print's holes are pilots, which grow to the size on the sheet when they are drilled.
  const pilots = figures(halves[0].sheet, /holes are pilots/) !== undefined;
  const drilled = holes.map((hole) => {
    const { least, head } = calloutOf(halves[0], hole) ?? {};
    return { ...hole, radius: (pilots && least / 2) || hole.radius, headRadius: head / 2 || hole.headRadius };
  });
  const [, outerRadius] = extent(halves[0].mesh, ([x]) => x);
  for (const [index, hole] of drilled.entries()) {
    const where = at(hole.centre);
    const mate = mates.find(({ centre }) => apart(centre, hole.centre) < SAME_MM);
    if (!mate) {
      fault("hole-misses", `half B has no hole at ${where}`);
      continue;
    }
    if (!hole.through || !mate.through) fault("blind-hole", where);
    const [own, other] = [calloutOf(halves[0], hole), calloutOf(halves[1], mate)];
    if (!own?.position || !other?.position) fault("hole-position", `no position tolerance at ${where}`);
    else if (hole.seat === undefined) {
      if (
        Math.abs(holes[index].radius - mate.radius) > SAME_MM ||
        Math.abs(2 * hole.radius - dowels[0].diameter) > 0.02
      )
        fault("hole-misses", `the dowel does not fit both holes at ${where}`);
    } else {
      const room = Math.min(own.least, 2 * hole.radius + SAME_MM) - other.thread;
      if (!(own.position + other.position <= room + 1e-9)) fault("screw-room", `${room} at ${where}`);
      const grips = ({ diameter, length }) => diameter === other.thread && length - hole.seat >= diameter - SAME_MM;
      if (!screws.some(grips)) fault("screw-length", `no screw enters the thread at ${where} by its diameter`);
    }

    const points = wallPoints(hole, outerRadius);
    const inParting = ({ centre, radius, seat, headRadius }, [x, y, z]) =>
      apart(centre, [y, z]) < (x >= seat ? headRadius : radius);
    const inFlange = ({ centre, radius, from, to }, [x, y, z]) => from < z && z < to && apart(centre, [x, y]) < radius;
    const meets = {
      "another hole": (point) => drilled.some((next) => next !== hole && inParting(next, point)),
      "a flange's hole": (point) => flangeHoles.some((next) => inFlange(next, point)),
    };
    for (const [what, test] of Object.entries(meets))
      if (points.some(test)) fault("holes-meet", `the hole at ${where} runs into ${what}`);
    // Below its seat, a counterbore must have metal all the way to the parting face on the side of the bore.
    if (hole.seat !== undefined) {
      const [y, z] = hole.centre;
      const hits = probe(halves[0].mesh, 0, [y - Math.sign(y) * 0.98 * hole.headRadius, z + 1e-4]);
      if (!(hits[0] < SAME_MM && hits[1] > hole.seat - SAME_MM))
        fault("holes-meet", `the counterbore at ${where} runs into the bore`);
    }
  }

  const drills = allFigures(shop.horn.sheet, /DRILL Ø#/).flat();
  const warned = warnsOf(shop, "thread-on-parting-plane");
  for (const { centre, radius, from, to } of flangeHoles) {
    if (Math.abs(centre[0]) >= radius || !drills.some((drill) => Math.abs(drill - 2 * radius) < 0.01)) continue;
    const distances = holes
      .filter(({ seat }) => seat !== undefined)
      .map(({ centre: [y, z] }) => Math.hypot(y - centre[1], Math.max(0, from - z, z - to)));
    const nearest = Math.min(...distances);
    if (nearest > NEAR * 2 * radius && !warned)
      fault("thread-unclamped", `the screw nearest to the thread at ${at(centre)} is ${nearest.toFixed(1)} away`);
  }
}

/** By the thread's diameter: the head of ISO 4762, and the flats and height of the nut of ISO 4032. */
const HEADS = { 2: [3.8, 4, 1.6], 3: [5.5, 5.5, 2.4], 4: [7, 7, 3.2], 6: [10, 10, 5.2], 8: [13, 13, 6.8] };

/** The free length over a hole's mouth, for something this wide. The flange and the neck are on the side of the axis. */
function roomOver({ mesh }, { centre, from }, width) {
  const share = 1 - width / 2 / Math.hypot(...centre);
  const hits = probe(
    mesh,
    2,
    centre.map((value) => share * value + 1e-4),
  );
  if (!hits.some((z) => Math.abs(z - from) < SAME_MM)) return 0;
  return from - Math.max(...hits.filter((z) => z < from - SAME_MM));
}

function stackFaults(shop, holesOf, fault) {
  const [stud] = studsOf(shop);
  const [screw = stud] = screwsOf(shop);
  const { gap, shoulderZ, mouthZ, offAxis } = stackOf(shop, () => {});
  const clear = holesOf["feed-block"].filter(({ to }) => Math.abs(to - shoulderZ) < SAME_MM);
  const tapped = holesOf.sleeve.filter(({ from }) => Math.abs(from - mouthZ) < SAME_MM);
  if (clear.length !== screw.quantity || tapped.length !== screw.quantity)
    return fault(
      "hole-count",
      `${clear.length} clearance holes and ${tapped.length} threads for ${screw.quantity} screws`,
    );
  for (const { centre } of clear)
    if (!tapped.some((mate) => apart(mate.centre, centre) < SAME_MM))
      fault("hole-misses", `the sleeve has no hole at ${at(centre)}`);

  const frameAfter = (sheet, start) => figures(sheet, new RegExp(`${start}.*? Ø# A`))?.[0];
  const [{ radius, from, to }] = clear;
  const diameter = Number((2 * radius).toFixed(2));
  const [block, sleeve] = [shop.parts["feed-block"].sheet, shop.parts.sleeve.sheet];
  const positions =
    frameAfter(block, `× Ø${diameter}[0/ ][^A-Z]*THRU`) + frameAfter(sleeve, `× M${screw.diameter}[× ]`);
  if (Number.isNaN(positions)) fault("hole-position", "the clamp screws' holes have no position tolerance");
  if (positions + offAxis > diameter - screw.diameter + 1e-9)
    fault("screw-room", `${positions} + ${offAxis} in Ø${diameter} for M${screw.diameter}`);

  const [threadMm = tapped[0].to - mouthZ] = figures(sleeve, /# MIN DEEP/) ?? [];
  const deepest = Math.min(threadMm, tapped[0].to - mouthZ + shop.platingMm + SAME_MM);
  // What is left of its length beyond the collar and the gap: a screw has it in the sleeve, and a stud partly in its nut.
  const left = gap.map((size) => screw.length - (to - from) - size);
  const [head, flats, nut] = HEADS[screw.diameter];
  const [set = 0] = figures(shop.assemblySheet, /sleeve to a depth of #/) ?? [];
  const [most, least] = stud ? [set, set] : left;
  if ((least < screw.diameter && !warnsOf(shop, "short-thread")) || most > deepest)
    fault("screw-length", `the screws enter a thread of ${threadMm} by ${least.toFixed(3)} to ${most.toFixed(3)}`);
  if (stud && left[1] - set < nut) fault("screw-length", `the studs stand only ${left[1] - set} out of the collar`);

  const [width, needed] = stud
    ? [(2 * flats) / Math.sqrt(3), left[0] - set + nut]
    : [head, screw.length + screw.diameter];
  const room = Math.min(...clear.map((hole) => roomOver(shop.parts["feed-block"], hole, width)));
  if (room < needed - SAME_MM && !warnsOf(shop, "clamp-blocked"))
    fault("screw-access", `${needed.toFixed(2)} is needed over the collar, and ${room.toFixed(2)} is free`);
}

export const holeFaults = (shop) =>
  faultsOf((fault) => {
    if (shop.parts["half-a"]) return halvesFaults(shop, axialHoles({ id: "the horn", ...shop.horn }, fault), fault);
    const drilled = Object.values(shop.parts).filter(({ id }) => !/mandrel|insert/.test(id));
    const holesOf = Object.fromEntries(drilled.map((part) => [part.id, axialHoles(part, fault)]));
    if (shop.parts.sleeve) stackFaults(shop, holesOf, fault);
    else if (shop.stacking) dowelFaults(shop, (part) => holesOf[part.id] ?? axialHoles(part, fault), fault);
  });
