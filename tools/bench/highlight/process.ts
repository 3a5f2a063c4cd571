// Shiki on one engine, in a process of its own: `process.mjs LANGUAGE SIDE INPUT-FILE`.
import { readFileSync } from "node:fs";
import { createHighlighterCore, type RegexEngine } from "shiki/core";
import { printFigures } from "../measured.ts";

const ENGINES = {
  Oniguruma: async (): Promise<RegexEngine> =>
    (await import("shiki/engine/oniguruma")).createOnigurumaEngine(import("shiki/wasm")),
  JavaScript: async (): Promise<RegexEngine> => (await import("shiki/engine/javascript")).createJavaScriptRegexEngine(),
  ours: async (): Promise<RegexEngine> => (await import(`rex-hub/${"textmate"}`)).createRegexEngine(),
  "ours, no WebAssembly": (): Promise<RegexEngine> => {
    Reflect.deleteProperty(globalThis, "WebAssembly");
    return ENGINES.ours();
  },
};

export type Side = keyof typeof ENGINES;

const [lang, side, file] = process.argv.slice(2);
const highlighter = await createHighlighterCore({
  langs: [import(`shiki/langs/${lang}.mjs`)],
  themes: [import("shiki/themes/nord.mjs")],
  engine: await ENGINES[side as Side](),
});
await printFigures(
  () => readFileSync(file, "utf8"),
  (code) => highlighter.codeToTokensBase(code, { lang, theme: "nord", tokenizeTimeLimit: 0 }),
  false,
);
