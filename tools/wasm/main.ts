// Builds engines into WebAssembly: `npm run wasm -- ENGINE...`. An engine is a folder here with a `recipe.ts`.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../workspace.mjs";
import { compile, isCpp } from "./compile.ts";
import { unpack } from "./debian.ts";
import type { Folders, Recipe } from "./recipe.ts";
import { BuildError, CACHE } from "./system.ts";

const RECIPES = join(ROOT, "tools", "wasm");
/** Every module holds parts of the C library, and one in C++ holds parts of that language's library too. */
const LIBC_LICENCE = "/usr/share/doc/wasi-libc/copyright";
const LIBCXX_LICENCE = ["/usr/share/doc/libc++-19-dev-wasm32/copyright", "/usr/share/common-licenses/Apache-2.0"];

function patchesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".patch")) : [];
  return names.sort().map((name) => join(folder, name));
}

async function build(engine: string): Promise<void> {
  const recipeFolder = join(RECIPES, engine);
  const recipe: Recipe = (await import(pathToFileURL(join(recipeFolder, "recipe.ts")).href)).default;
  const work = join(CACHE, "build", engine);
  const folders: Folders = {
    recipe: recipeFolder,
    source: unpack(recipe.source, join(work, "source"), patchesIn(join(recipeFolder, "patches"))),
    generated: join(work, "generated"),
    data: Object.fromEntries(
      (recipe.data ?? []).map((data) => [data.name, unpack(data, join(work, "data", data.name))]),
    ),
  };
  rmSync(folders.generated, { recursive: true, force: true });
  mkdirSync(folders.generated);
  await recipe.generate?.(folders);

  const target = join(ROOT, "packages", recipe.package);
  const output = join(target, "assets", `${engine}.wasm`);
  mkdirSync(join(target, "assets"), { recursive: true });
  compile(recipe, folders, work, output);
  writeFileSync(join(target, `LICENSE-${engine}`), recipe.licence(folders));
  copyFileSync(LIBC_LICENCE, join(target, "LICENSE-wasi-libc"));
  if (recipe.files(folders).some(isCpp)) {
    writeFileSync(join(target, "LICENSE-libcxx"), LIBCXX_LICENCE.map((file) => readFileSync(file, "utf8")).join("\n"));
  }
  console.log(`${relative(ROOT, output)}: ${statSync(output).size} bytes`);
}

const known = readdirSync(RECIPES).filter((name) => existsSync(join(RECIPES, name, "recipe.ts")));
const wanted = process.argv.slice(2);
try {
  if (wanted.length === 0 || wanted.some((engine) => !known.includes(engine))) {
    throw new BuildError(`usage: npm run wasm -- ENGINE...\nengines: ${known.join(", ")}`);
  }
  for (const engine of wanted) await build(engine);
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
