// A hot pattern's own matching function, in JavaScript, which the host compiles to machine code.
// The code holds only numbers from the pattern, never its text.
//
// It backtracks without a memo, which is the quickest way to match the patterns that people mostly write. It runs on
// fuel (see ../fuel.ts), and going back costs a step for each unit of distance.
import type { Text } from "rex-core";
import type { Skipper } from "../../prefilter/skipper.ts";
import type { Expression, Sequence } from "../../terms/terms.ts";
import { followReference, takeCost } from "../backtracker/references.ts";
import { checkDeadline, FOUND, GAVE_UP, NOT_FOUND, type Outcome, STEPS_PER_CHECK } from "../outcome.ts";
import { codeAt, codeBefore, widthOf } from "../symbols.ts";
import { before, CERTAIN } from "./follow.ts";
import { Reading } from "./reading.ts";
import { seekStart, startTest } from "./seeking.ts";
import { charge, NotWorthWriting, WORK_DONE, Writer } from "./writer.ts";

/** What the searches of one call share. The code does its own accounts, since a call in its loops would slow them all. */
export interface CodeTank {
  fuel: number;
  /** How far they have read. */
  reach: number;
  deadline: number;
}

/** Without a `tank`, the search gets a small one of its own. */
export type Specialised = (
  text: Text,
  from: number,
  anchored: boolean,
  execFlags: number,
  skipper: Skipper | undefined,
  tank: CodeTank | undefined,
) => Outcome;

/**
 * Gives `undefined` for a pattern that does not suit it, and on a host that forbids generating code.
 * Only code that `isTimed` looks at the clock. In any other the host drops those tests, since `due` is a constant.
 */
export type Specialise = (
  expression: Expression,
  spans: Int32Array,
  forBytes: boolean,
  hasDfa: boolean,
  isTimed: boolean,
) => Specialised | undefined;

/**
 * What each new unit of the subject earns, and what each search starts with. It depends on the engine that would
 * take over: a DFA takes about twice as long for each unit, and the others more than ten times.
 */
const FUEL_BESIDE_DFA = { grant: 1, allowance: 64 };
const FUEL_BESIDE_BACKTRACKER = { grant: 24, allowance: 1024 };

const STACK_SIZE = 3 * 4096;

/** Searches never nest, so all functions share it. */
let stack: Int32Array | undefined;
let isForbidden = false;

function sourceOf(
  terms: Sequence,
  slotCount: number,
  reading: Reading,
  writer: Writer,
  hasDfa: boolean,
  isTimed: boolean,
): string {
  const { grant, allowance } = hasDfa ? FUEL_BESIDE_DFA : FUEL_BESIDE_BACKTRACKER;
  const body = writer.pattern(terms);
  const first = before(terms, CERTAIN).set;
  const unset = Array.from({ length: slotCount }, (_, slot) =>
    writer.requiredSlots.has(slot) ? "" : `spans[${slot}] = -1;`,
  );
  // A later unit of a character passes this test only if the first does, so a scan stops at a boundary or at `stop`.
  const canStart = startTest(terms, first, reading);
  const leave = (outcome: Outcome): string =>
    `{ if (tank !== undefined) { tank.fuel = fuel; tank.reach = reach; } return ${outcome}; }`;
  const seek = seekStart(terms, reading, `return ${NOT_FOUND}`);
  const literals = reading.literals.map((units, i) => `const literal${i} = String.fromCharCode(${units.join()});`);
  const tables = reading.tables.map((_, i) => `const table${i} = tables[${i}], flags${i} = table${i}.flags;`);
  return `"use strict";
const grant = ${grant}, stretch = ${STEPS_PER_CHECK}, gaveUp = ${GAVE_UP}, stackSize = ${STACK_SIZE};
const { spans, stack, tables, references, codeAt, codeBefore, widthOf, followReference, takeCost, checkDeadline } = given;
${[...tables, ...literals].join("\n")}
return function specialised(text, from, anchored, execFlags, skipper, tank) {
  const length = text.length;
  let fuel = ${allowance}, reach = from, c = 0${writer.variables.map((name) => `, ${name} = 0`).join("")};
  ${isTimed ? "let" : "const"} due = -1;
  if (tank !== undefined) {
    fuel += tank.fuel; reach = Math.max(tank.reach, from);
    ${isTimed ? `due = ${WORK_DONE} + stretch;` : ""}
  }
  ${unset.join(" ")}
  for (let start = from | 0; ; ) {
    let at = start;
    if (!anchored) {
      let stop = ${seek === "" ? "due < 0 ? length : Math.min(length, start + stretch)" : "length"};
      if (skipper !== undefined) {
        if (start >= skipper.quietUntil && (start = skipper.next(start) | 0) < 0) return ${NOT_FOUND};
        stop = Math.min(length, skipper.quietUntil);
      } else { ${seek} }
      ${seek === "" ? "" : "if (skipper !== undefined)"} while (start < stop && !${canStart}) start++;
      if (start >= stop && start < length && !${canStart}) { if (due >= 0) { at = start; ${charge("0")} } continue; }
    }
    at = start;
    let runEnd = 0, top = 0, extra = 0, pc = 0;
    spans[0] = start;
    run: for (;;) {
      failed: switch (pc) {
        case 0: ${body}
          if (spans[0] > at) spans[0] = at;
          spans[1] = at;
          ${leave(FOUND)}
        ${writer.elsewhere.join("\n")}
      }
      if (top === 0) break;
      top -= 3;
      ${charge("Math.abs(at - stack[top + 1]) + 1")}
      pc = stack[top]; at = stack[top + 1]; extra = stack[top + 2];
    }
    if (anchored || start === length) return ${NOT_FOUND};
    if (runEnd > start) start = runEnd; else { ${reading.advance("start")} }
    if (at < start) at = start;
    ${charge("at - start")}
  }
};`;
}

/** `undefined` on a host that forbids it, which is then not asked again. */
function compiled(source: string): ((given: object) => Specialised) | undefined {
  try {
    return isForbidden ? undefined : (new Function("given", source) as (given: object) => Specialised);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isForbidden = true;
    return undefined;
  }
}

export const specialise: Specialise = ({ terms, readsUnits, irregularity }, spans, forBytes, hasDfa, isTimed) => {
  const reading = new Reading(forBytes, readsUnits);
  const writer = new Writer(reading, hasDfa, irregularity !== undefined);
  try {
    const make = compiled(sourceOf(terms, spans.length, reading, writer, hasDfa, isTimed));
    stack ??= new Int32Array(STACK_SIZE);
    const helpers = { codeAt, codeBefore, widthOf, followReference, takeCost, checkDeadline };
    return make?.({ spans, stack, tables: reading.tables, references: writer.references, ...helpers });
  } catch (error) {
    // A RangeError is a pattern that nests too deeply for what is left of the stack.
    if (error instanceof NotWorthWriting || error instanceof RangeError) return undefined;
    throw error;
  }
};
