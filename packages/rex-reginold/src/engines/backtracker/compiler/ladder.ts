// Neither WebAssembly nor JavaScript has goto. So the code of an attempt is a ladder: blocks that all open at its top, and each end where
// a label stands. A jump forward leaves its block. A jump back, or to a frame, goes through a table at the top.
import {
  branch,
  branchIf,
  branchTable,
  type Code,
  constant,
  END,
  i32,
  type Label,
  label,
  opening,
  sequence,
  when,
} from "../../../code-form/code.ts";
import { STACK } from "../machine/layout.ts";
import { FRAME } from "../machine/state.ts";
import { inBytes, the } from "./variables.ts";

/** The ways out of the ladder. */
export const exits = {
  /** To the top, to resume at `the.pc`. */
  resume: label("resume"),
  fail: label("fail"),
  match: label("match"),
  /** The machine must make this attempt again, itself. */
  handBack: label("hand back"),
  /** To return `the.step`. */
  done: label("done"),
};

/** What must come before `the.at` moves back, which would hide that the attempt has come to the window's end. */
export const UNLESS_AT_EDGE: Code = branchIf(exits.handBack, i32.atLeast(the.at, the.edge));

export function push(subject: number, kind: number, first: Code, second?: Code): Code {
  const word = (index: number, value: Code): Code => i32.store(STACK + 4 * index, inBytes(the.top), value);
  const words = [word(0, constant((subject << 3) | kind)), word(1, first)];
  if (second !== undefined) words.push(word(2, second));
  return sequence([...words, the.top.increase(constant(FRAME))]);
}

export class Ladder {
  readonly #highestTop: number;
  /** Code, and the labels that stand between it. */
  readonly #rungs: (Code | Label)[] = [];
  readonly #placed = new Set<Label>();
  readonly #used = new Set<Label>();
  /** The labels that can be resumed at, by their number. */
  readonly #resumable: Label[] = [];

  constructor(highestTop: number) {
    this.#highestTop = highestTop;
  }

  add(...code: Code[]): void {
    this.#rungs.push(...code);
  }

  place(target: Label): void {
    this.#rungs.push(target);
    this.#placed.add(target);
  }

  isAhead(target: Label): boolean {
    return !this.#placed.has(target);
  }

  /** Notes that some branch goes to `target`. */
  use(target: Label): Label {
    this.#used.add(target);
    return target;
  }

  /** What `the.pc` must be to resume at `target`. */
  numberOf(target: Label): number {
    const known = this.#resumable.indexOf(target);
    return known >= 0 ? known : this.#resumable.push(this.use(target)) - 1;
  }

  jump(target: Label): Code {
    if (this.isAhead(target)) return branch(this.use(target));
    return sequence([
      branchIf(exits.handBack, i32.atLeast(the.top, constant(this.#highestTop))),
      the.pc.set(constant(this.numberOf(target))),
      branch(exits.resume),
    ]);
  }

  jumpIf(target: Label, condition: Code): Code {
    return this.isAhead(target) ? branchIf(this.use(target), condition) : when(condition, this.jump(target));
  }

  /** It starts at the top if `the.pc` is below 0. Otherwise it runs `onResuming` first. */
  finish(onResuming: Code): Code {
    const isLabel = (rung: Code | Label): rung is Label => "depth" in rung;
    const rungs = this.#rungs.filter((rung) => !isLabel(rung) || this.#used.has(rung));
    const table = [onResuming, branchTable(this.#resumable, the.pc)];
    return sequence([
      ...rungs.filter(isLabel).reverse().map(opening),
      ...(this.#resumable.length === 0 ? [] : [when(i32.atLeast(the.pc, constant(0)), ...table)]),
      ...rungs.map((rung) => (isLabel(rung) ? END : rung)),
    ]);
  }
}
