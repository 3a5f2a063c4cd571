// What each built entry exports, and what comes with it.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { rootPackage, specifiersOf, workspacePackages } from "../tools/build/manifest.ts";
import { bundleEntry } from "../tools/bundle-entry.ts";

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
  return JSON.parse(execFileSync(process.execPath, ["--no-warnings", "-e", program], { cwd: target.folder }));
}

describe("exports", () => {
  const declarationsOf = ({ folder, manifest }, specifier) =>
    join(folder, manifest.exports[`.${specifier.slice(manifest.name.length)}`].types);
  const files = PACKAGES.flatMap((each) => specifiersOf(each).map((specifier) => declarationsOf(each, specifier)));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();

  test.each(PACKAGES.map((each) => [each.manifest.name, each]))("of %s", (_, target) => {
    for (const [specifier, values] of Object.entries(namesAtRunTime(target, "await import"))) {
      const module = checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(target, specifier)));
      const declared = checker.getExportsOfModule(module).map(({ name }) => name);
      expect(declared).toEqual(expect.arrayContaining(values));
      const types = declared.filter((name) => !values.includes(name)).sort();
      expect({ values: values.join(" "), types: types.join(" ") }).toMatchSnapshot(specifier);
    }
  });
});

test.runIf(process.features.require_module)("require gives what import does, unless an entry awaits", () => {
  for (const target of PACKAGES) {
    const specifiers = specifiersOf(target).filter((specifier) => !specifier.endsWith("/vscode"));
    expect(namesAtRunTime(target, "require", specifiers)).toEqual(namesAtRunTime(target, "await import", specifiers));
  }
});

describe("a bundle holds only its own engines", () => {
  /** The engines in TypeScript, each with a text that only its code holds. */
  const FINGERPRINTS = { reginold: "(Unicode 17.0)", lua: "Lua 5.4 patterns" };
  const ENGINES = {
    "": ["onigmo", "reginold"],
    "/reginold": ["onigmo", "reginold"],
    "/reginold/pure": ["reginold"],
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

  test.each(specifiersOf(root))("%s", async (specifier) => {
    const { code, inputs } = await bundleEntry(specifier);
    const text = Buffer.from(code).toString();
    const inWasm = inputs.flatMap((path) => path.match(/([^/]+)\.wasm\.js$/)?.[1] ?? []);
    const inTypeScript = Object.keys(FINGERPRINTS).filter((engine) => text.includes(FINGERPRINTS[engine]));
    expect([...inWasm, ...inTypeScript].sort()).toEqual(ENGINES[specifier.slice(root.manifest.name.length)] ?? []);
    if (inWasm.length === 0) expect(text.includes("WebAssembly.")).toBe(false);
  });
});
