// Makes failing nearly free when many patterns look at one short subject, as in a loop over rules.
//
// The signature of the subject has a bit for the hash of each three units in a row, with case ignored. A pattern's
// needs are the same hashes of the literals that it must hold. If one is missing, there is no match.
import { interned, unitOf } from "rex-core/internal";
import { type Literals, sitesOf, type Taste } from "../terms/literals.ts";
import type { Sequence } from "../terms/terms.ts";
import { type CharSet, membersOf, NEWLINE, sizeOf } from "../unicode/char-set.ts";

/** Clauses that must all hold. Each is some literals, of which one must be there, and then `END`. A literal is three hashes. */
export type Needs = readonly number[];

/** A longer subject would set nearly every bit. */
export const SIGNED_UNITS = 400;

const END = -1;
const HASH_BITS = 10;
const HASH_MASK = (1 << HASH_BITS) - 1;
const MAX_CLAUSES = 3;
const MAX_LITERALS = 512;
/** Making a signature takes about as long as this many searches. */
const LOOKS_TO_PAY = 8;

const signature = new Int32Array(1 << (HASH_BITS - 5));
let signed = "";
// Who looked last, at a subject of what length, and how many have in a row. This keeps no subject alive.
let lastLooker = -1;
let lastLength = -1;
let looks = 0;

/** A byte that the cases of an ASCII letter share, with the Kelvin sign and the long s. */
const byteOf = (unit: number): number => (unit === 0x212a ? 0x6b : unit === 0x17f ? 0x73 : (unit | 0x20) & 0xff);
/** Of the last three bytes in `window`. */
const hashOf = (window: number): number => Math.imul(window << 8, 0x9e3779b1) >>> (32 - HASH_BITS);

function sign(text: string, length: number): void {
  signature.fill(0);
  for (let at = 0, window = 0; at <= length; at++) {
    window = (window << 8) | byteOf(at < length ? unitOf(text, at) : NEWLINE);
    const hash = hashOf(window);
    signature[hash >> 5] |= 1 << hash;
  }
  // This parts `text` from any larger string that it was cut from. It stays the very string that the next call brings.
  interned(text);
  signed = text;
  looks = 0;
}

/** Whether the signature is that of `text`, which it becomes once enough different patterns have asked. */
export function isSigned(text: string, length: number, looker: number): boolean {
  if (looker === lastLooker) return false;
  lastLooker = looker;
  if (length === lastLength && text === signed && length > 0) return true;
  looks = length === lastLength ? looks + 1 : 0;
  lastLength = length;
  if (looks < LOOKS_TO_PAY) return false;
  sign(text, length);
  return true;
}

/** The next `count` patterns are known to have their literals in a subject of this length, so their looks do not count. */
export function discountLooks(length: number, count: number): void {
  lastLength = length;
  looks = -count;
}

const holds = (hash: number): number => signature[(hash & HASH_MASK) >> 5] >>> hash;

/** Whether the signed subject may have what a pattern needs. */
export function meets(needs: Needs): boolean {
  for (let i = 0, isMet = 0; i < needs.length; i++) {
    const literal = needs[i];
    if (literal !== END) isMet |= holds(literal) & holds(literal >> HASH_BITS) & holds(literal >> (2 * HASH_BITS)) & 1;
    else if (isMet === 0) return false;
    else isMet = 0;
  }
  return true;
}

const TASTE: Taste = {
  spell(set: CharSet): Literals | undefined {
    if (set[set.length - 1] > 0xffff || sizeOf(set) > 4) return undefined;
    const spellings: string[] = [];
    for (const code of membersOf(set)) {
      const spelling = String.fromCharCode(byteOf(code));
      if (!spellings.includes(spelling)) spellings.push(spelling);
    }
    return spellings;
  },
  costOf(literals: Literals): number {
    let cost = literals.length > MAX_LITERALS ? Number.POSITIVE_INFINITY : 0;
    for (const { length } of literals) cost += length < 3 ? Number.POSITIVE_INFINITY : 1 / (length * length);
    return cost;
  },
};

function hashAt(literal: string, at: number): number {
  const byte = (offset: number): number => byteOf(literal.charCodeAt(at + offset));
  return hashOf((byte(0) << 16) | (byte(1) << 8) | byte(2));
}

export function needsOf(terms: Sequence): Needs {
  const needs: number[] = [];
  for (const { literals } of sitesOf(terms, TASTE).slice(0, MAX_CLAUSES)) {
    for (const literal of literals) {
      const last = literal.length - 3;
      needs.push(
        hashAt(literal, 0) | (hashAt(literal, last >> 1) << HASH_BITS) | (hashAt(literal, last) << (2 * HASH_BITS)),
      );
    }
    needs.push(END);
  }
  return needs;
}
