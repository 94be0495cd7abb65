// Prints CI's closing line from vitest's result files. A step that failed with no failing test counts as one failure.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [folder, ...failedSteps] = process.argv.slice(2);
const read = (file) => (existsSync(join(folder, file)) ? JSON.parse(readFileSync(join(folder, file), "utf8")) : {});
const total = (key) => readdirSync(folder).reduce((count, file) => count + read(file)[key], 0);

const passed = total("numPassedTests");
const failed = total("numFailedTests") + failedSteps.filter((step) => !read(`${step}.json`).numFailedTests).length;
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
