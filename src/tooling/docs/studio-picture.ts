// The README's picture of the studio.
import { launchChromium, openStudio, settled, startStudio } from "../browser.js";

const studio = await startStudio([process.execPath, "dist/hornsmith.js"], "templates/sin-parallel-94.yaml");
const browser = await launchChromium();
const { page } = await openStudio(browser, studio.url);
await settled(page);
await page.getByRole("slider", { name: "Half-section" }).hover({ position: { x: 300, y: 60 } });
await page.screenshot({ path: "docs/pictures/studio.png" });
await browser.close();
studio.stop();
