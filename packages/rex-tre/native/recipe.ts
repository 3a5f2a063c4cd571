import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Recipe } from "../../../tools/wasm/recipe.ts";
import { POSIX_SUPPORT_FILES } from "../../rex-wasm/native/posix-support/files.ts";

const ENGINE_FILES = [
  "regcomp.c",
  "regerror.c",
  "regexec.c",
  "tre-ast.c",
  "tre-compile.c",
  "tre-match-approx.c",
  "tre-match-backtrack.c",
  "tre-match-parallel.c",
  "tre-mem.c",
  "tre-parse.c",
  "tre-stack.c",
];

export default {
  name: "tre",
  source: {
    kind: "source",
    name: "tre",
    version: "0.8.0-7",
    sha256: "98b9497da2373e30110fde5ef4184c1ef6714291e3bdf8f4627d833630ba364f",
  },
  files: ({ recipe, source }): string[] => [
    join(recipe, "shim.c"),
    ...POSIX_SUPPORT_FILES,
    ...ENGINE_FILES.map((name) => join(source, "lib", name)),
  ],
  // The compiler spends much of its time in the small functions of tre-stack.c, which -flto lets it inline.
  flags: ({ source }): string[] => ["-flto", "-DHAVE_CONFIG_H", `-I${join(source, "lib")}`],
  licence: ({ source }): string => readFileSync(join(source, "LICENSE"), "utf8"),
} satisfies Recipe;
