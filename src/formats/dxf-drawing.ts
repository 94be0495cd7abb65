// All sheets side by side in model space, in millimetres of paper.
import {
  type Dxfier,
  type DxfWriter,
  type EntitiesManager,
  Entity,
  HatchBoundaryPaths,
  HatchPolylineBoundary,
  HatchPredefinedPatterns,
  LWPolylineFlags,
  pattern,
  type vec3_t,
} from "@tarikjabiri/dxf";
import { at } from "../base/lists.js";
import { tidy } from "../base/numbers.js";
import { ARROW_MM, EXTENSION_MM, TEXT_GAP_MM } from "../drawing/dimension.js";
import { boundsOf, moved } from "../drawing/figure.js";
import { TEXT_MM } from "../drawing/lettering.js";
import {
  type Dimension,
  type Drawing,
  LAYERS,
  PAPER,
  type Point,
  type Primitive,
  type Text,
  type Wedge,
} from "../drawing/sheet.js";
import { dxfString, dxfText, newDxf } from "./dxf-document.js";

const SHEET_STEP_MM = PAPER.widthMm + 20;
/** Between the lines of the library's ANSI31 pattern at a scale of 1. */
const ANSI31_SPACING = 3.175;
const ALIGNMENTS = { left: 0, center: 1, right: 2 } as const;
/** Rotated, with its own block and its text placed by us. */
const LINEAR_DIMENSION_TYPE = 32 + 128;

function vector([x, y]: Point): vec3_t {
  return { x: Number(x.toFixed(9)), y: Number(y.toFixed(9)), z: 0 };
}

/** DXF's filled triangle, which the library lacks. */
class Solid extends Entity {
  constructor(private readonly wedge: Wedge) {
    super("SOLID", "AcDbTrace", { layerName: wedge.layer });
  }

  protected dxfyChild(tags: Dxfier): void {
    for (const corner of [0, 1, 2, 3]) tags.point3d(vector(at(this.wedge.points, Math.min(corner, 2))), corner);
  }
}

function addText(space: EntitiesManager, { text, anchor, heightMm, align, upright, layer }: Text): void {
  const placement =
    align === "left" ? {} : { horizontalAlignment: ALIGNMENTS[align], secondAlignmentPoint: vector(anchor) };
  space.addText(vector(anchor), heightMm, dxfText(text), {
    layerName: layer,
    rotation: upright ? 90 : undefined,
    ...placement,
  });
}

function addPrimitive(space: EntitiesManager, primitive: Primitive): void {
  const layerName = primitive.layer;
  if (primitive.kind === "text") addText(space, primitive);
  else if (primitive.kind === "wedge") space.addEntity(new Solid(primitive));
  else if (primitive.kind === "circle") space.addCircle(vector(primitive.center), primitive.radiusMm, { layerName });
  else if (primitive.kind === "hatch") {
    const boundary = new HatchBoundaryPaths();
    boundary.addPolylineBoundary(new HatchPolylineBoundary(primitive.points.map(vector)));
    space.addHatch(
      boundary,
      pattern({ name: HatchPredefinedPatterns.ANSI31, scale: primitive.spacingMm / ANSI31_SPACING }),
      { layerName },
    );
  } else if (primitive.points.length === 2) {
    space.addLine(vector(at(primitive.points, 0)), vector(at(primitive.points, 1)), { layerName });
  } else {
    const flags = primitive.closed ? LWPolylineFlags.Closed : LWPolylineFlags.None;
    space.addLWPolyline(
      primitive.points.map((point) => ({ point: vector(point) })),
      { layerName, flags },
    );
  }
}

const DIMENSION_LOOK = {
  DIMTXT: TEXT_MM.small,
  DIMASZ: ARROW_MM,
  DIMEXO: 0.5,
  DIMEXE: EXTENSION_MM,
  DIMGAP: TEXT_GAP_MM,
  DIMSCALE: 1,
};

/** One style for each scale, so that a CAD program measures true sizes in every view. */
function styleFor(dxf: DxfWriter, known: Set<string>, { scale, oneSided }: Dimension): string {
  const name = `SCALE_${String(scale).replace(".", "_")}${oneSided ? "_HALF" : ""}`;
  if (known.has(name)) return name;
  known.add(name);
  const hidden = Number(oneSided);
  const placement = {
    DIMTAD: 1,
    DIMTIH: 0,
    DIMTOH: 0,
    DIMSE2: hidden,
    DIMSD2: hidden,
    DIMTXSTY: dxf.document.styleStandard.handle,
  };
  Object.assign(dxf.tables.addDimStyle(name), DIMENSION_LOOK, placement, {
    DIMLFAC: tidy(1 / scale),
    DIMDEC: 6,
    DIMZIN: 8,
    DIMDSEP: 46,
  });
  return name;
}

function addDimension(dxf: DxfWriter, item: Dimension, blockName: string, styleName: string): void {
  const block = dxf.blocks.addBlock(blockName, dxf.document.objects, false);
  block.flags = 1;
  for (const primitive of [...item.picture, item.label]) addPrimitive(block, primitive);
  const { left, right, bottom, top } = boundsOf([item.label]);
  const axis = item.vertical ? 1 : 0;
  const entity = dxf.addLinearDim(vector(item.from), vector(item.to), {
    layerName: "DIMENSIONS",
    blockName,
    styleName,
    angle: item.vertical ? 90 : 0,
    definitionPoint: vector(item.through),
    middlePoint: vector([(left + right) / 2, (bottom + top) / 2]),
    ActualMeasurement: Number((Math.abs(item.to[axis] - item.from[axis]) / item.scale).toFixed(9)),
    // Written out, because a reader that ignores the style's scale would fill in a wrong number.
    text: item.label.text.replace("Ø", "%%c").replace("±", "%%p"),
  });
  Object.assign(entity, { dimensionType: LINEAR_DIMENSION_TYPE });
}

export function drawingDxf({ sheets }: Drawing): string {
  const dxf = newDxf(LAYERS);
  dxf.document.styleStandard.fontFileName = "arial.ttf";
  // LibreCAD redraws dimensions from these, not from their styles.
  for (const [name, value] of Object.entries(DIMENSION_LOOK)) dxf.setVariable(`$${name}`, { 40: value });
  const styles = new Set<string>();
  let dimensionCount = 0;
  sheets.forEach(({ items }, index) => {
    for (const item of moved(items, index * SHEET_STEP_MM, 0)) {
      if (item.kind === "dimension") addDimension(dxf, item, `*D${++dimensionCount}`, styleFor(dxf, styles, item));
      else addPrimitive(dxf.modelSpace, item);
    }
  });
  return dxfString(dxf);
}
