import { regExpClass } from "rex-hub/regexp";
import { expect, test } from "vitest";
import { loadBackend } from "../backends.ts";
import { CaseMaker, NativeRegExp, runEveryMethod } from "./regexp-cases.ts";

const EVERYTHING = ["=", "!", "<=", "<!", "references", "priority", "\\b", "\\r"];
/** For a longer run. */
const SCALE = Number(process.env.REX_FUZZ_SCALE ?? 1);

/** V8 lets an empty match fall inside a surrogate pair even under `u`, which ECMAScript does not. */
function splitsPairNatively({ source, flags, text }) {
  const everywhere = new RegExp(source, `${flags.replace(/[gy]/g, "")}g`);
  return [...text.matchAll(everywhere)].some(({ index }) => /^[\udc00-\udfff]/.test(text[index] ?? ""));
}

test.each([
  ["js", 1000, EVERYTHING],
  ["reginold", 1500, EVERYTHING],
  ["onig", 300, EVERYTHING],
  // Oniguruma refuses a negative lookbehind inside a positive one, and some classes need one under `i`.
  ["onig/vscode", 300, EVERYTHING.filter((feature) => feature !== "<=")],
  ["pcre2", 300, EVERYTHING],
  ["re2", 300, ["priority", "\\b"]],
  ["posix", 200, []],
  ["gnu", 200, []],
  ["tre", 200, []],
])("over %s, every method agrees with the native RegExp", async (name, count, features) => {
  const Class = regExpClass((await loadBackend(name)).module.default);
  const maker = new CaseMaker(6, features);
  for (let i = 0; i < count * SCALE; i++) {
    const given = maker.next();
    if (splitsPairNatively(given)) continue;
    expect(runEveryMethod(Class, given), JSON.stringify(given)).toEqual(runEveryMethod(NativeRegExp, given));
  }
});
