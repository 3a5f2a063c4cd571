// What each built entry exports, and what comes with it.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { rootPackage, specifiersOf, workspacePackages } from "../tools/build/manifest.ts";
import { bundleEntry } from "../tools/bundle-entry.ts";
import RELEASED from "./released-exports.json" with { type: "json" };

const root = rootPackage();
const PACKAGES = [root, ...workspacePackages()].filter((each) => specifiersOf(each).length > 0);

/** Maps each of a package's specifiers to the names that plain Node gets from `load`. */
function namesAtRunTime(target, load, specifiers = specifiersOf(target)) {
  const program = `(async () => {
    const names = {};
    for (const specifier of ${JSON.stringify(specifiers)}) {
      names[specifier] = Object.keys(${load}(specifier)).filter((name) => name !== "__esModule");
    }
    console.log(JSON.stringify(names));
  })()`;
  return JSON.parse(execFileSync(process.execPath, ["--no-warnings", "-e", program], { cwd: target.folder, env: {} }));
}

/** Maps every specifier of every package to the names that `import` gives. */
const IMPORTED = Object.assign({}, ...PACKAGES.map((target) => namesAtRunTime(target, "await import")));

describe("exports", () => {
  const files = new Map(
    PACKAGES.flatMap(({ folder, manifest }) =>
      specifiersOf({ folder, manifest }).map((specifier) => [
        specifier,
        join(folder, manifest.exports[`.${specifier.slice(manifest.name.length)}`].types),
      ]),
    ),
  );
  const program = ts.createProgram([...files.values()], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const symbolsOf = (specifier) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files.get(specifier))));
  const namesOf = (symbols) => symbols.map(({ name }) => name).sort();

  /** The declared names that stand for a value, or for a type. A name whose declaration is lost stands for neither. */
  function declared(specifier, meaning) {
    const targetOf = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    const hasMeaning = (target) => !checker.isUnknownSymbol(target) && target.flags & meaning;
    return namesOf(symbolsOf(specifier).filter((symbol) => hasMeaning(targetOf(symbol))));
  }

  test.each(PACKAGES.map((each) => [each.manifest.name, each]))("of %s", (_, target) => {
    for (const specifier of specifiersOf(target)) {
      const values = IMPORTED[specifier];
      expect(declared(specifier, ts.SymbolFlags.Value)).toEqual(expect.arrayContaining(values));
      const types = namesOf(symbolsOf(specifier)).filter((name) => !values.includes(name));
      expect({ values: values.join(" "), types: types.join(" ") }).toMatchSnapshot(specifier);
    }
  });

  // A release adds to this record, and nothing is ever taken out of it. A class is both a value and a type.
  test.each(Object.entries(RELEASED))("all that %s has released is still there", (specifier, { values, types }) => {
    const lost = (released, present = []) => released.split(" ").filter((name) => !present.includes(name));
    expect(lost(values, IMPORTED[specifier])).toEqual([]);
    expect(lost(values, declared(specifier, ts.SymbolFlags.Value))).toEqual([]);
    expect(lost(types, declared(specifier, ts.SymbolFlags.Type))).toEqual([]);
  });

  test.each(["rex-core", "rex-hub/core"])("%s deprecates just what belongs to another entry", (specifier) => {
    const tagged = (entry, tag) =>
      namesOf(symbolsOf(entry).filter((symbol) => symbol.getJsDocTags(checker).some(({ name }) => name === tag)));
    const offered = namesOf(symbolsOf(specifier));
    const sharedWith = (entry) => namesOf(symbolsOf(entry)).filter((name) => offered.includes(name));
    const internal = sharedWith("rex-core/internal");
    const forBackends = sharedWith(`${specifier}/backend`).filter((name) => name !== "createRex");
    expect(tagged(specifier, "internal")).toEqual(internal);
    expect(tagged(specifier, "deprecated")).toEqual([...internal, ...forBackends].sort());
    expect(tagged(`${specifier}/backend`, "deprecated")).toEqual([]);
  });
});

test.runIf(process.features.require_module)("require gives what import does, unless an entry awaits", () => {
  for (const target of PACKAGES) {
    const specifiers = specifiersOf(target).filter((specifier) => !specifier.endsWith("/vscode"));
    const imported = Object.fromEntries(specifiers.map((specifier) => [specifier, IMPORTED[specifier]]));
    expect(namesAtRunTime(target, "require", specifiers)).toEqual(imported);
  }
});

describe("a bundle holds only its own engines", () => {
  /** The engines in TypeScript, each with a text that only its code holds. */
  const FINGERPRINTS = { reginold: "(Unicode 17.0)", js: "(ECMAScript 2025", lua: "Lua 5.4 patterns" };
  const ENGINES = {
    "": ["onigmo", "reginold"],
    "/reginold": ["onigmo", "reginold"],
    "/reginold/pure": ["reginold"],
    "/js": ["js"],
    "/onig": ["onigmo"],
    "/onig/vscode": ["vscode-oniguruma"],
    "/re2": ["re2"],
    "/pcre2": ["pcre2"],
    "/posix": ["glibc-regex"],
    "/gnu": ["glibc-regex"],
    "/tre": ["tre"],
    "/lua": ["lua"],
    "/ruby": ["onigmo", "reginold"],
    "/slang": ["onigmo"],
    "/lrexlib1": ["glibc-regex", "pcre2"],
  };

  /** These have reginold's own WebAssembly, and no Onigmo. */
  const OWN_MACHINE = ["rex-hub/js", "rex-hub/textmate"];

  test.each(specifiersOf(root))("%s", async (specifier) => {
    const { code, inputs } = await bundleEntry(specifier);
    const text = Buffer.from(code).toString();
    const inWasm = inputs.flatMap((path) => path.match(/([^/]+)\.wasm\.js$/)?.[1] ?? []);
    const inTypeScript = Object.keys(FINGERPRINTS).filter((engine) => text.includes(FINGERPRINTS[engine]));
    expect([...inWasm, ...inTypeScript].sort()).toEqual(ENGINES[specifier.slice(root.manifest.name.length)] ?? []);
    if (inWasm.length === 0) expect(text.includes("WebAssembly.")).toBe(OWN_MACHINE.includes(specifier));
    expect(inputs.some((path) => path.includes("assets/js-"))).toBe(specifier === "rex-hub/js");
    if (OWN_MACHINE.includes(specifier)) expect(text.match(/onigmo|FIND_LONGEST/gi)).toBeNull();
  });
});
