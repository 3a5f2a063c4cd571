// RE2 calls the features that it leaves out syntax errors. This tells them from real mistakes.
import type { Text } from "rex-core";
import { lacks, PatternFault } from "rex-core/backend";
import { stringFromUnits } from "rex-core/internal";

/** Enough of the pattern to tell any of the spellings below. */
const SPELLING_UNITS = 16;

/** How each feature begins at the place where RE2 stops, its name, and a backend that has it. */
const FEATURES: [spelling: RegExp, feature: string, backend: string][] = [
  [/^\(\?[=!]/, "lookahead", "reginold"],
  [/^\(\?<[=!]/, "lookbehind", "reginold"],
  [/^\(\?>/, "atomic groups", "reginold"],
  [/^([*+?]|\{[\d,]+\})\+/, "possessive quantifiers", "pcre2"],
  [/^(\(\?(R|[+-]?\d|&|P>)|\\g[<'])/, "recursion and subexpression calls", "pcre2"],
  [/^(\\([1-9]|k[<'{]|g[\d{-])|\(\?P=)/, "backreferences", "pcre2"],
  [/^\(\?\(/, "conditionals", "pcre2"],
  [/^\(\?\|/, "branch reset groups", "pcre2"],
  [/^\(\?#/, "comments", "reginold"],
  [/^\(\?~/, "the absence operator", "reginold"],
  [/^\(\?[imsU-]*x/, 'the flag "x" (extended)', "reginold"],
  [/^\(\?'/, "group names in quotes", "pcre2"],
  [/^\\[GKRXZ]/, "$&", "reginold"],
  [/^\\[hHNVec]/, "$&", "pcre2"],
  [/^\\u[\da-fA-F]{4}/, "\\u escapes (it has \\x{...})", "reginold"],
];

/** The "unsupported" fault for a syntax error that is really a missing feature; any other fault as it is. */
export function explainFault(fault: PatternFault, source: Text): PatternFault {
  if (fault.code !== "syntax") return fault;
  const piece = source.slice(fault.offset, fault.offset + SPELLING_UNITS);
  const place = typeof piece === "string" ? piece : stringFromUnits(piece);
  for (const [spelling, feature, backend] of FEATURES) {
    const found = spelling.exec(place);
    if (found === null || !isAbout(fault, found[0])) continue;
    return new PatternFault(lacks("re2", feature.replace("$&", found[0]), backend), fault.offset, "unsupported");
  }
  return fault;
}

/** `*+` with nothing before it is a mistake in any syntax. */
function isAbout(fault: PatternFault, spelling: string): boolean {
  return !spelling.endsWith("+") || fault.message.startsWith("bad repetition operator");
}
