import { MAX_REPEAT_COUNT } from "../../limits.ts";
import { UNBOUNDED } from "../../terms/terms.ts";
import type { Scanner } from "../scanner.ts";
import type { Node, Repeat } from "./tree.ts";

export interface Quantifier {
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
  readonly possessive: boolean;
  readonly offset: number;
}

function count(scanner: Scanner, offset: number): number {
  const value = scanner.number(10);
  return value <= MAX_REPEAT_COUNT ? value : scanner.fail(`a repeat count cannot be above ${MAX_REPEAT_COUNT}`, offset);
}

/** `{n}`, `{n,}`, `{,m}` or `{n,m}`. Only the forms with a comma have a lazy form, and only a reversed one is possessive. */
function readInterval(scanner: Scanner, reversesCounts: boolean): Quantifier | undefined {
  const offset = scanner.at++;
  const low = count(scanner, offset);
  const hasComma = scanner.accept(",");
  const high = hasComma ? count(scanner, offset) : low;
  if ((low < 0 && high < 0) || !scanner.accept("}")) {
    scanner.at = offset;
    return undefined;
  }
  if (high >= 0 && low > high) {
    if (!reversesCounts) scanner.fail("the repeat's maximum is below its minimum", offset);
    return { min: high, max: low, greedy: true, possessive: true, offset };
  }
  const greedy = !(hasComma && scanner.accept("?")) || high === 0;
  return { min: Math.max(low, 0), max: high < 0 ? UNBOUNDED : high, greedy, possessive: false, offset };
}

/** Takes the quantifier at the scanner, if there is one. A "{" that starts none is a plain character. */
export function readQuantifier(scanner: Scanner, reversesCounts: boolean): Quantifier | undefined {
  const char = scanner.peek();
  if (char === "{") return readInterval(scanner, reversesCounts);
  if (char !== "*" && char !== "+" && char !== "?") return undefined;
  const offset = scanner.at++;
  const greedy = !scanner.accept("?");
  const possessive = greedy && scanner.accept("+");
  return { min: char === "+" ? 1 : 0, max: char === "?" ? 1 : UNBOUNDED, greedy, possessive, offset };
}

/** `?`, `*`, `+` and their lazy forms, as text; "" for any other repeat. */
export function symbolOf({ min, max, greedy }: Repeat): string {
  const base = max === UNBOUNDED ? ["*", "+"][min] : min === 0 && max === 1 ? "?" : undefined;
  return base === undefined ? "" : base + (greedy ? "" : "?");
}

/**
 * What becomes of one plain quantifier on another, as the quantifiers to apply in turn. Some of
 * these change which match is preferred, so they are semantics, not tidying. Other pairs stay as written.
 */
const MERGED: Record<string, Record<string, readonly string[]>> = {
  "?": { "?": ["?"], "*": ["*"], "+": ["*"], "??": ["??"], "*?": ["*?"] },
  "*": { "?": ["*"], "*": ["*"], "+": ["*"], "??": ["+", "??"], "*?": ["+", "??"], "+?": ["*"] },
  "+": { "?": ["*"], "*": ["*"], "+": ["+"], "*?": ["+", "??"], "+?": ["+"] },
  "??": { "?": ["??"], "*": ["*?"], "+": ["*?"], "??": ["??"], "*?": ["*?"], "+?": ["*?"] },
  "*?": { "?": ["*?"], "*": ["*?"], "+": ["*?"], "??": ["*?"], "*?": ["*?"], "+?": ["*?"] },
  "+?": { "??": ["*?"], "*?": ["*?"], "+?": ["+?"] },
};

export function mergeNested(outer: Repeat): Node {
  const { body: inner, offset } = outer;
  if (inner.type !== "repeat") return outer;
  const symbols = MERGED[symbolOf(inner)]?.[symbolOf(outer)];
  if (symbols === undefined) return outer;
  const apply = (body: Node, [base, lazy]: string): Node => {
    return {
      type: "repeat",
      min: base === "+" ? 1 : 0,
      max: base === "?" ? 1 : UNBOUNDED,
      greedy: !lazy,
      body,
      offset,
    };
  };
  return symbols.reduce(apply, inner.body);
}

/** The most passes that count. Those of `x*` or `x+` beyond the required ones add nothing, and are dropped. */
export function usefulMaximum(body: Node, { min, max, greedy }: Quantifier): number {
  const isSaturated =
    max > 1 && greedy && body.type === "repeat" && body.greedy && body.max === UNBOUNDED && body.min <= 1;
  return isSaturated ? Math.max(min, 1) : max;
}
