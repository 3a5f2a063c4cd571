// The syntaxes that descend from Perl's: Ruby's, Oniguruma's, PCRE2's and RE2's.

import { type Flavour, translator } from "../flavour.ts";
import {
  isEverything,
  mayBeBeyondAscii,
  NOT_LINE_END,
  NOTHING,
  shorthandClass,
  shorthandMembers,
  withSafeNonWord,
} from "../sets.ts";
import type { Grammar } from "../tokenizer.ts";
import type { Class, Member, Token } from "../tokens.ts";

/** Where these syntaxes part ways. */
interface Variant extends Grammar {
  readonly anyCharacter: string;
  /** Ignoring case, a class that holds `ß` takes `ss`; and `[\W_]` holds `ß`. */
  readonly hasLongFolds?: boolean;
  /** Ignoring case, `\W` in a class gains the other cases of its members. */
  readonly foldsShorthands?: boolean;
  /** Without it, only the backend's own line anchors can be used, and they know only `\n`. */
  readonly hasLookaround: boolean;
  /** It has ways of its own to refer to a group by name, so it must be told the names. */
  readonly refersByName: boolean;
  /** What stands before a script's name in `\p{}`, for the property Script and not Script_Extensions. */
  readonly scriptPrefix: string;
  /** `\b` or `\B`, with only ASCII for word characters. */
  boundary(text: string): string;
  /** A backreference that matches the empty text if its group took no part. */
  reference(group: number): string;
}

function spellCharacter(code: number): string {
  return `\\x{${code.toString(16)}}`;
}

function spellProperty(text: string, { scriptPrefix }: Variant): string {
  return text.replace(/\{(?:General_Category|gc)=/, "{").replace(/\{(?:Script|sc)=/, `{${scriptPrefix}`);
}

function spellMember(member: Member, variant: Variant): string {
  switch (member.type) {
    case "char":
      return spellCharacter(member.code);
    case "range":
      return spellCharacter(member.first) + (member.last > member.first ? `-${spellCharacter(member.last)}` : "");
    case "shorthand":
      if (member.letter !== "s" && member.letter !== "S") return `\\${member.letter}`;
      return shorthandMembers(member.letter)
        .map((range) => spellMember(range, variant))
        .join("");
    case "property":
      return spellProperty(member.text, variant);
    default:
      return member.text;
  }
}

function spellClass(set: Class, variant: Variant): string {
  if (isEverything(set)) return variant.anyCharacter;
  const { negated, members } =
    set.members.length === 0 ? NOTHING : variant.foldsShorthands ? withSafeNonWord(set) : set;
  const body = members.map((member) => spellMember(member, variant)).join("");
  if (negated) return `[^${body}]`;
  // Only a negated class is sure to take just one character, so this says "one that is not outside the class".
  const mayTakeSeveral = variant.hasLongFolds && set.ignoreCase && members.some(mayBeBeyondAscii);
  return mayTakeSeveral ? `(?:${variant.anyCharacter}(?<![^${body}]))` : `[${body}]`;
}

function spellAnchor(side: "^" | "$", multiline: boolean, variant: Variant): string {
  if (!multiline) return side === "^" ? "\\A" : "\\z";
  if (!variant.hasLookaround) return `(?m:${side})`;
  return `(?${side === "^" ? "<" : ""}!${spellClass(NOT_LINE_END, variant)})`;
}

function spell(token: Token, variant: Variant): string {
  switch (token.type) {
    case "class":
      return spellClass(token, variant);
    case "dot":
      return token.dotAll ? variant.anyCharacter : spellClass(NOT_LINE_END, variant);
    case "anchor":
      return spellAnchor(token.side, token.multiline, variant);
    case "boundary":
      return variant.boundary(token.text);
    case "shorthand":
      return token.letter === "s" || token.letter === "S"
        ? spellClass(shorthandClass(token.letter), variant)
        : `\\${token.letter}`;
    case "named group":
      // The face keeps the names itself, so one that a backend could refuse is left out.
      return variant.refersByName && /^\w{1,32}$/.test(token.name) ? `(?<${token.name}>` : "(";
    case "reference":
      return `(?:${token.groups.map(variant.reference).join("")})`;
    default:
      return spellMember(token, variant);
  }
}

function flavourOf(variant: Variant, rest: Partial<Flavour>): Flavour {
  return { translate: translator(variant, (token) => spell(token, variant)), letters: "i", fromRegExp: false, ...rest };
}

const RUBY_VARIANT: Variant = {
  modeLetters: { i: "ignoreCase", m: "dotAll", x: "extended" },
  hasSetOperations: true,
  hasLongFolds: true,
  hasLookaround: true,
  refersByName: true,
  anyCharacter: "(?m:.)",
  scriptPrefix: "",
  boundary: (text) => `(?a:${text})`,
  reference: (group) => `(?(${group})\\k<${group}>|)`,
};

const PCRE_VARIANT: Variant = {
  modeLetters: { m: "multiline", s: "dotAll", x: "extended" },
  hasSetOperations: false,
  hasLookaround: true,
  refersByName: true,
  anyCharacter: "(?s:.)",
  scriptPrefix: "sc=",
  boundary: (text) => text,
  reference: (group) => `\\g{${group}}`,
};

export const RUBY: Flavour = flavourOf(RUBY_VARIANT, { syntax: "RUBY", flags: ["CAPTURE_GROUP"] });

const oniguruma = flavourOf(
  { ...RUBY_VARIANT, foldsShorthands: true, boundary: (text) => text },
  { syntax: "ONIGURUMA" },
);

/** Its `\w`, `\b` and `\d` are Unicode's until they are told otherwise. */
export const ONIGURUMA: Flavour = {
  ...oniguruma,
  translate(source, letters) {
    const { pieces, names } = oniguruma.translate(source, letters);
    return { pieces: [["(?WD)", 0], ...pieces], names };
  },
};

export const PCRE2: Flavour = flavourOf(PCRE_VARIANT, {
  flags: ["MATCH_UNSET_BACKREF", "DUPNAMES"],
  anchoringFlag: "ANCHORED",
});

export const RE2: Flavour = flavourOf(
  { ...PCRE_VARIANT, hasLookaround: false, refersByName: false, scriptPrefix: "" },
  { anchoringFlag: "ANCHOR_START" },
);
