// From a path that a user typed to the record's field.
import * as z from "zod";
import { Refusal, refuse } from "../base/finding.js";
import { plainWord } from "../base/text.js";
import { type FieldPath, pathSteps, pathText } from "../record/source.js";
import { recordSchema } from "./schema.js";
import { unknownKey, unwrap } from "./validate.js";

export interface Field {
  /** As the schema spells it. */
  readonly steps: FieldPath;
  readonly schema: z.core.$ZodType;
  readonly holds: "text" | "whole number" | "other";
}

/** Keys may be spelled as freely as in a record, and `chokes.0` is `chokes[0]`. Refuses a path that no record has. */
export function fieldAt(path: string): Field {
  const steps: PropertyKey[] = [];
  let schema: z.core.$ZodType = recordSchema;
  for (const step of pathSteps(path)) {
    const isPlace = /^\d+$/.test(String(step));
    const outer: z.core.$ZodType = unwrap(schema, isPlace ? [] : {});
    const above = pathText(steps);
    const place = { path: pathText([...steps, step]) };
    if (outer instanceof z.ZodObject) {
      const keys = Object.keys(outer.shape);
      const key = keys.find((known) => plainWord(known) === plainWord(String(step)));
      if (key === undefined) throw new Refusal([unknownKey(String(step), steps, keys, true)]);
      steps.push(key);
      schema = outer.shape[key];
    } else if (!(outer instanceof z.ZodArray)) {
      refuse("unknown-key", `${above} is set as a whole`, `end the path at ${above}`, place);
    } else if (isPlace) {
      steps.push(Number(step));
      schema = outer.element;
    } else refuse("unknown-key", `${above} is a list`, `name an entry by its place, from ${above}[0] on`, place);
  }
  const own = unwrap(schema);
  const isWhole = own instanceof z.ZodNumber && own.format === "safeint";
  return { steps, schema, holds: own instanceof z.ZodString ? "text" : isWhole ? "whole number" : "other" };
}
