// Asks TypeScript's language service what an editor would show a user.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { BACKEND_NAMES } from "../tools/backends.ts";
import { loadBackend } from "./backends.ts";
import { programOfMatches } from "./types/program-of-matches.ts";

const BACKENDS = await Promise.all(BACKEND_NAMES.map(loadBackend));

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Code in which "|" is the cursor, and some of the names that must be offered there. */
const COMPLETIONS = [
  ["lua", 'rex.new("a", { | })', ["flags", "timeout", "linear"]],
  ["onig", 'rex.new("a", null, "|")', ["UTF8", "SJIS", "ISO_8859_16"]],
  ["onig", 'rex.gsub("s", "a", "b", null, null, null, null, "|")', ["RUBY", "PERL_NG"]],
  ["onig", 'rex.match("s", "a", 1, { syntax: "|" })', ["RUBY", "PERL_NG"]],
  ["onig/vscode", 'rex.setdefaultsyntax("|")', ["ONIGURUMA", "PYTHON"]],
  ...BACKENDS.map(({ name, module }) => [name, "rex.flags().|", Object.keys(module.flags())]),
].map(([backend, code, names], i) => {
  const source = `import rex from "rex-hub/${backend}";\n${code}`;
  return { backend, code, names, file: path(`types/completion-${i}.ts`), source };
});

const RESULTS = path("types/results.ts");
const TYPED_GROUPS = path("types/groups.ts");
const sources = new Map(COMPLETIONS.map(({ file, source }) => [file, source.replace("|", "")]));
const GENERATED = path("types/generated.ts");
sources.set(GENERATED, programOfMatches(BACKENDS));
const { compilerOptions } = JSON.parse(readFileSync(path("../tsconfig.json"), "utf8"));
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => ts.convertCompilerOptionsFromJson(compilerOptions, path("..")).options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [RESULTS, TYPED_GROUPS, ...sources.keys()],
  getScriptVersion: () => "1",
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(sources.get(file) ?? readFileSync(file, "utf8")),
});

function faultsIn(file) {
  const faults = [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)];
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => path(".."), getNewLine: () => "\n" };
  return ts.formatDiagnostics(faults, host);
}

test("results have the types that types/results.ts states", () => expect(faultsIn(RESULTS)).toBe(""));

test("matches have the types that types/groups.ts states", () => expect(faultsIn(TYPED_GROUPS)).toBe(""));

test("the types of 200 generated patterns are true of their matches, and take little work", () => {
  const before = service.getProgram().getInstantiationCount();
  expect(faultsIn(GENERATED)).toBe("");
  expect(service.getProgram().getInstantiationCount() - before).toBeLessThan(2_000_000);
});

test.each(COMPLETIONS)("$backend completes $code", ({ file, source, names }) => {
  const offered = service.getCompletionsAtPosition(file, source.indexOf("|"), {})?.entries.map(({ name }) => name);
  expect(offered).toEqual(expect.arrayContaining(names));
});
