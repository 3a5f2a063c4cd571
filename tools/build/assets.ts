// Turns each file in a package's `assets` folder, and each in its manifest's `assetSources`, into
// the two modules behind `#assets/NAME`.
//
// Bundlers and browsers get the module that embeds the file, so they need no set-up. Node gets a
// small one that reads the first only when it is called, so an unused asset costs no start-up time.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Package } from "./manifest.ts";

export const ASSET_PREFIX = "#assets/";
const PREFIX = "export default () => ";

/** A module that reads the embedding one at `path`. It requires `fs` late, since an import of it loads Node's streams. */
export function lazyModule(path: string): string {
  const fs = 'createRequire(import.meta.url)("node:fs")';
  const text = `${fs}.readFileSync(new URL("${path}", import.meta.url), "utf8")`;
  return `import { createRequire } from "node:module";\n${PREFIX}JSON.parse(${text}.slice(${PREFIX.length}));\n`;
}

/** Each asset's name and file. */
function assetsOf({ folder, manifest }: Package): [name: string, file: string][] {
  const own = join(folder, "assets");
  const { resolve } = createRequire(join(folder, "package.json"));
  return [
    ...(existsSync(own) ? readdirSync(own) : []).map((name): [string, string] => [name, join(own, name)]),
    ...Object.entries(manifest.assetSources ?? {}).map(([name, path]): [string, string] => [name, resolve(path)]),
  ];
}

export function embedAssets(source: Package, target: Package): void {
  const targetFolder = join(target.folder, "dist", "assets");
  for (const [name, file] of assetsOf(source)) {
    const content = readFileSync(file, name.endsWith(".wasm") ? "base64" : "utf8");
    mkdirSync(targetFolder, { recursive: true });
    writeFileSync(join(targetFolder, `${name}.js`), `${PREFIX}${JSON.stringify(content)}\n`);
    writeFileSync(join(targetFolder, `${name}.node.js`), lazyModule(`./${name}.js`));
  }
}
