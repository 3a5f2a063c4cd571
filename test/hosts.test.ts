// The built reginold and js on hosts that lack what its fast paths use, or have little memory.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const cwd = fileURLToPath(new URL("..", import.meta.url));

/** Enough work for every fast path to be wanted. */
const script = (entry, prelude) => `${prelude}
  const { default: rex } = await import("${entry}");
  const text = "né 12-34 Holmes, ".repeat(100_000);
  const counts = ["(\\\\d+)-(\\\\d+)", "Holmes|Watson", "(?i)NÉ", "\\\\d(?=\\\\d-)"].map((patt) => rex.gsub(text, patt, "")[1]);
  const tier3 = ["(a)\\\\1", "a(?~a)"].map((patt) => {
    try { return rex.match("aa", patt)[0]; } catch (error) { return error.code; }
  });
  console.log(JSON.stringify([...counts, tier3]));`;

const forbid = (name) => `Object.defineProperty(globalThis, "${name}", { get() { process.exit(9); } });`;

test.each([
  ["no WebAssembly", "rex-hub", "delete globalThis.WebAssembly;", [], ["a", "unsupported"]],
  ["no eval", "rex-hub", "", ["--disallow-code-generation-from-strings"], ["a", "a"]],
  ["no Buffer", "rex-hub", "delete globalThis.Buffer;", [], ["a", "a"]],
  [
    "pure never asks for either",
    "rex-hub/reginold/pure",
    forbid("WebAssembly") + forbid("Function"),
    [],
    ["unsupported", "unsupported"],
  ],
])("%s", (_, entry, prelude, flags, tier3) => {
  const output = execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script(entry, prelude)], {
    cwd,
  });
  expect(JSON.parse(output.toString())).toEqual([100_000, 100_000, 100_000, 100_000, tier3]);
});

test("js needs neither WebAssembly nor eval", () => {
  const source = `delete globalThis.WebAssembly;
    const { default: rex } = await import("rex-hub/js");
    const text = "né 12-34 Holmes, ".repeat(20_000);
    console.log(...[/(\\d+)-(\\d+)/, /Holmes|Watson/, /NÉ/i, /(?<=\\d+)-/, /(é).*?\\1|\\p{Lu}/u].map((patt) => rex.count(text, patt)));`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module"];
  expect(execFileSync(process.execPath, [...flags, "-e", source], { cwd, env: {} }).toString()).toBe(
    "20000 20000 20000 20000 20000\n",
  );
});

test("js reads a table only when a pattern needs it", () => {
  const source = `import fs from "node:fs";
    const { default: rex } = await import("rex-hub/js");
    const { readFileSync } = fs;
    fs.readFileSync = (url, ...rest) => (process.stdout.write(url.pathname.split("/").pop() + " "), readFileSync(url, ...rest));
    const ascii = String.raw\`(?<n>[^a-k\\W][\\s\\S])\\bs.\\k<n>|\\x41\`;
    const steps = [...["", "i", "iu", "iv"].map((flags) => [ascii, flags]), ["é", "iu"], ["é", "i"], ["\\\\p{Basic_Emoji}", "v"]];
    for (const [pattern, flags] of steps) console.log(rex.count("zz sa ZZ A é", pattern, flags));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", source], { cwd, env: {} }).toString();
  expect(output).toBe("1\n2\n2\n2\nunicode-folding.txt.js 1\njs-case-loners.txt.js 1\njs-emoji.txt.js 0\n");
});

test("a stream of huge patterns fits a small heap", () => {
  const source = `import rex from "rex-hub";
    let matches = 0;
    for (let count = 400; count < 424; count++) matches += rex.count("b", \`(?:a{1000}){\${count}}|b\`);
    console.log(matches);`;
  const output = execFileSync(process.execPath, ["--max-old-space-size=256", "--input-type=module", "-e", source], {
    cwd,
  });
  expect(output.toString()).toBe("24\n");
});

/** As in Deno without `--allow-read`, outside `node_modules`. */
const FORBID_READING = `import fs from "node:fs";
  const { default: rex, RexError } = await import("rex-hub");
  const { default: tre } = await import("rex-hub/tre");
  fs.readFileSync = () => { throw new Error("Requires read access"); };`;

test("a file of the package that cannot be read is a RexError", () => {
  const source = `${FORBID_READING}
    for (const call of [() => rex.new("\\\\p{Greek}"), () => tre.new("a")]) {
      try { call(); } catch (error) { console.log(error instanceof RexError, error.code, error.backend, error.message); }
    }`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", source], { cwd }).toString();
  const reason = "rex-hub cannot read one of its own files: Requires read access";
  expect(output).toBe(`true unsupported reginold ${reason}\ntrue unsupported tre ${reason}\n`);
});
