import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium, openStudio, settled, startStudio } from "../../src/tooling/browser.js";
import { copiedRepository, expectWorkingCommand, expectWorkingInstall, inFolder } from "../support/install.js";
import { scratch } from "../support/project.js";
import { output } from "../support/readers.js";

let repository;
beforeAll(() => {
  repository = copiedRepository();
});

async function expectWorkingStudio(folder) {
  const studio = await startStudio([join(folder, "node_modules/.bin/hornsmith")], join(folder, "flanged.yaml"));
  const browser = await launchChromium();
  onTestFinished(() => browser.close().finally(studio.stop));
  const { page, faults } = await openStudio(browser, studio.url);
  await settled(page);
  const [zip] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download package" }).click(),
  ]);
  expect([zip.suggestedFilename(), faults]).toEqual([expect.stringMatching(/^flanged-\w{12}\.zip$/), []]);
}

test("from npm pack, the command, the typed library and the studio work", async () => {
  const destination = scratch();
  const tarball = inFolder(repository)("npm", "pack", "--silent", "--pack-destination", destination)
    .trim()
    .split("\n")
    .at(-1);
  // Otherwise a global install from git unpacks them while npm's inner install replaces their folder.
  expect(output("tar", ["-tf", join(destination, tarball)])).toContain(
    "package/node_modules/@jscad/modeling/package.json",
  );
  const folder = expectWorkingInstall(join(destination, tarball));
  expect(Number.parseInt(output("du", ["-sk", join(folder, "node_modules")]), 10) * 1024).toBeLessThan(45e6);
  await expectWorkingStudio(folder);
});

test("from a git URL, a global install works", () => {
  const [prefix, folder] = [scratch(), scratch()];
  inFolder(folder)(
    "npm",
    "install",
    "--prefer-offline",
    "--global",
    "--install-links",
    "--prefix",
    prefix,
    `git+${pathToFileURL(repository)}`,
  );
  expectWorkingCommand(folder, join(prefix, "bin/hornsmith"));
});
