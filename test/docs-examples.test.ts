// Type-checks and runs every TypeScript example in the READMEs and the manual, against the built packages.
import { spawnSync } from "node:child_process";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { ROOT } from "../tools/workspace.mjs";
import { instrument } from "./docs/instrument.ts";
import { examplesOf, PAGES } from "./docs/pages.ts";
import { createUserProject } from "./docs/user-project.ts";

const EXAMPLES = PAGES.flatMap(examplesOf).map((example) => ({ ...example, place: `${example.page}:${example.line}` }));

// An example of a new backend imports an engine, which is not loaded until it is used.
const project = createUserProject("link", { imports: { "#assets/*": "./asset.js" } });
writeFileSync(join(project, "asset.js"), 'export default () => "";');
writeFileSync(join(project, "asset.d.ts"), "export default function content(): string;");
for (const name of ["ajv", "shiki", "vscode-textmate"])
  symlinkSync(join(ROOT, "test", "node_modules", name), join(project, "node_modules", name), "junction");
afterAll(() => rmSync(project, { recursive: true }));

/** What is wrong with the example, or "". Each runs in its own process, since some change a backend's defaults. */
function faultsOf(code) {
  const file = join(project, "example.js");
  writeFileSync(file, instrument(code));
  const { status, stderr } = spawnSync(process.execPath, [file], {
    cwd: project,
    env: {},
    encoding: "utf8",
    timeout: 60_000,
  });
  return status === 0 ? "" : stderr || `exit status ${status}`;
}

test.each(EXAMPLES.map(({ place, code }) => [place, code]))("%s does what it says", (_, code) => {
  expect(faultsOf(code)).toBe("");
});

test("every example type-checks", () => {
  const files = new Map(EXAMPLES.map((example, i) => [join(project, `${i}.ts`), example]));
  for (const [file, { code }] of files) writeFileSync(file, code);
  const program = ts.createProgram([...files.keys()], {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules", "@types")],
    skipLibCheck: true,
    noEmit: true,
  });
  const faults = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const example = file && files.get(join(file.fileName));
    const line = example && example.line + file.getLineAndCharacterOfPosition(start).line + 1;
    return `${example?.page ?? file?.fileName}:${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
  expect(files.size).toBeGreaterThan(10);
  expect(faults).toEqual([]);
});

describe("a false claim is caught", () => {
  test.each([
    ["[1 + 1]; // => [3]", "gives [ 2 ], not [ 3 ]"],
    ['[1, 2];\n// => [1,\n//  "2"]\n// Prose.', "not [ 1, '2' ]"],
    ["1; // throws limit", "throws nothing, not limit"],
    ['JSON.parse("{"); // throws TypeError', "throws SyntaxError"],
    ["if (false) 1; // => 1", "only 0 of 1 claims"],
  ])("%j", (code, fault) => {
    expect(faultsOf(code)).toContain(fault);
  });

  test("and so is one that cannot be checked", () => {
    expect(() => instrument("const a = 1; // => 1")).toThrow("follows no expression");
    expect(() => instrument("1; // => about one")).toThrow("not a JavaScript value");
  });
});
