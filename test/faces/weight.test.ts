// A face must not bring in an engine that it does not use, and no backend may bring in a face.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** The code of a built entry and of all that it imports. */
function codeOf(url, seen = new Set()) {
  if (seen.has(url.href)) return "";
  seen.add(url.href);
  const code = readFileSync(url, "utf8");
  const imports = Array.from(code.matchAll(/(?:from|import) "(\.[^"]+\.js)"/g), ([, path]) => new URL(path, url));
  return code + imports.map((imported) => codeOf(imported, seen)).join("");
}

const built = (entry) => codeOf(new URL(`../../dist/${entry}.js`, import.meta.url));

test.each([
  ["regexp", []],
  ["unicode", []],
  ["ruby", ["onigmo"]],
  ["slang", ["onigmo"]],
  ["lrexlib1", ["glibc-regex", "pcre2"]],
])("rex-hub/%s brings in the engines %j", (entry, engines) => {
  const assets = Array.from(built(entry).matchAll(/"#assets\/([\w-]+)\.wasm"/g), ([, name]) => name);
  expect([...new Set(assets)].sort()).toEqual(engines);
});

test("the default entry holds none of rex-compat", () => {
  expect(built("ruby")).toContain("packages/rex-compat");
  expect(built("reginold")).not.toContain("packages/rex-compat");
});
