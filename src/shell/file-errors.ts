import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { error, Refusal } from "../base/finding.js";

const CAUSES: Record<string, readonly [problem: string, remedy: string]> = {
  ENOENT: ["there is no such file or folder", "check the path"],
  EISDIR: ["it is a folder", "name a file, such as a package's design.yaml"],
  ENOTDIR: ["part of the path is a file, not a folder", "choose another path"],
  EEXIST: ["a file of that name is in the way", "move it, or choose another path"],
  EACCES: ["permission is denied", "change its permissions, or choose another path"],
  EPERM: ["the system does not permit it", "close any program that has it open, and check its permissions"],
  EBUSY: ["another program has it open", "close that program"],
  ENOSPC: ["the disk is full", "free some space"],
  EROFS: ["the disk is read-only", "choose another path"],
  ENAMETOOLONG: ["the path is too long", "choose a shorter one"],
  EFBIG: [
    "the file is larger than this disk, or a limit set on file sizes, allows",
    "choose another disk, raise the limit (ulimit -f), or ask for smaller files",
  ],
  EDQUOT: ["your share of the disk is used up", "free some space, or ask for a larger quota"],
  EMFILE: ["this program may open no more files", "raise the limit on open files (ulimit -n)"],
  ENFILE: ["the system has too many files open", "close some programs"],
  ENOMEM: ["the system is out of memory", "close some programs"],
  ELOOP: ["links in the path lead round in a circle", "mend the links, or choose another path"],
  EMLINK: ["the folder can hold no more folders", "choose another path"],
  ENOTEMPTY: ["a folder of that name is in the way", "move it, or choose another path"],
  EXDEV: ["part of the folder lies on another disk", "choose a folder that lies on one disk"],
  ETXTBSY: ["it is a program that is running", "choose another path"],
  EINVAL: ["the disk does not accept this name or request", "choose a plainer name, or another disk"],
  EILSEQ: ["the disk does not accept a letter in the name", "choose a plainer name"],
  ENOTSUP: ["the disk does not support this", "choose another disk"],
  EIO: ["the disk reports a fault", "check the disk and its connection, or choose another"],
  ENXIO: ["it is no ordinary file, or its device is not connected", "check the path and the device"],
  ENODEV: ["its device is not connected", "connect it, or choose another path"],
  ESTALE: ["the network disk has lost track of it", "connect the disk again"],
  ETIMEDOUT: ["the network disk does not answer", "check the connection, or choose a local path"],
  ERR_FS_FILE_TOO_LARGE: ["a file of over 2 GB is in the way", "move it, or choose another path"],
  ERR_INVALID_ARG_VALUE: ["the path holds a character that no path may hold", "check the path"],
};

export function systemCode(cause: unknown): string | undefined {
  return (cause as NodeJS.ErrnoException | undefined)?.code;
}

/** Node has no name for some of the system's numbers, such as that of a full quota, and calls them unknown. */
function causeOf(code: string, errno = 0): readonly [problem: string, remedy: string] {
  const name = Object.entries(constants.errno).find(([, number]) => number === -errno)?.[0] ?? code;
  const [, words = "an unknown fault"] = getSystemErrorMap().get(errno) ?? [];
  const isNamed = /^E[A-Z]/.test(code);
  return CAUSES[isNamed ? code : name] ?? [`the system reports "${words}" (${code})`, "check the path and the disk"];
}

/** A failure of the file system in the user's terms. Any other error comes back as it is. */
export function fileRefusal(cause: unknown, action: "read" | "write", path: string): unknown {
  const code = systemCode(cause);
  if (!code) return cause;
  const [problem, remedy] = causeOf(code, (cause as NodeJS.ErrnoException).errno);
  return new Refusal([{ ...error(`cannot-${action}`, "", `cannot ${action} it: ${problem}`, remedy), file: path }]);
}
