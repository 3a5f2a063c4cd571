import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Recipe } from "../../../tools/wasm/recipe.ts";
import { POSIX_SUPPORT_FILES } from "../../rex-wasm/native/posix-support/files.ts";

/** The comment that opens a source file, without its delimiters. */
function notice(file: string): string {
  const text = readFileSync(file, "utf8");
  return text.slice("/*".length, text.indexOf("*/")).replace(/^ +/gm, "").trimEnd();
}

export default {
  name: "glibc-regex",
  source: {
    kind: "source",
    name: "gnulib",
    version: "20230209+stable-1",
    sha256: "50e04da2b594888d18c4bea35999e5f7522c100a66b906e685a7245a66716416",
  },
  files: ({ recipe }): string[] => [join(recipe, "shim.c"), ...POSIX_SUPPORT_FILES],
  flags: ({ source }): string[] => [`-I${join(source, "lib")}`],
  licence: ({ source }): string =>
    `${notice(join(source, "lib", "regex.c"))}\n\n${readFileSync(join(source, "doc", "COPYING.LESSERv2"), "utf8")}`,
} satisfies Recipe;
