import { error, Refusal } from "../base/finding.js";

const CAUSES: Record<string, readonly [problem: string, remedy: string]> = {
  ENOENT: ["there is no such file or folder", "check the path"],
  EISDIR: ["it is a folder", "name a file"],
  ENOTDIR: ["part of the path is a file, not a folder", "choose another path"],
  EEXIST: ["a file of that name is in the way", "move it, or choose another path"],
  EACCES: ["permission is denied", "change its permissions, or choose another path"],
  EPERM: ["the system does not permit it", "close any program that has it open, and check its permissions"],
  EBUSY: ["another program has it open", "close that program"],
  ENOSPC: ["the disk is full", "free some space"],
  EROFS: ["the disk is read-only", "choose another path"],
  ENAMETOOLONG: ["the path is too long", "choose a shorter one"],
};

export function systemCode(cause: unknown): string | undefined {
  return (cause as NodeJS.ErrnoException | undefined)?.code;
}

/** A failure of the file system in the user's terms. Any other error comes back as it is. */
export function fileRefusal(cause: unknown, action: "read" | "write", path: string): unknown {
  const code = systemCode(cause);
  if (!code) return cause;
  const [problem, remedy] = CAUSES[code] ?? [`the system reports ${code}`, "check the path and the disk"];
  return new Refusal([{ ...error(`cannot-${action}`, "", `cannot ${action} it: ${problem}`, remedy), file: path }]);
}
