import { boundsOf } from "../../src/drawing/figure.js";
import { primitivesOf } from "../../src/drawing/sheet.js";

/** Liang and Barsky's test of a line against a box. */
function crosses([x1, y1], [x2, y2], { left, right, bottom, top }) {
  let [enter, leave] = [0, 1];
  for (const [step, room] of [
    [x1 - x2, x1 - left],
    [x2 - x1, right - x1],
    [y1 - y2, y1 - bottom],
    [y2 - y1, top - y1],
  ]) {
    if (step === 0 && room < 0) return false;
    if (step < 0) enter = Math.max(enter, room / step);
    if (step > 0) leave = Math.min(leave, room / step);
  }
  return enter < leave;
}

function strokesOf(primitive) {
  if (primitive.kind === "text" || primitive.kind === "hatch") return [];
  const { center, radiusMm } = primitive;
  const points =
    primitive.points ??
    Array.from({ length: 48 }, (_, step) => [
      center[0] + radiusMm * Math.cos(step / 7.64),
      center[1] + radiusMm * Math.sin(step / 7.64),
    ]);
  const ring = primitive.kind === "path" && !primitive.closed ? points : [...points, points[0]];
  return ring.slice(1).map((point, index) => [ring[index], point]);
}

/** Everything that would make a sheet hard to read: text that is small, off the paper, or under other text or a line. */
export function legibilityFaults({ items }) {
  const primitives = primitivesOf(items);
  const strokes = primitives.flatMap(strokesOf);
  const texts = primitives.filter(({ kind }) => kind === "text").map((text) => ({ ...text, box: boundsOf([text]) }));
  const paper = boundsOf(items);
  const faults =
    paper.left >= 14.9 && paper.right <= 415.1 && paper.bottom >= 4.9 && paper.top <= 292.1
      ? []
      : ["something leaves the border"];
  texts.forEach(({ text, heightMm, box }, index) => {
    if (heightMm < 2.5) faults.push(`"${text}" is small`);
    if (/NaN|undefined|Infinity|\de-\d/.test(text) && !text.includes("design")) faults.push(`"${text}" is no number`);
    const inner = { left: box.left + 0.1, right: box.right - 0.1, bottom: box.bottom + 0.1, top: box.top - 0.1 };
    if (strokes.some(([from, to]) => crosses(from, to, inner))) faults.push(`a line crosses "${text}"`);
    const other = texts
      .slice(0, index)
      .find(
        ({ box: b }) => b.left < inner.right && inner.left < b.right && b.bottom < inner.top && inner.bottom < b.top,
      );
    if (other) faults.push(`"${text}" overlaps "${other.text}"`);
  });
  return faults;
}

export const textsOf = ({ sheets }) =>
  sheets.flatMap(({ items }) => primitivesOf(items).flatMap((primitive) => primitive.text ?? []));
