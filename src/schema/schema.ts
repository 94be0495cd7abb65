import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import { keysOf } from "../base/lists.js";
import { WARNING_CODES } from "../base/warning-codes.js";
import { everyLimit } from "../design/process.js";
import { ANTI_COCKING, FLANGE_FIGURES, FLANGES } from "../recipe/flanges.js";
import { DRAWING_UNITS, PROJECTIONS, SHEETS } from "../recipe/paper.js";
import { LISTED_PROFILES, PROFILES } from "../recipe/profiles/index.js";
import { CONVERTER_TYPES } from "../recipe/slots.js";
import { THREADS } from "../recipe/threads.js";
import { GUIDE_NAMES } from "../recipe/waveguides.js";
import { type DesignRecord, FORMAT_VERSION, SECTION_ROLES } from "../record/types.js";
import { PROCESSES, ROUTES } from "../route/index.js";
import {
  angle,
  choice,
  count,
  either,
  flag,
  frequency,
  group,
  groupOrNone,
  length,
  list,
  offAxis,
  position,
  positive,
  share,
  signedLength,
  text,
} from "./fields.js";
import { goalsGroup } from "./goals.js";
import { optimizeGroup } from "./optimize.js";

function profileParameters(): Record<string, z.ZodOptional> {
  const parameters = Object.values(PROFILES).flatMap((profile) => Object.entries(profile.parameters));
  return Object.fromEntries(
    parameters.map(([key, { meaning, fallback, isShare }]) => {
      const field = typeof fallback === "boolean" ? flag : isShare ? share : positive;
      return [key, field(meaning)];
    }),
  );
}

const flangeSizes = {
  ...Object.fromEntries(
    Object.entries(FLANGE_FIGURES).map(([name, { kind, meaning }]) => {
      if (kind === "count") return [name, count(`${meaning}.`, name === "holes" ? 2 : 0, 36)];
      return [
        name,
        kind === "angle" ? angle(`${meaning}.`) : length(`${meaning}.`, { mayBeZero: kind === "lengthOrZero" }),
      ];
    }),
  ),
  thread: choice("Threads the screw holes.", keysOf(THREADS)),
};

const shopLimits = Object.fromEntries(
  Object.entries(everyLimit(ROUTES)).map(([name, { meaning, fallback, isLength }]) => [
    name,
    (isLength ? length : positive)(`${meaning}. Default: ${fallback}.`),
  ]),
);

const boreTolerances = {
  diameter: length("± on each diameter of the bore."),
  axial: length("± on each wall's distance from the input face."),
};

const layerFields = {
  thickness: length("Such as 2 um. Zincate needs none."),
  tolerance: length("± on the thickness. Default: limits.platingShare of it.", { mayBeZero: true }),
  specification: text("Such as ASTM B488 type III. Default: the metal's usual standard."),
};

const recordGroup = group("A corrugated horn, as hornsmith reads it.", {
  $schema: text("Where an editor finds this schema; hornsmith ignores it.", 2000),
  version: z
    .literal(FORMAT_VERSION, `${FORMAT_VERSION}, the record format of this release`)
    .describe("The record format."),
  name: text("Names the output folder, the files and the solids. Default: the file's stem."),
  band: group("The band: min and max, or center alone for ±5 %.", {
    min: frequency("The lowest frequency."),
    max: frequency("The highest frequency."),
    center: frequency("The design frequency, which sets λ. Default: √(min·max), or 1.2·min for a wide band."),
  }),
  beam: group("The Gaussian beam that is wanted.", {
    waistRadius: length("The 1/e field radius at the waist. It sets the aperture unless that is given."),
    modes: choice("1 for HE11, 2 with HE12, 3 with HE13 too. Default: 2.", [1, 2, 3]),
  }),
  profile: group("The curve that the tooth tips follow.", {
    type: choice("Default: sin-parallel.", [...keysOf(PROFILES), ...keysOf(LISTED_PROFILES)]),
    inputRadius: length("The radius at the throat. Default: 3λ/2π."),
    apertureRadius: length("The radius at the aperture. Default: from the beam."),
    length: length("The length of the flare. Default: the template's, scaled with the aperture's area."),
    parallelLength: length("The length of the parallel section after the flare.", { mayBeZero: true }),
    ...profileParameters(),
    points: list(
      "For a spline: the points that it runs through.",
      group("One point.", {
        z: length("Along the flare.", { mayBeZero: true }).unwrap(),
        radius: length("The tooth radius there.").unwrap(),
      }),
      500,
    ),
    segments: list(
      "For a chain: its curves, each starting where the last one ends.",
      group("One curve.", {
        type: choice("Default: linear.", keysOf(PROFILES)),
        length: length("Its length.").unwrap(),
        endRadius: length("The tooth radius at its end.").unwrap(),
        ...profileParameters(),
      }),
      100,
    ),
    sections: list(
      "For a table: the bore itself, from the input to the aperture.",
      group("One cylinder or cone.", {
        length: length("Its length.").unwrap(),
        radius: length("Its radius at the start.").unwrap(),
        endRadius: length("For a cone."),
        role: choice("Default: told from the radii.", SECTION_ROLES),
        pocket: group("Makes a slot ring-loaded: it goes on behind a lip, under the next tooth.", {
          length: length("How far it goes on.").unwrap(),
          radius: length("The lip's outer radius, where the pocket starts.").unwrap(),
        }),
      }),
      LIMITS.sections,
    ),
    file: text("For a table: a CSV, TSV, text or xlsx file, from the record's folder.", 2000),
    units: text("The unit of the table's sizes, where its headings name none."),
    columns: text("The table's headings in order, as a comma list; - skips a column.", 2000),
    sheet: text("The workbook's sheet."),
    decimal: choice("The table's decimal mark, where it cannot be told.", ["point", "comma"]),
    reverse: flag("The table's rows, or the sections, start at the aperture. Default: false."),
  }),
  corrugations: groupOrNone("The slots and teeth, or none for a smooth wall.", {
    pitch: length("One slot and one tooth. Default: λ/5, or λ/10 for a wide band."),
    slotRatio: positive("Slot width over pitch, below 1; the paper advises 0.7 to 0.9."),
    depthFrequency: frequency(
      "The slots past the converter are a quarter wave deep at this frequency. Default: the centre.",
    ),
    outputFrequency: frequency("Tapers the slots' depth toward a quarter wave at this frequency, at the aperture."),
    converter: group("The first slots, which turn TE11 into HE11.", {
      type: choice(
        "depth starts with deep slots, width with narrow ones too, and ring-loaded with narrow mouths. Default: depth.",
        CONVERTER_TYPES,
      ),
      firstRatio: share("The first slot's width over the pitch, at its mouth. Default: 0.125, or 0.1 if ring-loaded."),
      firstSlope: positive("How fast the slots first grow shallower, against an even taper. Default: 1."),
      mouthShare: share("The narrow mouth's share of a ring-loaded slot's depth. Default: 2/3."),
      slots: count("How many; the paper advises 5 to 12.", 0),
      sigma: positive("The first slot's depth in wavelengths; the paper advises 0.4 to 0.5."),
    }),
  }),
  feed: group("The guide before the first slot.", {
    length: length("The straight guide. Default: 1λ, or what a flange needs. It is added before a table.", {
      mayBeZero: true,
    }),
    radius: length("Its radius, where that differs from the throat's. Needs taperLength."),
    taperLength: length("The cone or transition from the guide to the throat; 0 makes a step.", { mayBeZero: true }),
    // As one of two forms, a name that is unknown gets no "did you mean": a guide one character off is another size.
    waveguide: either(
      "Makes the guide rectangular, with a transition that is 5λ long by default.",
      "a guide from WR-650 to WR-1.0 by its WR, WM, R or WG name, such as WR-3.4, WM-864, R900 or WG27; or its inside sizes as { width, height }",
      choice("A standard guide.", GUIDE_NAMES),
      group("The inside of any other guide.", {
        width: length("The broad wall, along x.").unwrap(),
        height: length("The narrow wall, along the electric field.").unwrap(),
      }),
    ),
  }),
  flange: group("The flange on the input face. Any size given replaces the standard's.", {
    type: choice("A standard flange, or custom for a round one of your own.", keysOf(FLANGES)),
    ...flangeSizes,
  }),
  apertureFlange: group(
    "A round mounting flange at the aperture. Its circle and diameter follow the body unless given.",
    Object.fromEntries(Object.entries(flangeSizes).filter(([name]) => !ANTI_COCKING.some((own) => own === name))),
  ),
  body: group("The outside.", {
    shape: choice("A cylinder, or a contour that follows the slots. Default: cylinder.", ["cylinder", "contour"]),
    wall: length("The metal left over the deepest slot. Default: 1.5 mm."),
    lip: length("Added to the last tooth, so that the aperture can be faced. Default: 0.", { mayBeZero: true }),
    backPlate: length("The metal behind the chokes' deepest floor. Default: λ/10, from 1.5 to 5 mm."),
    outerRadius: length("A cylinder's radius, to suit bar stock or a mount."),
  }),
  chokes: list(
    "Axial grooves round the aperture, from the axis outward. The first starts at the body's outside.",
    group("One groove, and the ring outside it.", {
      width: length("Across the groove.").unwrap(),
      depth: length("From the top of its ring to its floor.").unwrap(),
      wall: length("The ring's thickness. Default: λ/20."),
      setback: signedLength("How far the ring's top lies behind the aperture; negative is ahead of it. Default: 0."),
    }),
    LIMITS.chokes,
  ),
  dish: group("The reflector that the horn feeds: fOverD for a prime focus, or else halfAngle.", {
    fOverD: positive("Focal length over diameter, such as 0.4."),
    diameter: length("With fOverD, counts the horn's own shadow."),
    halfAngle: offAxis("Half the angle that an offset dish or a subreflector subtends, in degrees."),
    focus: position("Where the focus lies from the aperture; negative is inside. Default: the best for the band."),
  }),
  fabrication: group("What the shop needs to know.", {
    process: choice("How the horn is made. It adds that route's parts and checks.", PROCESSES),
    plating: either(
      "Plating of the bore. Sizes apply after it.",
      "one layer, such as { material: gold, thickness: 2 um }, or a list of up to 8",
      group("One layer.", { material: text("Default: gold."), ...layerFields }),
      list(
        "Layers from the base metal outward, such as zincate, nickel, gold.",
        group("One layer.", {
          material: text("Such as gold, electroless nickel or zincate.").unwrap(),
          ...layerFields,
        }),
        8,
      ),
    ),
    stock: list(
      "Sheet thicknesses for stacked rings. Each washer or stepped ring takes the nearest.",
      length("One thickness."),
      100,
    ),
    cutting: choice("How stacked rings are cut. Default: machined.", ["machined", "etched"]),
    platelets: choice("A washer for each slot and tooth, or one stepped ring for both. Default: washers.", [
      "washers",
      "stepped",
    ]),
    holder: choice("What centres stacked rings. Default: sleeve.", ["sleeve", "dowels"]),
    split: flag("Print the horn as two halves. Default: false."),
    limits: group("What the shop can do.", shopLimits),
    material: text(
      "Printed on the drawing. A metal or alloy such as brass, 6061-T6 or C10100 also gives the mass and the wall loss.",
    ),
    density: positive("In g/cm³, for the mass."),
    conductivity: positive(
      "Of the bore's surface in S/m, for the wall loss. Default: from the plating's layers and the material.",
    ),
    roughness: length("Ra of the bore and the input face, such as 0.8 um."),
    tolerances: group("Defaults scale with the wavelength.", {
      ...boreTolerances,
      flatness: length("Of the input face."),
      squareness: length("Of the input bore's axis to the input face."),
      runout: length("Of tooth tips and slot floors to the input bore's axis."),
      cornerRadius: length("The largest radius in a slot's corners."),
      assembledAxial: length("± on each wall of a horn made from several parts, where axial is too tight for that."),
      assembledRunout: length("The runout of a horn made from several parts, where runout is too tight for that."),
      derivedFor: text("Written by hornsmith tolerance: the bore that it derived them for."),
    }),
  }),
  rings: list(
    "Changes to single rings, kept exactly as given.",
    group("One ring.", {
      ring: count("Its number; ring 1 is nearest the input.", 1).unwrap(),
      radius: length("The radius of the tooth's tip."),
      slotDepth: length("From that tip to the slot's floor."),
      slotWidth: length("The slot's width."),
      toothWidth: length("The tooth's width."),
      mouthWidth: length("Makes the slot ring-loaded: its width at the tip."),
      mouthDepth: length("From the tip to where a ring-loaded slot widens."),
      tolerances: group("This ring's own tolerances.", boreTolerances),
      critical: flag("Marks the ring on the drawing as one to inspect."),
    }),
    LIMITS.rings,
  ),
  goals: goalsGroup,
  optimize: optimizeGroup,
  drawing: group("The sheets and their title block.", {
    units: choice("Of the sheets. Solids, tables and 1:1 files stay in mm. Default: mm.", DRAWING_UNITS),
    sheet: choice("Default: A3, or ANSI B in inches.", keysOf(SHEETS)),
    projection: choice("First or third angle. Default: first, or third in inches or on an ANSI sheet.", PROJECTIONS),
    title: text("Default: Corrugated horn, with the band."),
    number: text("The identification number. Default: the name."),
    revision: text("The revision index."),
    date: text("The date of issue, such as 2026-03-31."),
    owner: text("The legal owner."),
    creator: text("Who made the drawing."),
    approver: text("Who approved it."),
    notes: list("Further notes for the shop.", text("One note.", 1000), 50),
  }),
  resolution: length("Bore sizes are rounded to this; 0 turns it off. Default: the power of ten at or below λ/2000.", {
    mayBeZero: true,
  }),
  output: choice("guide, if the horn feeds a guide of its last radius. Default: space.", ["space", "guide"]),
  accept: list(
    "Warnings that you have weighed. Each becomes a note, also under --strict.",
    z
      .literal(WARNING_CODES, "a warning's code, as check prints it in square brackets; an error cannot be accepted")
      .describe("A warning's code.")
      .optional(),
    100,
  ),
});

export const recordSchema: z.ZodType<DesignRecord> = recordGroup.unwrap();
