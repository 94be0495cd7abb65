import { writeFileSync } from "node:fs";
import { recordJsonSchema } from "./json-schema.js";

writeFileSync("templates/hornsmith.schema.json", `${JSON.stringify(recordJsonSchema(), null, 2)}\n`);
