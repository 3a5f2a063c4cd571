import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.mjs";

type Conditions = Record<string, string>;

interface Manifest {
  name: string;
  packageManager?: string;
  exports?: Record<string, string | Conditions>;
  bin?: Record<string, string>;
  /** The source of each command in `bin`. */
  binSources?: Record<string, string>;
  /** Assets that are files of its development dependencies: each name, with the path to resolve. */
  assetSources?: Record<string, string>;
  dependencies?: Record<string, string>;
}

export interface Package {
  folder: string;
  manifest: Manifest;
}

function readPackage(folder: string): Package {
  return { folder, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) };
}

export function rootPackage(): Package {
  return readPackage(ROOT);
}

export function workspacePackages(): Package[] {
  return readdirSync(join(ROOT, "packages"))
    .map((name) => join(ROOT, "packages", name))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map(readPackage);
}

/** Maps each file that the manifest promises in `dist`, without its ending, to its source. */
export function entryPoints({ folder, manifest }: Package): Record<string, string> {
  const entries: Record<string, string> = {};
  const add = (built: string, source: string): void => {
    entries[built.replace(/^(\.\/)?dist\/|\.js$/g, "")] = join(folder, source);
  };
  for (const target of Object.values(manifest.exports ?? {})) {
    if (typeof target !== "string") add(target.default, target["rex-source"]);
  }
  for (const [command, source] of Object.entries(manifest.binSources ?? {})) {
    if (manifest.bin) add(manifest.bin[command], source);
  }
  return entries;
}
