// Just enough of WebAssembly's binary format to write a kernel as nested expressions.

export type Code = readonly number[];

function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const list = (...items: Code[]): Code => [...unsigned(items.length), ...items.flat()];
const name = (text: string): Code => sized(Array.from(text, (char) => char.charCodeAt(0)));

type Operator = (...operands: Code[]) => Code;
type Access = (offset: number, ...operands: Code[]) => Code;

const operator =
  (...opcode: number[]): Operator =>
  (...operands) => [...operands.flat(), ...opcode];
const access =
  (...opcode: number[]): Access =>
  (offset, ...operands) => [...operands.flat(), ...opcode, 0, ...unsigned(offset)];

export const constant = (value: number): Code => [0x41, ...signed(value)];
export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [...value, 0x21, local];
export const tee = (local: number, value: Code): Code => [...value, 0x22, local];
export const when = (condition: Code, ...body: Code[]): Code => [...condition, 0x04, 0x40, ...body.flat(), 0x0b];
export const doWhile = (body: Code[], condition: Code): Code => [
  0x03,
  0x40,
  ...body.flat(),
  ...condition,
  0x0d,
  0,
  0x0b,
];

export const i32 = {
  load: access(0x28),
  load8: access(0x2d),
  store16: access(0x3b),
  ne: operator(0x47),
  lessThan: operator(0x49),
  trailingZeros: operator(0x68),
  add: operator(0x6a),
  subtract: operator(0x6b),
  and: operator(0x71),
  xor: operator(0x73),
  shiftLeft: operator(0x74),
};

export const v128 = {
  load: access(0xfd, 0x00),
  swizzle: operator(0xfd, 0x0e),
  splat8: operator(0xfd, 0x0f),
  equal8: operator(0xfd, 0x23),
  and: operator(0xfd, 0x4e),
  or: operator(0xfd, 0x50),
  bitmask8: operator(0xfd, 0x64),
  shiftRight16: operator(0xfd, 0x8d, 0x01),
};

const I32 = 0x7f;
const V128 = 0x7b;

/** A module that imports `host.memory` and exports `run`, from one i32 to one. Its locals follow the parameter. */
export function moduleOf(i32Locals: number, v128Locals: number, body: Code[]): Uint8Array<ArrayBuffer> {
  const section = (id: number, item: Code): Code => [id, ...sized(list(item))];
  return Uint8Array.from([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, [0x60, ...list([I32]), ...list([I32])]),
    ...section(2, [...name("host"), ...name("memory"), 0x02, 0x00, 1]),
    ...section(3, [0]),
    ...section(7, [...name("run"), 0x00, 0]),
    ...section(10, sized([...list([i32Locals, I32], [v128Locals, V128]), ...body.flat(), 0x0b])),
  ]);
}
