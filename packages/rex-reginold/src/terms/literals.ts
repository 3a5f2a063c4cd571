// The texts that every match must hold, read straight off the terms, which is cheap enough for a cold pattern.
//
//   \b(Mr|Dr)\.? \w+ing$   holds one of "Mr ", "Mr. ", "Dr " and "Dr. ", and it holds "ing\n"
//
// The subject counts as if a line feed came after it, so that the end of a line can be part of a literal.
import type { CharSet } from "../unicode/char-set.ts";
import { isSet, LAST_LINE_END, LINE_END, type Sequence, TEXT_END, type Term } from "./terms.ts";

export type Literals = readonly string[];

export interface Site {
  /** Every match holds one of these. */
  readonly literals: Literals;
  /** Between its start and that literal, a match has only characters of this many of the first terms. */
  readonly termsBefore: number;
  readonly cost: number;
}

/** What one user of literals wants of them. */
export interface Taste {
  /** The texts that a character of `set` can be, if they are few. */
  spell(set: CharSet): Literals | undefined;
  /** Lower is better. Infinity is useless. */
  costOf(literals: Literals): number;
}

const NO_TEXT: Literals = [""];
const MAX_PRODUCT = 16;
const LONG_ENOUGH = 16;
/** Each level may walk all that is inside it once more. */
const MAX_DEPTH = 8;
const MAX_SPELLED_PASSES = 4;

function product(heads: Literals, tails: Literals): Literals | undefined {
  if (heads.length * tails.length > MAX_PRODUCT || heads[0].length >= LONG_ENOUGH) return undefined;
  if (tails.length === 1 && heads.length === 1) return [heads[0] + tails[0]];
  const joined: string[] = [];
  for (let i = 0; i < heads.length; i++) for (let j = 0; j < tails.length; j++) joined.push(heads[i] + tails[j]);
  return joined;
}

/** Where the last call of `extended` stopped. */
let extendedTo = 0;

/** `text`, with the characters from `terms[from]` on that have one spelling. Most terms are such, and need no product. */
function extended(text: string, terms: Sequence, from: number, taste: Taste): string {
  let longer = text;
  let i = from;
  for (; i < terms.length && longer.length < LONG_ENOUGH; i++) {
    const term = terms[i];
    const spellings = Array.isArray(term) && term.length > 0 ? taste.spell(term) : undefined;
    if (spellings === undefined || spellings.length !== 1) break;
    longer += spellings[0];
  }
  extendedTo = i;
  return longer;
}

/** All the texts that some terms can match, if they are few. */
function textsOf(terms: Sequence, taste: Taste, depth: number): Literals | undefined {
  const head = extended("", terms, 0, taste);
  let texts: Literals | undefined = extendedTo === 0 ? NO_TEXT : [head];
  for (let i = extendedTo; i < terms.length && texts !== undefined; i++) {
    const own = textsOfTerm(terms[i], taste, depth);
    texts = own && product(texts, own);
  }
  return texts;
}

function textsOfTerm(term: Term, taste: Taste, depth: number): Literals | undefined {
  if (isSet(term)) return term.length === 0 ? undefined : taste.spell(term);
  if (term.type === "save" || term.type === "assertion" || term.type === "look") return NO_TEXT;
  if (depth === MAX_DEPTH) return undefined;
  const isOptional = term.type === "loop" && term.max === 1;
  if (!isOptional && term.type !== "choice") return undefined;
  const texts: string[] = [];
  const branches = term.type === "choice" ? term.branches : [term.body, []];
  if (branches.length > MAX_PRODUCT) return undefined;
  for (let i = 0; i < branches.length; i++) {
    const own = textsOf(branches[i], taste, depth + 1);
    if (own === undefined || texts.push(...own) > MAX_PRODUCT) return undefined;
  }
  return texts;
}

const endsLine = (term: Term): boolean =>
  !isSet(term) &&
  term.type === "assertion" &&
  (term.kind === LINE_END || term.kind === LAST_LINE_END || term.kind === TEXT_END);

/** The best literals of each branch together, or `undefined` if one has none. */
function literalsOfAny(
  branches: readonly Sequence[],
  lead: Literals,
  taste: Taste,
  depth: number,
): Literals | undefined {
  const literals: string[] = [];
  for (let i = 0; i < branches.length; i++) {
    const sites = sitesAfter(lead, branches[i], taste, depth + 1);
    if (sites.length === 0) return undefined;
    const best = sites[0].literals;
    for (let j = 0; j < best.length; j++) literals.push(best[j]);
  }
  return literals;
}

/** @param lead - What is known to come just before the terms. */
function sitesAfter(lead: Literals, terms: Sequence, taste: Taste, depth: number): Site[] {
  const sites: Site[] = [];
  const add = (literals: Literals | undefined, termsBefore: number): void => {
    if (literals === undefined || literals.includes("")) return;
    const cost = taste.costOf(literals);
    if (cost < Number.POSITIVE_INFINITY) sites.push({ literals, termsBefore, cost });
  };
  let run = lead;
  let runStart = 0;
  for (let i = 0; i < terms.length; i++) {
    if (run.length === 1 && Array.isArray(terms[i])) {
      const text = extended(run[0], terms, i, taste);
      if (extendedTo > i) run = [text];
      i = extendedTo;
      if (i === terms.length) break;
    }
    const term = terms[i];
    if (endsLine(term) && !run.includes("")) add(product(run, ["\n"]), runStart);
    const texts = textsOfTerm(term, taste, depth);
    if (texts === NO_TEXT) continue;
    // A shorter run with fewer texts may be the better one.
    const longer = texts && product(run, texts);
    if (longer?.length !== run.length) add(run, runStart);
    if (texts !== undefined) {
      if (longer === undefined) runStart = i;
      run = longer ?? texts;
      continue;
    }
    let last = NO_TEXT;
    if (!isSet(term) && depth < MAX_DEPTH) {
      if (term.type === "choice")
        add(literalsOfAny(term.branches, run.length === 1 ? run : NO_TEXT, taste, depth), i + 1);
      else if (term.type === "atomic" || (term.type === "loop" && term.min > 0)) {
        const pass = textsOf(term.body, taste, depth + 1);
        if (pass === undefined) add(literalsOfAny([term.body], NO_TEXT, taste, depth), i + 1);
        else {
          const passes = term.type === "loop" ? Math.min(term.min, MAX_SPELLED_PASSES) : 1;
          for (let left = passes; left > 0; left--) last = product(last, pass) ?? last;
          add(product(run, last), runStart);
        }
      }
    }
    run = last;
    runStart = i + 1;
  }
  add(run, runStart);
  return sites.length > 1 ? sites.sort((a, b) => a.cost - b.cost) : sites;
}

/** The useful sites, the best first. */
export function sitesOf(terms: Sequence, taste: Taste): Site[] {
  return sitesAfter(NO_TEXT, terms, taste, 0);
}
