// Terms to bytecode, from the end backward: each term is given the instruction that follows it, and so its guard.
import { isOneSet } from "../../terms/factor.ts";
import type { Facts } from "../../terms/facts.ts";
import { measurer } from "../../terms/lengths.ts";
import {
  type Assertion,
  type Backreference,
  BEFORE,
  BOUNDARY,
  type Choice,
  type Compound,
  type Expression,
  type Folding,
  type FoldStep,
  isSet,
  LARGEST_COUNT,
  LAST_LINE_END,
  LINE_END,
  type Look,
  type Loop,
  NOT_BEFORE,
  type Save,
  type Sequence,
  TEXT_END,
  UNBOUNDED,
} from "../../terms/terms.ts";
import { ANYTHING, type CharSet, complement, intersection, NEWLINE, NOTHING } from "../../unicode/char-set.ts";
import { Guards } from "./guards.ts";
import * as op from "./machine/instructions.ts";
import { ANY, GUARD, NEXT, NOWHERE } from "./machine/instructions.ts";

/** A pattern as the machine runs it. machine/instructions.ts has the form of `code`. */
export interface Bytecode {
  readonly code: Int32Array;
  readonly sets: readonly CharSet[];
  readonly foldings: readonly Folding[];
  /** The groups' slots and the registers together. */
  readonly slotCount: number;
  readonly readsUnits: boolean;
}

/** A lookbehind of up to this many characters steps back without a counter. */
const FEW_STEPS = 8;
const MANY_BRANCHES = 6;
const GLANCE_DEPTH = 3;

const onlyTests = (terms: Sequence): boolean => terms.every((term) => !isSet(term) && term.type === "assertion");

/** In a plain `*` or `+` over a choice: the branch of one character that is preferred wherever it matches, or -1. */
function leadingSingle({ min, max, greedy, emptyPass, clears, body }: Loop): number {
  const [choice] = body;
  const isPlain = min <= 1 && max === UNBOUNDED && greedy && emptyPass === "goes on" && clears === undefined;
  if (!isPlain || body.length !== 1 || isSet(choice) || choice.type !== "choice") return -1;
  const single = choice.branches.findIndex(isOneSet);
  for (let i = 0; i < single; i++) {
    const [head] = choice.branches[i];
    if (!isSet(head) || intersection(head, choice.branches[single][0] as CharSet).length > 0) return -1;
  }
  return single;
}

class Assembler {
  readonly guards = new Guards();
  readonly foldings: Folding[] = [];
  slotCount: number;
  readonly #code = this.guards.code;
  readonly #expression: Expression;
  readonly #facts: Facts;
  #isLeftward = false;
  #lengthsOf: ReturnType<typeof measurer> | undefined = undefined;
  /** The list of the registers that are in use here, which a call must keep. */
  #inUse = NOWHERE;
  /** For each routine, where its address is. */
  #routineCells: Map<number, number> | undefined = undefined;
  /** With routines, each group keeps its start in a register, this far above its own slot, until it ends. */
  #ownStarts = 0;
  /** The first of the spare slots that the end of a watched pass needs. */
  #marks = 0;
  /** Many references can share a long list of groups. */
  #lists: Map<readonly number[], number> | undefined = undefined;

  constructor(expression: Expression, facts: Facts) {
    this.#expression = expression;
    this.#facts = facts;
    this.slotCount = 2 * expression.groupCount + 2;
  }

  pattern(): void {
    const { terms, routines, irregularity } = this.#expression;
    const code = this.#code;
    if (routines !== undefined) this.#routines(routines);
    const start = this.#sequence(terms, this.#add(op.MATCH, NOWHERE, ANY), irregularity === undefined);
    const first = terms.find((term) => isSet(term) || term.type !== "save");
    if (irregularity === undefined && !isSet(first) && first?.type === "loop") {
      let address = start;
      while (code[address] === op.SAVE) address = code[address + NEXT];
      if (code[address] === op.RUN && first.body.length === 1 && isSet(first.body[0])) code[address + op.D] |= op.LEADS;
    }
    code[op.START] = start;
    code[op.GROUP_SLOTS] = 2 * this.#expression.groupCount + 2;
  }

  #routines(routines: ReadonlyMap<number, Sequence>): void {
    this.#ownStarts = this.slotCount;
    this.slotCount *= 2;
    const link = this.#register();
    const cells = new Map(Array.from(routines.keys(), (group) => [group, this.#code.push(NOWHERE) - 1]));
    this.#routineCells = cells;
    const exit = this.#add(op.RETURN, NOWHERE, ANY, link);
    for (const [group, cell] of cells) this.#code[cell] = this.#sequence(routines.get(group) as Sequence, exit);
  }

  #add(operation: number, next: number, guard: number, a = 0, b = 0): number {
    return this.#code.push(operation, next, guard, a, b) - 5;
  }

  /** An instruction that neither moves nor chooses, and so has the guard of the next. */
  #addBefore(next: number, operation: number, a = 0, b = 0): number {
    return this.#add(operation, next, this.#code[next + GUARD], a, b);
  }

  /** Gives the last instruction its operand C. */
  #withThird(address: number, c: number): number {
    this.#code.push(c);
    return address;
  }

  #fork(operation: number, next: number, other: number, b = 0): number {
    return this.#add(
      operation,
      next,
      this.guards.either(this.#code[next + GUARD], this.#code[other + GUARD]),
      other,
      b,
    );
  }

  #choice(entries: readonly number[]): number {
    const code = this.#code;
    const shortCuts = entries.length < MANY_BRANCHES ? undefined : new Array<number>(0x80).fill(NOWHERE);
    let chain = NOWHERE;
    for (let i = entries.length - 1; i >= 0; i--) {
      chain = chain === NOWHERE ? entries[i] : this.#fork(op.FORK, entries[i], chain);
      if (shortCuts !== undefined) this.guards.fill(shortCuts, this.#firstRead(entries[i]), entries[i], chain);
    }
    if (shortCuts === undefined) return chain;
    const operation = this.#isLeftward ? op.SWITCH_LEFTWARD : op.SWITCH;
    return code.push(operation, chain, code[chain + GUARD], ...shortCuts) - op.A - shortCuts.length;
  }

  /** A guard for the first character that is read from `entry` on, in the current direction. */
  #firstRead(entry: number): number {
    if (!this.#isLeftward) return this.#code[entry + GUARD];
    return this.#code[entry] === op.SET_LEFTWARD ? this.#code[entry + op.A] : ANY;
  }

  /** Where branches in a row only test the place, what follows them is tried once, and not for each test that holds. */
  #branches(branches: readonly Sequence[], next: number): number[] {
    const mayMerge = this.#code[next] !== op.ACCEPT && this.#code[next] !== op.MATCH && !this.#facts.leavesTraces;
    const entries: number[] = [];
    for (let start = 0, end = 1; start < branches.length; start = end++) {
      if (onlyTests(branches[start])) while (end < branches.length && onlyTests(branches[end])) end++;
      if (end - start === 1 || !mayMerge) {
        for (let i = start; i < end; i++) entries.push(this.#sequence(branches[i], next));
        continue;
      }
      const accept = this.#add(op.ACCEPT, NOWHERE, ANY);
      const tests = this.#choice(branches.slice(start, end).map((branch) => this.#sequence(branch, accept)));
      entries.push(this.#add(op.LOOK, next, this.#code[next + GUARD] || this.#code[tests + GUARD], tests));
    }
    return entries;
  }

  #use(slot: number): number {
    if (this.#ownStarts > 0) this.#inUse = this.#code.push(slot, this.#inUse) - 2;
    return slot;
  }

  #register(): number {
    return this.#use(this.slotCount++);
  }

  /** @param isSpine - Every match passes each of the terms once, and nothing reads its groups on the way. */
  #sequence(terms: Sequence, following: number, isSpine = false): number {
    let next = following;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[this.#isLeftward ? i : terms.length - 1 - i];
      next = isSet(term) ? this.#set(term, next) : this.#compound(term, next);
      if (isSpine && !isSet(term) && term.type === "save" && this.#code[next] === op.SAVE) this.#code[next + op.B] = 1;
    }
    return next;
  }

  #set(set: CharSet, next: number): number {
    if (this.#isLeftward) return this.#add(op.SET_LEFTWARD, next, ANY, this.guards.testOf(set));
    const isChar = set.length === 2 && set[0] === set[1] && set[0] < 0x80;
    const guard = isChar ? ~set[0] : this.guards.testOf(set);
    return this.#code.push(isChar ? op.CHAR : op.SET, next, guard) - 3;
  }

  #compound(term: Compound, next: number): number {
    switch (term.type) {
      case "assertion":
        return this.#add(
          op.ASSERT,
          next,
          this.#guardOf(term, next),
          term.kind,
          term.kind < BOUNDARY ? ANY : this.guards.testOf(term.set),
        );
      case "save":
        return this.#save(term, next);
      case "choice":
        return this.#choice(this.#branches(term.branches, next));
      case "lattice":
        return this.#lattice(term.steps, next);
      case "loop":
        return this.#loop(term, next);
      case "look":
        return this.#look(term, next);
      case "atomic": {
        const body = this.#sequence(term.body, this.#add(op.ACCEPT, NOWHERE, ANY));
        return this.#add(op.ATOMIC, next, this.#code[body + GUARD], body);
      }
      case "backreference":
        return this.#reference(term, next);
      case "conditional": {
        const [ifSet, ifUnset] = [this.#sequence(term.ifSet, next), this.#sequence(term.ifUnset, next)];
        return this.#fork(op.IF_SET, ifSet, ifUnset, this.#list(term.groups));
      }
      case "call":
        return this.#add(op.CALL, next, ANY, this.#routineCells?.get(term.group), this.#inUse);
    }
  }

  #list(groups: readonly number[]): number {
    this.#lists ??= new Map();
    let list = this.#lists.get(groups);
    if (list === undefined) {
      list = this.#code.push(groups.length) - 1;
      for (const group of groups) this.#code.push(group);
      this.#lists.set(groups, list);
    }
    return list;
  }

  #reference({ groups, folding, ifUnset, level }: Backreference, next: number): number {
    const flags =
      (this.#isLeftward ? op.LEFTWARD : 0) |
      (ifUnset === "matches empty" ? op.EMPTY_IF_UNSET : 0) |
      (level === undefined ? 0 : op.LEVELLED);
    const address = this.#add(op.REFER, next, ANY, this.#list(groups), flags);
    this.#code.push(level ?? 0, folding === undefined ? -1 : this.foldings.push(folding) - 1);
    return address;
  }

  #guardOf({ kind, set }: Assertion, next: number): number {
    const { guards } = this;
    const following = this.#code[next + GUARD];
    if (kind === NOT_BEFORE && following === ANY && set.length <= 16) return guards.newTest(complement(set), true);
    if (kind === NOT_BEFORE) return guards.except(following, guards.testOf(set));
    if (following !== ANY) return following;
    if (kind === BEFORE) return guards.testOf(set);
    if (kind === TEXT_END) return guards.newTest(NOTHING, true);
    if (kind === LINE_END || kind === LAST_LINE_END) return guards.newTest([NEWLINE, NEWLINE], true);
    return ANY;
  }

  #save({ slot, watched, effect }: Save, following: number): number {
    const isEnd = (slot & 1) === 1;
    let next = effect === "levelled" ? this.#addBefore(following, op.NOTE, slot) : following;
    // A lasting save can matter even on a path that fails, so no guard may rule that path out.
    const copy = (to: number, from: number): number => {
      const isLasting = effect === "lasting";
      if (isLasting) this.#code[op.LEAVES_TRACES] = 1;
      return this.#withThird(
        this.#add(op.COPY, next, isLasting ? ANY : this.#code[next + GUARD], to, from),
        +!isLasting,
      );
    };
    if (effect === "lasting") next = copy(slot, NOWHERE);
    else if (!isEnd && (watched || effect !== undefined)) next = this.#addBefore(next, op.REOPEN, slot >> 1, +watched);
    else next = this.#addBefore(next, op.SAVE, slot);
    if (this.#ownStarts === 0 || slot === 0) return next;
    if (isEnd) return copy(slot - 1, this.#use(this.#ownStarts + slot - 1));
    this.#inUse = this.#code[this.#inUse + 1];
    return this.#addBefore(next, op.SAVE, this.#ownStarts + slot);
  }

  #lattice(steps: readonly (readonly FoldStep[])[], next: number): number {
    const entries = new Array<number>(steps.length + 1).fill(next);
    for (let at = steps.length - 1; at >= 0; at--) {
      entries[at] = this.#choice(steps[at].map(({ set, length }) => this.#set(set, entries[at + length])));
    }
    return entries[0];
  }

  #look({ negated, reading, body }: Look, next: number): number {
    const wasLeftward = this.#isLeftward;
    let entry = this.#add(op.ACCEPT, NOWHERE, ANY);
    this.#isLeftward = reading === "backward";
    if (reading === "stepping back") {
      this.#lengthsOf ??= measurer(this.#expression.routines);
      const [min, max] = this.#lengthsOf(body);
      entry = this.#sequence(body, min === max ? entry : this.#add(op.AT_ORIGIN, entry, ANY));
      this.#isLeftward = true;
      const steps: Loop = {
        type: "loop",
        min,
        max,
        greedy: false,
        emptyPass: "goes on",
        clears: undefined,
        body: [ANYTHING],
        offset: 0,
      };
      entry = this.#sequence(min === max && max <= FEW_STEPS ? new Array(max).fill(ANYTHING) : [steps], entry);
    } else entry = this.#sequence(body, entry);
    this.#isLeftward = wasLeftward;
    const ownGuard = negated ? ANY : this.#code[entry + GUARD];
    return this.#add(negated ? op.LOOK_NOT : op.LOOK, next, ownGuard || this.#code[next + GUARD], entry);
  }

  #run({ min, max, greedy }: Loop, set: CharSet, next: number): number {
    const { guards } = this;
    const [test, after] = [guards.testOf(set), this.#code[next + GUARD]];
    const keepsAll = min === max || !guards.overlap(test, after);
    const guard = min > 0 ? test : guards.either(test, after);
    const isLazy = !greedy && !keepsAll;
    const last = isLazy ? guards.without(test, after) : keepsAll ? op.KEEPS_ALL : 0;
    const address = this.#add(isLazy ? op.LAZY_RUN : op.RUN, next, guard, test, min);
    this.#code.push(max === UNBOUNDED ? LARGEST_COUNT : max, last);
    return address;
  }

  /** A guard that allows what `other` does, and what `terms` can start with, as far as a glance at them tells. */
  #guardOfEither(terms: Sequence, other: number, depth = 0): number {
    if (other === ANY || this.#isLeftward || depth === GLANCE_DEPTH) return ANY;
    const first = terms.find((term) => isSet(term) || term.type !== "save" || term.effect === "lasting");
    if (isSet(first)) return this.guards.either(this.guards.testOf(first), other);
    if (first?.type === "loop" && first.min > 0) return this.#guardOfEither(first.body, other, depth + 1);
    if (first?.type !== "choice" || first.branches.length > 2 * MANY_BRANCHES) return ANY;
    return first.branches.reduce((guard, branch) => this.#guardOfEither(branch, guard, depth + 1), other);
  }

  #loop(loop: Loop, exit: number): number {
    const { min, max, greedy, body } = loop;
    if (body.length === 1 && isSet(body[0]) && !this.#isLeftward) return this.#run(loop, body[0], exit);
    const single = this.#isLeftward ? -1 : leadingSingle(loop);
    if (single >= 0) return this.#loopOfRuns(loop, single, exit);
    const code = this.#code;
    const inUse = this.#inUse;
    const counter = min > 1 || max > 1 ? this.#register() : NOWHERE;
    // The pass leads back here, so this instruction is filled in last. Meanwhile it has a guard that allows no less.
    const again = max === 1 ? exit : this.#add(op.FORK, NOWHERE, this.#guardOfEither(body, code[exit + GUARD]));
    const [required, optional] = this.#pass(loop, again, exit);
    this.#inUse = inUse;
    let head = greedy ? this.#fork(op.FORK, optional, exit) : this.#fork(op.FORK, exit, optional);
    if (counter === NOWHERE) {
      if (max !== 1) for (let field = 0; field <= op.A; field++) code[again + field] = code[head + field];
      return min === 0 ? head : required;
    }
    if (max !== UNBOUNDED)
      head = min === max ? exit : this.#withThird(this.#fork(op.IF_BELOW, head, exit, counter), max);
    if (min > 0) head = this.#withThird(this.#fork(op.IF_BELOW, required, head, counter), min);
    const count = [op.COUNT, head, code[head + GUARD], counter, max === UNBOUNDED ? min : max];
    for (let field = 0; field < count.length; field++) code[again + field] = count[field];
    return this.#addBefore(min > 0 ? required : head, op.PUT, counter, 0);
  }

  /** `(?:[^"]|\\.)*` takes a whole run of `[^"]` at a time. It tries the same ways, in the same order. */
  #loopOfRuns(loop: Loop, single: number, exit: number): number {
    const code = this.#code;
    const { branches } = loop.body[0] as Choice;
    const set = branches[single][0] as CharSet;
    const again = this.#add(op.RUN, NOWHERE, this.#guardOfEither(loop.body, code[exit + GUARD]));
    code.push(0, 0);
    const others = this.#choice(
      this.#branches(
        branches.filter((_, i) => i !== single),
        again,
      ),
    );
    const run = this.#run({ ...loop, min: 0 }, set, this.#fork(op.FORK, others, exit));
    for (let field = 0; field <= op.D; field++) code[again + field] = code[run + field];
    return loop.min === 0 ? again : this.#fork(op.FORK, this.#set(set, again), others);
  }

  #endWatchedPass(again: number, exit: number, origin: number, height: number): number {
    if (this.#marks === 0) {
      this.#marks = this.slotCount;
      this.slotCount += this.#expression.groupCount + 1;
    }
    const address = this.#fork(op.END_WATCHED_PASS, again, exit, origin);
    this.#code.push(height, this.#marks);
    return address;
  }

  /** The ways into one pass of a loop: as a required pass, and as an optional one. */
  #pass({ emptyPass, clears, body }: Loop, again: number, exit: number): [required: number, optional: number] {
    const origin = emptyPass === "goes on" ? NOWHERE : this.#register();
    const height = origin !== NOWHERE && emptyPass !== "fails" && this.#facts.watches ? this.#register() : NOWHERE;
    let end = again;
    if (emptyPass === "fails") end = this.#addBefore(again, op.END_PASS, NOWHERE, origin);
    else if (height !== NOWHERE) end = this.#endWatchedPass(again, exit, origin, height);
    else if (origin !== NOWHERE) end = this.#fork(op.END_PASS, again, exit, origin);
    let entry = this.#sequence(body, end);
    if (clears !== undefined) entry = this.#addBefore(entry, op.CLEAR, clears.first, clears.end);
    if (height !== NOWHERE) entry = this.#addBefore(entry, op.SAVE_HEIGHT, height);
    if (origin === NOWHERE) return [entry, entry];
    const checked = this.#addBefore(entry, op.SAVE, origin);
    return [emptyPass === "ends" ? checked : this.#addBefore(entry, op.PUT, origin, NOWHERE), checked];
  }
}

/** A typed array with memory of its own takes longer to make than a small pattern does to assemble, so those share. */
const SLAB_WORDS = 2048;
let slab = new Int32Array(0);
let slabUsed = 0;

function packed(words: readonly number[]): Int32Array {
  if (4 * words.length > SLAB_WORDS) return new Int32Array(words);
  if (slabUsed + words.length > slab.length) [slab, slabUsed] = [new Int32Array(SLAB_WORDS), 0];
  const view = new Int32Array(slab.buffer, 4 * slabUsed, words.length);
  slabUsed += words.length;
  for (let i = 0; i < words.length; i++) view[i] = words[i];
  return view;
}

export function assembleBytecode(expression: Expression, facts: Facts): Bytecode {
  const assembler = new Assembler(expression, facts);
  assembler.pattern();
  const { guards, foldings, slotCount } = assembler;
  const { readsUnits } = expression;
  return { code: packed(guards.code), sets: guards.sets, foldings, slotCount, readsUnits };
}
