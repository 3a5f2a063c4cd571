// The committed files that follow from the list of backends, or from the root package's version.
// They are written out because a bundler follows only an `import()` of a literal, and npm reads only JSON.
import { join } from "node:path";
import { BACKEND_NAMES, BACKENDS, type BackendName } from "../backends.ts";
import { rootPackage, workspacePackages } from "../build/manifest.ts";
import { ROOT } from "../workspace.mjs";

const header = (source: string): string => `// Written by \`npm run sync\` from ${source}.\n`;
const quoted = JSON.stringify;

/** The body of an object literal with a property for each backend. */
function rows(value: (name: BackendName) => string): string {
  return BACKEND_NAMES.map((name) => `  ${quoted(name)}: ${value(name)},\n`).join("");
}

function commandTable(): string {
  const row = (name: BackendName): string =>
    `{ summary: ${quoted(BACKENDS[name].summary)}, load: () => import(${quoted(BACKENDS[name].specifier)}) }`;
  return `${header("tools/backends.ts")}
/** A backend is loaded only when it is asked for, so that the command starts quickly. */
export const BACKENDS: Record<string, { summary: string; load(): Promise<{ default: unknown }> }> = {
${rows(row)}};
`;
}

function playgroundLoaders(): string {
  return `${header("tools/backends.ts")}
export const LOADERS: Record<string, () => Promise<{ default: unknown }>> = {
${rows((name) => `() => import(${quoted(`rex-hub/${name}`)})`)}};
`;
}

function versionModule(version: string): string {
  return `${header("the root's package.json")}
export const PACKAGE_VERSION = ${quoted(version)};
`;
}

/** Each file's path, and what it must hold. */
export function derivedFiles(): [path: string, content: string][] {
  const { version } = rootPackage().manifest;
  return [
    [join(ROOT, "packages/rex-cli/src/backends.generated.ts"), commandTable()],
    [join(ROOT, "docs/playground/src/search/loaders.generated.ts"), playgroundLoaders()],
    [join(ROOT, "packages/rex-reginold/src/version.generated.ts"), versionModule(version)],
    ...workspacePackages().map(({ folder, manifest }): [string, string] => [
      join(folder, "package.json"),
      `${JSON.stringify({ ...manifest, version }, null, 2)}\n`,
    ]),
  ];
}
