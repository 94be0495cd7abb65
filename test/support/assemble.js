// Puts the parts together with every size at a limit of its own sheet, and compares the result with the horn's sheet.
import { calloutOf, dowelHoles, partingHoles } from "./holes.js";
import { about, lengthBetween, limitsOf, minus, playOf, plus, runoutOf, spigotOf, stackOf } from "./part-sizes.js";
import { allFigures, faultsOf, figures, turnedParts, wordsOf } from "./shop-package.js";
import { pinnedStackOf, tolerancesOf } from "./shop-platelets.js";
import { extent } from "./slices.js";

/** A sheet may round an odd size to five decimals, and this forgives no more than that. */
const SLACK_MM = 3e-5;

const within = (inner, outer, slack = SLACK_MM) => inner[0] >= outer[0] - slack && inner[1] <= outer[1] + slack;
const shown = (limits) => limits.map((value) => Number(value.toFixed(5))).join(" to ");
const lengthOf = ({ bore }) => bore.reduce((sum, { length_mm }) => sum + length_mm, 0);

/** The rows of a sheet's groove table, by ring: [Z1, Z2, ± on those, ± on diameters]. */
function tabled(sheet) {
  const [axial, diameter] = [/Z2 ±#/, /(?:TIP|ROOT) Ø ±#/].map((heading) => figures(sheet, heading)?.[0]);
  const rows = allFigures(sheet, /(?<= )# (?:ON A|#) \(?#\)? (?:±# )?[\d.]+ [\d.]+ (?:±# )?\([\d.]+\) \(/);
  // A table of sizes before plating may follow, and does not govern.
  return new Map(rows.toReversed().map(([ring, z1 = 0, z2, z = axial, d = diameter]) => [ring, [z1, z2, z, d]]));
}

/** A part's rings, once the part's datum A lies between these limits. */
function ringsOn({ id, sheet, grooves }, datum, runoutAt, fault) {
  const table = tabled(sheet);
  return grooves.map(({ ring, axial_tolerance_mm, diameter_tolerance_mm }) => {
    const [z1, z2, axial, diameter] = table.get(ring);
    if (Math.abs(axial - axial_tolerance_mm) + Math.abs(diameter - diameter_tolerance_mm) > SLACK_MM)
      fault("tables-differ", `${id}, ring ${ring}`);
    const walls = [z1, z2].map((z) => plus(datum, about(z, axial)));
    return { ring, walls, diameter, runout: runoutOf(sheet) + runoutAt(z2) };
  });
}

/** Each joint puts the next part off the axis and tilts it, always the same way. */
function turned(shop, fault) {
  const parts = turnedParts(shop);
  const rings = [];
  let [datum, datumZ, offset, tilt] = [[0, 0], 0, 0, 0];
  for (const [index, part] of parts.entries()) {
    rings.push(...ringsOn(part, datum, (z) => 2 * (offset + tilt * z), fault));
    const next = parts[index + 1];
    const spigot = next && spigotOf(part, fault);
    const length = lengthBetween(part, datumZ, spigot?.faceZ ?? lengthOf(shop));
    datum = plus(datum, length);
    if (!next) break;
    offset += tilt * length[1] + (spigot.runout + playOf(part.sheet, next.sheet, fault)) / 2;
    tilt += spigot.tilt;
    datumZ = spigot.faceZ;
    const socket = lengthBetween(next, extent(next.mesh, ([, , z]) => z)[0], datumZ);
    const gap = minus(lengthBetween(part, spigot.shoulderZ, datumZ), socket);
    const stated = figures(shop.assemblySheet, /gap of # to # at (?:each|the) shoulder/) ?? [0, Infinity];
    if (gap[0] <= 0 || !within(gap, stated)) fault("joint", `the gap behind ${part.id} is ${shown(gap)}`);
  }
  return { rings, length: datum };
}

function sleeved(shop, fault) {
  const { rings, block, lip, engagement, gap, offAxis } = stackOf(shop, fault);
  const { parts, assemblySheet } = shop;
  // An etched rim has limits but no class.
  const ringsSheet = shop.ringsSheet.map(({ text }) => ({ text: text.replace(/^Ø[\d.]+\/[\d.]+$/, "$& h0") }));
  const lead = [parts["feed-block"], parts.sleeve].reduce(
    (sum, { sheet }) => sum + (figures(sheet, /CHAMFER #/)?.[0] ?? 0),
    0,
  );
  for (const [size, least, pattern] of [
    [gap, 0, /stands # ±# clear/],
    [engagement, lead, /enters it by # ±#/],
  ]) {
    const stated = figures(assemblySheet, pattern);
    if (size[0] <= least || (stated && !within(size, about(...stated))))
      fault("joint", `"${pattern.source}" comes to ${shown(size)}`);
  }
  // The sleeve's axis runs from its mouth, on the spigot, to its lip, whose runout is inspected after assembly.
  const lipRunout = runoutOf(parts.sleeve.sheet) ?? 0;
  const [inspected] = figures(assemblySheet, /lip's bore runs out no more than #/) ?? [offAxis + lipRunout];
  const sleeveRunout = Math.max(offAxis, inspected + lipRunout);
  const [own] = figures(ringsSheet, /h\d # A B|coaxial to Ø#/).filter(Boolean);
  const runout = sleeveRunout + playOf(ringsSheet, parts.sleeve.sheet, fault) + own;
  return { rings, block, lip, runout };
}

/** A slot's second wall is the next face, or the floor of its ring's recess. */
function stacked(shop, fault) {
  const { rings, block, lip, runout } = (shop.parts.sleeve ? sleeved : pinnedStackOf)(shop, fault);
  const faces = [block];
  for (const ring of rings) faces.push(plus(faces.at(-1), ring));
  return {
    rings: shop.horn.grooves.map(({ ring }) => {
      const own = shop.stacking.filter((row) => row.ring === ring);
      const [slot, recess] = [shop.stacking.indexOf(own[0]), own[0].recess_depth_mm];
      const second = recess ? plus(faces[slot], about(recess, tolerancesOf(shop, own[0]).depth)) : faces[slot + 1];
      const diameter = Math.max(...own.map((row) => tolerancesOf(shop, row).diameter));
      return { ring, walls: [faces[slot], second], diameter, runout };
    }),
    length: plus(faces.at(-1), lip),
  };
}

/** Where the mandrel's datum A lies from the input face, which is cut by one sheet and then plated by another. */
function cutFrom(sheet, platingSheet, fault) {
  const note = /Plate (?:both end faces|face A).*?Mask/.exec(wordsOf(platingSheet))?.[0] ?? "";
  const layers = allFigures([{ text: note }], /# ±# µm/).map(([um, tolerance]) => about(um / 1000, tolerance / 1000));
  const cut = figures(sheet, /input face (?:at )?# ±# from/);
  return cut
    ? minus(plus(...layers), about(...cut))
    : fault("unstated", "nothing locates the input face on the mandrel");
}

function electroformed(shop, fault) {
  const { mandrel, horn } = shop.parts;
  const nominal = shop.horn.grooves[0].slot_start_z_mm - mandrel.grooves[0].slot_start_z_mm;
  const datum = cutFrom(shop.assemblySheet, shop.assemblySheet, fault) ?? about(nominal, 0);
  return { rings: ringsOn(mandrel, datum, () => 0, fault), length: lengthBetween(horn, 0, lengthOf(shop)) };
}

/** The two dowel holes may err in any direction in each half, which shifts and turns one half on the other. */
function halves(shop, fault) {
  const both = [shop.parts["half-a"], shop.parts["half-b"]];
  const dowels = dowelHoles(partingHoles(both[0]));
  const callouts = both.map((half) => calloutOf(half, dowels[0]));
  if (callouts.some((callout) => !callout?.position)) fault("unstated", "the dowel holes have no position tolerance");
  const [nominal] = figures(
    shop.bought.map(({ description }) => ({ text: description })),
    /ISO 8734 #/,
  );
  // ISO 8734 pins are m6, whose least size is this far over the nominal one.
  const pin = nominal + (nominal <= 3 ? 0.002 : nominal <= 6 ? 0.004 : 0.006);
  const error = callouts.reduce(
    (sum, { position = 0, most = pin } = {}) => sum + (position + Math.max(0, most - pin)) / 2,
    0,
  );
  const [[y1, z1], [y2, z2]] = dowels.map(({ centre }) => centre);
  const stepAt = (z) => {
    const lever = (z - (z1 + z2) / 2) / ((y2 - y1) ** 2 + (z2 - z1) ** 2);
    return [1, -1].reduce(
      (sum, side) => sum + error * Math.hypot(0.5 + side * lever * (z2 - z1), lever * (y2 - y1)),
      0,
    );
  };
  return {
    rings: both.flatMap((half) => ringsOn(half, [0, 0], (z) => 2 * stepAt(z), fault)),
    length: lengthBetween(both[0], 0, lengthOf(shop)),
  };
}

function printed(shop, fault) {
  const { print } = shop.parts;
  if (!print) return halves(shop, fault);
  return { rings: ringsOn(print, [0, 0], () => 0, fault), length: lengthBetween(print, 0, lengthOf(shop)) };
}

/** Electroforms that are bonded into a seat: an insert in its host, or the horn in its flanges. */
function seatFaults({ parts, assemblySheet }, fault) {
  for (const host of Object.values(parts)) {
    const insert = parts[`${host.id}-insert`];
    const guest = insert ?? (/flange$/.test(host.id) && parts.horn);
    if (!guest) continue;
    const stated = figures([...host.sheet, ...assemblySheet], /gap of # to # on the diameter/);
    const [seat] = limitsOf(host.sheet).bores;
    if (!limitsOf(guest.sheet).shafts.some((shaft) => minus(seat, shaft)[0] > 0 && within(minus(seat, shaft), stated)))
      fault("joint", `${guest.id} does not leave the stated gap in ${host.id}`);
    if (!insert) continue;
    const [drawn, formed] = [insert, parts[`${host.id}-mandrel`]].map(({ sheet }) => {
      const [tolerance, z] = figures(sheet, /Z FROM A ±# ACROSS X.*?ROUND Ø ±[\d.]+ #/);
      return about(z, tolerance);
    });
    const made = plus(formed, cutFrom(insert.sheet, host.sheet, fault));
    if (!within(made, drawn))
      fault("insert-chain", `the flats of ${insert.id} start at ${shown(made)}, not ${shown(drawn)}`);
  }
}

/** Where the horn's sheet is looser than its record, a warning must say so. */
function warningFaults({ record, findings, horn }, length, fault) {
  const asked = record.fabrication.tolerances;
  const axial = Math.max(asked.assembledAxial ?? 0, asked.axial);
  // A ring that the record singles out keeps its own figure, whatever the others are allowed.
  const askedOf = (ring) => {
    const own = record.rings?.find((entry) => entry.ring === ring)?.tolerances?.axial ?? asked.axial;
    return own === asked.axial ? axial : own;
  };
  const looser = {
    axial:
      (length[1] - length[0]) / 2 > axial + SLACK_MM ||
      horn.grooves.some((row) => row.axial_tolerance_mm > askedOf(row.ring) + SLACK_MM),
    runout: runoutOf(horn.sheet) > (asked.assembledRunout ?? asked.runout) + SLACK_MM,
  };
  const warnings = findings.filter(({ severity }) => severity === "warning");
  for (const size of Object.keys(looser)) {
    const says = ({ code, path }) =>
      code === "print-accuracy" || (code === "tolerance-chain" && path.toLowerCase().endsWith(size));
    if (looser[size] && !warnings.some(says))
      fault("no-warning", `the horn's ${size} tolerance is looser than the record's`);
  }
}

/** Every corner of a groove table is a corner of the contour beside it. */
function originFaults({ id, contour, grooves }, fault) {
  const missing = grooves.filter((row) =>
    [
      [row.slot_start_z_mm, row.slot_diameter_mm],
      [row.slot_end_z_mm, row.slot_diameter_mm],
      [row.slot_end_z_mm, row.tooth_diameter_mm],
    ].some(
      ([z, diameter]) => !contour.some((corner) => Math.hypot(corner[0] - z, corner[1] - diameter / 2) < SLACK_MM),
    ),
  );
  if (missing.length > 0)
    fault("origin", `the contour of ${id} lacks the corners of ${missing.length} rings in its table`);
}

export const chainFaults = (shop) =>
  faultsOf((fault) => {
    const { horn } = shop;
    const assemble = { turned, stacked, electroformed, printed, "split-block": halves }[shop.process];
    const { rings, length } = assemble(shop, fault);
    const drawn = new Map(ringsOn({ id: "the horn", ...horn }, [0, 0], () => 0, fault).map((row) => [row.ring, row]));
    const drawnLength = lengthBetween(horn, 0, lengthOf(shop));
    const worst = (kind, test, describe) => {
      const failed = rings.findLast((made) => !test(made, drawn.get(made.ring)));
      if (failed) fault(kind, `ring ${failed.ring}: ${describe(failed)}, drawn as ${describe(drawn.get(failed.ring))}`);
    };
    if (new Set(rings.map(({ ring }) => ring)).size !== drawn.size) fault("axial-chain", "a ring is in no part");
    worst(
      "axial-chain",
      (made, { walls }) => made.walls.every((wall, side) => within(wall, walls[side])),
      ({ walls }) => shown(walls[1]),
    );
    worst(
      "diameter-chain",
      (made, { diameter }) => made.diameter <= diameter + SLACK_MM,
      ({ diameter }) => `±${diameter}`,
    );
    worst(
      "runout-chain",
      (made, { runout }) => made.runout <= runout + SLACK_MM,
      ({ runout }) => shown([runout]),
    );
    if (!within(length, drawnLength)) fault("length-chain", `${shown(length)}, drawn as ${shown(drawnLength)}`);
    seatFaults(shop, fault);
    warningFaults(shop, drawnLength, fault);
    for (const part of Object.values(shop.parts)) if (part.contour) originFaults(part, fault);
  });
