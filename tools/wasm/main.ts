// Builds engines into WebAssembly: `npm run wasm -- ENGINE...`. An engine is a package with a `native/recipe.ts`.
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
import { workspacePackages } from "../build/manifest.ts";
import { ROOT } from "../workspace.mjs";
import { compile, isCpp } from "./compile.ts";
import { unpack } from "./debian.ts";
import type { Folders, Recipe } from "./recipe.ts";
import { BuildError, CACHE } from "./system.ts";

/** Every module holds parts of the C library, and one in C++ holds parts of that language's library too. */
const LIBC_LICENCE = "/usr/share/doc/wasi-libc/copyright";
const LIBCXX_LICENCE = ["/usr/share/doc/libc++-19-dev-wasm32/copyright", "/usr/share/common-licenses/Apache-2.0"];

function patchesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".patch")) : [];
  return names.sort().map((name) => join(folder, name));
}

interface Engine {
  /** The folder of its package. */
  target: string;
  recipe: Recipe;
}

async function findEngines(): Promise<Map<string, Engine>> {
  const engines = new Map<string, Engine>();
  for (const { folder } of workspacePackages()) {
    const file = join(folder, "native", "recipe.ts");
    if (!existsSync(file)) continue;
    const recipe: Recipe = (await import(pathToFileURL(file).href)).default;
    engines.set(recipe.name, { target: folder, recipe });
  }
  return engines;
}

async function build({ target, recipe }: Engine): Promise<void> {
  const engine = recipe.name;
  const recipeFolder = join(target, "native");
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

const known = await findEngines();
const wanted = process.argv.slice(2).map((name) => known.get(name));
try {
  if (wanted.length === 0 || !wanted.every((engine) => engine !== undefined)) {
    throw new BuildError(`usage: npm run wasm -- ENGINE...\nengines: ${[...known.keys()].join(", ")}`);
  }
  for (const engine of wanted) await build(engine);
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
