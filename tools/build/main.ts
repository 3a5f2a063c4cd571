// Builds every package into its `dist`. The root package holds a copy of them all.
// `--no-types` leaves out the declarations, which take most of the time.
import { cpSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { embedAssets } from "./assets.ts";
import { bundleForNode, bundlePortable } from "./bundle.ts";
import { commandEntries, libraryEntries, type Package, rootPackage, workspacePackages } from "./manifest.ts";

const withTypes = !process.argv.includes("--no-types");

/** The root package ships every engine, so it ships every engine's licence. */
function gatherLicences(source: Package, root: Package): void {
  const folder = join(root.folder, "dist", "licences");
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(source.folder)) {
    if (name.startsWith("LICENSE-")) cpSync(join(source.folder, name), join(folder, name));
  }
}

// The bundler of declarations prefers a package's built ones to its source, and those of an earlier build may be stale.
for (const { folder } of workspacePackages()) rmSync(join(folder, "dist"), { recursive: true, force: true });

const root = rootPackage();
await bundlePortable(root, libraryEntries(root, "default"), withTypes);
await bundleForNode(root);
for (const member of workspacePackages()) {
  const libraries = libraryEntries(member, "default");
  const isLibrary = Object.keys(libraries).length > 0;
  await bundlePortable(member, { ...libraries, ...commandEntries(member) }, withTypes && isLibrary);
  await embedAssets(member, member);
  await embedAssets(member, root);
  gatherLicences(member, root);
}
