import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Folders, Recipe } from "../../../tools/wasm/recipe.ts";
import { execute } from "../../../tools/wasm/system.ts";

const STAGES = ["parse", "regexp", "simplify", "tostring", "compile", "prog", "re2", "stringpiece"];
const ENGINES = ["dfa", "nfa", "onepass", "bitstate"];
const UNICODE_TABLES = ["unicode_casefold", "unicode_groups"];

/** Debian's archive leaves out the generated tables, so RE2's own scripts make them again. */
function generate({ source, generated, data }: Folders): void {
  const scripts = join(source, "re2");
  const unicode = `UNICODE_DIR=${join(data["unicode-data"], "usr/share/unicode")}`;
  for (const table of UNICODE_TABLES) {
    writeFileSync(
      join(generated, `${table}.cc`),
      execute("env", [unicode, "python3", "-B", `make_${table}.py`], scripts),
    );
  }
  writeFileSync(join(generated, "perl_groups.cc"), execute("perl", ["make_perl_groups.pl"], scripts));
}

const recipe: Recipe = {
  name: "re2",
  source: {
    kind: "source",
    name: "re2",
    version: "20220601+dfsg-1",
    sha256: "e0d2eab89a0312e9a0ba4e9a6fb18b081764d6776a28496d389aa3831d970940",
  },
  data: [
    {
      kind: "binary",
      name: "unicode-data",
      version: "15.0.0-1",
      sha256: "5efef23bbb1c6a133ecbdd63a2cfa07159ccacf5466a49e2426101c5ecd691fc",
    },
  ],
  generate,
  files: ({ recipe, source, generated }) => [
    join(recipe, "shim.cc"),
    ...[...STAGES, ...ENGINES].map((name) => join(source, "re2", `${name}.cc`)),
    ...["rune", "strutil"].map((name) => join(source, "util", `${name}.cc`)),
    ...[...UNICODE_TABLES, "perl_groups"].map((name) => join(generated, `${name}.cc`)),
  ],
  flags: ({ source }) => [`-I${source}`],
  licence: ({ source }) => readFileSync(join(source, "LICENSE"), "utf8"),
};

export default recipe;
