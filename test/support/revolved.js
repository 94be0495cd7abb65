/** By Pappus's theorem, from [r, z] corners. */
export function revolvedMm3(corners) {
  const moment = corners.reduce((total, [r1, z1], index) => {
    const [r2, z2] = corners[(index + 1) % corners.length];
    return total + ((r1 + r2) * (r1 * z2 - r2 * z1)) / 6;
  }, 0);
  return Math.abs(2 * Math.PI * moment);
}
