import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.mjs";

type Conditions = Record<string, string>;

interface Manifest {
  name: string;
  version: string;
  packageManager?: string;
  exports?: Record<string, string | Conditions>;
  bin?: Record<string, string>;
  /** The source of each command in `bin`. */
  binSources?: Record<string, string>;
  /** Assets that are files of its development dependencies: each name, with the path to resolve. */
  assetSources?: Record<string, string>;
  /** What Node reads only when it is first called: for each group, its files, and the functions and classes of each. */
  deferred?: Record<string, Record<string, string[]>>;
  /** Assets that are changed before they are embedded: each name, with a module whose default export maps the bytes. */
  assetRewriters?: Record<string, string>;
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

/** Maps files in `dist`, without their ending, to their sources. */
type Entries = Record<string, string>;

const entryName = (built: string): string => built.replace(/^(\.\/)?dist\/|\.js$/g, "");

/** The files that the manifest's exports promise under `condition`, in its order. */
export function libraryEntries({ folder, manifest }: Package, condition: "default" | "node"): Entries {
  const entries: Entries = {};
  for (const [subpath, target] of Object.entries(manifest.exports ?? {})) {
    if (typeof target === "string") continue;
    if (!(condition in target)) {
      throw new Error(
        `${manifest.name}'s export "${subpath}" needs the same conditions as the others: no "${condition}"`,
      );
    }
    entries[entryName(target[condition])] = join(folder, target["rex-source"]);
  }
  return entries;
}

/** The files that the manifest's `bin` promises. */
export function commandEntries({ folder, manifest: { bin = {}, binSources = {} } }: Package): Entries {
  return Object.fromEntries(
    Object.entries(bin).map(([name, built]) => [entryName(built), join(folder, binSources[name])]),
  );
}

/** What users can import from a package. */
export function specifiersOf({ manifest }: Package): string[] {
  const modules = Object.entries(manifest.exports ?? {}).filter(([, target]) => typeof target !== "string");
  return modules.map(([subpath]) => manifest.name + subpath.slice(1));
}
