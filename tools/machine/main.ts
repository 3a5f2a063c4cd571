// Writes the WebAssembly of the backtracker's machine: `npm run machine`. With `--names` it keeps them, for profiles.
import { writeFileSync } from "node:fs";
import { compileMachine, digestOfSources, OUTPUT } from "./compile.ts";

const binary = await compileMachine(process.argv.includes("--names"));
writeFileSync(
  OUTPUT,
  `// Written by \`npm run machine\` from the sources in ./machine, whose digest is ${digestOfSources()}.

export const MACHINE: string =
  "${Buffer.from(binary).toString("base64")}";
`,
);
console.log(`${binary.length} bytes`);
