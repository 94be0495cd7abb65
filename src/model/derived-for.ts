// Derived tolerances hold for one bore, which the record names by a hash.
import { sha256 } from "../base/digest.js";
import { type Finding, warning } from "../base/finding.js";
import { listRuns, utf8 } from "../base/text.js";
import type { Design } from "../design/design.js";
import { noSuchRing } from "../horn/check-recipe.js";
import type { Horn } from "../horn/horn.js";

/** Stored records hold it, so what goes into it never changes. The prefix keeps YAML from reading it as a number. */
export async function boreHash({ bore, transition }: Horn): Promise<string> {
  const sizesMm = [
    ...bore.flatMap(({ lengthMm, startRadiusMm, endRadiusMm }) => [lengthMm, startRadiusMm, endRadiusMm]),
    ...(transition ? [transition.startZMm, transition.halfWidthMm, transition.halfHeightMm] : []),
    ...bore.flatMap(({ pocket }, index) => (pocket ? [index, pocket.lengthMm, pocket.innerRadiusMm] : [])),
  ];
  return `bore-${(await sha256(utf8(sizesMm.map((sizeMm) => sizeMm.toFixed(6)).join()))).slice(0, 12)}`;
}

export async function checkDerivedFor({ fabrication, rings }: Design, horn: Horn): Promise<Finding[]> {
  const { derivedFor } = fabrication.tolerances;
  if (derivedFor === undefined) return [];
  const gone = rings.filter(({ ring }) => ring > horn.rings.length);
  if (derivedFor === (await boreHash(horn))) return gone.map((override) => noSuchRing(override, horn.rings.length));
  const numbers = gone.map(({ ring }) => ring).sort((a, b) => a - b);
  const ignored = gone.length > 0 ? `; those of ${listRuns("ring", numbers)}, which this bore lacks, are ignored` : "";
  const message = `the tolerances were derived for another bore, so the yield that they had no longer holds${ignored}`;
  const remedy = `run hornsmith tolerance again; or, to keep them as your own, remove this field${ignored && " and the ignored entries"}`;
  return [warning("tolerances-outdated", "fabrication.tolerances.derivedFor", message, remedy)];
}
