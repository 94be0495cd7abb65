import * as z from "zod";
import { error, type Finding, Refusal, refuse } from "../base/finding.js";
import { at } from "../base/lists.js";
import { closestWord, excerpt, listWords, plainWord } from "../base/text.js";
import { toNumber } from "../record/quantities.js";
import { type FieldPath, type Group, isGroup, pathText, type Source } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import { FORMAT_VERSION } from "../record/types.js";
import { recordSchema } from "./schema.js";

const MOST_FINDINGS = 100;

function valueAt(data: unknown, path: FieldPath): unknown {
  return path.reduce((value, step) => (value as Group | undefined)?.[step], data);
}

/** Of a field with two forms, the one that the value is written in, or else the first. */
export function unwrap(schema: z.core.$ZodType, value?: unknown): z.core.$ZodType {
  const inner = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  if (!(inner instanceof z.ZodUnion)) return inner;
  const fits = (form: z.core.$ZodType): boolean =>
    Array.isArray(value) ? form instanceof z.ZodArray : isGroup(value) && form instanceof z.ZodObject;
  return inner.options.find(fits) ?? at(inner.options, 0);
}

function fieldsOf(schema: z.core.$ZodType): Record<string, z.core.$ZodType> {
  const inner = unwrap(schema);
  return inner instanceof z.ZodObject ? inner.shape : {};
}

/** Every field's path, for telling users where a misplaced one belongs. */
function fieldPaths(schema: z.core.$ZodType, above: string[] = []): string[][] {
  return Object.entries(fieldsOf(schema)).flatMap(([key, field]) => [
    [...above, key],
    ...fieldPaths(field, [...above, key]),
  ]);
}

/**
 * A copy of the data in which text fields keep their typed characters, keys, numbers and choices may be spelled freely, an empty group counts as left out,
 * and unknown keys are reported and dropped.
 */
export function prepare(
  value: unknown,
  schema: z.core.$ZodType,
  path: FieldPath,
  source: Source,
  findings: Finding[],
): unknown {
  const field = unwrap(schema, value);
  if (field instanceof z.ZodString && (typeof value === "number" || typeof value === "boolean")) {
    return source.typedText(path) ?? String(value);
  }
  if (field instanceof z.ZodNumber && typeof value === "string" && !Number.isNaN(toNumber(value)))
    return toNumber(value);
  if (field instanceof z.ZodLiteral && typeof value === "string") {
    return [...field.values].find((option) => plainWord(String(option)) === plainWord(value)) ?? value;
  }
  if (field instanceof z.ZodArray && Array.isArray(value)) {
    return value.map((item, index) => prepare(item, field.element, [...path, index], source, findings));
  }
  if (field instanceof z.ZodObject && typeof value === "string" && plainWord(value) === "none") return "none";
  if (value === null && (field instanceof z.ZodObject || field instanceof z.ZodArray)) return undefined;
  if (!(field instanceof z.ZodObject && isGroup(value))) return value;
  const copy: Group = {};
  for (const [key, inner] of Object.entries(value)) {
    const known = Object.hasOwn(field.shape, key)
      ? key
      : Object.keys(field.shape).find(
          (other) => plainWord(other) === plainWord(key) && !(other in value || other in copy),
        );
    if (known) copy[known] = prepare(inner, field.shape[known], [...path, known], source, findings);
    else if (findings.length < MOST_FINDINGS)
      findings.push(source.locate(unknownKey(key, path, Object.keys(field.shape)), [...path, key]));
  }
  return copy;
}

/** `isInPath` is for a key that stands in a typed path, and not in a record. */
export function unknownKey(key: string, path: FieldPath, allKeys: string[], isInPath = false): Finding {
  const known = allKeys.filter((other) => !other.startsWith("$"));
  const meant = closestWord(key, known);
  const homes = fieldPaths(recordSchema).filter((other) => other.at(-1) === key);
  let remedy = `${isInPath ? "" : "remove it; "}the fields here are ${listWords(known, "and")}`;
  if (/^\d/.test(key) && !isInPath) remedy = "write decimals with a point: inside { } a comma starts the next field";
  else if (key.includes(":")) remedy = "put a space after the colon";
  else if (/diameter/i.test(key) && known.some((other) => /radius/i.test(other))) {
    remedy = `give half of it as ${listWords(known.filter((other) => /radius/i.test(other)))}`;
  } else if (meant && (homes.length === 0 || meant.toLowerCase().includes(key.toLowerCase())))
    remedy = `did you mean ${meant}?`;
  else if (homes.length > 0) remedy = `${isInPath ? "write" : "move it to"} ${listWords(homes.map(pathText))}`;
  return error("unknown-key", pathText([...path, key]), `there is no field "${excerpt(key)}" here`, remedy);
}

/** A field with two forms reports its fields' faults inside its own. */
function innerIssues(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  const inner = issue.code === "invalid_union" ? issue.errors.flat().filter(({ path }) => path.length > 0) : [];
  return inner.length > 0 ? inner.map((each) => ({ ...each, path: [...issue.path, ...each.path] })) : [issue];
}

function describeIssue(issue: z.core.$ZodIssue, value: unknown): Finding {
  const path = pathText(issue.path);
  if (value === undefined)
    return error("missing-field", path, "this field is required", `add ${path}: it is ${issue.message}`);
  let problem =
    isGroup(value) || Array.isArray(value) ? "this does not fit here" : `${excerpt(String(value))} does not fit here`;
  if (value === null || value === "") problem = "the field has no value";
  if (typeof value === "number" && !Number.isFinite(value)) problem = "the value is not a finite number";
  if (/^\s*[-−]\.?\d/.test(String(isGroup(value) ? "" : value)) && !/-\d|negative/.test(issue.message))
    problem = "the value is negative";
  if (typeof value === "string" && /\d,\d/.test(value))
    problem = "the comma could mark decimals or thousands: write the number with a point, or with neither";
  const options = issue.code === "invalid_value" ? issue.values.map(String) : [];
  // A name with other digits is another size, not a slip of spelling.
  const digitsOf = (word: string): string => word.replace(/\D/g, "");
  const meant =
    typeof value === "string"
      ? closestWord(
          value,
          options.filter((option) => !/\d/.test(value) || digitsOf(option) === digitsOf(value)),
        )
      : undefined;
  return error(
    "invalid-value",
    path,
    problem,
    meant && meant !== value ? `did you mean ${meant}?` : `give ${issue.message}`,
  );
}

/**
 * Checks the record's form. Faulty fields are dropped from the record that comes back, so that
 * later stages can still find the problems of the rest in the same run.
 */
export function validateRecord(source: Source): { record: DesignRecord; findings: Finding[] } {
  if (!isGroup(source.data)) {
    const message = source.data === null ? "the record is empty" : "this is not a design record: it has no fields";
    refuse("not-a-record", message, 'start from "hornsmith new NAME"');
  }
  const { version } = source.data;
  if (typeof version === "number" && Number.isInteger(version) && version > FORMAT_VERSION) {
    const message = `this release reads record format ${FORMAT_VERSION}, not ${version}`;
    throw new Refusal([source.locate(error("newer-format", "version", message, "install a newer hornsmith"))]);
  }
  const findings: Finding[] = [];
  const data = prepare(source.data, recordSchema, [], source, findings) as Group;
  const issues = new Map(
    recordSchema
      .safeParse(data)
      .error?.issues.flatMap(innerIssues)
      .map((issue) => [pathText(issue.path), issue]),
  );
  for (const issue of [...issues.values()].slice(0, MOST_FINDINGS)) {
    findings.push(source.locate(describeIssue(issue, valueAt(data, issue.path)), issue.path));
  }
  for (const { path } of issues.values()) {
    const parent = valueAt(data, path.slice(0, -1)) as Group | undefined;
    if (parent) parent[at(path, -1)] = Array.isArray(parent) ? {} : undefined;
  }
  return { record: data as unknown as DesignRecord, findings };
}
