// A stack's rings as their meshes and their sheet have them, and the dowels that they may sit on.
import { about, lengthBetween, minus, playOf, plus, runoutOf } from "./part-sizes.js";
import { allFigures, faultsOf, figures, wordsOf } from "./shop-package.js";
import { extent, outlines, probe, slice } from "./slices.js";

/** A mesh has single precision. */
const SAME_MM = 2e-3;

/** The ± in a ring's row of its table: on its diameters, and on a recess's depths. */
export function tolerancesOf({ ringsSheet }, { part }) {
  const row = new RegExp(`${part} \\d+(?: [\\d.]+)+ ±#(?: [\\d.]+)+(?: ±#)?`);
  const [diameter, depth = 0] = figures(ringsSheet, row);
  return { diameter, depth };
}

/** Piled up as the stacking table says, the rings must have the bore of sections.csv: each section, and each pocket. */
export const ringFaults = (shop) =>
  faultsOf((fault) => {
    const radiiAt = (z) => {
      const row = shop.stacking.findLast(({ start_z_mm }) => start_z_mm < z);
      return probe(shop.ringMeshes[row.part], 0, [1e-6, z - row.start_z_mm]).filter((x) => x > 0);
    };
    let z = 0;
    for (const [index, { role, length_mm, radius_mm }] of shop.bore.slice(0, -1).entries()) {
      const { pocket_length_mm: pocket = 0, pocket_radius_mm: lip, radius_mm: floor } = shop.bore[index - 1] ?? {};
      const wanted = [
        [z + (pocket + length_mm) / 2, [radius_mm]],
        ...(pocket ? [[z + pocket / 2, [radius_mm, lip, floor]]] : []),
      ];
      z += length_mm;
      if (role !== "slot" && role !== "tooth") continue;
      for (const [at, radii] of wanted) {
        const found = radiiAt(at);
        if (radii.some((radius, each) => !(Math.abs(found[each] - radius) < SAME_MM)))
          fault("wrong-bore", `at z ${at} the rings have ${found}, not ${radii}`);
      }
    }
  });

/** The limits and the zone of the two dowel holes on a sheet. A flange may have two holes too, in a wider zone. */
function dowelHolesOn(sheet) {
  const [least, most, depth, zone] = allFigures(sheet, /2× Ø#\/#(?:, # DEEP| THRU).*?TOWARD Y Ø# A/).sort(
    (a, b) => a[3] - b[3],
  )[0];
  return { least, most, depth, zone };
}

/** ISO 286 up to Ø10, in µm: the lower limit of m6, and the width of grade 6. */
const gradeOf = (diameter) => (diameter <= 3 ? [2, 6] : diameter <= 6 ? [4, 8] : [6, 9]);

/** The sizes of a stack on dowels at their limits, and the most that a ring on them can run out. */
export function pinnedStackOf(shop) {
  const { parts, stacking, ringsSheet, assemblySheet, horn, bought } = shop;
  const [block, plate] = [parts["feed-block"], parts["aperture-plate"]];
  const { description } = bought.find((each) => /Dowel/.test(each.description));
  const [diameter, length] = figures([{ text: description }], /(?:8734 |Ø)# [mh]6 × #/);
  const [over, grade] = gradeOf(diameter).map((um) => um / 1000);
  const pin = /m6/.test(description) ? [diameter + over, diameter + over + grade] : [diameter - grade, diameter];
  const holes = { block: dowelHolesOn(block.sheet), plate: dowelHolesOn(plate.sheet), ring: dowelHolesOn(ringsSheet) };
  const stray = ({ most, zone }) => most - pin[0] + zone;

  const [thickness] = figures(ringsSheet, /T ±#/);
  const rings = stacking.map(({ thickness_mm }) => about(thickness_mm, thickness));
  const [inspected] = figures(assemblySheet, /lip's bore runs out no more than #/);
  const plateRunout = inspected + runoutOf(plate.sheet);
  const [bow] = figures(assemblySheet, /straight within #/);
  const dowelRunout = Math.max(stray(holes.block), plateRunout + stray(holes.plate)) + 2 * bow;
  const [noseMost, noseLeast, own] = figures(ringsSheet, /their outside is Ø#\/#.*? no more than #/);
  const nosePlay = playOf([{ text: `Ø${noseMost}/${noseLeast} h5` }], plate.sheet, () => {});
  const recess = figures(ringsSheet, /ØR (?:and ØL )?runs? out no more than #/)?.[0] ?? 0;
  const pinned = stacking.filter((row) =>
    / \d+°/.test(new RegExp(`${row.part}( [\\d.±]+)+°?`).exec(wordsOf(ringsSheet))[0]),
  );
  // The socket's depth is a reference, which places the lip on the sheet but holds nothing.
  const placed = plate.sheet.map((entry) => ({ ...entry, text: entry.text.replace(/^\(([\d.]+)\)$/, "$1 ±9") }));
  return {
    rings,
    pinned,
    pin,
    length,
    holes,
    block: lengthBetween(block, 0, stacking[0].start_z_mm),
    lip: lengthBetween(
      { ...plate, sheet: placed },
      horn.grooves.at(-1).slot_end_z_mm,
      extent(plate.mesh, ([, , z]) => z)[1],
    ),
    /** From the feed block to the plate's back. */
    span: plus(...rings.slice(0, pinned.length), about(...figures(plate.sheet, /until they stand # ±#/))),
    runout: Math.max(dowelRunout + stray(holes.ring) + recess, plateRunout + nosePlay + own),
  };
}

function notchFaults({ ringMeshes }, { pinned }, dowel, fault) {
  for (const { part, thickness_mm, notch_deg } of pinned) {
    const [rim] = outlines(slice(ringMeshes[part], 2, 0.9 * thickness_mm)).sort((a, b) => b.radius - a.radius);
    const [[x, y]] = rim.edges.flat().sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
    const degrees = (angle) => ((angle * 180) / Math.PI + 720) % 360;
    const fromDowel = degrees(Math.atan2(y, x) - Math.atan2(dowel[1], dowel[0])) % 180;
    const missed = Math.abs(((degrees(Math.atan2(y, x)) - notch_deg + 540) % 360) - 180);
    if (missed > 2 || fromDowel < 5 || fromDowel > 85)
      fault("notch", `${part} has its notch ${fromDowel}° from a dowel`);
  }
}

/** `holesOf` gives a part's holes along z. */
export function dowelFaults(shop, holesOf, fault) {
  const stack = pinnedStackOf(shop);
  const { pinned, pin, length, holes, span } = stack;
  const { parts, ringMeshes, ringsSheet, assemblySheet, bought } = shop;
  const [block, plate] = [parts["feed-block"], parts["aperture-plate"]];
  const inPlate = holesOf(plate).filter(({ from }) => from - extent(plate.mesh, ([, , z]) => z)[0] < SAME_MM);
  const inBlock = holesOf(block).filter(({ to }) => extent(block.mesh, ([, , z]) => z)[1] - to < SAME_MM);
  const inRings = pinned.map(({ part }) => holesOf({ id: part, mesh: ringMeshes[part], sheet: ringsSheet }));
  const same = (a, b) => Math.hypot(a.centre[0] - b.centre[0], a.centre[1] - b.centre[1]) < SAME_MM;
  for (const own of [inBlock, ...inRings])
    if (inPlate.length !== 6 || !inPlate.every((hole) => own.some((mate) => same(hole, mate))))
      return fault("hole-misses", "a part lacks one of the plate's six holes");

  for (const sliding of [holes.block, holes.ring])
    if (sliding.least < pin[1] + sliding.zone + holes.plate.zone - 1e-9 || holes.plate.least < pin[1])
      fault("dowel-room", `a dowel of up to Ø${pin[1]} may not enter Ø${sliding.least}`);
  const [set] = figures(assemblySheet, /Set each # deep/);
  const collar = inBlock[0].to - inBlock[0].from;
  const [inCollar] = minus([length - set, length - set], span);
  if (set > holes.plate.depth || set < pin[1] || inCollar < Math.min(collar, pin[1]))
    fault("dowel-length", `a dowel enters the plate by ${set} and the block by ${inCollar}`);

  const { description } = bought.find((each) => /Stud|screw/.test(each.description));
  const [diameter, screwLength] = figures([{ text: description }], /M# × #/);
  const [[thread, threadZone]] = allFigures(plate.sheet, /# MIN DEEP.*?TOWARD Y Ø# A/);
  const left = minus([screwLength - collar, screwLength - collar], span);
  const [studDepth] = figures(assemblySheet, /plate to a depth of #/) ?? [];
  const [least, most] = studDepth ? [studDepth, studDepth] : left;
  // A nut of ISO 4032 is under 0.9 diameters high.
  if (least < diameter || most > thread || (studDepth && left[0] - studDepth < 0.9 * diameter))
    fault("screw-length", `${description} has ${left} beyond the rings, for a thread of ${thread}`);
  for (const [sheet, own] of [
    [block.sheet, holes.block],
    [ringsSheet, holes.ring],
  ]) {
    const [clearance, zone] = allFigures(sheet, /4× Ø#\/[\d.]+ THRU ON Ø# .*?TOWARD Y Ø# A/)
      .filter(([, circle]) => Math.abs(circle / 2 - Math.hypot(...inPlate[0].centre)) < SAME_MM)
      .map(([size, , position]) => [size, position])[0];
    const offAxis = own.most + holes.plate.most - 2 * pin[0] + own.zone + holes.plate.zone;
    if (zone + threadZone + offAxis > clearance - diameter + 1e-9) fault("screw-room", `${offAxis} in Ø${clearance}`);
  }
  const dowel = inPlate.find(({ radius }) => Math.abs(2 * radius - holes.plate.least) < SAME_MM);
  notchFaults(shop, stack, dowel.centre, fault);
}
