// Reads and replaces the sections of a WebAssembly module.
const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;
const FUNCTION_KIND = 0;

/** The LEB128 number at `start`, and where it ends. */
export function readNumber(bytes: Uint8Array, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start; ; at++) {
    value |= (bytes[at] & 0x7f) << (7 * (at - start));
    if ((bytes[at] & 0x80) === 0) return [value, at + 1];
  }
}

export function numberBytes(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...numberBytes(value >>> 7)];
}

/** A module in which the content of the section `id` is the parts that `rewrite` makes of it. */
export function rewriteSection(
  module: Uint8Array,
  id: number,
  rewrite: (content: Uint8Array) => ArrayLike<number>[],
): Uint8Array<ArrayBuffer> {
  for (let section = HEADER_BYTES; section < module.length; ) {
    const [size, content] = readNumber(module, section + 1);
    const end = content + size;
    if (module[section] === id) {
      const parts = rewrite(module.subarray(content, end));
      return joined([module.subarray(0, section + 1), numberBytes(lengthOf(parts)), ...parts, module.subarray(end)]);
    }
    section = end;
  }
  throw new Error(`the module has no section ${id}`);
}

export function lengthOf(parts: readonly ArrayLike<number>[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function joined(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(lengthOf(parts));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** A module that also exports its function number `index`, under an ASCII `name`. */
export function addExport(module: Uint8Array, name: string, index: number): Uint8Array<ArrayBuffer> {
  return rewriteSection(module, EXPORT_SECTION, (content) => {
    const [count, entries] = readNumber(content, 0);
    const entry = [name.length, ...new TextEncoder().encode(name), FUNCTION_KIND, ...numberBytes(index)];
    return [numberBytes(count + 1), content.subarray(entries), entry];
  });
}
