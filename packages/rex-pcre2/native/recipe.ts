import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Folders, Recipe } from "../../../tools/wasm/recipe.ts";

const COMPILER = ["compile", "auto_possess", "study", "find_bracket", "pattern_info", "valid_utf", "ord2utf"];
const MATCHERS = ["match", "dfa_match", "match_data", "xclass", "extuni", "script_run", "newline"];
const SUPPORT = ["config", "context", "error", "string_utils", "tables", "ucd"];

const SETTINGS = {
  HAVE_CONFIG_H: 1,
  HAVE_MEMMOVE: 1,
  PCRE2_CODE_UNIT_WIDTH: 8,
  SUPPORT_UNICODE: 1,
  // The usual 2 limits a compiled pattern to 64 KiB, which holds only a few thousand words.
  LINK_SIZE: 3,
  // In KiB. `(a|b)*` keeps two frames for each character.
  HEAP_LIMIT: 640 * 1024,
  // The runtime's budget, which grows with the subject, takes the place of this limit.
  MATCH_LIMIT: "0xffffffffu",
};

function generate({ source, generated }: Folders): void {
  copyFileSync(join(source, "src/config.h.generic"), join(generated, "config.h"));
  copyFileSync(join(source, "src/pcre2.h.generic"), join(generated, "pcre2.h"));
  copyFileSync(join(source, "src/pcre2_chartables.c.dist"), join(generated, "pcre2_chartables.c"));
}

const recipe: Recipe = {
  name: "pcre2",
  source: {
    kind: "source",
    name: "pcre2",
    version: "10.42-1",
    sha256: "726dafe7a8d07332d4df61edf23f384ddb158b2b263846273d1103b6b9a7c176",
  },
  generate,
  files: ({ recipe, source, generated }) => [
    join(recipe, "shim.c"),
    join(generated, "pcre2_chartables.c"),
    ...[...COMPILER, ...MATCHERS, ...SUPPORT].map((name) => join(source, "src", `pcre2_${name}.c`)),
  ],
  flags: ({ source }) => [
    `-I${join(source, "src")}`,
    // The patch that copies a frame word by word reads fields of every type.
    "-fno-strict-aliasing",
    ...Object.entries(SETTINGS).map(([name, value]) => `-D${name}=${value}`),
  ],
  licence: ({ source }) => readFileSync(join(source, "LICENCE"), "utf8"),
};

export default recipe;
