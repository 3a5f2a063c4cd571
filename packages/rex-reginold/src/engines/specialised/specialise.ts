// A hot pattern's own matching function, in JavaScript, which the host compiles to machine code.
// The code holds only numbers from the pattern, never its text.
//
// It backtracks without a memo, which is the quickest way to match the patterns that people mostly write. It runs on
// fuel (see ../fuel.ts), and going back costs a step for each unit of distance.
import type { Text } from "rex-core";
import type { Skipper } from "../../prefilter/skipper.ts";
import type { Expression, Sequence } from "../../terms/terms.ts";
import { followReference, takeCost } from "../backtracker/references.ts";
import type { Tank } from "../fuel.ts";
import { FOUND, GAVE_UP, NOT_FOUND, type Outcome, STEPS_PER_CHECK } from "../outcome.ts";
import { codeAt, codeBefore, widthOf } from "../symbols.ts";
import { before, CERTAIN } from "./follow.ts";
import { fuelBeside } from "./fuel.ts";
import { Reading } from "./reading.ts";
import { seekStart, startTest } from "./seeking.ts";
import { charge, NotWorthWriting, Writer } from "./writer.ts";

/** Without a `tank`, the search gets a small one of its own. */
export type Specialised = (
  text: Text,
  from: number,
  anchored: boolean,
  execFlags: number,
  skipper: Skipper | undefined,
  tank: Tank | undefined,
) => Outcome;

/** Gives `undefined` for a pattern that does not suit it, and on a host that forbids generating code. */
export type Specialise = (
  expression: Expression,
  spans: Int32Array,
  forBytes: boolean,
  hasDfa: boolean,
) => Specialised | undefined;

/** Without a tank, a search is given what this many units would earn, at most. */
const SHORT_SUBJECT = 512;

/** Takes the code's debt, and gives it a new stretch of fuel, or -1. */
function refill(tank: Tank | undefined, fuel: number, reach: number): number {
  const stretch = tank?.nextStretch(-fuel, reach) ?? 0;
  if (tank === undefined || stretch === 0) return -1;
  tank.fuel -= stretch;
  return stretch;
}

const STACK_SIZE = 3 * 4096;

/** Searches never nest, so all functions share it. */
let stack: Int32Array | undefined;
let isForbidden = false;

function sourceOf(terms: Sequence, slotCount: number, reading: Reading, writer: Writer, hasDfa: boolean): string {
  const { grant, allowance } = fuelBeside(hasDfa);
  const body = writer.pattern(terms);
  const first = before(terms, CERTAIN).set;
  const unset = Array.from({ length: slotCount }, (_, slot) =>
    writer.requiredSlots.has(slot) ? "" : `spans[${slot}] = -1;`,
  );
  // A later unit of a character passes this test only if the first does, so a scan stops at a boundary or at `stop`.
  const canStart = startTest(terms, first, reading);
  const leave = (outcome: Outcome): string =>
    `{ if (tank !== undefined) tank.settle(-fuel, reach); return ${outcome}; }`;
  const seek = seekStart(terms, reading, `return ${NOT_FOUND}`);
  const literals = reading.literals.map((units, i) => `const literal${i} = String.fromCharCode(${units.join()});`);
  const tables = reading.tables.map((_, i) => `const table${i} = tables[${i}], flags${i} = table${i}.flags;`);
  return `"use strict";
const gaveUp = ${GAVE_UP}, stackSize = ${STACK_SIZE};
const { spans, stack, tables, references, codeAt, codeBefore, widthOf, followReference, takeCost, refill } = given;
${[...tables, ...literals].join("\n")}
return function specialised(text, from, anchored, execFlags, skipper, tank) {
  const length = text.length;
  let fuel = ${allowance}, reach = from, c = 0${writer.variables.map((name) => `, ${name} = 0`).join("")};
  if (tank === undefined) fuel += ${grant} * Math.min(length, ${SHORT_SUBJECT});
  ${unset.join(" ")}
  for (let start = from | 0; ; ) {
    let at = start;
    if (!anchored) {
      let stop = Math.min(length, start + ${STEPS_PER_CHECK});
      if (skipper !== undefined) {
        if (start >= skipper.quietUntil && (start = skipper.next(start) | 0) < 0) return ${NOT_FOUND};
        stop = Math.min(length, skipper.quietUntil, start + ${STEPS_PER_CHECK});
      } else { ${seek} ${seek === "" ? "" : "stop = length;"} }
      const origin = start;
      ${seek === "" ? "" : "if (skipper !== undefined)"} while (start < stop && !${canStart}) start++;
      if (start >= stop && start < length && !${canStart}) { at = start; ${charge("(start - origin) >> 1")} continue; }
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
    ${charge("Math.max(at - start, 0) + 1")}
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

export const specialise: Specialise = ({ terms, readsUnits, irregularity }, spans, forBytes, hasDfa) => {
  const reading = new Reading(forBytes, readsUnits);
  const writer = new Writer(reading, hasDfa, irregularity !== undefined);
  try {
    const make = compiled(sourceOf(terms, spans.length, reading, writer, hasDfa));
    stack ??= new Int32Array(STACK_SIZE);
    const helpers = { codeAt, codeBefore, widthOf, followReference, takeCost, refill };
    return make?.({ spans, stack, tables: reading.tables, references: writer.references, ...helpers });
  } catch (error) {
    // A RangeError is a pattern that nests too deeply for what is left of the stack.
    if (error instanceof NotWorthWriting || error instanceof RangeError) return undefined;
    throw error;
  }
};
