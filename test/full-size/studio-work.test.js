import { test } from "vitest";
import { sharedStudio } from "../support/studio.js";
import { runSequence } from "../support/studio-sequence.js";

const studios = sharedStudio();

test.each([2, 3, 4])("100 random steps in the studio, from seed %i, lose nothing", (seed) =>
  runSequence(studios, seed, 100),
);
