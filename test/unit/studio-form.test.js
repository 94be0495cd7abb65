// The form without a browser: its fields against the schema and the remedies, its edits, and its words.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { check } from "../../src/index.js";
import { editRecord } from "../../src/record/edit.js";
import { typedValue } from "../../src/record/source.js";
import { PROCESSES } from "../../src/route/index.js";
import { fieldAt as schemaField } from "../../src/schema/field-at.js";
import { newRecordText } from "../../src/start/new-record.js";
import { fieldEdits, processEdits, shownValue, sliderEdits } from "../../src/studio/page/field-edits.js";
import { fieldGroups } from "../../src/studio/page/fields.js";
import { inPageWords, pathsIn } from "../../src/studio/page/page-words.js";
import { inReadingWords } from "../../src/studio/page/table-words.js";
import { remedies, shape } from "../../src/studio/work/shape.js";
import { waist } from "../../src/studio/work/waist.js";
import { ROOT } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const read = (...steps) => readFileSync(join(ROOT, ...steps), "utf8");
const fieldsOf = (subject) => fieldGroups(subject).flatMap(({ fields }) => fields);
const fieldAt = (path) => fieldsOf({}).find((field) => field.path === path);

const WITH_LISTS = {
  profile: { points: [{}], segments: [{}], sections: [{}] },
  chokes: [{}],
  rings: [{ ring: 1 }],
  drawing: { notes: [""] },
  fabrication: { stock: [1], plating: [{}] },
};
const OFFERED = new Set(
  [WITH_LISTS, { fabrication: { plating: {} } }].flatMap((record) => fieldsOf({ record }).map(({ path }) => path)),
);

function leaves(schema, path) {
  if (schema.anyOf) return schema.anyOf.flatMap((form) => leaves(form, path));
  if (schema.items) return leaves(schema.items, `${path}[0]`);
  if (!schema.properties) return [path];
  return Object.entries(schema.properties).flatMap(([key, inner]) => leaves(inner, path ? `${path}.${key}` : key));
}

test("the form has every field of the record, but those that a button, a tab or the table's dialog sets", () => {
  const elsewhere =
    /^(\$schema|version|accept\[0\]|corrugations|optimize\..*|rings\[0\]\.ring|fabrication\.tolerances\.derivedFor|profile\.(file|units|columns|sheet|decimal))$/;
  const all = leaves(JSON.parse(read("templates", "hornsmith.schema.json")), "");
  expect(all).toContain("fabrication.limits.toolReach");
  expect(all.filter((path) => !OFFERED.has(path) && !elsewhere.test(path))).toEqual([]);
  for (const path of OFFERED) expect(() => schemaField(path)).not.toThrow();
  const labels = fieldsOf({ record: WITH_LISTS }).map(({ label }) => label);
  expect(labels.filter((label, index) => labels.indexOf(label) !== index)).toEqual([]);
});

test.each(PROCESSES)(
  "on the %s route, the page's remedies are check's, and name only fields of the form",
  async (process) => {
    const text = editRecord(stringify(smallHorn()), processEdits(process));
    const [found, checked] = [await remedies(text), (await check({ record: parse(text), solve: false })).findings];
    const editsOf = (findings) => Object.fromEntries(findings.map(({ code, path, edits }) => [code + path, edits]));
    expect(editsOf(found)).toEqual(editsOf(checked));
    expect(found.some(({ edits }) => edits)).toBe(true);
    expect((await shape(text)).findings.some(({ edits }) => edits)).toBe(false);
    const named = found.flatMap(({ remedy, edits = [] }) => [...pathsIn(remedy), ...edits.map(({ path }) => path)]);
    const offered = fieldGroups({ record: parse(text) }).flatMap(({ owns, fields }) => [
      owns[0],
      ...fields.map(({ path }) => path),
    ]);
    expect(named.filter((path) => !offered.includes(path) && !offered.includes(`fabrication.${path}`))).toEqual([]);
  },
);

test.each([
  ["profile.length", "8.4 lambda", "9", "9 lambda"],
  ["profile.length", "16lambda", "9", "9lambda"],
  ["profile.length", "20 mm", "21,5", "21.5 mm"],
  ["profile.length", 20, "21", 21],
  ["profile.length", "0.1 in", "0.2", "0.2 in"],
  ["profile.length", "8 lambda", "1 in", "1 in"],
  ["corrugations.pitch", "λ/5", "0.25", "0.25 lambda"],
  ["band.min", "900 MHz", "950", "950 MHz"],
  ["goals.efficiency", 0.999, "99.5", "99.5 %"],
  ["corrugations.converter.sigma", 0.4, "0.45", 0.45],
  ["name", "a", "007", "007"],
])("in %s, which held %s, typing %s writes %s", (path, old, typed, written) => {
  const field = fieldAt(path);
  expect(fieldEdits(field, typed, shownValue(field, old).suffix)).toEqual([{ path, value: written }]);
});

test.each([
  ["λ/5", "0.25 lambda"],
  [undefined, "0.25 lambda"],
  ["20 mm", "2.54 mm"],
  ["0.2 in", "0.1 in"],
  [3, 2.54],
])("a slider at a quarter of 10.16 mm turns %s into %s", (old, written) => {
  const field = fieldAt("corrugations.pitch");
  expect(sliderEdits(field, 0.25, shownValue(field, old), 10.16)[0].value).toBe(written);
});

const emptied = (text, path) => editRecord(text, [{ path, keepsPlace: true }]);

test.each(["choked-feed-10.yaml", "tanh-94.yaml", "wr10-electroformed-94.yaml"])(
  "each field of %s, emptied and refilled, is as it was",
  (name) => {
    const text = read("templates", name);
    const record = parse(text);
    const given = fieldsOf({ record }).filter(
      ({ path }) => !path.includes("[") && typedValue(record, path) !== undefined,
    );
    expect(given.length).toBeGreaterThan(8);
    for (const { path } of given) {
      const without = emptied(text, path);
      expect(typedValue(parse(without), path)).toBeUndefined();
      expect(editRecord(without, [{ path, value: typedValue(record, path) }])).toBe(text);
    }
  },
);

test("emptied fields find their own places in any order, and a user's comment is never taken for one", () => {
  const text = `feed:
  # length: too short?
  length: 3   # mine
profile:
  length: 9 # the flare's
  converter: { slots: 5, sigma: 0.4, type: depth } # all three
body: { wall: 1 } # thin
`;
  const paths = ["feed.length", "profile.length", "profile.converter.sigma", "profile.converter.slots", "body.wall"];
  const without = paths.reduce(emptied, text);
  expect(parse(without)).toEqual({ feed: null, profile: { converter: { type: "depth" } } });
  for (const order of [paths, paths.toReversed()])
    expect(
      order.reduce((own, path) => editRecord(own, [{ path, value: typedValue(parse(text), path) }]), without),
    ).toBe(text);
});

test("a list's other entries keep their comments when one is removed", () => {
  expect(editRecord("accept:\n  - a\n  - b # why b\n  - c # why c\n", [{ path: "accept[0]" }])).toBe(
    "accept:\n  - b # why b\n  - c # why c\n",
  );
});

test.each([
  ["tanh-94", "3 mm"],
  ["ring-loaded-60-120", "3 mm"],
])("for %s, a waist of %s gets the aperture that new finds, and no comment is lost", async (template, wanted) => {
  const typed = read("templates", `${template}.yaml`);
  const made = newRecordText(typed, { name: "a", template, waist: wanted, schemaLocation: "" });
  const { text } = await waist(editRecord(typed, [{ path: "beam.waistRadius", value: wanted }]), { onProgress() {} });
  expect(parse(text).profile).toEqual(parse(made.text).profile);
  for (const [comment] of typed.matchAll(/#.*/g)) expect(text).toContain(comment);
});

/** Files whose words the page never shows as findings: the command line's own, and the texts of written files. */
const NOT_ON_THE_PAGE =
  /^(cli|shell|tooling|commands|acceptance|report|formats|build|studio)\/|^(schema\/schema|start\/new-record|study\/shape-edits|inspection\/plan-files|model\/(overrides|swept-field)|handoff\/(cst|hfss|meep))\.ts$/;
const FLAG_OR_COMMAND =
  /(?<![\w-])--[a-z]|hornsmith (new|check|build|simulate|optimize|tolerance|sweep|compare|diff|inspect)/;

test("no remedy in the source reaches the page with a flag or a command in it", () => {
  const strings = readdirSync(join(ROOT, "src"), { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".ts") && !NOT_ON_THE_PAGE.test(path))
    .flatMap((path) =>
      [
        ...read("src", path)
          .replace(/^\s*(\/\/|\/?\*).*/gm, "")
          .matchAll(/`([^`\n]*)`|"([^"\n]*)"|'([^'\n]*)'/g),
      ]
        .map((match) => match[1] ?? match[2] ?? match[3])
        .filter((words) => FLAG_OR_COMMAND.test(words))
        .map((words) => (path.startsWith("table/") ? inReadingWords({ message: "", remedy: words }).remedy : words)),
    );
  expect(strings.length).toBeGreaterThan(40);
  expect(strings.map(inPageWords).filter((words) => FLAG_OR_COMMAND.test(words))).toEqual([]);
});
