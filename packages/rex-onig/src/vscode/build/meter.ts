// Makes a module count its own work. Oniguruma has no bound on compiling: a literal of a few thousand letters can take
// seconds when case is ignored. So each function and each loop begins with a few more instructions, which take steps
// from a counter in memory and trap once it is below zero. The functions that a search runs are left as they are.
import { lengthOf, numberBytes, readNumber, rewriteSection } from "./sections.ts";

const CODE_SECTION = 10;
const BLOCK = 0x02;
const LOOP = 0x03;
const IF = 0x04;
const END = 0x0b;
const BR_TABLE = 0x0e;
const CALL = 0x10;
const CALL_INDIRECT = 0x11;
const F32_CONST = 0x43;
const F64_CONST = 0x44;

/** A step is about this much plain code... */
const BYTES_PER_STEP = 24;
/** ...and a call counts as more. */
const CALL_BYTES: Readonly<Record<number, number>> = {
  [CALL]: 3 * BYTES_PER_STEP,
  [CALL_INDIRECT]: 7 * BYTES_PER_STEP,
};
/** Long code is mostly branches that are not taken. */
const MAX_STEPS_PER_PASS = 16;
/** A loop this short follows a linked list, and waits for memory. */
const MAX_LIST_WALK_BYTES = 12;
const STEPS_PER_LINK = 14;
/** The host is slow to supply new memory. */
const STEPS_PER_BYTE_ALLOCATED = 2;

/** How many LEB128 numbers follow each opcode of WebAssembly 1.0. */
const OPERANDS = new Uint8Array(256)
  .fill(1, BLOCK, IF + 1)
  .fill(1, 0x0c, 0x0e) // br, br_if
  .fill(1, CALL, CALL + 1)
  .fill(2, CALL_INDIRECT, CALL_INDIRECT + 1)
  .fill(1, 0x20, 0x25) // locals and globals
  .fill(2, 0x28, 0x3f) // loads and stores
  .fill(1, 0x3f, F32_CONST); // memory.size, memory.grow, and whole constants

/** The start of a function's or a loop's code. */
interface Pass {
  readonly at: number;
  /** The length of that code, without its inner loops. */
  bytes: number;
}

/** Which code is metered, and where it counts. */
export interface Metering {
  /** The address of the steps that are left, a signed 64-bit number. */
  readonly counter: number;
  /** The number of functions that the module imports. Its own are numbered from there. */
  readonly importCount: number;
  /** The function whose first parameter is a number of bytes to allocate. It must make a call. */
  readonly allocator: number;
  /** The functions to leave as they are. */
  readonly exempt: readonly number[];
}

function passesOf(body: Uint8Array): Pass[] {
  let [localKinds, at] = readNumber(body, 0);
  for (; localKinds > 0; localKinds--) at = readNumber(body, at)[1] + 1;
  const passes: Pass[] = [{ at, bytes: 0 }];
  let hasCalls = false;
  /** For each open block, the pass that it is part of. */
  const open = [passes[0]];
  while (at < body.length) {
    const start = at;
    const opcode = body[at++];
    let operands = OPERANDS[opcode];
    if (opcode === BR_TABLE) operands = readNumber(body, at)[0] + 2;
    else if (opcode === F32_CONST || opcode === F64_CONST) at += opcode === F32_CONST ? 4 : 8;
    while (operands > 0) if (body[at++] < 0x80) operands--;
    hasCalls ||= opcode === CALL;
    const pass = open[open.length - 1];
    pass.bytes += CALL_BYTES[opcode] ?? at - start;
    if (opcode === LOOP) open.push(passes[passes.push({ at, bytes: 0 }) - 1]);
    else if (opcode === BLOCK || opcode === IF) open.push(pass);
    else if (opcode === END) open.pop();
  }
  // One that calls no other cannot recur, so its callers' steps can stand for its own.
  return hasCalls ? passes : passes.slice(1);
}

function stepsOf(bytes: number): number {
  return bytes <= MAX_LIST_WALK_BYTES
    ? STEPS_PER_LINK
    : Math.min(Math.ceil(bytes / BYTES_PER_STEP), MAX_STEPS_PER_PASS);
}

/** The code of a 64-bit constant below 64. */
const constant = (value: number): number[] => [0x42, value];
/** The code of the first parameter, widened, times the steps for a byte. */
const ALLOCATION_STEPS = [0x20, 0, 0xad, ...constant(STEPS_PER_BYTE_ALLOCATED), 0x7e];

/** The code of `if ((*counter -= steps) < 0) trap`. */
function charge(counter: number, steps: number[]): number[] {
  const ZERO = [0x41, 0];
  const place = [3, ...numberBytes(counter)];
  const load = [...ZERO, 0x29, ...place];
  const subtract = [...ZERO, ...load, ...steps, 0x7d, 0x37, ...place];
  const trapIfNegative = [...load, ...constant(0), 0x53, IF, 0x40, 0x00, END];
  return [...subtract, ...trapIfNegative];
}

/** A module whose functions count their steps. */
export function addMeter(
  module: Uint8Array,
  { counter, importCount, allocator, exempt }: Metering,
): Uint8Array<ArrayBuffer> {
  function metered(body: Uint8Array, isAllocator: boolean): ArrayLike<number>[] {
    const parts: ArrayLike<number>[] = [];
    let copied = 0;
    for (const { at, bytes } of passesOf(body)) {
      parts.push(body.subarray(copied, at), charge(counter, constant(stepsOf(bytes))));
      if (isAllocator && copied === 0) parts.push(charge(counter, ALLOCATION_STEPS));
      copied = at;
    }
    return [...parts, body.subarray(copied)];
  }

  return rewriteSection(module, CODE_SECTION, (content) => {
    let [count, at] = readNumber(content, 0);
    const parts: ArrayLike<number>[] = [numberBytes(count)];
    for (let index = importCount; at < content.length; index++) {
      const [size, start] = readNumber(content, at);
      at = start + size;
      const body = content.subarray(start, at);
      const code = exempt.includes(index) ? [body] : metered(body, index === allocator);
      parts.push(numberBytes(lengthOf(code)), ...code);
    }
    return parts;
  });
}
