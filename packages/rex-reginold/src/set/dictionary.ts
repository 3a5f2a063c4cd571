// Finds which of many literals a subject holds, in one pass: the automaton of Aho and Corasick.
//
// A node is the start of some literal. With "he", "she" and "hers", reading "she" leads to the node "she", whose
// fallback is "he", the longest of its ends that is a node too. An "r" then has no way on from "she", so it goes on from "he".
import type { Text } from "rex-core";
import type { Search } from "rex-core/backend";
import { charCodeAt, lengthOf } from "rex-core/internal";
import { checkDeadline, STEPS_PER_CHECK } from "../engines/outcome.ts";
import { codeAt, widthOf } from "../engines/symbols.ts";
import { startFrom } from "../plan/call-state.ts";
import { NEWLINE } from "../unicode/char-set.ts";
import { letterOf, NO_LETTER } from "./letters.ts";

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

const MAX_KEPT_STEPS = 1 << 17;
/** Puts the steps of neighbouring nodes about an alphabet apart. */
const STEP_SPREAD = 13;

export class Dictionary {
  /** The number of each literal, from 1. Equal literals have one number. */
  readonly words: Int32Array;
  readonly wordCount: number;
  /** For each word that the last subject holds, where it first ends, which is above 0. For any other, 0. */
  readonly ends: Int32Array;
  #found: number[] = [];
  #nodes: Int32Array;
  /** The children of all nodes, hashed by parent and letter. */
  #table: Int32Array;
  #shift: number;
  /** Recent steps by an ASCII character, each a key that is never 0 and where it leads. They save the fallbacks. */
  readonly #steps: Int32Array;
  /** For each word, the longest other that it ends with. */
  readonly #shorter: Int32Array;

  /** @param literals - Texts of letters, none empty. */
  constructor(literals: readonly string[]) {
    this.#nodes = new Int32Array(FIELDS * 128);
    this.#table = new Int32Array(512);
    this.#shift = Math.clz32(this.#table.length) + 1;
    this.#shorter = new Int32Array(literals.length + 1);
    this.words = new Int32Array(literals.length);
    this.wordCount = this.#insert(literals);
    this.#steps = new Int32Array(2 * Math.min(2 * this.#table.length, MAX_KEPT_STEPS));
    this.ends = new Int32Array(this.wordCount + 1);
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

  /** The words that the subject holds, as if a line feed came after it. It also sets `ends`. */
  find(search: Search): readonly number[] {
    const { text } = search.subject;
    const length = lengthOf(text);
    for (let i = 0; i < this.#found.length; i++) this.ends[this.#found[i]] = 0;
    this.#found = [];
    let node = ROOT;
    for (let at = 0; at < length; ) {
      if (at > 0) checkDeadline(search);
      const limit = Math.min(length, startFrom(text, length, at + STEPS_PER_CHECK));
      node = this.#read(text, at, limit, node);
      at = limit;
    }
    this.#note(this.#nodes[this.#step(node, letterOf(NEWLINE)) + WORD], length + 1);
    return this.#found;
  }

  /** Goes on from `start` through a part of the subject, and gives the node that this leads to. */
  #read(text: Text, from: number, to: number, start: number): number {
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
        const letter = letterOf(code);
        if (letter !== NO_LETTER) node = this.#step(node, letter);
      }
      if (nodes[node + WORD] !== NO_WORD) this.#note(nodes[node + WORD], at);
    }
    return node;
  }

  /** A word that was found before had its shorter ones noted then. */
  #note(longest: number, end: number): void {
    for (let word = longest; word !== NO_WORD && this.ends[word] === 0; word = this.#shorter[word]) {
      this.ends[word] = end;
      this.#found.push(word);
    }
  }
}
