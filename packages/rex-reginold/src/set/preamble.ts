// The assertions and saves with which a pattern opens. Patterns that open alike can share them, and then a trie.
import { isSet, type Sequence } from "../terms/terms.ts";
import type { CharSet } from "../unicode/char-set.ts";

export interface Preamble {
  /** How many terms it has. */
  readonly length: number;
  /** Equal for equal preambles. */
  readonly key: string;
}

const setNumbers = new WeakMap<CharSet, number>();
let setsNumbered = 0;

/** A set may be large, and those of `\b` and its kin are shared, so only a small one is spelled out. */
function keyOf(set: CharSet): string | number {
  if (set.length <= 16) return `[${set}]`;
  if (!setNumbers.has(set)) setNumbers.set(set, setsNumbered++);
  return setNumbers.get(set) as number;
}

export function preambleOf(terms: Sequence): Preamble {
  let key = "";
  let length = 0;
  for (; length < terms.length; length++) {
    const term = terms[length];
    if (isSet(term)) break;
    if (term.type === "assertion") key += `${term.kind}:${keyOf(term.set)} `;
    else if (term.type === "save" && !term.watched && term.effect === undefined) key += `${term.slot} `;
    else break;
  }
  return { length, key };
}
