// Writes text as a pattern, and a pattern as the inside of a literal.
import { wrongType } from "rex-core/backend";

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { "\t": "t", "\n": "n", "\v": "v", "\f": "f", "\r": "r" };

/** A UTF-16 unit as `\n`, `\xHH` or `\uHHHH`. */
function escapeUnit(unit: string): string {
  if (Object.hasOwn(CONTROL_ESCAPES, unit)) return `\\${CONTROL_ESCAPES[unit]}`;
  const digits = unit.charCodeAt(0).toString(16);
  return digits.length <= 2 ? `\\x${digits.padStart(2, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

/** A source as it would stand between slashes. */
export function literalSource(source: string): string {
  let isInClass = false;
  const shown = source.replace(/\\?([\n\r\u2028\u2029])|\\.|[[\]/]/gs, (piece, lineEnd: string | undefined) => {
    if (lineEnd !== undefined) return escapeUnit(lineEnd);
    if (piece === "[" || piece === "]") isInClass = piece === "[";
    return piece === "/" && !isInClass ? "\\/" : piece;
  });
  return shown === "" ? "(?:)" : shown;
}

/** A first letter or digit could continue an escape that stands before the text, such as `\1` or `\c`. */
function escapeCharacter(character: string, isFirst: boolean): string {
  if ("^$\\.*+?()[]{}|/".includes(character)) return `\\${character}`;
  const isSpace = character.trim() === "";
  const isLoneSurrogate = character.length === 1 && (character.charCodeAt(0) & 0xf800) === 0xd800;
  const lower = character.length === 1 && character < "\x80" ? character.toLowerCase() : "";
  const mayContinue = isFirst && ((lower >= "0" && lower <= "9") || (lower >= "a" && lower <= "z"));
  const isPunctuator = ",-=<>#&!%:;@~'`\"".includes(character);
  return isSpace || isLoneSurrogate || mayContinue || isPunctuator ? escapeUnit(character) : character;
}

/** `RegExp.escape`. */
export function escapeText(text: unknown): string {
  if (typeof text !== "string") throw wrongType("the text to escape", "a string", text);
  return Array.from(text, (character, i) => escapeCharacter(character, i === 0)).join("");
}
