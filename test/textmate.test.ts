// Real tokenisers on rex-hub/textmate, against the same tokenisers on Oniguruma.
import { createHighlighterCore } from "shiki/core";
import { createOnigurumaEngine } from "shiki/engine/oniguruma";
import { expect, test } from "vitest";
import textmate from "vscode-textmate";
import { createOnigLib, createRegexEngine } from "../packages/rex-reginold/src/textmate.ts";
import { TEXTS } from "../tools/textmate/texts.ts";
import { IS_THOROUGH } from "./thorough.ts";

const oniguruma = await createOnigurumaEngine(import("shiki/wasm"));
const grammarsOf = async (language) => (await import(`shiki/langs/${language}.mjs`)).default;
const textOf = (language) => TEXTS[language]().slice(0, IS_THOROUGH ? undefined : 3000);

test.each(IS_THOROUGH ? Object.keys(TEXTS) : ["typescript", "markdown"])("Shiki highlights %s", async (lang) => {
  async function highlight(engine) {
    const themes = [import("shiki/themes/nord.mjs")];
    const highlighter = await createHighlighterCore({ langs: [await grammarsOf(lang)], themes, engine });
    return highlighter.codeToHtml(textOf(lang), { lang, theme: "nord", tokenizeTimeLimit: 0 });
  }
  const html = await highlight(createRegexEngine());
  expect(new Set(html.match(/color:#\w+/g)).size).toBeGreaterThan(3);
  expect(html).toBe(await highlight(oniguruma));
});

test.each(IS_THOROUGH ? Object.keys(TEXTS) : ["css", "yaml"])("vscode-textmate tokenises %s", async (language) => {
  const grammars = await grammarsOf(language);
  async function tokenise(onigLib) {
    const loadGrammar = async (scope) => structuredClone(grammars.find(({ scopeName }) => scopeName === scope));
    const registry = new textmate.Registry({ onigLib: Promise.resolve(onigLib), loadGrammar });
    const grammar = await registry.loadGrammar(grammars.at(-1).scopeName);
    let stack = textmate.INITIAL;
    return textOf(language)
      .split("\n")
      .flatMap((line) => {
        const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
        stack = ruleStack;
        return tokens.map(({ startIndex, scopes }) => `${startIndex} ${scopes.join(" ")}`);
      });
  }
  const tokens = await tokenise(createOnigLib());
  expect(tokens.length).toBeGreaterThan(500);
  expect(tokens).toEqual(
    await tokenise({ createOnigScanner: oniguruma.createScanner, createOnigString: oniguruma.createString }),
  );
});
