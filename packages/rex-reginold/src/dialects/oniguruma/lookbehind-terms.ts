// Lookbehinds that ask only whether their body matches. Read backward, they fail at the first character that differs.
import { lookaround } from "../../terms/build.ts";
import { appendChoice, isOneSet } from "../../terms/factor.ts";
import { isSet, type Sequence, type Term } from "../../terms/terms.ts";
import type { CharSet } from "../../unicode/char-set.ts";
import { unionOf } from "../../unicode/set-union.ts";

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

const isAssertion = (term: Term): boolean => !isSet(term) && term.type === "assertion";

/** Appends a test that one of `branches` ends here, or that none does. Their order cannot matter. */
export function appendBackwardTest(branches: readonly Sequence[], negated: boolean, out: Term[]): void {
  if (branches.length === 1) {
    out.push(lookaround("backward", negated, branches[0]));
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
export function withoutSaves(terms: Sequence): Term[] {
  return terms.flatMap((term): Term[] => {
    if (isSet(term)) return [term];
    if (term.type === "choice") return [{ type: "choice", branches: term.branches.map(withoutSaves) }];
    if (term.type === "loop") {
      const body = withoutSaves(term.body);
      return body.length === 0 ? [] : [{ ...term, body }];
    }
    return term.type === "save" ? [] : ["body" in term ? { ...term, body: withoutSaves(term.body) } : term];
  });
}
