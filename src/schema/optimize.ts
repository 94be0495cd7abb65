import * as z from "zod";
import { group, list, text } from "./fields.js";

const MOST_PATHS = 200;
const ENDS = "its two ends as [low, high], such as [0.7, 0.8] or [5 mm, 2 lambda]";

export const optimizeGroup = group("What optimize must leave alone, and how far it may move the rest.", {
  pin: list("Fields that keep their values.", text("A field's path, such as profile.apertureRadius."), MOST_PATHS),
  bounds: z
    .record(
      z.string(),
      z.array(z.union([z.number(), z.string()], ENDS), ENDS).length(2),
      "fields' paths, each with its ends, such as { profile.length: [20, 30] }",
    )
    .refine((bounds) => Object.keys(bounds).length <= MOST_PATHS, `at most ${MOST_PATHS} fields`)
    .describe("For a field's path, its [low, high]. Bounds also free a mating size.")
    .optional(),
});
