// A `RegExp` given as a pattern: its source, and what a backend with another syntax cannot make of it.
import { lacks, PatternFault, RexError } from "./errors.ts";
import { type Dialect, NEED_EXISTENCE } from "./seam.ts";
import { stringFromUnits } from "./text.ts";

const BACKSLASH = 0x5c;

export const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === "[object RegExp]";

/** A `RegExp`'s source without what JavaScript adds to make it a literal, which other syntaxes would refuse. */
export function regExpSource({ source }: RegExp): string {
  if (source === "(?:)") return "";
  if (!source.includes("\\/")) return source;
  const units = new Uint16Array(source.length);
  let length = 0;
  for (let at = 0; at < source.length; at++) {
    if (source[at] === "\\" && source[++at] !== "/") units[length++] = BACKSLASH;
    units[length++] = source.charCodeAt(at);
  }
  return stringFromUnits(units.subarray(0, length));
}

/** Whether classes nest and intersect, as in Ruby. That depends on the syntax chosen, so the dialect itself is asked. */
function hasSetOperations(dialect: Dialect): boolean {
  const subject = { text: "b", conversions: undefined };
  const search = { subject, flags: 0, need: NEED_EXISTENCE, deadline: 0, scratch: undefined } as const;
  try {
    return dialect.compile("[[ab]&&[bc]]").search({ ...search }, 0);
  } catch {
    return false;
  }
}

/** The first use, in a source that is valid under `v`, of syntax that only `v` allows and that `dialect` would misread. */
export function setSyntaxFault(backend: string, dialect: Dialect, source: string): PatternFault | undefined {
  let depth = 0;
  let mayNest: boolean | undefined;
  for (const { 0: token, index } of source.matchAll(/\\(?:q|p\{(?:RGI_|Basic_Emoji|Emoji_Keycap)|.)|--|&&|[[\]]/gs)) {
    let feature: string | undefined;
    if (token === "\\q" || token.length > 2) feature = "classes of strings";
    else if (depth > 0 && token === "--") feature = "the subtraction of classes";
    else if (depth > 0 && (token === "&&" || token === "[")) {
      mayNest ??= hasSetOperations(dialect);
      if (!mayNest) feature = token === "[" ? "nested classes" : "the intersection of classes";
    }
    if (feature !== undefined) return new PatternFault(lacks(backend, feature, "rex-hub/js"), index, "unsupported");
    depth += token === "[" ? 1 : token === "]" ? -1 : 0;
  }
  return undefined;
}

/** The error of a backend that has refused a JavaScript pattern, with a last line that says which would not. */
export function withJavaScriptAdvice({ code, backend, message, pattern, offset }: RexError): RexError {
  const place = pattern === undefined || offset === undefined ? undefined : { pattern, offset };
  return new RexError(code, backend, `${message}\nrex-hub/js reads all of JavaScript's syntax`, place);
}
