// The packages and their entries, as the manifests list them, so that a new one is tested without being named.
import { rootPackage, workspacePackages } from "../tools/build/manifest.ts";

export const root = rootPackage();
export const members = workspacePackages();

/** The specifiers that users can import from a package. */
export function specifiersOf({ manifest }) {
  const subpaths = Object.keys(manifest.exports ?? {}).filter((subpath) => subpath !== "./package.json");
  return subpaths.map((subpath) => manifest.name + subpath.slice(1));
}

/** `require` cannot load a module that awaits at its top level. */
export const canBeRequired = (specifier) => !specifier.endsWith("/vscode");
