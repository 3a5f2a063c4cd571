// The code that a hot pattern gets. The differential tests compare its answers.
import { Regex } from "rex-core";
import { afterEach, expect, test, vi } from "vitest";
import { sourceInString } from "../src/engines/backtracker/compiler/in-string.ts";
import { compileInWindow } from "../src/engines/backtracker/compiler/in-window.ts";
import { VARIABLES } from "../src/engines/backtracker/compiler/variables.ts";
import { study } from "../src/engines/backtracker/machine/head.ts";
import { MAX_COMPILED_PATTERNS } from "../src/limits.ts";
import { reginoldVariant } from "./support.ts";

const rex = reginoldVariant("every fast engine");
const bytecodeOf = (pattern) => Regex.pattern(rex.new(pattern)).anyMatcher().programs.bytecode;

/** Collects the last argument of each `new` of a class. */
function watch(holder, name) {
  const given = [];
  const real = holder[name];
  // biome-ignore lint/complexity/useArrowFunction: it is called with `new`
  vi.spyOn(holder, name).mockImplementation(function (...args) {
    given.push(args.at(-1));
    return new real(...args);
  });
  return given;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

function expression({ name, operands, immediate }) {
  if (name === "i32.const") return immediate;
  if (name === "local.get") return VARIABLES[immediate];
  const targets = typeof immediate === "object" ? [immediate].flat().map((label) => label.name) : [immediate || ""];
  const own = name.startsWith("local.") ? [VARIABLES[immediate]] : targets;
  return `(${[name, ...own, ...operands.map(expression)].filter((part) => part !== "").join(" ")})`;
}

const statements = (code) => (code.name === "" ? code.operands.flatMap(statements) : [expression(code)]);

function listing(code) {
  let depth = 0;
  const lines = statements(code).map((line) => {
    if (line === "(end)") depth--;
    return " ".repeat(/^\((block|loop|if) /.test(line) ? depth++ : depth) + line;
  });
  return `${lines.join("\n")}\n`;
}

test("the two forms of one small pattern's code", async () => {
  const bytecode = bytecodeOf("(\\d+)-(?:ab|c)");
  const code = bytecode.code.slice();
  study(code);
  await expect(listing(compileInWindow({ code, address: 0 }).body)).toMatchFileSnapshot("__snapshots__/in-window.txt");
  await expect(`${sourceInString(bytecode, 4)}\n`).toMatchFileSnapshot("__snapshots__/in-string.txt");
});

test("the JavaScript holds none of the pattern's text", () => {
  const sources = watch(globalThis, "Function");
  const regex = rex.new(String.raw`(?<zebra>"\);quokka\(`.concat("`)[^§]*é"));
  for (let round = 0; round < 2; round++) expect(regex.match('x");quokka(`yé')).toEqual(['");quokka(`']);
  expect(sources).toHaveLength(1);
  expect(sources[0]).not.toMatch(/zebra|quokka|[§é]|"\)/);
});

test.each([
  ["going back", "(?:a|ab)(?=bb)c?", "ab"],
  ["seeking a start", "[\\d\\s]{2}[a-z]?", "~"],
  ["taking one long run", "\\A[~é]*!", "é"],
])("under a timeout it looks at the clock while %s", (_, pattern, piece) => {
  rex.count("", "a*");
  const modules = watch(WebAssembly, "Module");
  const regex = reginoldVariant("its own code first").new(pattern, { timeout: 5 });
  let now = 1;
  vi.stubGlobal("performance", { now: () => now++ });
  expect(() => regex.test(piece.repeat(1_000_000))).toThrow("timeout");
  expect(modules.length).toBeGreaterThan(0);
  expect(rex.count("ab ab", "a\\w")).toBe(2);
});

test("a search that runs out of fuel is finished by another engine, again and again", () => {
  const regex = rex.new("(a|aa)+b|a(c)");
  for (let round = 0; round < 200; round++) expect(regex.find(`${"a".repeat(40)}c`)).toEqual([40, 41, false, "c"]);
});

test("a pattern that has lost its code to others still answers, and gets new code", () => {
  const own = reginoldVariant("its own code first");
  const first = own.new("(\\d+)-first");
  expect(first.match("1-first")).toEqual(["1"]);
  for (let i = 0; i < MAX_COMPILED_PATTERNS; i++) expect(own.match(`7-${i};`, `(\\d+)-${i};`)).toEqual(["7"]);
  const modules = watch(WebAssembly, "Module");
  expect(first.match("7-511; 22-first")).toEqual(["22"]);
  expect(modules).toHaveLength(1);
});
