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

/** Finds what lies near a box without looking at everything on the sheet. */
function neighbourhoods() {
  const squares = new Map();
  const around = ({ left, right, bottom, top }) => {
    const lists = [];
    for (let x = Math.floor(left / 20); x <= right / 20; x++)
      for (let y = Math.floor(bottom / 20); y <= top / 20; y++) {
        if (!squares.has(1000 * x + y)) squares.set(1000 * x + y, []);
        lists.push(squares.get(1000 * x + y));
      }
    return lists;
  };
  return {
    add(box, thing) {
      for (const list of around(box)) list.push(thing);
    },
    find(box, test) {
      for (const list of around(box)) for (const thing of list) if (test(thing)) return thing;
    },
  };
}

/** Everything that would make a sheet hard to read: text that is small, off the paper, or under other text or a line. */
export function legibilityFaults({ items, paper }) {
  const primitives = primitivesOf(items);
  const [strokes, earlier] = [neighbourhoods(), neighbourhoods()];
  const drawn = boundsOf(items);
  const isInside =
    drawn.left >= 14.9 &&
    drawn.right <= paper.widthMm - 4.9 &&
    drawn.bottom >= 4.9 &&
    drawn.top <= paper.heightMm - 4.9;
  if (!isInside) return ["something leaves the border"];
  for (const points of primitives.flatMap(strokesOf)) strokes.add(boundsOf([{ kind: "path", points }]), points);
  const texts = primitives.filter(({ kind }) => kind === "text");
  const faults = [];
  for (const primitive of texts) {
    const { text, heightMm } = primitive;
    const box = boundsOf([primitive]);
    if (heightMm < 2.5) faults.push(`"${text}" is small`);
    if (/NaN|undefined|Infinity|\de-\d/.test(text) && !text.includes("design")) faults.push(`"${text}" is no number`);
    const inner = { left: box.left + 0.1, right: box.right - 0.1, bottom: box.bottom + 0.1, top: box.top - 0.1 };
    if (strokes.find(inner, ([from, to]) => crosses(from, to, inner))) faults.push(`a line crosses "${text}"`);
    const other = earlier.find(
      inner,
      ({ box: b }) => b.left < inner.right && inner.left < b.right && b.bottom < inner.top && inner.bottom < b.top,
    );
    if (other) faults.push(`"${text}" overlaps "${other.text}"`);
    earlier.add(box, { text, box });
  }
  return faults;
}

/** Of a grid of squares, 16 along the frame, the share that hold any ink. Those over the title block are left out. */
export function inkShare({ items, paper }) {
  const [left, bottom, right, top] = [20, 10, paper.widthMm - 10, paper.heightMm - 10];
  const [columns, rows] = [16, Math.round((16 * (top - bottom)) / (right - left))];
  const inked = new Set();
  const ink = ([x1, y1], [x2, y2]) => {
    const steps = Math.ceil(Math.hypot(x2 - x1, y2 - y1) / 4) + 1;
    for (let step = 0; step <= steps; step++) {
      const [x, y] = [x1 + ((x2 - x1) * step) / steps, y1 + ((y2 - y1) * step) / steps];
      if (x > left + 1 && x < right - 1 && y > bottom + 1 && y < top - 1 && !(x > right - 181 && y < bottom + 41))
        inked.add(
          Math.floor((columns * (x - left)) / (right - left)) +
            columns * Math.floor((rows * (y - bottom)) / (top - bottom)),
        );
    }
  };
  for (const primitive of primitivesOf(items)) {
    const box = primitive.kind === "text" && boundsOf([primitive]);
    if (box) ink([box.left, box.bottom], [box.right, box.top]);
    for (const [from, to] of strokesOf(primitive)) ink(from, to);
  }
  return (
    inked.size /
    (columns * rows - Math.floor((columns * 180) / (right - left)) * Math.floor((rows * 40) / (top - bottom)))
  );
}

/** Without the inspection plan's balloons. */
export const textsOf = ({ sheets }) =>
  sheets.flatMap(({ items }) => primitivesOf(items).flatMap(({ text, layer }) => (layer !== "ITEMS" && text) || []));
