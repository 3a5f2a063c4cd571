// Texts to highlight, by Shiki's name for their language. They are this repository's own files.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.mjs";

const read = (...paths: string[]): string => paths.map((path) => readFileSync(join(ROOT, path), "utf8")).join("\n");

const filesIn = (folder: string, ending: string): string[] =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(folder, name));

export const TEXTS: Record<string, () => string> = {
  typescript: () => read(...filesIn("packages/rex-reginold/src/plan", ".ts")),
  cpp: () => read("packages/rex-re2/native/shim.cc", ...filesIn("packages/onigmo-wasm/native", ".c")),
  css: () => read("docs/playground/style.css"),
  html: () => read("docs/playground/index.html"),
  markdown: () => read("docs/api.md", "docs/ruby-syntax.md", "docs/porting-from-lua.md"),
  ruby: () => read("tools/fuzz/ruby/oracle.rb", "tools/record/ruby-face.rb"),
  yaml: () => read("pnpm-lock.yaml").slice(0, 30_000),
};
