// ECMAScript 2025's patterns, with Annex B, read in one pass straight to terms. An atom appends its terms to the
// current branch, and a quantifier takes them off again as its body.
//
//   /(?:(a)|b)*$/m   is   loop 0.. clearing group 1 [ choice [ save 2, [a], save 3 | [b] ] ], assertion NOT_BEFORE [^\n\r...]
import { lookaround } from "../../terms/build.ts";
import { mustConsume } from "../../terms/empty.ts";
import { appendChoice, isOneSet } from "../../terms/factor.ts";
import {
  type AssertionKind,
  BOUNDARY,
  type Expression,
  type Irregularity,
  NO_BOUNDARY,
  NOT_AFTER,
  NOT_BEFORE,
  SEARCH_START,
  type Sequence,
  TEXT_END,
  TEXT_START,
  type Term,
} from "../../terms/terms.ts";
import { ANYTHING, type CharSet, NOTHING } from "../../unicode/char-set.ts";
import { readClass } from "./char-class.ts";
import { appendClassSet, ofStrings } from "./class-set.ts";
import { stringsOf } from "./emoji.ts";
import { completePair, readCharacterEscape } from "./escapes.ts";
import { type FinishedBranches, Groups, readGroupName } from "./groups.ts";
import { JsScanner, type ParseOptions, TERM_WORDS } from "./js-scanner.ts";
import { readNamedSet, readPropertyOfStrings, WITHIN_LINE, wordSet } from "./named-sets.ts";
import { type Counts, readCounts } from "./quantifiers.ts";
import { readClassSet } from "./set-notation.ts";

const assertion = (kind: AssertionKind, set: CharSet): Term => ({ type: "assertion", kind, set });

class Parser {
  readonly #scanner: JsScanner;
  readonly #groups = new Groups();
  #multiline: boolean;
  #dotAll: boolean;
  /** Whether the nearest lookaround is a lookbehind. */
  #isBackward = false;
  #finished: FinishedBranches | undefined = undefined;
  #irregularity: Irregularity | undefined = undefined;

  constructor(source: string, options: ParseOptions) {
    this.#scanner = new JsScanner(source, options);
    this.#multiline = options.letters.includes("m");
    this.#dotAll = options.letters.includes("s");
  }

  /** Appends the whole pattern to `terms`. */
  pattern(terms: Term[]): Expression {
    const scanner = this.#scanner;
    this.#disjunction(terms);
    if (!scanner.atEnd) scanner.fail("the ) closes no group");
    this.#groups.checkReferences();
    return {
      terms,
      groupCount: this.#groups.count,
      groupNames: this.#groups.names,
      routines: undefined,
      readsUnits: !scanner.isUnicode && !scanner.joinsPairs,
      irregularity: this.#irregularity,
    };
  }

  #disjunction(out: Term[]): void {
    const scanner = this.#scanner;
    const start = out.length;
    const after = this.#groups.count;
    this.#alternative(out);
    if (scanner.peek() !== "|") return;
    const outer = this.#finished;
    const branches = [out.splice(start)];
    while (scanner.accept("|")) {
      scanner.spend(TERM_WORDS);
      this.#finished = { after, last: this.#groups.count, outer };
      const branch: Term[] = [];
      this.#alternative(branch);
      branches.push(branch);
    }
    this.#finished = outer;
    // A trie reorders branches by their first characters, which a backward reading comes to last.
    if (this.#isBackward && !branches.every(isOneSet)) out.push({ type: "choice", branches });
    else appendChoice(branches, out);
  }

  #alternative(out: Term[]): void {
    const scanner = this.#scanner;
    for (let char = scanner.peek(); char !== "" && char !== "|" && char !== ")"; char = scanner.peek()) {
      scanner.spend(TERM_WORDS);
      const start = out.length;
      const groupsBefore = this.#groups.count;
      const isRepeatable = char === "(" ? this.#group(out) : this.#atom(char, out);
      const offset = scanner.at;
      const counts = readCounts(scanner);
      if (counts === undefined) continue;
      if (!isRepeatable) scanner.fail("an assertion cannot be repeated", offset);
      const greedy = !scanner.accept("?");
      if (counts.min === 1 && counts.max === 1) continue;
      const body = out.splice(start);
      if (counts.max !== 0 && body.length > 0) out.push(this.#loop(body, counts, greedy, groupsBefore, offset));
    }
  }

  #loop(body: Sequence, { min, max }: Counts, greedy: boolean, groupsBefore: number, offset: number): Term {
    this.#scanner.spend(TERM_WORDS);
    const { count } = this.#groups;
    const clears = count > groupsBefore && max !== 1 ? { first: 2 * groupsBefore + 2, end: 2 * count + 2 } : undefined;
    return { type: "loop", min, max, greedy, emptyPass: mustConsume(body) ? "goes on" : "fails", clears, body, offset };
  }

  /** Anything but a group. Like the methods below, it says whether a quantifier may follow. */
  #atom(char: string, out: Term[]): boolean {
    const scanner = this.#scanner;
    const start = scanner.at;
    switch (char) {
      case "\\":
        return this.#escape(out);
      case "^":
        scanner.at++;
        out.push(this.#multiline ? assertion(NOT_AFTER, WITHIN_LINE) : assertion(TEXT_START, NOTHING));
        return false;
      case "$":
        scanner.at++;
        out.push(this.#multiline ? assertion(NOT_BEFORE, WITHIN_LINE) : assertion(TEXT_END, NOTHING));
        return false;
      case ".":
        scanner.at++;
        out.push(this.#dotAll ? ANYTHING : WITHIN_LINE);
        return true;
      case "[":
        if (scanner.hasSetNotation) appendClassSet(scanner, readClassSet(scanner), this.#isBackward, out);
        else out.push(readClass(scanner));
        return true;
      case "*":
      case "+":
      case "?":
      case "{":
      case "}":
      case "]":
        if (readCounts(scanner) !== undefined) scanner.fail("nothing to repeat", start);
        if (scanner.isUnicode) scanner.fail(`a lone ${char} must be escaped with the flag u or v`);
    }
    out.push(this.#literal(scanner.character()));
    return true;
  }

  #literal(code: number): CharSet {
    const scanner = this.#scanner;
    return scanner.setOf(scanner.joinsPairs ? completePair(scanner, code, true) : code);
  }

  #escape(out: Term[]): boolean {
    const scanner = this.#scanner;
    const offset = scanner.at;
    const letter = scanner.peek(1);
    if (letter === "b" || letter === "B") {
      scanner.at += 2;
      out.push(assertion(letter === "b" ? BOUNDARY : NO_BOUNDARY, wordSet(scanner)));
      return false;
    }
    const groups = letter === "k" ? this.#namedGroups() : letter >= "1" && letter <= "9" ? this.#numbered() : undefined;
    if (groups !== undefined) {
      this.#irregularity ??= { feature: "a backreference", offset };
      out.push({ type: "backreference", groups, folding: scanner.caseRule?.folding, ifUnset: "matches empty" });
      return true;
    }
    const name = readPropertyOfStrings(scanner);
    if (name !== undefined) appendClassSet(scanner, ofStrings(scanner, stringsOf(name)), this.#isBackward, out);
    else out.push(this.#namedSet() ?? this.#literal(readCharacterEscape(scanner, false)));
    return true;
  }

  #namedSet(): CharSet | undefined {
    const set = readNamedSet(this.#scanner);
    if (set !== undefined) this.#scanner.spend(set.length);
    return set;
  }

  /** The groups that `\k<name>` refers to; or `undefined`, with nothing taken, where Annex B reads a "k". */
  #namedGroups(): readonly number[] | undefined {
    const scanner = this.#scanner;
    const offset = scanner.at;
    if (!scanner.isUnicode && !scanner.census.hasNames) return undefined;
    if (!scanner.acceptText("\\k<")) scanner.fail("\\k needs the name of a group in <>");
    return this.#groups.named(readGroupName(scanner), offset);
  }

  /** The same for `\1`, where Annex B reads a character if the pattern has no such group. */
  #numbered(): readonly number[] | undefined {
    const scanner = this.#scanner;
    const offset = scanner.at++;
    const group = scanner.number(10);
    if (group <= this.#groups.count || group <= scanner.census.count) return [group];
    if (scanner.isUnicode) scanner.fail("the pattern has no group of this number", offset);
    scanner.at = offset;
    return undefined;
  }

  #group(out: Term[]): boolean {
    const scanner = this.#scanner;
    const start = scanner.at;
    let isRepeatable = true;
    scanner.enter();
    scanner.at++;
    if (!scanner.accept("?")) this.#capture(start, false, out);
    else if (scanner.accept(":")) this.#disjunction(out);
    else {
      const isBehind = scanner.accept("<");
      const negated = scanner.accept("!");
      if (negated || scanner.accept("=")) {
        out.push(this.#look(isBehind, negated));
        isRepeatable = !isBehind && !scanner.isUnicode;
      } else if (isBehind) this.#capture(start, true, out);
      else this.#modified(start, out);
    }
    if (!scanner.accept(")")) scanner.fail("the group is not closed", start);
    scanner.leave();
    return isRepeatable;
  }

  #capture(offset: number, isNamed: boolean, out: Term[]): void {
    const slot = 2 * this.#groups.open(offset);
    if (isNamed) this.#groups.name(readGroupName(this.#scanner), offset, this.#finished);
    out.push({ type: "save", slot, watched: false });
    this.#disjunction(out);
    out.push({ type: "save", slot: slot + 1, watched: false });
  }

  #look(isBehind: boolean, negated: boolean): Term {
    const wasBackward = this.#isBackward;
    const body: Term[] = [];
    this.#isBackward = isBehind;
    this.#disjunction(body);
    this.#isBackward = wasBackward;
    return lookaround(isBehind ? "backward" : "ahead", negated, body);
  }

  /** What follows the `(?` of `(?ims-ims:...)`. */
  #modified(start: number, out: Term[]): void {
    const scanner = this.#scanner;
    const [caseRule, multiline, dotAll] = [scanner.caseRule, this.#multiline, this.#dotAll];
    let seen = "";
    for (let isOn = true; seen === "" || !scanner.accept(":"); scanner.at++) {
      const char = scanner.peek();
      if (char === "-" && isOn) {
        isOn = false;
        continue;
      }
      if (char === "i") scanner.ignoreCase(isOn);
      else if (char === "m") this.#multiline = isOn;
      else if (char === "s") this.#dotAll = isOn;
      else scanner.fail("(? must be followed by :, =, !, <=, <!, <name>, or flags of i, m and s and a colon", start);
      if (seen.includes(char)) scanner.fail(`the flag ${char} is given twice`);
      seen += char;
    }
    this.#disjunction(out);
    [scanner.caseRule, this.#multiline, this.#dotAll] = [caseRule, multiline, dotAll];
  }
}

/** Throws a `PatternFault` for a pattern that JavaScript refuses, or that is past a limit. */
export function parse(source: string, options: ParseOptions): Expression {
  const terms = options.letters.includes("y") ? [assertion(SEARCH_START, NOTHING)] : [];
  return new Parser(source, options).pattern(terms);
}
