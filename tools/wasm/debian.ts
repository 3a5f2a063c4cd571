// Fetches pinned Debian packages through apt, from the mirrors that this machine is set up to use.
// apt works on private lists, so the machine's own stay as they are and root is not needed.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { DebianPackage } from "./recipe.ts";
import { BuildError, CACHE, execute, readIfPresent, sha256 } from "./system.ts";

const SYSTEM_SOURCES = "/etc/apt/sources.list.d";

function emptyFolder(folder: string): string {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Brings private lists of one type up to date, and returns the arguments that make apt use them. */
function privateApt(type: "deb" | "deb-src"): string[] {
  const home = join(CACHE, "apt", type);
  const parts = emptyFolder(join(home, "sources"));
  const names = existsSync(SYSTEM_SOURCES) ? readdirSync(SYSTEM_SOURCES).filter((n) => n.endsWith(".sources")) : [];
  if (names.length === 0) throw new BuildError(`no .sources file in ${SYSTEM_SOURCES}: the build needs Debian 12`);
  for (const name of names) {
    const text = readFileSync(join(SYSTEM_SOURCES, name), "utf8");
    writeFileSync(join(parts, name), text.replace(/^Types:.*$/gm, `Types: ${type}`));
  }
  mkdirSync(join(home, "lists", "partial"), { recursive: true });
  mkdirSync(join(home, "cache"), { recursive: true });
  const options = [
    `Dir::Etc::sourceparts=${parts}`,
    "Dir::Etc::sourcelist=/dev/null",
    `Dir::State::lists=${join(home, "lists")}`,
    `Dir::Cache=${join(home, "cache")}`,
  ].flatMap((option) => ["-o", option]);
  execute("apt-get", [...options, "update"]);
  return options;
}

/** The package's `.dsc` or `.deb`, downloaded if need be, and checked against its pin. */
function download({ kind, name, version, sha256: pinned }: DebianPackage): string {
  const folder = join(CACHE, "downloads", `${kind}-${name}-${version}`);
  if (!existsSync(folder)) {
    console.log(`fetching ${name} ${version}`);
    const partial = emptyFolder(`${folder}.partial`);
    const command =
      kind === "source" ? [...privateApt("deb-src"), "source", "--download-only"] : [...privateApt("deb"), "download"];
    execute("apt-get", [...command, `${name}=${version}`], partial);
    renameSync(partial, folder);
  }
  const found = readdirSync(folder).find((file) => file.endsWith(kind === "source" ? ".dsc" : ".deb"));
  if (found === undefined) throw new BuildError(`${folder} holds no package: delete it and try again`);
  const actual = sha256(readFileSync(join(folder, found)));
  if (actual !== pinned) throw new BuildError(`${found} has the SHA-256 ${actual}, but the recipe pins "${pinned}"`);
  return join(folder, found);
}

/** Makes `folder` hold the package with Debian's patches and then `patches` applied, unless it does already. */
export function unpack(debian: DebianPackage, folder: string, patches: string[] = []): string {
  const archive = download(debian);
  const stampFile = `${folder}.stamp`;
  const stamp = sha256(debian.sha256, ...patches.map((patch) => readFileSync(patch)));
  if (existsSync(folder) && readIfPresent(stampFile) === stamp) return folder;
  rmSync(stampFile, { force: true });
  rmSync(emptyFolder(folder), { recursive: true });
  if (debian.kind === "binary") execute("dpkg-deb", ["--extract", archive, folder]);
  else execute("dpkg-source", ["--no-copy", "--require-strong-checksums", "--extract", archive, folder]);
  for (const patch of patches) execute("patch", ["-p1", "--batch", "--forward", "--fuzz=0", "-i", patch], folder);
  writeFileSync(stampFile, stamp);
  return folder;
}
