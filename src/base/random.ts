/** MurmurHash3's finaliser. */
function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** Even draws from `least` to `most`. */
export type Random = (least: number, most: number) => number;

/** Each stream of a seed stands alone, so results do not depend on the order or the thread in which they are drawn. */
export function seededRandom(seed: number, stream: number): Random {
  const key = scramble(scramble(seed + 0x9e3779b9) + stream);
  let count = 0;
  return (least, most) => least + ((most - least) * (scramble(key ^ scramble(++count)) + 0.5)) / 2 ** 32;
}
