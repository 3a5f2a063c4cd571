// Turns each file in a package's `assets` folder, and each in its manifest's `assetSources`, into
// the two modules behind `#assets/NAME`.
//
// Bundlers and browsers get the module that embeds the file, so they need no set-up. Node gets a
// small one that reads the first only when it is called, so an unused asset costs no start-up time.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Package } from "./manifest.ts";

export const ASSET_PREFIX = "#assets/";
const PREFIX = "export default () => ";

/** Statements that throw, given the `cause`. */
export const unreadableFile: string = `const error = new Error(\`rex-hub cannot read one of its own files: \${cause.message}\`, { cause });
    throw Object.assign(error, { name: "RexError", code: "unsupported", backend: "reginold", [Symbol.for("rex-hub.RexError")]: true });`;

/**
 * A module that reads the embedding one at `path`. It requires `fs` late, since an import of it loads Node's streams.
 *
 * Deno wants a permission for `fs`, but none to `require` a file of an installed package. If the file cannot be had at
 * all, the error bears `RexError`'s brand. Only reginold reads an asset itself; rex-wasm restates the error for the others.
 */
export function lazyModule(path: string): string {
  return `// @ts-nocheck
import { createRequire } from "node:module";
${PREFIX}{
  const load = createRequire(import.meta.url);
  try {
    if (globalThis.Deno) return load("${path}").default();
  } catch {}
  try {
    return JSON.parse(load("node:fs").readFileSync(new URL("${path}", import.meta.url), "utf8").slice(${PREFIX.length}));
  } catch (cause) {
    ${unreadableFile}
  }
};
`;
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

async function bytesOf({ folder, manifest }: Package, name: string, file: string): Promise<Buffer> {
  const rewriter = manifest.assetRewriters?.[name];
  if (rewriter === undefined) return readFileSync(file);
  const { default: rewrite } = await import(pathToFileURL(join(folder, rewriter)).href);
  return Buffer.from(rewrite(readFileSync(file)));
}

export async function embedAssets(source: Package, target: Package): Promise<void> {
  const targetFolder = join(target.folder, "dist", "assets");
  for (const [name, file] of assetsOf(source)) {
    const content = (await bytesOf(source, name, file)).toString(name.endsWith(".wasm") ? "base64" : "utf8");
    mkdirSync(targetFolder, { recursive: true });
    writeFileSync(join(targetFolder, `${name}.js`), `${PREFIX}${JSON.stringify(content)}\n`);
    writeFileSync(join(targetFolder, `${name}.node.js`), lazyModule(`./${name}.js`));
  }
}
