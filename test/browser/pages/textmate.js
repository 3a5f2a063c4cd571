import { createRegexEngine } from "rex-reginold/textmate";
import { createHighlighterCoreSync } from "shiki/core";
import javascript from "shiki/langs/javascript.mjs";
import nord from "shiki/themes/nord.mjs";

const highlighter = createHighlighterCoreSync({ langs: [javascript], themes: [nord], engine: createRegexEngine() });
const grammar = highlighter.getLanguage("javascript");
// Enough lines for its patterns to grow hot.
const lines = Array.from({ length: 500 }, (_, i) => grammar.tokenizeLine(`const é = f(/a+/, ${i});`, null).tokens);

globalThis.results = { scopes: lines.at(-1).map(({ scopes }) => scopes.at(-1).split(".")[0]) };
