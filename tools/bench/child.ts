import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs a script of this folder in a new process, and returns the JSON that it prints, or why there is none. */
export function inChild<Result>(
  script: string,
  args: string[],
  timeoutMs: number,
  nodeFlags: string[] = [],
): Result | "timeout" | "failed" {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { status, stdout, error } = spawnSync(process.execPath, [...process.execArgv, ...nodeFlags, path, ...args], {
    timeout: timeoutMs,
    encoding: "utf8",
  });
  return error ? "timeout" : status === 0 ? JSON.parse(stdout) : "failed";
}

export function markdownTable([header, ...rows]: string[][]): string {
  return [header, header.map((_, column) => (column === 0 ? "---" : "---:")), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

/** Two significant digits, or all those before the point. */
export const rounded = (value: number): string => (value >= 10 ? value.toFixed(0) : value.toPrecision(2));
