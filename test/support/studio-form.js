// A user who answers the form's warnings one by one, and never opens the YAML.
import { unzipSync } from "fflate";

const OPEN = ".form .findings > :is(.warning, .error)";

/** Presses each remedy's button, or else types the shop limit that it names. Accepts nothing. Returns what was done. */
export async function mendAll({ page }) {
  const steps = [];
  const open = page.locator(OPEN);
  for (;;) {
    await page.locator(".form[aria-busy=false]").waitFor();
    if ((await open.count()) === 0) await page.locator(".state", { hasText: "modes" }).waitFor();
    if ((await open.count()) === 0) return steps;
    const [button, limit] = [open.getByRole("button", { name: /^Set / }), open.locator('a[title*=".limits."]')];
    if (steps.length > 12 || (await button.count()) + (await limit.count()) === 0)
      throw new Error(`after ${steps.join("; ")}, no remedy for: ${await open.allTextContents()}`);
    if ((await button.count()) > 0) {
      steps.push(await button.first().textContent());
      await button.first().click();
    } else {
      const [path, value] = await limit.first().evaluate((a) => [a.title, /[\d.]*\d/.exec(a.nextSibling.data)[0]]);
      steps.push(`${path} ${value}`);
      await limit.first().click();
      await page.locator(`[id="${path}"]:focus`).fill(value);
    }
  }
}

/** Those that the downloaded package's manifest lists. */
export async function packageWarnings({ download }) {
  const files = unzipSync((await download("Download package")).bytes);
  const manifest = Object.entries(files).find(([path]) => path.endsWith("/manifest.json"))[1];
  return JSON.parse(Buffer.from(manifest)).findings.filter(({ severity }) => severity !== "note");
}
