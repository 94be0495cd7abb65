/** Handbook densities in g/cm³. Alloys of one name differ by a few percent. */
const DENSITY_G_PER_CM3: ReadonlyMap<string, number> = new Map([
  ["copper", 8.96],
  ["aluminium", 2.7],
  ["aluminum", 2.7],
  ["brass", 8.5],
  ["stainless steel", 8.0],
  ["silver", 10.49],
  ["gold", 19.3],
  ["nickel", 8.9],
  ["titanium", 4.5],
  ["invar", 8.1],
]);

export const KNOWN_MATERIALS: readonly string[] = [...DENSITY_G_PER_CM3.keys()];

export function densityGPerCm3(material: string): number | undefined {
  return DENSITY_G_PER_CM3.get(material.trim().toLowerCase());
}
