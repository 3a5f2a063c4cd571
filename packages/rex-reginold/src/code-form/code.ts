// The form in which all code is generated: WebAssembly as nested expressions, which can also be printed as JavaScript.
// It holds numbers and the names of labels, and never the text of a pattern.

/** A place to branch to. The encoder notes how deeply it is nested. */
export interface Label {
  readonly name: string;
  depth: number;
}

export interface Code {
  /** Its name in WebAssembly's text format, or "" for a mere sequence. */
  readonly name: string;
  readonly opcode: readonly number[];
  /** What comes before the opcode. */
  readonly operands: readonly Code[];
  /** What comes after it: a constant, an index or an offset; the label that it opens; or those that it branches to. */
  readonly immediate: number | Label | readonly Label[] | undefined;
}

const NONE: readonly never[] = [];

function node(name: string, opcode: readonly number[], operands: readonly Code[], immediate?: Code["immediate"]): Code {
  return { name, opcode, operands, immediate };
}

type Operator = (...operands: Code[]) => Code;
/** The first argument is an offset, which is added to the address. */
type Access = (offset: number, ...operands: Code[]) => Code;

const operator =
  (name: string, ...opcode: number[]): Operator =>
  (...operands) =>
    node(name, opcode, operands);
const indexed =
  (name: string, ...opcode: number[]): Access =>
  (index, ...operands) =>
    node(name, opcode, operands, index);

export const label = (name: string): Label => ({ name, depth: 0 });
export const sequence = (steps: readonly Code[]): Code => node("", NONE, steps);
export const NOTHING: Code = sequence(NONE);

export const constant: (value: number) => Code = indexed("i32.const", 0x41);
export const get: (local: number) => Code = indexed("local.get", 0x20);
export const set: (local: number, value: Code) => Code = indexed("local.set", 0x21);
export const tee: (local: number, value: Code) => Code = indexed("local.tee", 0x22);
export const call: (callee: number, ...operands: Code[]) => Code = indexed("call", 0x10);
/** The first if the third is not 0, or else the second. None may have an effect. */
export const select: Operator = operator("select", 0x1b);
export const leave: Operator = operator("return", 0x0f);

/** Opens a block. A branch to its label goes to the matching `END`. */
export const opening = (exit: Label): Code => node("block", [0x02, 0x40], NONE, exit);
export const END: Code = node("end", [0x0b], NONE);
const ELSE = node("else", [0x05], NONE);

export const block = (exit: Label, ...body: Code[]): Code => sequence([opening(exit), ...body, END]);
export const loop = (again: Label, ...body: Code[]): Code =>
  sequence([node("loop", [0x03, 0x40], NONE, again), ...body, END]);
export const when = (condition: Code, ...body: Code[]): Code =>
  sequence([node("if", [0x04, 0x40], [condition], label("")), ...body, END]);
export const either = (condition: Code, ifSo: Code, ifNot: Code): Code => when(condition, ifSo, ELSE, ifNot);

export const branch = (target: Label): Code => node("br", [0x0c], NONE, [target]);
export const branchIf = (target: Label, condition: Code): Code => node("br_if", [0x0d], [condition], [target]);
/** An index beyond the targets takes the last. */
export const branchTable = (targets: readonly Label[], index: Code): Code => node("br_table", [0x0e], [index], targets);

export function doWhile(body: Code[], condition: Code): Code {
  const again = label("again");
  return loop(again, ...body, branchIf(again, condition));
}

// The last byte of an access's opcode says that its address need not be aligned.
export const i32 = {
  load: indexed("i32.load", 0x28, 0),
  load8: indexed("i32.load8_u", 0x2d, 0),
  load16: indexed("i32.load16_u", 0x2f, 0),
  store: indexed("i32.store", 0x36, 0),
  store16: indexed("i32.store16", 0x3b, 0),
  not: operator("i32.eqz", 0x45),
  eq: operator("i32.eq", 0x46),
  ne: operator("i32.ne", 0x47),
  less: operator("i32.lt_s", 0x48),
  lessUnsigned: operator("i32.lt_u", 0x49),
  atLeast: operator("i32.ge_s", 0x4e),
  trailingZeros: operator("i32.ctz", 0x68),
  add: operator("i32.add", 0x6a),
  subtract: operator("i32.sub", 0x6b),
  and: operator("i32.and", 0x71),
  or: operator("i32.or", 0x72),
  xor: operator("i32.xor", 0x73),
  shiftLeft: operator("i32.shl", 0x74),
  shiftRight: operator("i32.shr_s", 0x75),
};

export const v128 = {
  load: indexed("v128.load", 0xfd, 0x00, 0),
  swizzle: operator("i8x16.swizzle", 0xfd, 0x0e),
  splat8: operator("i8x16.splat", 0xfd, 0x0f),
  equal8: operator("i8x16.eq", 0xfd, 0x23),
  and: operator("v128.and", 0xfd, 0x4e),
  andNot: operator("v128.andnot", 0xfd, 0x4f),
  or: operator("v128.or", 0xfd, 0x50),
  bitmask8: operator("i8x16.bitmask", 0xfd, 0x64),
  narrow: operator("i8x16.narrow_i16x8_u", 0xfd, 0x66),
  shiftRight16: operator("i16x8.shr_u", 0xfd, 0x8d, 0x01),
  least16: operator("i16x8.min_u", 0xfd, 0x97, 0x01),
};

/** A function from one i32 to one. It has the memory `host.memory`, and is exported as `run`. */
export interface Routine {
  /** The functions of `host` that `call` refers to, each with how many i32 it takes. Each gives one. */
  readonly imports: readonly (readonly [name: string, arity: number])[];
  /** They follow the parameter. */
  readonly i32Locals: number;
  readonly v128Locals: number;
  readonly body: Code;
}
