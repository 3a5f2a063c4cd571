// Which passes of a loop Oniguruma checks for having matched nothing. It unrolls a loop, with no check, while that takes
// few instructions, so `(?m:^|a){2}b` matches "ab" and `(?m:^|a){3}b` does not. To agree with it, we count those instructions.
import { memoised } from "../../memoised.ts";
import { type EmptyPass, isSet, UNBOUNDED } from "../../terms/terms.ts";
import { canPassBeEmpty } from "../onig-common/emptiness.ts";
import { childrenOf, type Literal, type Look, type Node, type Repeat } from "../onig-common/tree.ts";
import { FAILURE } from "./built-ins.ts";
import { appendLiteral } from "./caseless.ts";
import { NEEDS_TREE } from "./fragments.ts";
import { coreOf, isCaseless, isMadePossessive, isSimpleLoop, runOf, utf8Size } from "./heads.ts";
import type { Lookbehinds } from "./lookbehind.ts";

const UNROLL_LIMIT = 10;
/** Any size above the limit. */
const LARGE = 100;

/** A class is one instruction, and so is each stretch of exact characters of one width. */
function literalSize(literal: Literal): number {
  let size = 0;
  let width = 0;
  for (const piece of appendLiteral(literal, [])) {
    if (!isSet(piece)) return LARGE;
    const before = width;
    width = isCaseless(piece) ? utf8Size(piece[0]) : 0;
    if (width === 0 || width !== before) size++;
  }
  return size;
}

const holdsCalledGroup: (node: Node) => boolean = memoised(
  (node) => (node.type === "group" && node.isCalled === true) || childrenOf(node).some(holdsCalledGroup),
);

/** The rule for a loop whose pass has `size`. It follows from the passes that are written out: all, the required ones, or none. */
function unrolling({ min, max, greedy }: Repeat, size: number): EmptyPass {
  if (max === UNBOUNDED) return size * min <= UNROLL_LIMIT && min > 0 ? "ends past the minimum" : "ends";
  return max === 1 || (greedy && (size + 1) * max <= UNROLL_LIMIT) ? "goes on" : "ends";
}

/** Makes a function that says what follows an empty pass of a loop whose body can be empty. */
export function passChecker(lookbehinds: Lookbehinds): (repeat: Repeat) => EmptyPass {
  const sizeOfPass = memoised(({ body }: Repeat): number => Math.min(sizeOf(body), LARGE));

  function repeatSize(repeat: Repeat): number {
    const run = runOf(repeat);
    if (run !== undefined) return literalSize({ type: "literal", codes: run, case: "exact" });
    const { min, max, greedy, body } = repeat;
    const size = sizeOfPass(repeat);
    if (size === 0 || max === 0) return size > 0 && holdsCalledGroup(body) ? 1 + size : 0;
    const checked = size + (canPassBeEmpty(repeat) ? 2 : 0);
    const rule = unrolling(repeat, size);
    if (rule === "goes on") return greedy ? size * max + max - min : size + 2;
    if (max !== UNBOUNDED || (rule === "ends" && min > 1)) return checked + 2;
    return size * min + (greedy && body.type === "set" && body.form === "dot" ? 1 : checked + 2);
  }

  function lookSize(look: Look): number {
    if (!look.behind) return (look.negated ? 5 : 2) + sizeOf(look.body);
    const sizes = lookbehinds.partsOf(look).map(({ body, min, max }) => {
      if (body === undefined) return look.negated ? 1 : 0;
      return min === max ? (look.negated ? 6 : 3) + sizeOf(body) : LARGE;
    });
    return sizes.reduce((sum, size) => sum + size + (look.negated ? 0 : 2));
  }

  /** Exact up to `UNROLL_LIMIT`, and only "larger" beyond it. */
  function sizeOf(node: Node): number {
    switch (node.type) {
      case "literal":
        return literalSize(node);
      case "sequence":
      case "alternation": {
        const { items } = node;
        let size = 0;
        for (let i = 0; i < items.length && size <= UNROLL_LIMIT; i++) {
          if (i > 0) size += node.type === "alternation" ? 2 : +isMadePossessive(coreOf(items[i - 1]), items[i]);
          size += sizeOf(items[i]);
        }
        return size;
      }
      case "repeat":
        return repeatSize(node);
      case "group":
        return (node.isCalled ? 5 : 2) + sizeOf(node.body);
      case "scope":
        return sizeOf(node.body);
      case "atomic":
        return isSimpleLoop(node.body) ? sizeOf(node.body.body) * (node.body.min + 1) + 3 : 2 + sizeOf(node.body);
      case "look":
        return lookSize(node);
      case "conditional": {
        const [ifSet, ifUnset] = node.items;
        if (ifUnset === FAILURE && sizeOf(ifSet) === 0) return 1;
        const first = node.test ? sizeOf(node.test) + sizeOf(childrenOf(ifSet)[1]) : 1 + sizeOf(ifSet);
        return 5 + first + sizeOf(ifUnset);
      }
      case "line break":
      case "grapheme":
        return 7;
      case "fragment":
        throw NEEDS_TREE;
      case "absence":
        return LARGE;
      default:
        return 1;
    }
  }

  return (repeat) => unrolling(repeat, repeat.min === 0 && repeat.max === UNBOUNDED ? 0 : sizeOfPass(repeat));
}
