// Drives the studio in Chromium, for the tests, the benchmark and the README's picture.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? findProgram("chromium"),
    args: [...QUIET, "--enable-unsafe-swiftshader"],
  });
}

/** `command` is the program and any words before "studio". */
export async function startStudio(
  [program = "", ...first]: readonly string[],
  ...words: string[]
): Promise<{ url: string; stop(): void }> {
  const server = spawn(program, [...first, "studio", ...words, "--port", "0", "--no-open", "--json"]);
  const [printed] = await once(server.stdout, "data");
  const { url } = JSON.parse(printed);
  if (!url) throw new Error(String(printed));
  return { url, stop: () => server.kill() };
}

/** A page in a browser profile of its own. `faults` collects console errors, and requests that leave its origin. */
export async function openStudio(
  browser: Browser,
  url: string,
  viewport = { width: 1366, height: 768 },
): Promise<{ page: Page; faults: string[]; requests: string[] }> {
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(180_000);
  const page = await context.newPage();
  const [faults, requests]: [string[], string[]] = [[], []];
  context.on("request", (request) => {
    requests.push(request.url());
    if (!request.url().startsWith("data:") && new URL(request.url()).origin !== new URL(url).origin)
      faults.push(request.url());
  });
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (fault) => faults.push(String(fault.error())));
  page.on("dialog", (dialog) => faults.push(`a script ran: ${dialog.message()}`));
  await page.goto(url);
  return { page, faults, requests };
}

/** Waits for the fine solve and all of its plots. */
export async function settled(page: Page): Promise<void> {
  await page.locator(".state", { hasText: "modes" }).waitFor();
  await page.locator('.response[aria-busy="false"]').waitFor();
}
