// The reference has a module for each entry of the root package.
import { readdirSync, readFileSync } from "node:fs";

const at = (path) => new URL(`../../${path}`, import.meta.url);
const manifestIn = (folder) => JSON.parse(readFileSync(at(`${folder}/package.json`), "utf8"));

const { exports } = manifestIn(".");
// The core comes first, since what several entries export is described under the first of them. Its deprecated names
// are left out.
const others = Object.values(exports).filter((target) => target !== exports["./core"]);
const sources = new Set(["./packages/rex/src/user.ts", ...others.flatMap((target) => target["rex-source"] ?? [])]);

export default {
  name: "rex-hub",
  entryPoints: Array.from(sources, (source) => `../../${source}`),
  tsconfig: "./tsconfig.json",
  out: "../reference",
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  // `npm run typecheck` does that.
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
  validation: { notDocumented: true },
  // By default only the root package is checked, and it has no source of its own.
  packagesRequiringDocumentation: readdirSync(at("packages")).map((name) => manifestIn(`packages/${name}`).name),
  // Properties are left to the plugin.
  requiredToBeDocumented: ["Module", "Variable", "Function", "Class", "Interface", "Method", "Accessor", "TypeAlias"],
  plugin: ["./checks.mjs"],
};
