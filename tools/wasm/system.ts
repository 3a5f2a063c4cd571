import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.mjs";

/** Downloads, unpacked sources and objects. It is safe to delete. */
export const CACHE = join(ROOT, ".cache", "wasm");

/** A fault that the maintainer can mend, shown without a stack trace. */
export class BuildError extends Error {}

/** Runs a program and returns what it printed. A failure is an error that shows its output. */
export function execute(command: string, args: string[], cwd?: string): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (error)
    throw new BuildError(`cannot run ${command} (${error.message}); tools/wasm/README.md lists what to install`);
  if (status !== 0) throw new BuildError(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

export function sha256(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}

export function readIfPresent(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}
