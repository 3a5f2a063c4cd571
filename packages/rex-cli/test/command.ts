// Drives the built command, in a scratch folder that each test gets afresh.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach } from "vitest";

export const REX = fileURLToPath(new URL("../../../dist/rex.js", import.meta.url));
export const ENV = { PATH: process.env.PATH, TERM: "xterm", SHELL: "/bin/sh" };

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "rex-command-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

export const pathOf = (name = "") => join(folder, name);
export const read = (name) => readFileSync(pathOf(name), "utf8");
export const readBytes = (name) => readFileSync(pathOf(name));
export const latin1 = (text) => Buffer.from(text, "latin1");

export function write(files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(pathOf(name), content);
}

export function run(program, args, input, env) {
  const options = { cwd: folder, input, env: { ...ENV, ...env }, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(program, args, options);
  return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
}

export const rex = (args, input, env) => run(process.execPath, [REX, ...args], input, env);

const withRex = (script) => `rex() { "${process.execPath}" "${REX}" "$@"; }; ${script}`;

/** Runs a shell script, in which `rex` is the command. */
export const shell = (script) => run("sh", ["-c", withRex(script)]);

export const start = (args) => spawn(process.execPath, [REX, ...args], { cwd: folder, env: ENV });

export const jsonLines = ({ out }) =>
  out
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** A pseudo-terminal takes util-linux's `script`. */
export const hasTerminal = spawnSync("script", ["--version"]).stdout?.includes("util-linux") === true;

/** What a terminal receives from a shell script. */
export const onTerminal = (script, env) =>
  run("script", ["-qec", withRex(script), "/dev/null"], "", env).out.replaceAll("\r\n", "\n");
