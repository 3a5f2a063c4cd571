// Ruby's Regexp: a source with its options, and the ways to build one from others.
import { type Nil, Regex, RexError, type Text } from "rex-core";
import { printable, wrongType } from "rex-core/backend";
import { Generations, interned, stringFromUnits } from "rex-core/internal";
import reginold, { EXTENDED, IGNORECASE, MULTILINE } from "rex-reginold";

export const NAME = "reginold";

/** In the order in which Ruby prints them. */
const OPTION_BITS: ReadonlyMap<string, number> = new Map([
  ["m", MULTILINE],
  ["i", IGNORECASE],
  ["x", EXTENDED],
]);

const SPECIAL = "[]{}()|-*.\\?+^$# ";
const WHITE_SPACE: Readonly<Record<string, string>> = { "\t": "t", "\n": "n", "\v": "v", "\f": "f", "\r": "r" };
const BACKSLASH = 0x5c;
/** For each ASCII character, what follows the backslash that it needs, or 0 if it needs none. */
const ESCAPED = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const char = String.fromCharCode(code);
  return SPECIAL.includes(char) ? code : (WHITE_SPACE[char]?.charCodeAt(0) ?? 0);
});

/** A pattern. A string is the source of a regex, as everywhere in rex; `escape` makes one that stands for itself. */
export type RubyPattern = Regexp | Text | RegExp | Regex;

const recent = new Generations<Regex>();

/** The syntax is named, so that `setdefaultsyntax` does not reach this face. */
function compile(source: RubyPattern, options: number): Regex {
  if (typeof source !== "string") return reginold.new(source as Text, options, "UTF8", "RUBY");
  const key = `${options}:${source}`;
  return recent.get(key) ?? recent.add(key, reginold.new(source, options, "UTF8", "RUBY"));
}

function bitsOf(letters: string): number {
  let bits = 0;
  for (const letter of letters) {
    const bit = OPTION_BITS.get(letter);
    if (bit === undefined)
      throw new RexError("argument", NAME, `unknown option "${printable(letter)}"; Ruby has "imx"`);
    bits |= bit;
  }
  return bits;
}

const lettersOf = (bits: number): string =>
  Array.from(OPTION_BITS, ([letter, bit]) => (bits & bit ? letter : "")).join("");

function isValid(source: string, options: number): boolean {
  try {
    compile(source, options);
    return true;
  } catch (error) {
    if (error instanceof RexError && error.code === "syntax") return false;
    throw error;
  }
}

/** Moves the options that lead a source, or that enclose all of it, out of the source. */
function hoistOptions(source: string, options: number): [source: string, options: number] {
  const lead = /\(\?([mix]*)(?:-([mix]*))?([:)])|\(\?/y;
  let bits = options;
  for (let at = 0; ; at = lead.lastIndex) {
    const found = source.length - at < 4 ? null : lead.exec(source);
    if (found === null) return [source.slice(at), bits];
    const [, on = "", off = "", closer] = found;
    bits = (bits | bitsOf(on)) & ~bitsOf(off);
    if (closer === ")") continue;
    const body = source.slice(lead.lastIndex, -1);
    return closer === ":" && source.endsWith(")") && isValid(body, bits) ? [body, bits] : [source, options];
  }
}

/** A source with its control characters escaped, and each bare slash written as `slash`. */
function printed(source: string, slash: string): string {
  return source.replace(/\\.|\/|[^\t-\r -~\x80-\uffff]/gs, (part) => {
    if (part.length === 2) return part;
    return part === "/" ? slash : `\\x${part.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  });
}

function enclosed(pattern: Regexp, slash: string): string {
  const [source, options] = hoistOptions(pattern.source, pattern.options);
  const off = lettersOf(~options);
  return `(?${lettersOf(options)}${off && `-${off}`}:${printed(source, slash)})`;
}

/** A pattern in Ruby's syntax with its options, made by `regexp` or `union`. */
export class Regexp {
  /** The pattern as it was given. */
  readonly source: string;
  /** Ruby's bits: 1 for `i`, 2 for `x`, 4 for `m`. */
  readonly options: number;
  readonly #regex: Regex;

  /** The same as {@link regexp}. */
  constructor(source: string, options?: string | number | Nil) {
    if (typeof source !== "string") throw wrongType("the source", "a string", source);
    const given = options ?? 0;
    if (typeof given !== "string" && typeof given !== "number")
      throw wrongType("options", "letters or a number", given);
    this.source = interned(source);
    this.options = typeof given === "string" ? bitsOf(given) : given;
    if (bitsOf(lettersOf(this.options)) !== this.options) {
      throw new RexError("argument", NAME, `options must be a sum of 1 (i), 2 (x) and 4 (m), got ${given}`);
    }
    this.#regex = compile(source, this.options);
  }

  /** The names of its groups. */
  get names(): string[] {
    return [...(Regex.pattern(this.#regex).anyMatcher().groupNames?.keys() ?? [])];
  }

  /** Ruby's `to_s`: a source that carries its options, such as `(?i-mx:ab)`, to put inside another pattern. */
  toString(): string {
    return enclosed(this, "\\/");
  }

  /** Ruby's `inspect`: the literal, such as `/ab/i`. */
  inspect(): string {
    return `/${printed(this.source, "\\/")}/${lettersOf(this.options)}`;
  }

  /** The regex of reginold's that runs a pattern. */
  static regexOf(patt: RubyPattern): Regex {
    return patt instanceof Regexp ? patt.#regex : compile(patt, 0);
  }
}

/** `Regexp.new`. The options are letters: `i` ignore case, `m` dot matches newline, `x` extended. */
export function regexp(source: string, options?: string | number | Nil): Regexp {
  return new Regexp(source, options);
}

/** `Regexp.escape`: the source of a pattern that matches just this text. */
export function escapeText(text: string): string {
  if (typeof text !== "string") throw wrongType("the text", "a string", text);
  const units = new Uint16Array(2 * text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const escaped = unit < ESCAPED.length ? ESCAPED[unit] : 0;
    if (escaped !== 0) units[length++] = BACKSLASH;
    units[length++] = escaped || unit;
  }
  return length === text.length ? text : stringFromUnits(units.subarray(0, length));
}

function branchOf(part: unknown): string {
  if (part instanceof Regexp) return enclosed(part, "/");
  if (typeof part === "string") return escapeText(part);
  throw wrongType("each part of a union", "a string or a pattern from regexp()", part);
}

/** `Regexp.union`: matches any of the parts, which may come in one array. A string stands for itself, and a regexp keeps its options. */
export function union(...parts: (string | Regexp)[] | [readonly (string | Regexp)[]]): Regexp {
  const list: readonly unknown[] = parts.length === 1 && Array.isArray(parts[0]) ? parts[0] : parts;
  if (list.length === 1 && list[0] instanceof Regexp) return list[0];
  return new Regexp(list.length === 0 ? "(?!)" : list.map(branchOf).join("|"));
}
