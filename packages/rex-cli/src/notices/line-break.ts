// Finds a line break that a pattern looks for, although no line holds one. What an escape means is left to the
// backend, which is asked about each: `\n` is a line break to most, an "n" to POSIX, and two characters to Lua.
import { RexError } from "rex-core";
import { backendNamed } from "../backends.ts";
import type { Options } from "../options.ts";
import type { Query } from "../query.ts";

const ESCAPED_BREAK = /\\(?:[nR]|(?:x0|u000)[aA]|[xu]\{0*[aA]\}|012|c[jJ])/;
/** Quoted text, a comment, a POSIX class, and the opening of a group with flags. */
const RUN = /\\Q[\s\S]*?(?:\\E|$)|\(\?#[^)]*|\[:\^?\w+:\]|\(\?[a-z]+/;
const CLASS_OPENING = /\[\^?\]?/;

const TOKEN = new RegExp(`${RUN.source}|${CLASS_OPENING.source}|${ESCAPED_BREAK.source}|\\\\.|.`, "gs");
const LUA_TOKEN = new RegExp(`${CLASS_OPENING.source}|%.|.`, "gs");
const IS_BREAK = new RegExp(`^(?:[\\\\%]?\n|${ESCAPED_BREAK.source})$`);

/** The ways in which a pattern spells a line break, but for layout, comments, ends of ranges and negated classes. */
function breaksIn(pattern: string, grammar: RegExp, hasNestedClasses: boolean, isExtended: boolean): Set<string> {
  const tokens = pattern.match(grammar) ?? [];
  const found = new Set<string>();
  const openClasses: string[] = [];
  let hasLayout = isExtended;
  let isInComment = false;
  for (const [i, token] of tokens.entries()) {
    const isInClass = openClasses.length > 0;
    if (isInComment) isInComment = !token.endsWith("\n");
    else if (/^\[(?!:)/.test(token) && (hasNestedClasses || !isInClass)) openClasses.push(token);
    else if (/^(?:\[\^?)?\]$/.test(token)) openClasses.pop();
    else if (isInClass) {
      const isNegated = openClasses.some((opening) => opening.includes("^"));
      const isInRange =
        (tokens[i - 1] === "-" && tokens[i - 2] !== "[") || (tokens[i + 1] === "-" && tokens[i + 2] !== "]");
      if (IS_BREAK.test(token) && !isNegated && !isInRange) found.add(token);
    } else if (/^\(\?[a-z]*x/.test(token)) hasLayout = true;
    else if (hasLayout && (token === "#" || token === "\n")) isInComment = token === "#";
    else if (IS_BREAK.test(token)) found.add(token);
  }
  return found;
}

export function lineBreakNotices({ rex, pattern }: Query, options: Options): string[] {
  if (options.whole || !(pattern.includes("\n") || ESCAPED_BREAK.test(pattern))) return [];
  const matchesAll = (probe: string, subject: string, flags?: string): boolean => {
    const cf = { flags, syntax: options.syntax };
    try {
      return rex.match(subject, probe, 1, cf)?.[0] === subject;
    } catch (error) {
      if (error instanceof RexError) return false;
      throw error;
    }
  };
  const grammar = backendNamed(options.backend) === "lua" ? LUA_TOKEN : TOKEN;
  const breaks = Array.from(
    breaksIn(pattern, grammar, matchesAll("[a[b]]", "b"), matchesAll("a b", "ab", options.flags)),
  );
  const advice = "each line is searched without its end; to match across lines, add --whole";
  if (breaks.some((token) => matchesAll(token, "\n"))) return [`the pattern has a line break, but ${advice}`];
  const isLetter = breaks.includes("\\n") && matchesAll("\\n", "n");
  return isLetter ? [`in this syntax \\n is the letter n, and ${advice} and write a real line break`] : [];
}
