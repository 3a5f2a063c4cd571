import { RexError } from "rex-core";
import { isText, printable, requireName, wrongType } from "rex-core/backend";
import { decodeUtf8, findName } from "rex-core/internal";
import { NAME } from "../name.ts";
import type { UnicodeKind } from "./memberships.ts";

const PLURALS: Readonly<Record<string, UnicodeKind>> = {
  "posix classes": "posix",
  categories: "category",
  scripts: "script",
  "binary properties": "binary",
  aliases: "alias",
  blocks: "block",
  ages: "age",
  "grapheme breaks": "grapheme break",
};

/** Calls `visit` with each character of a string, or of bytes in UTF-8. */
export function forEachCode(text: unknown, visit: (code: number) => void): void {
  if (!isText(text)) throw wrongType("the text", "a string or a Uint8Array", text);
  const units = typeof text === "string" ? text : decodeUtf8(text);
  for (let at = 0; at < units.length; ) {
    const code = units.codePointAt(at) as number;
    visit(code);
    at += code > 0xffff ? 2 : 1;
  }
}

/** Checks an options object that may have the given keys. */
export function readOptions(options: unknown, keys: readonly string[]): { byChar: boolean; kinds: unknown } {
  const given = options ?? {};
  if (typeof given !== "object" || Array.isArray(given)) throw wrongType("options", "an object", given);
  const stranger = Object.keys(given).find((key) => !keys.includes(key));
  if (stranger !== undefined) {
    throw new RexError("argument", NAME, `unknown option "${printable(stranger)}"; the options are ${keys.join(", ")}`);
  }
  const { byChar, kinds } = given as Record<string, unknown>;
  if (typeof (byChar ?? false) !== "boolean") throw wrongType("byChar", "a boolean", byChar);
  return { byChar: byChar === true, kinds };
}

/** Checks the `kinds` option. A kind may be named in the plural. */
export function readKinds(kinds: unknown): UnicodeKind[] {
  const all = Object.values(PLURALS);
  if (kinds === undefined || kinds === null) return all.filter((kind) => kind !== "age");
  if (!Array.isArray(kinds)) throw wrongType("kinds", "an array", kinds);
  return kinds.map((kind) => {
    const plural = typeof kind === "string" ? findName(Object.keys(PLURALS), kind) : undefined;
    return plural === undefined ? requireName(NAME, "kind", all, kind) : PLURALS[plural];
  });
}
