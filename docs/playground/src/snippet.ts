import type { State } from "./state.ts";

/** A string literal in which nothing is invisible, ends the line, or reorders it. */
function literal(text: string): string {
  const escaped = (char: string): string => `\\u{${char.codePointAt(0)?.toString(16)}}`;
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escaped);
}

/** A module that does what the page shows. */
export function snippetOf({ backend, pattern, flags, subject, replacement }: State): string {
  return `import rex from "${backend === "reginold" ? "rex-hub" : `rex-hub/${backend}`}";

const regex = rex.new(${literal(pattern)}${flags === "" ? "" : `, ${literal(flags)}`});
const subject = ${literal(subject)};

const matches = [...rex.gmatch(subject, regex)];
const [replaced] = rex.gsub(subject, regex, ${literal(replacement)});
console.log(matches, replaced);
`;
}
