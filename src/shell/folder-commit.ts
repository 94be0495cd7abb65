// Carries out plans wholly or not at all: new files are staged, old ones moved aside, and every move can be undone.
// Manifests are the first to leave and the last to arrive, so that none ever lists a file that is not there.

import { lstatSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { FolderPlan } from "../commands/command.js";
import { fileRefusal } from "./file-errors.js";
import { makeFolders, removeEmptyParents, removeIfEmpty } from "./folders.js";
import { discardStage, isManifestPath, KEPT_AS_SLOT, newSlot, OLD_FILES, oldSlot, STAGE_NAME } from "./stage.js";
import { keepWhole, SUPERSEDED } from "./superseded.js";

/** `file` is what the user is told of if it fails. It adds to `undos` what takes it back. */
interface Step {
  readonly file: string;
  run(undos: (() => void)[]): void;
}

function making(folder: string, file: string): Step {
  return {
    file,
    run(undos): void {
      const made: string[] = [];
      undos.push(() => made.toReversed().forEach(removeIfEmpty));
      makeFolders(resolve(folder), made);
    },
  };
}

function stagingSteps({ folder, writes, keptAs }: FolderPlan): Step[] {
  const stage = join(folder, STAGE_NAME);
  const opening: Step = {
    file: folder,
    run(undos): void {
      mkdirSync(stage);
      undos.push(() => discardStage(folder, stage));
      if (keptAs) writeFileSync(join(stage, KEPT_AS_SLOT), keptAs);
    },
  };
  const writing = writes.map(
    ({ path, bytes }, index): Step => ({
      file: join(folder, path),
      run: () => writeFileSync(join(stage, newSlot(index)), bytes),
    }),
  );
  return [making(folder, folder), opening, ...writing];
}

function swappingSteps({ folder, writes, removals }: FolderPlan): Step[] {
  const stage = join(folder, STAGE_NAME);
  const leaving = [...removals, ...writes.map(({ path }) => path)]
    .sort((a, b) => Number(isManifestPath(b)) - Number(isManifestPath(a)))
    .map((path): Step => {
      const [file, aside] = [join(folder, path), join(stage, oldSlot(path))];
      return {
        file,
        run(undos): void {
          if (!lstatSync(file, { throwIfNoEntry: false })) return;
          makeFolders(resolve(dirname(aside)));
          renameSync(file, aside);
          undos.push(() => renameSync(aside, file));
        },
      };
    });
  const arriving = writes.flatMap(({ path }, index): Step[] => {
    const [file, staged] = [join(folder, path), join(stage, newSlot(index))];
    const run: Step["run"] = (undos) => {
      renameSync(staged, file);
      undos.push(() => renameSync(file, staged));
    };
    return [making(dirname(file), file), { file, run }];
  });
  return [...leaving, ...arriving];
}

/** After the new manifest has arrived, so that a recovery only ever has to finish it. */
function keepingSteps({ folder, keptAs }: FolderPlan): Step[] {
  if (!keptAs) return [];
  const [file, oldFiles] = [join(folder, SUPERSEDED), join(folder, STAGE_NAME, OLD_FILES)];
  const run: Step["run"] = (undos) => {
    const place = keepWhole(oldFiles, folder, keptAs);
    undos.push(() => renameSync(place, oldFiles));
  };
  return [making(file, file), { file, run }];
}

/** What cannot be done now stays in the stage, from where the next command recovers it. */
function asFarAsPossible(work: () => void): void {
  try {
    work();
  } catch {
    // The run's own outcome is what the user needs to hear.
  }
}

/**
 * Synchronous throughout, so that no signal handler runs in the middle. If `lastStep` fails, all is undone.
 * `confirmLocks` throws once the folders are no longer ours, and then nothing more is touched.
 */
export function commitPlans(
  plans: readonly FolderPlan[],
  lastStep: () => void = () => {},
  confirmLocks: () => void = () => {},
): void {
  const undos: (() => void)[] = [];
  const steps = [stagingSteps, swappingSteps, keepingSteps].flatMap((stepsOf) => plans.flatMap(stepsOf));
  for (const step of [...steps, { file: "", run: lastStep }]) {
    try {
      confirmLocks();
      step.run(undos);
    } catch (cause) {
      asFarAsPossible(() => {
        confirmLocks();
        for (const undo of undos.reverse()) undo();
      });
      throw fileRefusal(cause, "write", step.file || (plans[0]?.folder ?? ""));
    }
  }
  for (const { folder, removals } of plans) {
    for (const path of removals) removeEmptyParents(folder, path);
    asFarAsPossible(() => discardStage(folder, join(folder, STAGE_NAME)));
  }
}
