const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;
const FUNCTION_KIND = 0;

/** The LEB128 number at `start`, and where it ends. */
function readNumber(bytes: Uint8Array, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start; ; at++) {
    value |= (bytes[at] & 0x7f) << (7 * (at - start));
    if ((bytes[at] & 0x80) === 0) return [value, at + 1];
  }
}

function numberBytes(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...numberBytes(value >>> 7)];
}

/** A WebAssembly module that also exports its function number `index`, under an ASCII `name`. No code changes. */
export function addExport(module: Uint8Array, name: string, index: number): Uint8Array<ArrayBuffer> {
  for (let section = HEADER_BYTES; section < module.length; ) {
    const [size, content] = readNumber(module, section + 1);
    const end = content + size;
    if (module[section] === EXPORT_SECTION) {
      const [count, entries] = readNumber(module, content);
      const entry = [name.length, ...new TextEncoder().encode(name), FUNCTION_KIND, ...numberBytes(index)];
      const list = [...numberBytes(count + 1), ...module.subarray(entries, end), ...entry];
      const replacement = [EXPORT_SECTION, ...numberBytes(list.length), ...list];
      const result = new Uint8Array(section + replacement.length + module.length - end);
      result.set(module.subarray(0, section));
      result.set(replacement, section);
      result.set(module.subarray(end), section + replacement.length);
      return result;
    }
    section = end;
  }
  throw new Error("the module has no exports");
}
