import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compare, simulate } from "../../src/index.js";
import { fileRefusal } from "../../src/shell/file-errors.js";
import { recoverFolder } from "../../src/shell/folder-recovery.js";
import { saveRecord } from "../../src/shell/save-record.js";
import {
  buildInto,
  buildWords,
  copyOf,
  design,
  expectTrueManifests,
  expectWhole,
  interrupted,
  someOf,
  stepsOf,
} from "../support/packages.js";
import { COMMAND, codes, saved, scratch, snapshot } from "../support/project.js";

const [OLD, NEW, THIRD] = [design(2), design(3), design(4)];
const horn = (out) => join(out, "horn");
const simulateInto = (out, record) => simulate({ record, out, frequencies: "94", report: false });
const rebuild = (out) => buildWords(out, NEW);
const forced = (out) => [...rebuild(out), "--force"];

/** Three manifests, a subfolder and a file of the user's; and what `rebuild` makes of that. */
let start, before, after;
beforeAll(async () => {
  start = scratch();
  await buildInto(start, OLD, { formats: ["csv", "dxf"] });
  await simulateInto(start, OLD);
  const result = saved("# GHz S RI R 50\n94 0.01 0\n", "measured.s1p");
  await compare({ record: OLD, result, out: start });
  writeFileSync(join(horn(start), "quote.txt"), "mine");
  before = snapshot(horn(start));
  after = snapshot((await buildInto(copyOf(start), NEW)).folder);
});

async function killed(from, wordsFor, killAt) {
  const out = copyOf(from);
  expect((await interrupted(wordsFor(out), { below: out, killAt })).status).not.toBe(0);
  return out;
}

/** With every new file in place but the manifest. */
async function nearlySwapped(from, wordsFor) {
  const steps = await stepsOf(from, wordsFor);
  return killed(from, wordsFor, steps.findLastIndex((step) => /^renameSync .*new-\d+$/.test(step)) + 1);
}

/** What recovery alone makes of a folder. */
async function recovered(out) {
  const folder = horn(copyOf(out));
  await recoverFolder(folder);
  return Object.fromEntries(Object.entries(snapshot(folder)).filter(([path]) => !path.startsWith(".hornsmith-lock")));
}

async function expectNextCommandsSucceed(out) {
  expect([before, after]).toContainEqual(await recovered(out));
  for (const next of [(copy) => buildInto(copy, THIRD), (copy) => simulateInto(copy, OLD)])
    expectWhole((await next(copyOf(out))).folder, ["quote.txt"]);
}

test("after a kill at any step the manifests are true, and the next command leaves one whole package", async () => {
  for (const step of someOf(await stepsOf(start, rebuild), 5)) {
    const out = await killed(start, rebuild, step);
    expectTrueManifests(horn(out));
    await expectNextCommandsSucceed(out);
  }
});

test("so too when it was the folder's first build", async () => {
  const empty = scratch();
  for (const step of someOf(await stepsOf(empty, rebuild), 2)) {
    const out = await killed(empty, rebuild, step);
    expectTrueManifests(horn(out));
    expectWhole((await buildInto(out, THIRD)).folder);
  }
});

test("and when the recovery is killed in its turn", async () => {
  const broken = await nearlySwapped(start, rebuild);
  const steps = await stepsOf(broken, rebuild);
  const recovery = steps.slice(
    0,
    steps.findIndex((step) => /^mkdirSync .*-swap$/.test(step)),
  );
  for (const step of someOf(recovery, 3)) {
    const out = await killed(broken, rebuild, step);
    expectTrueManifests(horn(out));
    await expectNextCommandsSucceed(out);
  }
});

test("a fault at any step is told plainly, and changes all or nothing", async () => {
  for (const failAt of someOf(await stepsOf(start, rebuild), 3)) {
    const out = copyOf(start);
    const { status, output } = await interrupted(rebuild(out), { below: out, failAt, code: "EIO" });
    expect(codes(JSON.parse(output).findings, "error")).toEqual(status === 0 ? [] : ["cannot-write"]);
    expect(status === 0 ? await recovered(out) : snapshot(horn(out))).toEqual(status === 0 ? after : before);
  }
});

describe("a user's files", () => {
  let edited, broken;
  beforeAll(async () => {
    edited = copyOf(start);
    writeFileSync(join(horn(edited), "sections.csv"), "my edit");
    broken = await nearlySwapped(edited, forced);
  });

  test.each([
    ["another bore", NEW],
    ["the same bore", { ...OLD, body: { wall: 2 } }],
  ])("come back when a forced swap to %s is undone, and are in the way as before", async (_, record) => {
    const out = await nearlySwapped(edited, (copy) => [...buildWords(copy, record), "--force"]);
    const { findings } = await buildInto(out, THIRD).catch((refusal) => refusal);
    expect(codes(findings)).toEqual(expect.arrayContaining(["folder-recovered", "edited-file-in-the-way"]));
    expect(snapshot(out)).toEqual(snapshot(edited));
  });

  test("that were written after the kill stay, and the one they displace is kept beside them", async () => {
    const out = copyOf(broken);
    for (const name of ["sections.csv", "grooves.csv"]) writeFileSync(join(horn(out), name), "later");
    expect(await recovered(out)).toEqual({
      ...before,
      "sections.csv": "later",
      "grooves.csv": "later",
      "recovered-1-sections.csv": "my edit",
    });
  });

  test("in a folder that is named like a stage are left alone", async () => {
    const out = copyOf(start);
    mkdirSync(join(horn(out), ".hornsmith-backup"));
    writeFileSync(join(horn(out), ".hornsmith-backup/notes"), "mine");
    expect(await recovered(out)).toEqual(snapshot(horn(out)));
  });
});

describe("a swap that version 0.1.0 left", () => {
  /** Its stage and its order: the other manifests leave before their files, and the build's own after them. */
  function halfSwapped(from, moveCount) {
    const out = copyOf(from);
    const stage = join(horn(out), ".hornsmith-Ab3xYz");
    const writes = ["sections.csv", "grooves.csv", "inspection.csv", "design.yaml", "manifest.json"];
    const others = ["simulation-manifest.json", "comparison-manifest.json"];
    const removals = Object.keys(before).filter((path) => !(path in after) && !others.includes(path));
    mkdirSync(stage);
    for (const [index, path] of writes.entries()) writeFileSync(join(stage, `new-${index}`), after[path], "latin1");
    const moves = [
      ...[...others, ...removals, ...writes].map((path, index) => [join(horn(out), path), join(stage, `old-${index}`)]),
      ...writes.map((path, index) => [join(stage, `new-${index}`), join(horn(out), path)]),
    ];
    for (const move of moves.slice(0, moveCount)) renameSync(...move);
    return { out, stage, isLast: moveCount >= moves.length };
  }

  test("is undone or finished from any step", async () => {
    for (let moveCount = 0, isLast = false; !isLast; moveCount++) {
      const swap = halfSwapped(start, moveCount);
      isLast = swap.isLast;
      expect(await recovered(swap.out), `after ${moveCount} moves`).toEqual(isLast ? after : before);
      expectWhole((await buildInto(swap.out, THIRD)).folder, ["quote.txt"]);
    }
  });

  test("keeps the edited file that it was replacing", async () => {
    const edited = copyOf(start);
    writeFileSync(join(horn(edited), "sections.csv"), "my edit");
    const { folder, findings } = await buildInto(halfSwapped(edited, -2).out, THIRD);
    const kept = readdirSync(folder).find((name) => name.startsWith("recovered-"));
    expect(readFileSync(join(folder, kept), "utf8")).toBe("my edit");
    expect(findings).toContainEqual(expect.objectContaining({ code: "folder-recovered", file: join(folder, kept) }));
    expectWhole(folder, ["quote.txt", kept]);
  });

  test("does not disturb a package that was built since", async () => {
    const { stage } = halfSwapped(start, -2);
    const out = scratch();
    const later = snapshot((await buildInto(out, NEW)).folder);
    renameSync(stage, join(horn(out), ".hornsmith-Ab3xYz"));
    expect(await recovered(out)).toEqual(later);
  });
});

describe.skipIf(process.platform === "win32")("on a Unix system", () => {
  const limited = (...words) =>
    spawnSync("sh", ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, COMMAND, ...words], { encoding: "utf8" });

  test("a limit on file sizes is named in words, and nothing is left of the try", () => {
    const [out, record] = [copyOf(start), join(scratch(), "horn.yaml")];
    for (const { status, stderr } of [limited(...rebuild(out)), limited("new", record)])
      expect([status, stderr]).toEqual([1, expect.stringMatching(/\[cannot-write\]\n.*limit set on file sizes/)]);
    expect([snapshot(horn(out)), existsSync(record)]).toEqual([before, false]);
  });

  test.each([0o600, 0o664, 0o444, 0o777])("a replaced record keeps its permissions, %i", (mode) => {
    const path = saved("old");
    chmodSync(path, mode);
    saveRecord({ path, text: "new", force: true });
    expect([statSync(path).mode & 0o777, snapshot(dirname(path))]).toEqual([mode, { "horn.yaml": "new" }]);
  });

  test("a full quota is named, though Node has no name for it", () => {
    const cause = { code: "Unknown system error -122", errno: -constants.errno.EDQUOT };
    expect(fileRefusal(cause, "write", "a").message).toMatch(/share of the disk/);
  });
});

test("a kill while a record is saved leaves the old one, and the next save removes the draft", async () => {
  const path = saved("old");
  const words = ["tolerance", saved(OLD), "--samples", "1", "--out", scratch(), "--save", path, "--force"];
  await interrupted(words, { below: dirname(path), killAt: 1 });
  expect([readFileSync(path, "utf8"), readdirSync(dirname(path)).length]).toEqual(["old", 2]);
  saveRecord({ path, text: "new", force: true });
  expect(snapshot(dirname(path))).toEqual({ "horn.yaml": "new" });
});
