/** One representative of the characters that differ from `code` only in case. Without `isUnicode`, only ASCII has case. */
export function foldCase(code: number, isUnicode: boolean): number {
  if (code < 0x80 || !isUnicode) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  const DOTLESS_I = 0x131; // Its upper case is "I", but it is another letter.
  if (code === DOTLESS_I) return code;
  const ifSingle = (mapped: string, original: string): string =>
    mapped.length === original.length ? mapped : original;
  const char = String.fromCodePoint(code);
  const upper = ifSingle(char.toUpperCase(), char);
  return ifSingle(upper.toLowerCase(), upper).codePointAt(0) as number;
}
