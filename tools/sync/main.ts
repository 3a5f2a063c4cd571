// npm run sync: rewrites what follows from the list of backends and from the version. `npm version` runs it too.
import { writeFileSync } from "node:fs";
import { derivedFiles } from "./derived.ts";

for (const [path, content] of derivedFiles()) writeFileSync(path, content);
