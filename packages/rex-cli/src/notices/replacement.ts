// Finds what a replacement holds that its writer probably meant otherwise.
import type { Matcher } from "rex-core/backend";

type Groups = Pick<Matcher, "groupCount" | "groupNames">;

/** Read from the left, so that what is escaped is passed over. */
const TOKEN = new RegExp(
  [
    /%(?:[%\d]|\{(?<braced>[^{}]*)\}|.?)/,
    /\$\$|\\[\\$]/,
    /\$(?:&|\+?\{(?<dollarBraced>[^{}%]+)\}|<(?<dollarAngled>[^<>%]+)>|(?<dollarBare>0[.,]?\d+|\d+|[\p{L}_][\p{L}\d_]*))/u,
    /\\(?:[kg][<{'](?<named>[^<>{}'%]+)[>}']|(?<digits>\d+))/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gsu",
);

/** How a replacement names that group, if the pattern has it. */
function referenceTo(name: string, { groupCount, groupNames }: Groups): string | undefined {
  const isNumber = /^(?:0|[1-9]\d*)$/.test(name) && Number(name) <= groupCount;
  if (isNumber && name.length === 1) return `%${name}`;
  return isNumber || groupNames?.has(name) ? `%{${name}}` : undefined;
}

/** What to write for another tool's reference to a capture. Where there is no such group, it is a price or a path. */
function translation({ 0: token, groups: parts = {} }: RegExpMatchArray, groups: Groups): string | undefined {
  if (token === "$&") return "%0";
  const { dollarBraced, dollarAngled, dollarBare, named, digits } = parts;
  const name = dollarBraced ?? dollarAngled ?? dollarBare ?? named ?? digits;
  const reference = name === undefined ? undefined : referenceTo(name, groups);
  // To sed, `\10` is the first group and a zero.
  const first = digits?.length === 2 && digits[0] !== "0" ? referenceTo(digits[0], groups) : undefined;
  return reference ?? (first && first + digits[1]);
}

function isStrayPercent({ 0: token, groups: parts = {} }: RegExpMatchArray, groups: Groups): boolean {
  if (parts.braced !== undefined) return referenceTo(parts.braced.replace(/^0+(?=\d)/, ""), groups) === undefined;
  return /^%(?![%\d])/.test(token);
}

const quoted = (texts: Iterable<string>): string => Array.from(texts, (text) => `"${text}"`).join(", ");

export function replacementNotices(replacement: string, groups: Groups): string[] {
  const foreign = new Map<string, string>();
  const stray = new Set<string>();
  for (const token of replacement.matchAll(TOKEN)) {
    const ours = translation(token, groups);
    if (ours !== undefined) foreign.set(token[0], ours);
    if (isStrayPercent(token, groups)) stray.add(token[0]);
  }
  const notices: string[] = [];
  if (foreign.size > 0) {
    const advice = `for ${foreign.size > 1 ? "captures" : "a capture"}, write ${quoted(foreign.values())}`;
    notices.push(`the replacement has ${quoted(foreign.keys())} as plain text; ${advice}`);
  }
  if (stray.size > 0) {
    notices.push(`the replacement has a stray %, which is dropped (${quoted(stray)}); for a percent sign, write %%`);
  }
  return notices;
}
