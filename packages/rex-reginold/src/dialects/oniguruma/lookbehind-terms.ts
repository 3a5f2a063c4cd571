// The terms of a lookbehind. Where only its success matters it is read backward, and fails at the first character that
// differs. Stepping back, as Oniguruma does, tries every length first, so that is kept for finding the captures.
import { memoised } from "../../memoised.ts";
import { lookaround } from "../../terms/build.ts";
import { appendChoice, isOneSet } from "../../terms/factor.ts";
import { AFTER, isSet, NOT_AFTER, type Sequence, type Term } from "../../terms/terms.ts";
import { ANYTHING, type CharSet } from "../../unicode/char-set.ts";
import { unionOf } from "../../unicode/set-union.ts";
import { FAILURE } from "./built-ins.ts";

/** Each word is copied whole, so this bounds the work of turning a trie round. */
const MAX_WORD_LENGTH = 32;

export interface LoweredPart {
  readonly branches: readonly Sequence[];
  /** What stands for them at the start of the text, if that differs. */
  readonly beforeText: readonly Sequence[] | undefined;
  readonly varies: boolean;
  readonly captures: boolean;
  /** It matches the same texts from either end. */
  readonly isReversible: boolean;
}

/** The same terms from last to first, as far as choices go. Doing it twice changes nothing. */
function mirrored(terms: Sequence): Term[] {
  const mirror: Term[] = [];
  for (let i = terms.length - 1; i >= 0; i--) {
    const term = terms[i];
    mirror.push(
      !isSet(term) && term.type === "choice" ? { type: "choice", branches: term.branches.map(mirrored) } : term,
    );
  }
  return mirror;
}

/** Lists the words of a trie, or returns false if it holds anything else. */
function addWords(lead: Sequence, terms: Sequence, words: Sequence[]): boolean {
  const last = terms.at(-1);
  const forks = last !== undefined && !isSet(last) && last.type === "choice";
  const word = [...lead, ...(forks ? terms.slice(0, -1) : terms)];
  if (word.length > MAX_WORD_LENGTH || !word.every(isSet)) return false;
  if (!forks) words.push(word);
  return !forks || last.branches.every((branch) => addWords(word, branch, words));
}

/** The words of a choice share their starts. Read backward, they had better share their ends. */
function sharingEnds(term: Term): Sequence {
  const words: Sequence[] = [];
  if (isSet(term) || !addWords([], [term], words)) return [term];
  const trie: Term[] = [];
  appendChoice(words.map(mirrored), trie);
  return mirrored(trie);
}

const isAssertion = (term: Term): boolean => !isSet(term) && term.type === "assertion";

/** Appends a test that one of `branches` ends here, or that none does. Their order cannot matter. */
function appendBackwardTest(branches: readonly Sequence[], negated: boolean, out: Term[]): void {
  if (branches.some((branch) => branch.length === 0)) {
    if (negated) out.push(FAILURE);
    return;
  }
  if (branches.length === 1) {
    out.push(lookaround("backward", negated, branches[0].flatMap(sharingEnds)));
    return;
  }
  const singles = branches.filter(isOneSet).map(([set]) => set as CharSet);
  const others = branches.filter((branch) => !isOneSet(branch));
  const joined: Sequence[] = singles.length > 0 ? [[singles.length === 1 ? singles[0] : unionOf(singles)]] : [];
  const tests = joined.map((body) => [lookaround("backward", negated, body)]);
  if (!negated && others.every((branch) => branch.every(isAssertion))) {
    // With no lookaround left, the automata can run it.
    appendChoice([...tests, ...others], out);
    return;
  }
  if (negated && tests.length > 0) out.push(tests[0][0]);
  if (others.length === 0) return;
  // The branches share their ends, which are read first.
  const body: Term[] = [];
  appendChoice((negated ? others : [...joined, ...others]).map(mirrored), body);
  out.push(lookaround("backward", negated, mirrored(body)));
}

/** The same terms, but for those that capture. */
const withoutSaves: (terms: Sequence) => Sequence = memoised((terms) =>
  terms.flatMap((term): Term[] => {
    if (isSet(term)) return [term];
    if (term.type === "choice") return [{ type: "choice", branches: term.branches.map(withoutSaves) }];
    if (term.type === "loop") {
      const body = withoutSaves(term.body);
      return body.length === 0 ? [] : [{ ...term, body }];
    }
    return term.type === "save" ? [] : ["body" in term ? { ...term, body: withoutSaves(term.body) } : term];
  }),
);

function appendPart(part: LoweredPart, negated: boolean, out: Term[]): Term[] {
  const { branches, beforeText, varies, captures, isReversible } = part;
  if (beforeText !== undefined) {
    const guarded = (kind: number, own: readonly Sequence[]): Sequence =>
      appendPart({ ...part, branches: own, beforeText: undefined }, negated, [
        { type: "assertion", kind, set: ANYTHING },
      ]);
    out.push({ type: "choice", branches: [guarded(AFTER, branches), guarded(NOT_AFTER, beforeText)] });
  } else if (isReversible && !captures) appendBackwardTest(branches, negated, out);
  else {
    if (varies && isReversible && !negated) appendBackwardTest(branches.map(withoutSaves), false, out);
    const body: Term[] = [];
    appendChoice(branches, body);
    out.push(lookaround("stepping back", negated, body));
  }
  return out;
}

/** Appends a test that one of `parts` matches, the first preferred, or that none does. */
export function appendLookbehind(parts: readonly LoweredPart[], negated: boolean, out: Term[]): void {
  if (parts.every(({ beforeText, captures, isReversible }) => isReversible && !captures && beforeText === undefined))
    appendBackwardTest(
      parts.flatMap(({ branches }) => branches),
      negated,
      out,
    );
  else if (negated || parts.length === 1) for (const part of parts) appendPart(part, negated, out);
  else out.push({ type: "choice", branches: parts.map((part) => appendPart(part, false, [])) });
}
