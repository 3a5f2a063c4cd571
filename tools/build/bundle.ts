// The two builds. Bundlers and browsers get modules that are split as finely as the entries need, so that one backend
// brings no other. Node pays for each file that it loads, so the root package has a second build for it, in which
// all that the main entry needs is one compact file.
import { join } from "node:path";
import { build, type InlineConfig, type Rolldown } from "tsdown";
import { ROOT } from "../workspace.mjs";
import { ASSET_PREFIX, lazyModule } from "./assets.ts";
import { deferCode, deferredEntries } from "./deferred.ts";
import { restoreExportComments } from "./export-comments.ts";
import { commandEntries, libraryEntries, type Package } from "./manifest.ts";

function configOf({ folder }: Package): InlineConfig {
  return {
    config: false,
    cwd: folder,
    tsconfig: join(ROOT, "tools", "build", "tsconfig.json"),
    platform: "neutral",
    target: "es2022",
    logLevel: "warn",
    failOnWarn: true,
    inputOptions: {
      resolve: { conditionNames: ["rex-source", "import", "default"] },
      checks: { pluginTimings: false },
    },
  };
}

/** The build that every host can use. It empties `dist` first. */
export async function bundlePortable(
  target: Package,
  entry: Record<string, string>,
  withTypes: boolean,
): Promise<void> {
  await build({
    ...configOf(target),
    entry,
    dts: withTypes && { eager: true },
    deps: { neverBundle: [/^#assets\//, /^node:/], onlyBundle: false },
    outputOptions: { chunkFileNames: "shared-[hash].js" },
  });
  if (!withTypes) return;
  for (const [name, source] of Object.entries(entry)) {
    restoreExportComments(source, join(target.folder, "dist", `${name}.d.ts`));
  }
}

const VIRTUAL = "\0";

/** Puts each asset's reader into the module that imports it. */
const inlineAssetReaders: Rolldown.Plugin = {
  name: "inline-asset-readers",
  resolveId: (id): string | null => (id.startsWith(ASSET_PREFIX) ? `${VIRTUAL}${id}.js` : null),
  load(id): string | null {
    if (!id.startsWith(VIRTUAL + ASSET_PREFIX)) return null;
    return lazyModule(`./assets/${id.slice(VIRTUAL.length + ASSET_PREFIX.length)}`);
  },
};

/** The root package's build for Node, with its commands. Every file lies directly in `dist`, beside `assets`. */
export async function bundleForNode(root: Package): Promise<void> {
  const libraries = libraryEntries(root, "node");
  const [main] = Object.values(libraries);
  await build({
    ...configOf(root),
    entry: { ...libraries, ...commandEntries(root), ...deferredEntries },
    clean: false,
    dts: false,
    deps: { neverBundle: [/^node:/], onlyBundle: false },
    plugins: [inlineAssetReaders, deferCode],
    // Names and line breaks stay, because Node prints them with an error that is not caught.
    minify: { compress: true, mangle: { keepNames: true }, codegen: { removeWhitespace: false } },
    outputOptions: {
      chunkFileNames: "[name]-[hash].node.js",
      comments: false,
      codeSplitting: { groups: [{ name: "main", test: (id): boolean => id === main }] },
    },
  });
}
