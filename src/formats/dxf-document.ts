// What every DXF file shares: millimetres, named layers and safe text.
import { type Dxfier, DxfWriter, Units } from "@tarikjabiri/dxf";
import { oneLine } from "../base/text.js";
import type { LayerStyle } from "../drawing/sheet.js";

const LINE_WEIGHT_CODE = 370;

export function newDxf(layers: Readonly<Record<string, LayerStyle>>): DxfWriter {
  const dxf = new DxfWriter();
  dxf.setUnits(Units.Millimeters);
  dxf.setVariable("$MEASUREMENT", { 70: 1 });
  dxf.setVariable("$DWGCODEPAGE", { 3: "ANSI_1252" });
  dxf.setVariable("$LASTSAVEDBY", { 1: "hornsmith" });
  for (const [name, { colorIndex, weightMm, dashesMm }] of Object.entries(layers)) {
    if (dashesMm)
      dxf.addLType(
        name,
        name,
        dashesMm.map((lengthMm, index) => (index % 2 ? -lengthMm : lengthMm)),
      );
    const layer = dxf.addLayer(name, colorIndex, dashesMm ? name : "Continuous");
    // The library gives every layer a line weight of 0.
    const serialise = layer.dxfy.bind(layer);
    layer.dxfy = (tags: Dxfier): void => {
      serialise(tags);
      tags.lines[tags.lines.lastIndexOf(LINE_WEIGHT_CODE) + 1] = Math.round(100 * weightMm);
    };
  }
  return dxf;
}

/** Text as a TEXT entity shows it literally. The file is UTF-8, so only DXF's own control sequences need escaping. */
export function dxfText(text: string): string {
  return oneLine(text)
    .replace(/%{2,}/g, (run) => "%%%".repeat(run.length))
    .replaceAll("^", "^ ")
    .replace(/\\(?=[UM]\+)/gi, "\\U+005C")
    .replace(/%(?=<)/g, "\\U+0025");
}

export function dxfString(dxf: DxfWriter): string {
  return `${dxf.stringify()}\n`;
}
