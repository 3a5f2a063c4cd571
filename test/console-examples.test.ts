// Runs the `$ rex ...` lines of the docs' console blocks from the repository's root, and compares what they print.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { ROOT } from "../tools/workspace.mjs";
import { PAGES } from "./docs/pages.ts";

const REX = `"${process.execPath}" dist/rex.js`;

function examplesOf(page) {
  const blocks = marked.lexer(readFileSync(join(ROOT, page), "utf8")).filter(({ lang }) => lang === "console");
  return blocks
    .flatMap(({ text }) => `${text}\n`.split(/^\$ /m).slice(1))
    .map((example) => {
      const [command, ...output] = example.split("\n");
      return [page, command.replace(/^npm start (--silent )?--/, "rex"), output.join("\n")];
    })
    .filter(([, command]) => /(^|\| )rex /.test(command));
}

const EXAMPLES = PAGES.flatMap(examplesOf);

test("the examples are found", () => {
  expect(EXAMPLES.length).toBeGreaterThan(5);
});

test.each(EXAMPLES)("%s: %s", (_, command, output) => {
  const script = `rex() { ${REX} "$@" 2>&1; }; ${command}`;
  const { stdout } = spawnSync("sh", ["-c", script], { cwd: ROOT, encoding: "utf8", env: { PATH: process.env.PATH } });
  expect(stdout).toBe(output);
});
