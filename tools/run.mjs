// Runs one of the workspace's tools: `node tools/run.mjs tsc`.
// The root package has no development dependencies, because npm reads it when users install from git.
import { run } from "./workspace.mjs";

const [command, ...args] = process.argv.slice(2);
run(command, args);
