// Turns each file in a package's `assets` folder into the two modules behind `#assets/NAME`.
//
// Bundlers and browsers get the module that embeds the file, so they need no set-up. Node gets a
// small one that reads the first only when it is called, so an unused asset costs no start-up time.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Package } from "./manifest.ts";

const PREFIX = "export default () => ";

function lazyModule(name: string): string {
  const text = `readFileSync(new URL("./${name}.js", import.meta.url), "utf8")`;
  return `import { readFileSync } from "node:fs";\n${PREFIX}JSON.parse(${text}.slice(${PREFIX.length}));\n`;
}

export function embedAssets(source: Package, target: Package): void {
  const sourceFolder = join(source.folder, "assets");
  if (!existsSync(sourceFolder)) return;
  const targetFolder = join(target.folder, "dist", "assets");
  mkdirSync(targetFolder, { recursive: true });
  for (const name of readdirSync(sourceFolder)) {
    const content = readFileSync(join(sourceFolder, name), name.endsWith(".wasm") ? "base64" : "utf8");
    writeFileSync(join(targetFolder, `${name}.js`), `${PREFIX}${JSON.stringify(content)}\n`);
    writeFileSync(join(targetFolder, `${name}.node.js`), lazyModule(name));
  }
}
