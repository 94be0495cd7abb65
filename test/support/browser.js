// Debian's Chromium, and the studio's server as a user starts it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: [...QUIET, "--enable-unsafe-swiftshader"],
  });
}

/** `command` is the program and any words before "studio". */
export async function startStudio([program, ...first], ...words) {
  const server = spawn(program, [...first, "studio", ...words, "--port", "0", "--no-open", "--json"]);
  const [printed] = await once(server.stdout, "data");
  return { url: JSON.parse(printed).url, stop: () => server.kill() };
}

/** A page in a browser profile of its own. `faults` collects console errors, and requests that leave its origin. */
export async function openStudio(browser, url, viewport = { width: 1366, height: 768 }) {
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  const page = await context.newPage();
  page.setDefaultTimeout(180_000);
  const [faults, requests] = [[], []];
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
export async function settled(page) {
  await page.locator(".state", { hasText: "modes" }).waitFor();
  await page.locator('[data-plot="lobes"]').waitFor();
}
