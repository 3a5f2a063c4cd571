// What the items of a class mean in Ruby, and what ignoring case adds to them.
import { memoised } from "../../memoised.ts";
import { type LongFold, longFoldsOf, peersCutBy } from "../../unicode/case-classes.ts";
import {
  ASCII,
  type CharSet,
  complement,
  has,
  intersection,
  MAX_CODE_POINT,
  membersOf,
} from "../../unicode/char-set.ts";
import { SetUnion } from "../../unicode/set-union.ts";
import type { CharClass, ClassRules, Members, Operand } from "../onig-common/char-class.ts";
import { isAtByteEscape } from "../onig-common/escapes.ts";
import type { SetName } from "../onig-common/set-names.ts";
import type { Node } from "../onig-common/tree.ts";
import type { Scanner } from "../scanner.ts";
import { readCharacterEscape, readEscapedBytes } from "./escapes.ts";
import type { Mode } from "./mode.ts";
import { type NamedSet, posixBracket, property, shorthand } from "./named-sets.ts";

/** All but the characters that have a single peer across the border of ASCII: ASCII itself, "ſ" and the Kelvin sign. */
const WITHOUT_CROSSING_PEERS: CharSet = [0x80, 0x17e, 0x180, 0x2129, 0x212b, MAX_CODE_POINT];

/** What a class holds only by negating an ASCII class does not fold far, so that `[\W_]` takes neither "k" nor "ss". */
function negation(set: CharSet): Members {
  const members = complement(set);
  return { set: members, crossing: (set.at(-1) ?? 0) < 0x80 ? intersection(members, ASCII) : members };
}

/** For the named sets, which are the same objects each time. */
const sharedNegation = memoised(negation);
const withoutCrossingPeers = memoised((set: CharSet) => intersection(set, WITHOUT_CROSSING_PEERS));

function membersOfNamed({ set, negated, foldsAcrossAscii }: NamedSet): Members {
  const members = negated ? sharedNegation(set) : { set, crossing: set };
  return foldsAcrossAscii ? members : { set: members.set, crossing: withoutCrossingPeers(members.crossing) };
}

export class RubyClassRules implements ClassRules {
  readonly nestingEndsRange = false;
  readonly #scanner: Scanner;
  readonly #mode: Mode;

  constructor(scanner: Scanner, mode: Mode) {
    this.#scanner = scanner;
    this.#mode = mode;
  }

  shorthand(letter: string): Members {
    return membersOfNamed(shorthand(letter, this.#mode));
  }

  property(name: SetName): Members {
    return membersOfNamed(property(this.#scanner, name));
  }

  posixBracket(name: SetName): Members {
    return membersOfNamed(posixBracket(name, this.#mode));
  }

  nested(charClass: CharClass): Members {
    return charClass.negated ? negation(charClass.set) : charClass;
  }

  readCharacters(operand: Operand): void {
    const scanner = this.#scanner;
    const start = scanner.at;
    const codes: number[] = [];
    if (isAtByteEscape(scanner)) codes.push(readEscapedBytes(scanner, () => isAtByteEscape(scanner)));
    else readCharacterEscape(scanner, codes);
    for (const code of codes) operand.addCharacter(code, start);
  }

  addRange(sum: SetUnion, first: number, last: number): boolean {
    sum.addRange(first, last);
    return first <= last;
  }
}

function withOtherCases({ set, crossing }: Members): CharSet {
  const sum = new SetUnion();
  sum.add(set);
  for (const peers of peersCutBy(set)) {
    const isOnBothSides = peers[0] < 0x80 && peers[peers.length - 1] >= 0x80;
    if (!isOnBothSides || membersOf(peers).some((code) => has(crossing, code))) sum.add(peers);
    else if (has(set, peers[0]) || has(set, peers[2])) sum.add(intersection(peers, ASCII));
  }
  return sum.result();
}

const literalOf = memoised(({ folded }: LongFold): Node => ({ type: "literal", codes: folded, case: "folded" }));

/** Ignoring case, a class is folded and then negated; one that is not negated also takes its members' long folds. */
export function classNode(charClass: CharClass, ignoreCase: boolean): Node {
  const set = ignoreCase ? withOtherCases(charClass) : charClass.set;
  if (charClass.negated) return { type: "set", set: complement(set), form: "negated class" };
  const single: Node = { type: "set", set, form: "class" };
  const long = ignoreCase ? longFoldsOf(charClass.crossing) : [];
  return long.length === 0 ? single : { type: "alternation", items: [single, ...long.map(literalOf)] };
}
