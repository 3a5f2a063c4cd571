// Writes the code of one attempt: each instruction as machine/run.ts and machine/rare.ts would run it.
// The frames are the machine's, but those that resume hold the number of a label.

import {
  block,
  branch,
  branchIf,
  branchTable,
  type Code,
  constant,
  either,
  i32,
  type Label,
  label,
  loop,
  NOTHING,
  select,
  sequence,
  when,
} from "../../../code-form/code.ts";
import { LARGEST_COUNT } from "../../../terms/terms.ts";
import { CHOICE, OPENER, UNDO } from "../machine/frames.ts";
import * as op from "../machine/instructions.ts";
import { A, B, C, D, GUARD, NEXT, NOWHERE } from "../machine/instructions.ts";
import { WINDOW_START } from "../machine/layout.ts";
import { STACK_FULL } from "../machine/rare.ts";
import { AT, BODY, FRAME, STEPS, TOP } from "../machine/state.ts";
import { branches, type Flow } from "./flow.ts";
import { exits, Ladder, push, UNLESS_AT_EDGE } from "./ladder.ts";
import type { Reading } from "./reading.ts";
import { assert, failUnless, giveBack, takeAscii, takeCaptured, takeOne, takeRun, takeText } from "./taking.ts";
import {
  ask,
  cell,
  frameWord,
  is,
  isBelow,
  least,
  ONE,
  plus,
  setCell,
  setSlot,
  slot,
  the,
  wordAt,
  ZERO,
} from "./variables.ts";

const { at, top, extra, count, origin, unit } = the;

/** An attempt that reads this many characters at once has not passed the edge of the window by more. */
export const LONGEST_TEXT = 8;
/** More captures than this are cleared by the machine. */
const MAX_SLOTS_CLEARED_IN_LINE = 8;

/** Only these burn fuel, since the processor cannot foresee which way they go. */
const WEIGHTY = [op.FORK, op.SWITCH, op.RUN, op.LAZY_RUN];
const STEPS_PER_DECISION = 2;

const put = (index: number, value: Code): Code[] => [push(index, UNDO, slot(index)), setSlot(index, value)];

export class AttemptWriter {
  readonly ladder: Ladder;
  /** The slots that every match sets. */
  readonly certainSlots = new Set([0, 1]);
  readonly #reading: Reading;
  readonly #code: Int32Array;
  readonly #flow: Flow;
  readonly #labels = new Map<number, Label>();
  readonly #movesLeft: boolean;
  /** The place in the flow's order of the next instruction to write. */
  #index = 0;

  constructor(reading: Reading, flow: Flow) {
    const { code } = reading;
    this.ladder = new Ladder(reading.highestTop);
    this.#reading = reading;
    this.#code = code;
    this.#flow = flow;
    this.#movesLeft = flow.order.some(
      (here) => code[here] === op.SET_LEFTWARD || (code[here] === op.REFER && code[here + B] & op.LEFTWARD),
    );
    while (this.#index < flow.order.length) {
      const here = flow.order[this.#index++];
      this.ladder.place(this.#labelOf(here));
      const next = this.#instruction(here);
      if (next !== NOWHERE && next !== flow.order[this.#index]) this.ladder.add(this.ladder.jump(this.#labelOf(next)));
    }
  }

  #labelOf(address: number): Label {
    if (address === NOWHERE) return exits.fail;
    if (!this.#labels.has(address)) this.#labels.set(address, label(`at ${address}`));
    return this.#labels.get(address) as Label;
  }

  #jumpIf(address: number, condition: Code): Code {
    return this.ladder.jumpIf(this.#labelOf(address), condition);
  }

  /** Returns where the code that it adds goes on, or `NOWHERE` if that never reaches its end. */
  #instruction(here: number): number {
    const { ladder } = this;
    const [operation, next, guard, a, b] = this.#code.subarray(here, here + C);
    if (WEIGHTY.includes(operation)) ladder.add(the.steps.decrease(constant(STEPS_PER_DECISION)));
    switch (operation) {
      case op.CHAR:
        return this.#text(here);
      case op.SET:
        ladder.add(takeOne(this.#reading, guard));
        break;
      case op.SET_LEFTWARD:
        ladder.add(takeOne(this.#reading, a, true));
        break;
      case op.FORK:
        this.#fork(next, a);
        break;
      case op.SWITCH:
        this.#switch(here);
        break;
      case op.SWITCH_LEFTWARD:
        break;
      case op.RUN:
        this.#run(here);
        break;
      case op.LAZY_RUN:
        this.#lazyRun(here);
        break;
      case op.SAVE:
        if (b === 1) this.certainSlots.add(a);
        ladder.add(...(b === 1 ? [setSlot(a, at)] : put(a, at)));
        break;
      case op.ASSERT:
        ladder.add(assert(this.#reading, a, b, this.#movesLeft));
        break;
      case op.MATCH:
        ladder.add(branch(exits.match));
        break;
      case op.LOOK:
      case op.LOOK_NOT:
      case op.ATOMIC:
        return this.#open(here);
      case op.ACCEPT:
        return this.#accept(this.#flow.openers.get(here) as number);
      case op.REFER:
        ladder.add(this.#reference(here));
        break;
      case op.PUT:
        ladder.add(...put(a, constant(b)));
        break;
      case op.COUNT:
        ladder.add(...put(a, least(plus(slot(a), 1), constant(b))));
        break;
      case op.IF_BELOW:
        ladder.add(this.#jumpIf(a, i32.atLeast(slot(b), constant(this.#code[here + C]))));
        break;
      case op.END_PASS:
        ladder.add(this.#jumpIf(a, i32.eq(slot(b), at)));
        break;
      default:
        if (operation !== op.CLEAR || b - a > MAX_SLOTS_CLEARED_IN_LINE) ladder.add(this.#byMachine(here));
        else
          for (let index = a; index < b; index++)
            ladder.add(when(i32.atLeast(slot(index), ZERO), ...put(index, constant(-1))));
    }
    return next;
  }

  #text(first: number): number {
    const code = this.#code;
    const { order, waysIn } = this.#flow;
    const chars = [~code[first + GUARD]];
    let next = code[first + NEXT];
    while (
      chars.length < LONGEST_TEXT &&
      code[next] === op.CHAR &&
      next === order[this.#index] &&
      waysIn.get(next) === 1
    ) {
      chars.push(~code[next + GUARD]);
      next = code[next + NEXT];
      this.#index++;
    }
    this.ladder.add(takeText(this.#reading, chars));
    return next;
  }

  /** The first few ASCII characters that must come at `first`. */
  #textAt(first: number): number[] {
    const code = this.#code;
    const chars: number[] = [];
    for (
      let here = first;
      chars.length < 4 && (code[here] === op.CHAR || code[here] === op.SAVE);
      here = code[here + NEXT]
    ) {
      if (code[here] === op.CHAR) chars.push(~code[here + GUARD]);
    }
    return chars;
  }

  #fork(next: number, other: number): void {
    const reading = this.#reading;
    const [first, second] = [this.#code[next + GUARD], this.#code[other + GUARD]];
    this.ladder.add(
      unit.set(reading.unitAt(at)),
      reading.isOpen(first) ? NOTHING : this.#jumpIf(other, i32.not(reading.passes(first))),
    );
    if (!reading.overlap(first, second)) return;
    this.ladder.add(when(reading.passes(second), push(this.ladder.numberOf(this.#labelOf(other)), CHOICE, at)));
  }

  #switch(here: number): void {
    const entries = [...this.#code.subarray(here + A, here + A + 0x80), this.#code[here + NEXT]];
    const targets = entries.map((entry) => this.#labelOf(entry));
    if (!targets.every((target) => this.ladder.isAhead(target))) return;
    this.ladder.add(
      branchTable(
        targets.map((target) => this.ladder.use(target)),
        this.#reading.unitAt(at),
      ),
    );
  }

  /** Adds `onResuming`, which only a frame leads to, and then leaves such a frame if `isLeft`. */
  #withWayBack(onResuming: Code[], before: Code[], isLeft: Code): void {
    const { ladder } = this;
    const [back, onward] = [label("back"), label("onward")];
    ladder.add(ladder.jump(onward));
    ladder.place(back);
    ladder.add(...onResuming);
    ladder.place(onward);
    ladder.add(...before, when(isLeft, push(ladder.numberOf(back), CHOICE, at, extra)));
  }

  #run(here: number): void {
    const reading = this.#reading;
    const [test, min, max, flags] = this.#code.subarray(here + A, here + D + 1);
    const ignoresCount = max === LARGEST_COUNT && min <= (flags & op.KEEPS_ALL ? 1 : 0);
    const stop = ignoresCount ? reading.onlyRefused(test) : -1;
    this.ladder.add((stop < 0 ? undefined : reading.takeUpTo(stop)) ?? takeRun(reading, test, max));
    if (flags & op.LEADS)
      this.ladder.add(the.runEnd.set(max < LARGEST_COUNT ? select(at, ZERO, isBelow(count, max)) : at));
    if (min > 0) this.ladder.add(branchIf(exits.fail, isBelow(count, min)));
    if (flags & op.KEEPS_ALL) return;
    this.ladder.add(extra.set(plus(origin, min)));
    if (min > 0 && reading.allowsWide(test)) {
      const floor = ask("skip", constant(reading.address), constant(test), origin, constant(min));
      this.ladder.add(when(i32.ne(i32.subtract(at, origin), count), reading.byMachine(extra.set(floor))));
    }
    this.#withWayBack([giveBack(reading, test, this.#code[this.#code[here + NEXT] + GUARD])], [], i32.less(extra, at));
  }

  #lazyRun(here: number): void {
    const reading = this.#reading;
    const [test, min, max, futile] = this.#code.subarray(here + A, here + D + 1);
    if (min > 0) this.ladder.add(takeRun(reading, test, min), failUnless(is(count, min)));
    this.ladder.add(extra.set(constant(max - min)));
    const passFutile = [takeAscii(reading, futile, max < LARGEST_COUNT ? extra : undefined), extra.decrease(count)];
    const takeMore = [takeOne(reading, test), extra.decrease(ONE)];
    // Where the text that must come next does not, it goes on at once, and leaves no frame.
    const [again, lacking] = [label("lazily"), label("lacking")];
    const lacks = reading.lacks(this.#textAt(this.#code[here + NEXT]));
    const found = label("found");
    const untilText = block(
      found,
      loop(
        again,
        ...passFutile,
        block(lacking, ...lacks.map((each) => branchIf(lacking, each)), branch(found)),
        failUnless(extra),
        ...takeMore,
        the.steps.decrease(ONE),
        branch(again),
      ),
    );
    this.#withWayBack(takeMore, lacks.length === 0 ? passFutile : [untilText], i32.less(ZERO, extra));
  }

  #open(here: number): number {
    const { ladder } = this;
    const [failed, body] = [label("body failed"), this.#code[here + A]];
    ladder.add(UNLESS_AT_EDGE, push(ladder.numberOf(failed), OPENER, at, cell(BODY)), setCell(BODY, plus(top, -FRAME)));
    ladder.add(ladder.jump(this.#labelOf(body)));
    ladder.place(failed);
    ladder.add(setCell(BODY, extra));
    return this.#goOnOrFail(this.#code[here] === op.LOOK_NOT, here);
  }

  #accept(opener: number): number {
    const operation = this.#code[opener];
    const dropAll = top.set(origin);
    const dropWaysOn = this.#reading.byMachine(top.set(ask("cut", origin, top)));
    this.ladder.add(
      UNLESS_AT_EDGE,
      origin.set(cell(BODY)),
      operation === op.ATOMIC ? NOTHING : at.set(frameWord(origin, 1)),
      setCell(BODY, frameWord(origin, 2)),
      the.steps.decrease(i32.shiftRight(i32.subtract(top, origin), constant(2))),
      this.#flow.recording.has(opener) ? either(i32.eq(top, plus(origin, FRAME)), dropAll, dropWaysOn) : dropAll,
    );
    return this.#goOnOrFail(operation !== op.LOOK_NOT, opener);
  }

  #goOnOrFail(goesOn: boolean, opener: number): number {
    if (goesOn) return this.#code[opener + NEXT];
    this.ladder.add(branch(exits.fail));
    return NOWHERE;
  }

  #reference(here: number): Code {
    const [list, flags, , folding] = this.#code.subarray(here + A, here + D + 1);
    // Unless the pattern moves left, what a group has captured lies in the part that the code can read.
    const isPlain = !this.#movesLeft && this.#code[list] === 1 && folding < 0 && (flags & op.LEVELLED) === 0;
    return isPlain ? takeCaptured(this.#reading, this.#code[list + 1], this.#byMachine(here)) : this.#byMachine(here);
  }

  #byMachine(here: number): Code {
    const hasLeftWindow = i32.or(i32.less(at, wordAt(WINDOW_START)), i32.atLeast(at, the.edge));
    return sequence([
      this.#reading.byMachine(
        setCell(AT, at),
        setCell(TOP, top),
        setCell(STEPS, the.steps),
        unit.set(ask("runRare", constant(this.#reading.address), constant(here))),
        at.set(cell(AT)),
        top.set(cell(TOP)),
        the.steps.set(cell(STEPS)),
        branchIf(exits.handBack, i32.or(is(unit, STACK_FULL), hasLeftWindow)),
      ),
      branchIf(exits.fail, is(unit, NOWHERE)),
      branches(this.#code[here]) ? this.#jumpIf(this.#code[here + A], is(unit, this.#code[here + A])) : NOTHING,
    ]);
  }
}
