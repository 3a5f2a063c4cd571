import { Cursor } from "../cursor.ts";
import { RexError, wrongType } from "../errors.ts";
import { Pattern } from "../pattern.ts";
import { toSubject } from "../prepared.ts";
import { type Backend, NEED_SPAN, type PatternOptions, type Quoting } from "../seam.ts";
import { isText, stringFromUnits, type Text } from "../text.ts";

/** For Perl's syntax and its kin. */
export const PERL_QUOTING: Quoting = { mark: "\\", specials: "\\^$.|?*+()[]{}# \t\n\v\f\r" };
/** For POSIX's extended syntax, in which a mark before anything else is undefined. */
export const POSIX_QUOTING: Quoting = { mark: "\\", specials: "\\^$.|?*+()[{" };

function quoted(text: string, { mark, specials, aroundWide: [open, close] = ["", ""] }: Quoting): string {
  let pattern = "";
  let wasWide = false;
  for (const char of text) {
    const isWide = char > "\x7f";
    if (isWide !== wasWide) pattern += isWide ? open : close;
    pattern += specials.includes(char) ? mark + char : char;
    wasWide = isWide;
  }
  return wasWide ? pattern + close : pattern;
}

function matchesAll(pattern: Pattern, text: Text): boolean {
  try {
    const cursor = new Cursor(pattern, toSubject(text), undefined, NEED_SPAN, 0);
    return cursor.first(undefined) && cursor.matcher.spans[0] === 0 && cursor.matcher.spans[1] === text.length;
  } catch (error) {
    if (error instanceof RexError && error.code === "syntax") return false;
    throw error;
  }
}

/** @param options - Those that the pattern will get by default. If they may select another syntax, the result is tried. */
export function escapeText(backend: Backend, options: PatternOptions, text: unknown): Text {
  if (!isText(text)) throw wrongType("the text", "a string or a Uint8Array", text);
  const written = quoted(typeof text === "string" ? text : stringFromUnits(text), backend.quoting ?? PERL_QUOTING);
  const pattern = typeof text === "string" ? written : Uint8Array.from(written, (char) => char.charCodeAt(0));
  const isKnown = backend.quoting && options.flags === undefined && options.args.every((arg) => arg === undefined);
  if (isKnown || matchesAll(new Pattern(backend, pattern, options), text)) return pattern;
  const reason = `escape knows only the default syntax and encoding of ${backend.name}, and these options select others`;
  throw new RexError("unsupported", backend.name, reason);
}
