import { sum } from "../base/numbers.js";

interface GlyphRun {
  readonly glyphs: readonly { advanceWidth: number }[];
  readonly positions: { xAdvance: number; yAdvance: number; xOffset: number; yOffset: number }[];
  readonly advanceWidth: number;
}

/** The font as fontkit opened it, which PDFKit keeps but does not declare. */
export interface OpenFont {
  hasGlyphForCodePoint(codePoint: number): boolean;
  glyphsForString(text: string): GlyphRun["glyphs"];
  layout(text: string, features?: unknown): GlyphRun;
}

/** Sets the font, and spares Western text the shaping engine, which would take half of the PDF's time to kern digits. */
export function useFont(pdf: PDFKit.PDFDocument, bytes: Uint8Array): OpenFont {
  const { font } = (pdf.font(bytes as Buffer) as unknown as { _font: { font: OpenFont } })._font;
  const shape = font.layout.bind(font);
  font.layout = (text, features): GlyphRun => {
    if (/[^ -ÿ]/.test(text)) return shape(text, features);
    const glyphs = font.glyphsForString(text);
    const positions = glyphs.map((glyph) => ({ xAdvance: glyph.advanceWidth, yAdvance: 0, xOffset: 0, yOffset: 0 }));
    return {
      glyphs,
      positions,
      get advanceWidth(): number {
        return sum(positions.map((position) => position.xAdvance));
      },
    };
  };
  return font;
}
