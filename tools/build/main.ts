// Builds every package into its `dist`, and then the root package, which holds a copy of them all.
// `--no-types` leaves out the declarations, which take most of the time.
import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "tsdown";
import { ROOT } from "../workspace.mjs";
import { embedAssets } from "./assets.ts";
import { entryPoints, type Package, rootPackage, workspacePackages } from "./manifest.ts";

const withTypes = !process.argv.includes("--no-types");

async function bundle(target: Package): Promise<void> {
  await build({
    config: false,
    cwd: target.folder,
    entry: entryPoints(target),
    tsconfig: join(ROOT, "tsconfig.json"),
    dts: withTypes && { eager: true },
    platform: "neutral",
    target: "es2022",
    logLevel: "warn",
    failOnWarn: true,
    deps: { neverBundle: [/^#assets\//, /^node:/], onlyBundle: false },
    inputOptions: {
      resolve: { conditionNames: ["rex-source", "import", "default"] },
      checks: { pluginTimings: false },
    },
  });
}

/** The root package ships every engine, so it ships every engine's licence. */
function gatherLicences(source: Package, root: Package): void {
  const folder = join(root.folder, "dist", "licences");
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(source.folder)) {
    if (name.startsWith("LICENSE-")) cpSync(join(source.folder, name), join(folder, name));
  }
}

const root = rootPackage();
await bundle(root);
for (const member of workspacePackages()) {
  await bundle(member);
  embedAssets(member, member);
  embedAssets(member, root);
  gatherLicences(member, root);
}
