// Writes the body of a pattern's own matching function. JavaScript has no goto, so the body is the cases of one
// `switch`: a jump sets `pc` and continues, and a failure breaks out to where a frame is popped. What needs no
// way back, which is most of most patterns, falls through or is a plain loop.

import { measurer } from "../../terms/lengths.ts";
import {
  type Backreference,
  type Compound,
  type FoldStep,
  isSet,
  type Look,
  type Loop,
  type Sequence,
  type Term,
  UNBOUNDED,
} from "../../terms/terms.ts";
import { type CharSet, intersection } from "../../unicode/char-set.ts";
import { before, CERTAIN, either, type Follow, followsOf, IMPOSSIBLE } from "./follow.ts";
import type { Reading } from "./reading.ts";
import { headOf, peekAt, seekLazily } from "./seeking.ts";

/** Thrown for a pattern that is left to the other engines. */
export class NotWorthWriting extends Error {}

export const FAIL = "break failed";
/** An expression that grows with both the text read and the fuel burnt. The offset keeps it above 0. */
export const WORK_DONE = "(1e9 + (grant + 1) * reach - fuel)";
/** Settles the fuel for having read as far as `at`, and for going back `distance` units. `due` is -1 without a deadline. */
export const charge = (distance: string): string =>
  `if (at > reach) { fuel = Math.min(fuel + grant * (at - reach), 1e9) | 0; reach = at; } if ((fuel -= ${distance}) < 0) return gaveUp; ` +
  `if (due >= 0 && ${WORK_DONE} > due) { checkDeadline(tank); due = ${WORK_DONE} + stretch; }`;

const MAX_TERMS = 600;
/** Branches are tried one after another, so beyond this many a DFA is quicker. */
const MAX_BRANCHES = 12;

const jump = (label: number): string => `{ pc = ${label}; continue run; }`;
const push = (label: number, extra = "0"): string =>
  `if (top === stackSize) return gaveUp; stack[top] = ${label}; stack[top + 1] = at; stack[top + 2] = ${extra}; top += 3;`;
const hasCases = (code: string): boolean => code.includes("case ");

function slotsIn(terms: Sequence): number[] {
  return terms.flatMap((term) => {
    if (isSet(term)) return [];
    if (term.type === "save") return term.slot < 0 ? [] : [term.slot];
    return term.type === "choice" ? term.branches.flatMap(slotsIn) : "body" in term ? slotsIn(term.body) : [];
  });
}

/** The length of a lookbehind that can be matched rightward from that far back. */
function fixedLength({ reading, body }: Look): number {
  const [shortest, longest] = measurer(undefined)(body);
  // Which way a body is read shows only in its captures.
  if (shortest !== longest || (reading === "backward" && slotsIn(body).length > 0)) throw new NotWorthWriting();
  return longest;
}

/** Whether each pass sets again all the captures that it would clear. */
function clearsNothing({ clears, body }: Loop): boolean {
  const saves = body.filter((term) => !isSet(term) && term.type === "save");
  return clears === undefined || saves.length === clears.end - clears.first;
}

export class Writer {
  /** Cases that are only ever jumped to. */
  readonly elsewhere: string[] = [];
  /** Variables that the code needs, besides the fixed ones. */
  readonly variables: string[] = [];
  readonly references: Backreference[] = [];
  /** The slots that every match sets. */
  readonly requiredSlots = new Set([0, 1]);
  readonly #reading: Reading;
  readonly #hasDfa: boolean;
  /** Captures can decide a match, so that no attempt may see those of an earlier one. */
  readonly #refers: boolean;
  #labels = 0;
  #terms = 0;

  constructor(reading: Reading, hasDfa: boolean, refers: boolean) {
    this.#refers = refers;
    this.#hasDfa = hasDfa;
    this.#reading = reading;
  }

  #variable(): string {
    this.variables.push(`v${this.variables.length}`);
    return `v${this.variables.length - 1}`;
  }

  #overlap(left: Follow, right: Follow): boolean {
    return intersection(this.#reading.unitsOf(left.set), this.#reading.unitsOf(right.set)).length > 0;
  }

  /** The whole pattern. Every match passes its terms once each, so their saves need no undoing. */
  pattern(terms: Sequence): string {
    if (this.#refers) return this.#sequence(terms, CERTAIN);
    const first = terms.findIndex((term) => isSet(term) || term.type !== "save");
    return this.#sequence(terms, CERTAIN, true, first);
  }

  #sequence(terms: Sequence, after: Follow, isTop = false, leading = -1): string {
    const follows = followsOf(terms, after);
    const code = terms.map((term, i) => {
      if (++this.#terms > MAX_TERMS) throw new NotWorthWriting();
      if (isSet(term)) return this.#reading.take(term, FAIL);
      if (term.type === "save" && isTop && term.slot > 0) {
        this.requiredSlots.add(term.slot);
        return `spans[${term.slot}] = at;`;
      }
      if (term.type !== "loop" || term.body.length > 1 || !isSet(term.body[0]))
        return this.#compound(term, follows[i + 1]);
      return this.#run(term, term.body[0], follows[i + 1], headOf(terms.slice(i + 1), this.#reading), i === leading);
    });
    return code.join("\n");
  }

  #undo(slot: number): string {
    const label = ++this.#labels;
    this.elsewhere.push(`case ${label}: spans[${slot}] = extra; ${FAIL};`);
    return push(label, `spans[${slot}]`);
  }

  #compound(term: Compound, after: Follow): string {
    switch (term.type) {
      case "assertion":
        return `if (!${this.#reading.holds(term)}) ${FAIL};`;
      case "save":
        if (term.effect !== undefined) throw new NotWorthWriting();
        if (term.slot < 0) return `${this.#undo(~term.slot)} spans[${~term.slot}] = -1;`;
        return `${this.#undo(term.slot)} spans[${term.slot}] = at;`;
      case "choice":
        return this.#choice(term.branches, after);
      case "lattice":
        return this.#lattice(term.steps);
      case "loop":
        return this.#loop(term, after);
      case "backreference": {
        const reference = `references[${this.references.push(term) - 1}]`;
        const follow = `followReference(${reference}, spans, text, at, false, ${this.#reading.readsUnits})`;
        return `c = ${follow} | 0; fuel -= takeCost(); if (c < 0) ${FAIL}; at = c;`;
      }
      case "look":
      case "atomic":
        return this.#enclosed(term);
      default:
        throw new NotWorthWriting();
    }
  }

  /** The steps from one place take different characters, so the first that fits is the only one. */
  #lattice(steps: readonly (readonly FoldStep[])[]): string {
    const place = this.#variable();
    const code = steps.map((ways, at) => {
      const tries = ways.map(
        ({ set, length }) => `way: { ${this.#reading.take(set, "break way")} ${place} += ${length}; break step; }`,
      );
      return `step: if (${place} === ${at}) { ${tries.join(" ")} ${FAIL}; }`;
    });
    this.#terms += steps.length;
    return `${place} = 0; ${code.join("\n")}`;
  }

  #choice(branches: readonly Sequence[], after: Follow): string {
    if (branches.length > MAX_BRANCHES && this.#hasDfa) throw new NotWorthWriting();
    const starts = branches.map((branch) => before(branch, after));
    const later = [...starts.slice(1), IMPOSSIBLE];
    for (let i = later.length - 2; i >= 0; i--) later[i] = either(later[i], later[i + 1]);
    const bodies = branches.map((branch) => this.#sequence(branch, after));
    const retries = starts.map((start, i) => (!start.isCertain && this.#overlap(start, later[i]) ? ++this.#labels : 0));
    const end = ++this.#labels;
    const isPlain = !bodies.some(hasCases) && retries.every((label) => label === 0);
    const code = bodies.map((body, i) => {
      if (i === bodies.length - 1) return body;
      let taken = isPlain ? `${body} break end${end};` : `${body} ${jump(end)}`;
      if (hasCases(body)) {
        this.elsewhere.push(`case ${++this.#labels}: ${taken}`);
        taken = jump(this.#labels);
      }
      const test = this.#reading.peek(starts[i].set);
      if (retries[i] === 0) return `if (${test}) { ${taken} }`;
      return `if (${test}) { if (${this.#reading.peek(later[i].set)}) { ${push(retries[i])} } ${taken} }\ncase ${retries[i]}:`;
    });
    return isPlain ? `end${end}: { ${code.join("\n")} }` : `${code.join("\n")}\ncase ${end}:`;
  }

  #loop(loop: Loop, after: Follow): string {
    const { min, max, greedy, clears } = loop;
    let { body } = loop;
    if (clears !== undefined && (this.#refers || !clearsNothing(loop))) {
      // A save to the complement of a slot unsets that slot.
      const unset = (_: unknown, i: number): Term => ({ type: "save", slot: ~(clears.first + i), watched: false });
      body = [...Array.from({ length: clears.end - clears.first }, unset), ...body];
    }
    if (loop.emptyPass !== "goes on" || Math.max(min, max) > MAX_TERMS) throw new NotWorthWriting();
    if (min > 0)
      return this.#sequence(
        [...body, ...(max === 1 ? [] : [{ ...loop, min: min - 1, max: max === UNBOUNDED ? max : max - 1 }])],
        after,
      );
    if (max !== UNBOUNDED) {
      const more = max === 1 ? body : [...body, { ...loop, max: max - 1 }];
      return this.#choice(greedy ? [more, []] : [[], more], after);
    }
    const pass = before(body, after);
    const code = this.#sequence(body, either(pass, after));
    const [passes, leaves] = [this.#reading.peek(pass.set), this.#reading.peek(after.set)];
    const mayDoBoth = this.#overlap(pass, after);
    if (!mayDoBoth && !hasCases(code)) return `while (${passes}) { ${code} }`;
    const [head, again, end] = [++this.#labels, ++this.#labels, ++this.#labels];
    let fork = `if (!${passes}) ${jump(end)}`;
    if (mayDoBoth)
      fork += greedy ? ` if (${leaves}) { ${push(end)} }` : ` if (${leaves}) { ${push(again)} ${jump(end)} }`;
    return `case ${head}: ${fork}\ncase ${again}: ${code} ${jump(head)}\ncase ${end}:`;
  }

  /**
   * A loop over one set. It keeps at most one frame, however long it runs.
   * @param head - The sets that the rest of its sequence starts with.
   * @param isLeading - If the attempt fails, so would one from anywhere else in this run.
   */
  #run({ min, max, greedy }: Loop, set: CharSet, after: Follow, head: readonly CharSet[], isLeading: boolean): string {
    const reading = this.#reading;
    const canLeave = peekAt(head, after.set, reading);
    const repeated = (count: number, code: string): string =>
      count === 1 ? code : `for (let left = ${count}; left > 0; left--) { ${code} }`;
    const required = min === 0 ? "" : repeated(min, reading.take(set, isLeading ? `runEnd = at; ${FAIL}` : FAIL));
    if (min === max || (!greedy && after.isCertain)) return required;
    const optional =
      max === UNBOUNDED
        ? reading.takeAll(set)
        : `run${++this.#labels}: { ${repeated(max - min, reading.take(set, `break run${this.#labels}`))} }`;
    const all = isLeading && max === UNBOUNDED ? `${optional} runEnd = at;` : optional;
    if (after.isCertain || intersection(set, after.set).length === 0) return `${required} ${all}`;

    const [retry, rest] = [++this.#labels, ++this.#labels];
    if (greedy) {
      const leave = `if (at > extra) { ${push(retry, "extra")} }`;
      const giveBack = `do { ${reading.retreat()} fuel--; } while (at > extra && !${canLeave});`;
      this.elsewhere.push(`case ${retry}: ${giveBack} ${leave} ${jump(rest)}`);
      return `${required} extra = at; ${all} ${leave}\ncase ${rest}:`;
    }
    const takeOne = `${max === UNBOUNDED ? "" : `if (extra-- === 0) ${FAIL};`} ${reading.take(set, FAIL)}`;
    const seek = `${max === UNBOUNDED ? seekLazily(set, head, reading) : ""} while (!${canLeave}) { ${takeOne} } ${push(retry, "extra")}`;
    this.elsewhere.push(`case ${retry}: ${takeOne} ${seek} ${jump(rest)}`);
    return `${required} extra = ${max - min}; ${seek}\ncase ${rest}:`;
  }

  /** A lookaround or an atomic group. Its own frames are dropped when it succeeds, so its captures' undos go under them. */
  #enclosed(term: Extract<Compound, { type: "look" | "atomic" }>): string {
    const [base, origin] = [this.#variable(), this.#variable()];
    const open = `${[...new Set(slotsIn(term.body))].map((slot) => this.#undo(slot)).join(" ")} ${base} = top; ${origin} = at;`;
    const body = `${this.#sequence(term.body, CERTAIN)} top = ${base};`;
    if (term.type === "atomic") return `${open} ${body}`;
    const length = term.reading === "ahead" ? 0 : fixedLength(term);
    const back = `for (let left = ${length}; left > 0; left--) { if (at === 0) ${FAIL}; ${this.#reading.retreat()} }`;
    const look = length === 0 ? body : `${back} ${body}`;
    if (!term.negated) return `${open} ${look} ${charge(`at - ${origin}`)} at = ${origin};`;
    const absent = ++this.#labels;
    return `${open} ${push(absent)} ${look} ${FAIL};\ncase ${absent}:`;
  }
}
