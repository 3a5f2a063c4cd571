import oniguruma from "../../../packages/rex-onig/src/vscode/index.ts";
import type { GrammarDialect } from "../grammars.ts";
import { onigurumaVariant } from "./variants.ts";

/** A pattern, and what vscode-textmate makes of it: `\z` spelled out, references filled in, and anchors switched off. */
function formsOf(pattern: string): string[] {
  const withEscapes = (text: string, change: (escaped: string) => string | undefined): string =>
    text.replace(/\\(\d+|.)/gs, (whole, escaped) => change(escaped) ?? whole);
  const loaded = withEscapes(pattern, (escaped) => (escaped === "z" ? String.raw`$(?!\n)(?<!\n)` : undefined));
  const filled = (text: string): string => withEscapes(loaded, (escaped) => (/^\d/.test(escaped) ? text : undefined));
  const without = (anchors: string): string =>
    withEscapes(loaded, (escaped) => (anchors.includes(escaped) ? "\\\uffff" : undefined));
  return [pattern, ...["", String.raw`a\*`].map(filled), ...["A", "G", "AG"].map(without)];
}

export const GRAMMARS_AS_ONIGURUMA: GrammarDialect = {
  formsOf,
  compileOnOracle: (pattern) => oniguruma.new(pattern),
  compile: (pattern) => onigurumaVariant("as shipped").new(pattern),
  compileEagerly: (pattern) => onigurumaVariant("every fast engine").new(pattern),
};
