import * as z from "zod";
import { group, list, text } from "./fields.js";

const bound = z.union([z.number(), z.string()]);

export const optimizeGroup = group("What optimize must leave alone, and how far it may move the rest.", {
  pin: list("Fields that keep their values.", text("A field's path, such as profile.apertureRadius."), 200),
  bounds: z
    .record(z.string(), z.array(bound, "[low, high]").length(2), "fields' paths, each with its [low, high]")
    .describe("For a field's path, its [low, high]. Bounds also free a mating size.")
    .optional(),
});
