// Writes a routine in WebAssembly's binary format.
import type { Code, Label, Routine } from "./code.ts";

const I32 = 0x7f;
const V128 = 0x7b;

function writeUnsigned(value: number, out: number[]): number[] {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) out.push((rest & 0x7f) | 0x80);
  out.push(rest);
  return out;
}

function writeSigned(value: number, out: number[]): void {
  let rest = value;
  for (; rest < -0x40 || rest >= 0x40; rest >>= 7) out.push((rest & 0x7f) | 0x80);
  out.push(rest & 0x7f);
}

/** Returns how many blocks are open afterwards, if `depth` were before. */
function write({ name, opcode, operands, immediate }: Code, depth: number, out: number[]): number {
  let open = depth;
  for (let i = 0; i < operands.length; i++) open = write(operands[i], open, out);
  for (let i = 0; i < opcode.length; i++) out.push(opcode[i]);
  if (immediate === undefined) return name === "end" ? open - 1 : open;
  if (typeof immediate === "number") (name === "i32.const" ? writeSigned : writeUnsigned)(immediate, out);
  else if (Array.isArray(immediate)) {
    if (name === "br_table") writeUnsigned(immediate.length - 1, out);
    for (let i = 0; i < immediate.length; i++) writeUnsigned(open - immediate[i].depth, out);
  } else (immediate as Label).depth = ++open;
  return open;
}

const sized = (bytes: number[]): number[] => writeUnsigned(bytes.length, []).concat(bytes);
const list = (items: number[][]): number[] => writeUnsigned(items.length, []).concat(...items);
const text = (name: string): number[] => sized(Array.from(name, (char) => char.charCodeAt(0)));
const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));

export function toWebAssembly({ imports, i32Locals, v128Locals, body }: Routine): Uint8Array<ArrayBuffer> {
  const code = list([
    [i32Locals, I32],
    [v128Locals, V128],
  ]);
  write(body, 0, code);
  code.push(0x0b);
  // The type of each index takes that many parameters.
  const mostParameters = Math.max(1, ...imports.map(([, arity]) => arity));
  const types = Array.from({ length: mostParameters + 1 }, (_, arity) => [
    0x60,
    arity,
    ...new Array(arity).fill(I32),
    1,
    I32,
  ]);
  const host = text("host");
  const functions = imports.map(([name, arity]) => host.concat(text(name), [0x00, arity]));
  return new Uint8Array(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, types),
      section(2, [...functions, host.concat(text("memory"), [0x02, 0x00, 1])]),
      section(3, [[1]]),
      section(7, [text("run").concat([0x00, imports.length])]),
      section(10, [sized(code)]),
    ),
  );
}
