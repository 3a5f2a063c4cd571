import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Recipe } from "../../../tools/wasm/recipe.ts";
import { foldingHeader, propertyHeader } from "./unicode-tables.ts";

const ENGINE = ["regcomp", "regenc", "regerror", "regexec", "regparse", "regsyntax"];
const ENCODINGS = [
  ...["ascii", "unicode", "utf_8", "utf_16be", "utf_16le", "utf_32be", "utf_32le", "koi8_r", "windows_1251"],
  ...["euc_jp", "euc_tw", "euc_kr", "shift_jis", "big5", "gb18030"],
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `iso_8859_${part}`),
];
const OURS = ["shim", "encodings", "first-bytes", "st"];

const recipe: Recipe = {
  name: "onigmo",
  source: {
    kind: "source",
    name: "ruby3.1",
    version: "3.1.2-7+deb12u1",
    sha256: "a04e26298ae7202d46a45587dc7ce4fb696aa2d3df2699e1684ccf126b6f6840",
  },
  async generate({ generated }) {
    writeFileSync(join(generated, "name2ctype.h"), await propertyHeader());
    writeFileSync(join(generated, "casefold.h"), await foldingHeader());
  },
  files: ({ source, recipe }) => [
    ...ENGINE.map((name) => join(source, `${name}.c`)),
    ...ENCODINGS.map((name) => join(source, "enc", `${name}.c`)),
    ...OURS.map((name) => join(recipe, `${name}.c`)),
  ],
  flags: ({ source }) => [
    // Not -I: Ruby's folders have headers with the names of the C library's.
    ...[source, join(source, "include", "ruby")].map((folder) => `-idirafter${folder}`),
    // Onigmo reads its bytecode through casts.
    "-fno-strict-aliasing",
    // A folding with more variants than Onigmo's rows can hold must not be cut short.
    "-Werror=excess-initializers",
  ],
  // The optimiser keeps up to 2 KB for each level of a tree that ONIGMO_MAX_DEPTH bounds.
  stackBytes: 8 * 2 ** 20,
  licence({ source }) {
    const header = readFileSync(join(source, "regexec.c"), "utf8");
    const notice = header.slice(header.indexOf(" * Copyright"), header.indexOf(" */", header.indexOf("SUCH DAMAGE")));
    return `Onigmo\n\n${notice.replace(/^ \* ?/gm, "")}`;
  },
};

export default recipe;
