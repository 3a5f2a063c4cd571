// How sets are named: `\d`, `[[:alpha:]]`, `\p{Greek}`. What a name means is each dialect's own matter.
import type { Scanner } from "../scanner.ts";

export interface SetName {
  readonly name: string;
  readonly negated: boolean;
  readonly offset: number;
}

export const POSIX_NAMES: readonly string[] =
  "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit".split(" ");
/** The end of a bracket with an unknown name is sought this far. */
const LONGEST_UNKNOWN_BRACKET = 21;

export const isShorthand = (letter: string): boolean => letter !== "" && "dDhHsSwW".includes(letter);

export function isAtProperty(scanner: Scanner): boolean {
  return (scanner.peek(1) === "p" || scanner.peek(1) === "P") && scanner.peek(2) === "{";
}

/** `\p{Name}`, `\p{^Name}` or `\P{Name}`. */
export function readPropertyName(scanner: Scanner): SetName {
  const start = scanner.at;
  const isCapital = scanner.peek(1) === "P";
  scanner.at += 3;
  const negated = scanner.accept("^") !== isCapital;
  const close = scanner.source.indexOf("}", scanner.at);
  if (close < 0) scanner.fail("\\p{ is not closed", start);
  const name = scanner.source.slice(scanner.at, close);
  scanner.at = close + 1;
  return { name, negated, offset: start };
}

export function failOnProperty(scanner: Scanner, { name, offset }: SetName): never {
  scanner.fail(`invalid character property name {${name.slice(0, 80)}}`, offset);
}

/** Whether the `[:` at the scanner has a `:]` before any other unescaped `]`. */
export function isAtPosixBracket(scanner: Scanner): boolean {
  const { source, at } = scanner;
  if (!source.startsWith("[:", at)) return false;
  for (let i = at + 2; i < source.length && source[i] !== "]"; i += source[i] === "\\" ? 2 : 1) {
    scanner.spend(1);
    if (source.startsWith(":]", i)) return true;
  }
  return false;
}

/** `[:name:]` or `[:^name:]`; or `undefined`, with nothing taken, if the "[" is only a character. */
export function readPosixName(scanner: Scanner): SetName | undefined {
  const { source, at: start } = scanner;
  const negated = scanner.peek(2) === "^";
  const nameAt = start + (negated ? 3 : 2);
  const hasRoom = source.length - nameAt >= "word:]]".length;
  const name = hasRoom ? POSIX_NAMES.find((each) => source.startsWith(each, nameAt)) : undefined;
  if (name !== undefined && source.startsWith(":]", nameAt + name.length)) {
    scanner.at = nameAt + name.length + 2;
    return { name, negated, offset: start };
  }
  const ahead = Array.from(source.slice(nameAt, nameAt + 2 * LONGEST_UNKNOWN_BRACKET + 4));
  const stop = ahead.findIndex((char) => char === ":" || char === "]");
  const looksLikeOne = stop >= 0 && stop < LONGEST_UNKNOWN_BRACKET && ahead[stop] === ":" && ahead[stop + 1] === "]";
  if ((name !== undefined && ahead.length >= "word:]]".length) || looksLikeOne)
    scanner.fail("invalid POSIX bracket type", start);
  return undefined;
}
