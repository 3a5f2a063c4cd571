// Grammars write the same few classes in hundreds of patterns. Each is read once, and its set is then one object.
import type { Node } from "../onig-common/tree.ts";
import type { Scanner } from "../scanner.ts";
import { readClassNode } from "./char-class.ts";
import type { Mode } from "./mode.ts";

/** In words of 8 bytes. A full cache is emptied. */
const CACHE_WORDS = 500_000;
const ENTRY_WORDS = 32;
const LONGEST_KEY = 1000;

/** For each combination of the options that bear on a class, its nodes by their text. */
let caches: Map<string, Node>[] = [];
let words = 0;

/** Where the class at `start` seems to end, or 0. A wrong guess costs only time, since a text that is a class is one anywhere. */
function likelyEnd(source: string, start: number): number {
  const limit = Math.min(source.length, start + LONGEST_KEY);
  let depth = 0;
  for (let at = start; at < limit; at++) {
    const code = source.charCodeAt(at);
    if (code === 0x5c) at++;
    else if (code === 0x5d && --depth === 0) return at + 1;
    else if (code === 0x5b) {
      depth++;
      if (source[at + 1] === "^") at++;
      if (source[at + 1] === "]") at++;
    }
  }
  return 0;
}

function wordsOf(node: Node): number {
  return node.type === "set" ? node.set.length : "items" in node ? node.items.length + wordsOf(node.items[0]) : 0;
}

/** Reads the class whose "[" is at the scanner. */
export function readCachedClass(scanner: Scanner, mode: Mode): Node {
  const { source, at: start } = scanner;
  const end = likelyEnd(source, start);
  const text = source.slice(start, end);
  const options = 2 * mode.ascii + (mode.ignoreCase ? 1 : 0);
  const known = caches[options]?.get(text);
  if (known !== undefined) {
    scanner.at = end;
    return known;
  }
  const node = readClassNode(scanner, mode);
  if (scanner.at !== end) return node;
  words += ENTRY_WORDS + text.length + wordsOf(node);
  if (words > CACHE_WORDS) [caches, words] = [[], 0];
  caches[options] ??= new Map();
  // A slice would keep its whole pattern alive.
  caches[options].set(Array.from(text).join(""), node);
  return node;
}
