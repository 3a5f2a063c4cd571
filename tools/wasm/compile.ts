// Compiles and links one engine. An object is rebuilt only if its arguments or the content of its inputs changed.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "../workspace.mjs";
import type { Folders, Recipe } from "./recipe.ts";
import { execute, readIfPresent, sha256 } from "./system.ts";

const SHARED = join(ROOT, "packages", "rex-wasm", "native");
const TARGET = ["--target=wasm32-wasi", "-mbulk-memory", "-msign-ext", "-mnontrapping-fptoint"];
/** The same features, in wasm-opt's words. */
const FEATURES = ["bulk-memory", "sign-ext", "nontrapping-float-to-int", "mutable-globals"];
const CPP_FLAGS = ["-std=c++17", "-fno-exceptions", "-fno-rtti", "-fno-threadsafe-statics"];
/** rex-wasm's `native/rex.c` counts what these hand out. */
const ALLOCATORS = ["malloc", "calloc", "realloc", "aligned_alloc", "posix_memalign", "free"];
const DEFAULT_STACK_BYTES = 2 ** 20;
/** With no more than this, every address is a positive number in JavaScript. */
const MAX_MEMORY_BYTES = 2 ** 31;

export const isCpp = (file: string): boolean => file.endsWith(".cc");

/** A digest of the arguments and of every file that the last compilation read. */
function fingerprint(args: string[], dependencyFile: string): string {
  const rule = readIfPresent(dependencyFile)?.replaceAll("\\\n", " ") ?? "";
  const words = rule.trim().split(/(?<!\\)\s+/);
  const inputs = words.slice(1).map((word) => word.replaceAll("\\ ", " "));
  return sha256(args.join("\0"), ...inputs.map((input) => (existsSync(input) ? readFileSync(input) : "missing")));
}

function compileFile(file: string, flags: string[], objectFolder: string): string {
  const object = join(objectFolder, `${basename(file)}-${sha256(file).slice(0, 8)}.o`);
  const args = [...(isCpp(file) ? CPP_FLAGS : []), ...flags, "-MD", "-MF", `${object}.d`, "-c", file, "-o", object];
  if (existsSync(object) && readIfPresent(`${object}.stamp`) === fingerprint(args, `${object}.d`)) return object;
  console.log(`compiling ${basename(file)}`);
  execute(isCpp(file) ? "clang++-19" : "clang-19", args);
  writeFileSync(`${object}.stamp`, fingerprint(args, `${object}.d`));
  return object;
}

/** Builds the module `output`. `workFolder` keeps the objects, and `linked.wasm`, which still has its function names. */
export function compile(recipe: Recipe, folders: Folders, workFolder: string, output: string): void {
  const objectFolder = join(workFolder, "objects");
  mkdirSync(objectFolder, { recursive: true });
  const includes = [SHARED, folders.recipe, folders.generated].map((folder) => `-I${folder}`);
  // The prefix map keeps the checkout's path out of the module, so that the build is the same anywhere.
  const common = [...TARGET, "-O2", "-DNDEBUG", `-ffile-prefix-map=${ROOT}=.`, ...includes];
  const flags = [...common, ...(recipe.flags?.(folders) ?? [])];
  const files = recipe.files(folders);
  const objects = files.map((file) => compileFile(file, flags, objectFolder));
  for (const name of ["rex.c", "heap-growth.c"]) objects.push(compileFile(join(SHARED, name), common, objectFolder));

  const linked = join(workFolder, "linked.wasm");
  const linkerFlags = [
    // The stack grows down towards address 0, so an overflow traps and cannot overwrite data.
    "--stack-first",
    `-z,stack-size=${recipe.stackBytes ?? DEFAULT_STACK_BYTES}`,
    `--max-memory=${MAX_MEMORY_BYTES}`,
    "--fatal-warnings",
    ...ALLOCATORS.map((name) => `--wrap=${name}`),
  ].map((flag) => `-Wl,${flag}`);
  const linker = files.some(isCpp) ? "clang++-19" : "clang-19";
  execute(linker, [...TARGET, "-mexec-model=reactor", ...linkerFlags, ...objects, "-o", linked]);
  const features = FEATURES.map((feature) => `--enable-${feature}`);
  execute("wasm-opt", ["-O2", "--strip-debug", "--strip-producers", ...features, linked, "-o", output]);
}
