// Finds which of many literals a subject holds, in one pass: the automaton of Aho and Corasick.
//
// A node is the start of some literal. With "he", "she" and "hers", reading "she" leads to the node "she", whose
// fallback is "he", the longest of its ends that is a node too. An "r" then has no way on from "she", so it goes on from "he".
import type { Text } from "rex-core";
import type { Search } from "rex-core/backend";
import { charCodeAt, lengthOf } from "rex-core/internal";
import { checkDeadline, STEPS_PER_CHECK } from "../engines/outcome.ts";
import { codeAt, codeBefore, widthOf } from "../engines/symbols.ts";
import { startFrom } from "../plan/call-state.ts";
import { NEWLINE } from "../unicode/char-set.ts";
import { letterOf } from "./letters.ts";

/** The empty text. It is no literal and no node's child, so it also stands for none. */
const ROOT = 0;

// A node is the place of its fields.
const PARENT = 0;
const LETTER = 1;
const FALLBACK = 2;
/** The number of the longest literal that it ends with. */
const WORD = 3;
const FIELDS = 4;

const NO_WORD = 0;

/** Is told each place where a word ends, with the longest that does. */
type Visitor = (longest: number, end: number) => void;

/** What `locate` holds for all words together. */
const MAX_PLACES = 2 ** 23;
const MAX_KEPT_STEPS = 1 << 17;
/** Puts the steps of neighbouring nodes about an alphabet apart. */
const STEP_SPREAD = 13;

export class Dictionary {
  /** The number of each literal, from 1. Equal literals have one number. */
  readonly words: Int32Array;
  readonly wordCount: number;
  /** 1 for each word that the last call of `find` gave. */
  readonly isFound: Uint8Array;
  #found: number[] = [];
  #nodes: Int32Array;
  /** The children of all nodes, hashed by parent and letter. */
  #table: Int32Array;
  #shift: number;
  /** Recent steps by an ASCII character, each a key that is never 0 and where it leads. They save the fallbacks. */
  readonly #steps: Int32Array;
  /** For each word, the longest other that it ends with. */
  readonly #shorter: Int32Array;
  readonly #lengths: Int32Array;

  /** @param literals - Texts of letters, none empty. */
  constructor(literals: readonly string[]) {
    this.#nodes = new Int32Array(FIELDS * 128);
    this.#table = new Int32Array(512);
    this.#shift = Math.clz32(this.#table.length) + 1;
    this.#shorter = new Int32Array(literals.length + 1);
    this.#lengths = new Int32Array(literals.length + 1);
    this.words = new Int32Array(literals.length);
    this.wordCount = this.#insert(literals);
    this.#steps = new Int32Array(2 * Math.min(2 * this.#table.length, MAX_KEPT_STEPS));
    this.isFound = new Uint8Array(this.wordCount + 1);
  }

  /** Adds the nodes by depth, so that all which a fallback needs is there. Returns the number of words. */
  #insert(literals: readonly string[]): number {
    const reached = new Int32Array(literals.length);
    const open = new Int32Array(literals.length);
    for (let i = 0; i < open.length; i++) open[i] = i;
    let size = FIELDS;
    let wordCount = 0;
    for (let depth = 0, openCount = open.length; openCount > 0; depth++) {
      let kept = 0;
      for (let i = 0; i < openCount; i++) {
        const number = open[i];
        const letter = charCodeAt.call(literals[number], depth);
        let node = this.#table[this.#slotOf(reached[number], letter)];
        if (node === ROOT) {
          node = size;
          size += FIELDS;
          this.#add(node, reached[number], letter);
        }
        reached[number] = node;
        if (depth + 1 < literals[number].length) {
          open[kept++] = number;
          continue;
        }
        const nodes = this.#nodes;
        if (nodes[node + WORD] === nodes[nodes[node + FALLBACK] + WORD]) {
          this.#shorter[++wordCount] = nodes[node + WORD];
          this.#lengths[wordCount] = depth + 1;
          nodes[node + WORD] = wordCount;
        }
        this.words[number] = nodes[node + WORD];
      }
      openCount = kept;
    }
    return wordCount;
  }

  #add(node: number, parent: number, letter: number): void {
    if (node === this.#nodes.length) this.#grow();
    const nodes = this.#nodes;
    const fallback = parent === ROOT ? ROOT : this.#step(nodes[parent + FALLBACK], letter);
    nodes[node + PARENT] = parent;
    nodes[node + LETTER] = letter;
    nodes[node + FALLBACK] = fallback;
    nodes[node + WORD] = nodes[fallback + WORD];
    this.#table[this.#slotOf(parent, letter)] = node;
  }

  /** The table stays at most a quarter full. */
  #grow(): void {
    const old = this.#nodes;
    this.#nodes = new Int32Array(2 * old.length);
    this.#nodes.set(old);
    this.#table = new Int32Array(2 * this.#table.length);
    this.#shift--;
    for (let node = FIELDS; node < old.length; node += FIELDS)
      this.#table[this.#slotOf(old[node + PARENT], old[node + LETTER])] = node;
  }

  /** Where the child is, or would be. */
  #slotOf(parent: number, letter: number): number {
    const table = this.#table;
    const nodes = this.#nodes;
    let slot = Math.imul(parent ^ Math.imul(letter, 0x85ebca6b), 0x9e3779b1) >>> this.#shift;
    for (let node = table[slot]; node !== ROOT; node = table[slot]) {
      if (nodes[node + PARENT] === parent && nodes[node + LETTER] === letter) break;
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  #step(from: number, letter: number): number {
    for (let node = from; ; node = this.#nodes[node + FALLBACK]) {
      const child = this.#table[this.#slotOf(node, letter)];
      if (child !== ROOT || node === ROOT) return child;
    }
  }

  /** The words that the subject holds. */
  find(search: Search): readonly number[] {
    const { isFound } = this;
    const shorter = this.#shorter;
    for (let i = 0; i < this.#found.length; i++) isFound[this.#found[i]] = 0;
    const found: number[] = [];
    this.#found = found;
    this.#pass(search, (longest) => {
      // A word that was found before had its shorter ones noted then.
      for (let word = longest; word !== NO_WORD && isFound[word] === 0; word = shorter[word]) {
        isFound[word] = 1;
        found.push(word);
      }
    });
    return found;
  }

  /** For each of `words`, all the places where it starts, rising. One that has more than `most` is left out. */
  locate(search: Search, words: Iterable<number>, most: number): ReadonlyMap<number, readonly number[]> {
    const { text } = search.subject;
    const length = lengthOf(text);
    const located = new Map<number, number[]>();
    const isWanted = new Uint8Array(this.wordCount + 1);
    for (const word of words) {
      located.set(word, []);
      isWanted[word] = 1;
    }
    let room = MAX_PLACES;
    this.#pass(search, (longest, end) => {
      for (let word = longest; word !== NO_WORD; word = this.#shorter[word]) {
        if (isWanted[word] === 0) continue;
        const places = located.get(word) as number[];
        let start = end;
        for (let left = this.#lengths[word]; left > 0; left--)
          start -= start > length ? 1 : widthOf(text, codeBefore(text, start, false));
        room--;
        if (places.push(start) <= most && room > 0) continue;
        room += places.length;
        isWanted[word] = 0;
        located.delete(word);
      }
    });
    return located;
  }

  /** Reads the subject as if a line feed came after it. */
  #pass(search: Search, visit: Visitor): void {
    const { text } = search.subject;
    const length = lengthOf(text);
    let node = ROOT;
    for (let at = 0; at < length; ) {
      if (at > 0) checkDeadline(search);
      const limit = Math.min(length, startFrom(text, length, at + STEPS_PER_CHECK));
      node = this.#read(text, at, limit, node, visit);
      at = limit;
    }
    visit(this.#nodes[this.#step(node, NEWLINE) + WORD], length + 1);
  }

  /** Goes on from `start` through a part of the subject, and gives the node that this leads to. */
  #read(text: Text, from: number, to: number, start: number, visit: Visitor): number {
    const nodes = this.#nodes;
    const steps = this.#steps;
    const mask = steps.length - 2;
    const isString = typeof text === "string";
    let node = start;
    for (let at = from; at < to; ) {
      let code = isString ? charCodeAt.call(text, at) : text[at];
      if (code < 0x80) {
        at++;
        const key = ~(node * (0x80 / FIELDS) + code);
        const slot = (2 * (node * STEP_SPREAD + code)) & mask;
        if (steps[slot] !== key) {
          steps[slot] = key;
          steps[slot + 1] = this.#step(node, letterOf(code));
        }
        node = steps[slot + 1];
      } else {
        code = codeAt(text, at, false);
        at += widthOf(text, code);
        node = this.#step(node, letterOf(code));
      }
      if (nodes[node + WORD] !== NO_WORD) visit(nodes[node + WORD], at);
    }
    return node;
  }
}
