import { PatternFault, type PatternOptions } from "rex-core/backend";
import { type Grammar, tokenize } from "./tokenizer.ts";
import type { Groups, Token } from "./tokens.ts";

/** A piece of a translated pattern, with where it came from in the original. A plain run is the same there, unit for unit. */
export type Piece = readonly [text: string, offset: number, isPlainRun?: boolean];

/** How much longer than its pattern a translation may be. A dot alone can take 40 units. */
const MAX_GROWTH = 2 ** 22;

/** A pattern in a backend's own terms. */
export interface Translation {
  readonly pieces: readonly Piece[];
  /** The names of its groups. `undefined` leaves them to the backend. */
  readonly names?: Groups["names"];
}

/** How to say JavaScript's meanings to one backend. */
export interface Flavour {
  /** `letters` are the flags `i`, `m` and `s` that are on. A bad pattern may be a thrown `PatternFault`. */
  translate(source: string, letters: string): Translation;
  /** The letters that the backend must be told, because the translation does not spell them out. */
  readonly letters: string;
  /** Letters that it is told whatever the flags are. */
  readonly alwaysOn?: string;
  /** As in {@link PatternOptions}: the backend itself gives anchors and dot their meaning. */
  readonly fromRegExp: PatternOptions["fromRegExp"];
  /** The syntax that the translation is in, whatever the backend's default has been set to. */
  readonly syntax?: string;
  /** The names of the compilation flags that it needs. */
  readonly flags?: readonly string[];
  /** The name of the execution flag that anchors a search, for a backend without `matchAt`. */
  readonly anchoringFlag?: string;
}

/** Makes a flavour's `translate` from its way to write each token. */
export function translator(grammar: Grammar, spell: (token: Token) => string): Flavour["translate"] {
  return (source, letters) => {
    const [ignoreCase, multiline, dotAll] = Array.from("ims", (letter) => letters.includes(letter));
    const modes = { ignoreCase, multiline, dotAll, extended: false };
    const { tokens, groups } = tokenize(source, grammar, modes);
    let length = 0;
    const pieces = tokens.map(([token, offset]): Piece => {
      if (length > offset + MAX_GROWTH) throw new PatternFault("the translated pattern is too long", offset, "limit");
      const text = spell(token);
      length += text.length;
      return [text, offset, token.type === "verbatim" && token.isPlainRun === true];
    });
    return { pieces, names: groups.names };
  };
}

/** The place in the original pattern for a place in its translation. */
export function originalOffset({ pieces }: Translation, source: string, offset: number): number {
  let end = 0;
  for (const [text, start, isPlainRun] of pieces) {
    if (offset < end + text.length) return isPlainRun ? start + offset - end : start;
    end += text.length;
  }
  return source.length;
}
