// What the bootstrap scripts share. They run before anything is installed, so they are plain JavaScript.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const TOOL_FOLDERS = ["tools", "test", "docs"].map((folder) => join(ROOT, folder, "node_modules", ".bin"));

/**
 * Runs a command with the workspace's tools on its PATH, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {void}
 */
export function run(command, args, options) {
  const env = { ...process.env, PATH: [...TOOL_FOLDERS, process.env.PATH].join(delimiter) };
  const shell = process.platform === "win32";
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", env, shell, ...options });
  if (error) console.error(`Cannot run ${command} (${error.message}). Has \`npm run setup\` been run?`);
  if (status !== 0) process.exit(status ?? 1);
}
