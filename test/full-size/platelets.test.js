import fc from "fast-check";
import { expect, test } from "vitest";
import { plateletRecords } from "../support/shop-designs.js";
import { allFaults, packageOf } from "../support/stack-package.js";

test("a random stack of platelets has the horn's bore, closes its chains, and takes its screws and dowels", async () => {
  const property = fc.asyncProperty(plateletRecords, async (record) => {
    const shop = await packageOf(record).catch((refusal) => {
      if (refusal.name !== "Refusal") throw refusal;
      expect(refusal.findings.filter(({ code }) => /kernel|internal|invalid-section/.test(code))).toEqual([]);
    });
    fc.pre(shop !== undefined);
    expect(allFaults(shop)).toEqual([]);
  });
  const seed = Number(process.env.SEED ?? 67);
  await fc.assert(property, { seed, numRuns: 12 * Number(process.env.RUNS ?? 1), endOnFailure: true });
}, 900_000);
