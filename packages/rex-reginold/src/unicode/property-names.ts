/** The family that a name in `\p{}` belongs to. `Any` and `Assigned` are binary. */
export type PropertyKind = "posix" | "category" | "script" | "binary" | "block" | "age" | "grapheme break";

/** A name as Onigmo compares it: without spaces, `-` and `_`, and with ASCII letters, and no others, in lower case. */
export function propertyKey(name: string): string {
  let key = "";
  for (const char of name) {
    if (char !== " " && char !== "-" && char !== "_") key += char >= "A" && char <= "Z" ? char.toLowerCase() : char;
  }
  return key;
}
