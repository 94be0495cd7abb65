import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { copiedRepository, expectWorkingInstall } from "../support/install.js";

test("from a git URL, the command and the typed library work", () => {
  expectWorkingInstall(`git+${pathToFileURL(copiedRepository())}`);
});
