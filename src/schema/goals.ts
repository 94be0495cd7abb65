import type * as z from "zod";
import type { GoalField } from "../goals/goal.js";
import { goalEntries } from "../goals/index.js";
import { fullAngle, group, length, level, offAxis, percentage, position } from "./fields.js";

function goalField(field: GoalField): z.ZodOptional {
  if (field.kind === "level") return level(field.meaning, field.least, field.most, field.example);
  return { share: percentage, length, position, offAxis, angle: fullAngle }[field.kind](field.meaning);
}

export const goalsGroup = group(
  "What optimize aims for, and what tolerance must keep. Each holds over the whole band.",
  {
    ...Object.fromEntries(
      goalEntries().map(([name, { field, atAngle }]) => [
        name,
        atAngle
          ? group(atAngle.meaning, { angle: goalField(atAngle.field).unwrap(), dB: goalField(field).unwrap() })
          : goalField(field),
      ]),
    ),
    within: group(
      "How far each target may stray away from the band's centre.",
      Object.fromEntries(
        goalEntries().flatMap(([name, goal]) => ("within" in goal ? [[name, goalField(goal.within)]] : [])),
      ),
    ),
  },
);
