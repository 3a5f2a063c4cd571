// POSIX's extended syntax, where a character can only be written as itself and brackets know no escapes.
import { lacks, PatternFault } from "rex-core/backend";
import { type Flavour, translator } from "../flavour.ts";
import { isEverything, NOT_LINE_END, NOTHING, shorthandClass, shorthandMembers, withSafeNonWord } from "../sets.ts";
import type { Grammar } from "../tokenizer.ts";
import type { Class, Member, Reader, Token } from "../tokens.ts";

const SPECIAL = "\\.[(){*+?|^$";
/** In brackets, each of these stands for itself only in its place: `]` first, and the others last, in this order. */
const PLACED = ["]", "[", "^", "-"];

const isPlaced = (code: number): boolean => PLACED.includes(String.fromCodePoint(code));

function spellCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  return SPECIAL.includes(character) ? `\\${character}` : character;
}

/** Leaves out of its result, and adds to `placed`, the characters that cannot stand just anywhere. */
function spellMember(member: Member, placed: Set<string>): string {
  if (member.type === "shorthand") {
    return shorthandMembers(member.letter)
      .map((range) => spellMember(range, placed))
      .join("");
  }
  if (member.type === "verbatim" || member.type === "property") return member.text;
  let [first, last] = member.type === "char" ? [member.code, member.code] : [member.first, member.last];
  while (first <= last && isPlaced(first)) placed.add(String.fromCodePoint(first++));
  while (first <= last && isPlaced(last)) placed.add(String.fromCodePoint(last--));
  if (first > last) return "";
  return String.fromCodePoint(first) + (last > first ? `-${String.fromCodePoint(last)}` : "");
}

function spellClass(set: Class): string {
  if (isEverything(set)) return ".";
  const { negated, members } = set.members.length === 0 ? NOTHING : withSafeNonWord(set);
  const placed = new Set<string>();
  const middle = members.map((member) => spellMember(member, placed)).join("");
  const [head, ...tail] = PLACED.map((character) => (placed.has(character) ? character : ""));
  const body = head + middle + tail.join("");
  if (negated) return `[^${body}]`;
  if (body === "^") return "\\^";
  return body === "^-" ? "[-^]" : `[${body}]`;
}

function spell(token: Token): string {
  switch (token.type) {
    case "char":
      return spellCharacter(token.code);
    case "class":
      return spellClass(token);
    case "shorthand":
      return spellClass(shorthandClass(token.letter));
    case "dot":
      return token.dotAll ? "." : spellClass(NOT_LINE_END);
    case "anchor":
      return token.side;
    case "named group":
      return "(";
    case "reference":
      return token.groups.map((group) => `\\${group}`).join("");
    default:
      return token.text;
  }
}

/** Spellings that these engines would take for something else, each with the name of its feature. */
type Missing = readonly (readonly [spelling: RegExp, feature: string])[];

const MISSING_EVERYWHERE: Missing = [
  [/\(\?<?[=!]/y, "lookaround"],
  [/\\[1-9]\d/y, "references above \\9"],
];

const MISSING_IN_GLIBC: Missing = [
  [/\(\?(?!<)/y, "groups that begin with (?"],
  [/(?:[*+?]|\{\d+,\d*\})\?/y, "lazy quantifiers"],
];

/** The flavour of the backend `posix`, `gnu` or `tre`. */
export function posixFlavour(backend: string): Flavour {
  const missing = backend === "tre" ? MISSING_EVERYWHERE : [...MISSING_EVERYWHERE, ...MISSING_IN_GLIBC];
  const grammar: Grammar = {
    modeLetters: {},
    hasSetOperations: false,
    ownSpelling: /\\[<>`']/y,
    withoutProperties: lacks(backend, "\\p{}", "reginold"),
    refuse(reader: Reader): void {
      const { at } = reader;
      const found = missing.find(([spelling]) => reader.take(spelling));
      if (found) throw new PatternFault(lacks(backend, found[1], "reginold"), at, "unsupported");
    },
  };
  const translate = translator(grammar, spell);
  return { translate, letters: "im", alwaysOn: "s", fromRegExp: true };
}
