// Installs the workspace and builds it, skipping each step whose inputs have not changed.
// It needs only Node and npm, and prints to standard error, so that `npm start` prints only its result.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT, run } from "./workspace.mjs";

/** What is in `native` reaches the build only through `npm run wasm` or `npm run machine`, as a committed file. */
const NOT_INPUTS = ["node_modules", "dist", "test", "native"];

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => (NOT_INPUTS.includes(name) ? [] : filesAt(join(path, name))));
}

/**
 * @param {{ name: string, doing: string, inputs: string[], output: string, command: string[] }} step
 * @returns {void}
 */
function runIfStale({ name, doing, inputs, output, command: [program, ...args] }) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap((input) => filesAt(join(ROOT, input)))) {
    hash.update(relative(ROOT, file)).update(readFileSync(file));
  }
  const digest = hash.digest("hex");
  const stamp = join(ROOT, "node_modules", `.rex-${name}`);
  if (existsSync(join(ROOT, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  console.error(`${doing}...`);
  run(program, args, { stdio: ["ignore", process.stderr, process.stderr] });
  writeFileSync(stamp, digest);
}

// npm hands its options to scripts. Those of an outer `npm pack --dry-run` or `npm install -g` are not meant for us.
for (const option of ["dry_run", "global", "location", "json", "omit", "production", "prefix"]) {
  delete process.env[`npm_config_${option}`];
}

const { packageManager } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const INSTALL = ["--frozen-lockfile", "--prod=false", "--ignore-scripts", "--config.confirm-modules-purge=false"];

runIfStale({
  name: "installed",
  doing: "Installing the workspace",
  inputs: ["pnpm-lock.yaml"],
  output: "tools/node_modules",
  command: ["npx", "--yes", packageManager, "install", "--loglevel=error", ...INSTALL],
});
runIfStale({
  name: "built",
  doing: "Building the packages",
  inputs: ["package.json", "pnpm-lock.yaml", "packages", "tsconfig.json", "tools/build"],
  output: "dist",
  command: ["tsx", "tools/build/main.ts"],
});
