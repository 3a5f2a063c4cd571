// Keeps code that a short script never runs out of the file that Node parses first, at a millisecond for each 10 kB.
//
// A manifest's `deferred` names groups of functions and classes. Each import of one gets a stand-in, which reads the
// group's file when it is first called. An ES module cannot be read in the middle of a call, so those files are
// rewritten as CommonJS: a function that is given the main file's exports, and gives its own.
import { join } from "node:path";
import type { Rolldown } from "tsdown";
import { unreadableFile } from "./assets.ts";
import { workspacePackages } from "./manifest.ts";

const LOADER = "\0deferred-loader";
const STAND_IN = "\0deferred-stand-in:";
const GROUP = "\0deferred-group:";
/** The main file's name for its own exports. Only once it is written is that file's name known. */
const MAIN_EXPORTS = "DEFERRED_MAIN_EXPORTS";

interface DeferredModule {
  readonly group: string;
  readonly file: string;
  readonly names: readonly string[];
}

const modules: DeferredModule[] = workspacePackages().flatMap(({ folder, manifest }) =>
  Object.entries(manifest.deferred ?? {}).flatMap(([group, files]) =>
    Object.entries(files).map(([path, names]) => ({ group, file: join(folder, path), names })),
  ),
);

const fileOf = (chunk: string): string => chunk.replace(/\.js$/, ".cjs");

export const deferredEntries: Record<string, string> = Object.fromEntries(
  modules.map(({ group }) => [`deferred-${group}`, GROUP + group]),
);

const LOADER_SOURCE = `import { createRequire } from "node:module";
const loaded = new Map();
export function loadDeferred(file) {
  if (!loaded.has(file)) {
    let define;
    try {
      define = createRequire(import.meta.url)(file);
    } catch (cause) {
      if (cause instanceof RangeError) throw cause;
      ${unreadableFile}
    }
    loaded.set(file, define(${MAIN_EXPORTS}, loadDeferred));
  }
  return loaded.get(file);
}`;

function standInFor({ group, names }: DeferredModule): string {
  const functions = names.map((name) => {
    const real = `(loadDeferred("./deferred-${group}.cjs").${name})`;
    return `export function ${name}(...args) { return ${/^[A-Z]/.test(name) ? "new " : ""}${real}(...args); }`;
  });
  return [`import { loadDeferred } from ${JSON.stringify(LOADER)};`, ...functions].join("\n");
}

function asCommonJs({ code, fileName }: Rolldown.OutputChunk, main: string): string {
  const body = code
    .replace(/^import (?:\{(.*)\} from )?"(.*)";$/gm, (_, names = "", from) => {
      const exports = from === `./${main}` ? "$main" : `$load("${fileOf(from)}")`;
      return `const {${names.replaceAll(" as ", ": ")}} = ${exports};`;
    })
    .replace(/^export \{(.*)\};$/m, (_, names) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1")}};`);
  if (/^(import|export)\b/m.test(body)) throw new Error(`${fileName} has an import or export that cannot be rewritten`);
  return `"use strict";\nmodule.exports = ($main, $load) => {\n${body}\n};\n`;
}

export const deferCode: Rolldown.Plugin = {
  name: "defer-code",
  async resolveId(id, importer): Promise<string | null> {
    if (id === LOADER || id.startsWith(GROUP)) return id;
    if (importer === undefined || importer.startsWith(GROUP) || !id.startsWith(".")) return null;
    const file = (await this.resolve(id, importer))?.id;
    const index = modules.findIndex((each) => each.file === file);
    return index < 0 ? null : STAND_IN + index;
  },
  load(id): string | null {
    if (id === LOADER) return LOADER_SOURCE;
    if (id.startsWith(STAND_IN)) return standInFor(modules[Number(id.slice(STAND_IN.length))]);
    if (!id.startsWith(GROUP)) return null;
    return modules
      .filter(({ group }) => GROUP + group === id)
      .map(({ file, names }) => `export { ${names.join(", ")} } from ${JSON.stringify(file)};`)
      .join("\n");
  },
  generateBundle(_, bundle): void {
    const chunks = Object.values(bundle).filter((output) => output.type === "chunk");
    const main = chunks.find(({ moduleIds }) => moduleIds.includes(LOADER)) as Rolldown.OutputChunk;
    main.code = `import * as ${MAIN_EXPORTS} from "./${main.fileName}";\n${main.code}`;
    const deferred = new Set(chunks.filter(({ facadeModuleId }) => facadeModuleId?.startsWith(GROUP)));
    for (const chunk of deferred) {
      for (const name of chunk.imports) if (name !== main.fileName) deferred.add(bundle[name] as Rolldown.OutputChunk);
      const importer = chunks.find(
        (other) => other.isEntry && !deferred.has(other) && other.imports.includes(chunk.fileName),
      );
      if (importer !== undefined) throw new Error(`${importer.fileName} needs ${chunk.fileName}, which is deferred`);
      this.emitFile({ type: "asset", fileName: fileOf(chunk.fileName), source: asCommonJs(chunk, main.fileName) });
    }
    for (const { fileName } of deferred) delete bundle[fileName];
  },
};
