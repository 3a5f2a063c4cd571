// A replacement template, in which `$` refers to parts of the match.

/** The text before the match, and the text after it. */
export const BEFORE = -1;
export const AFTER = -2;

/** Plain text; a group's number, `BEFORE` or `AFTER`; or a group's name. */
export type Piece = string | number | { readonly name: string };

const SIGNS: Readonly<Record<string, Piece>> = { $: "$", "&": 0, "`": BEFORE, "'": AFTER };

function digitAt(template: string, at: number): number {
  const digit = template.charCodeAt(at) - 0x30;
  return digit >= 0 && digit <= 9 ? digit : Number.NaN;
}

/** `$<name>` is plain text unless the match has names, and so is a number that no group has. */
export function parseTemplate(template: string, groupCount: number, hasNames: boolean): Piece[] {
  if (!template.includes("$")) return [template];
  const pieces: Piece[] = [];
  const lastNameEnd = hasNames ? template.lastIndexOf(">") : -1;
  let taken = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", Math.max(at + 1, taken))) {
    const sign = template.charAt(at + 1);
    const one = digitAt(template, at + 1);
    const two = 10 * one + digitAt(template, at + 2);
    let piece: Piece;
    let end = at + 2;
    if (two >= 1 && two <= groupCount) {
      piece = two;
      end++;
    } else if (one >= 1 && one <= groupCount) piece = one;
    else if (Object.hasOwn(SIGNS, sign)) piece = SIGNS[sign];
    else if (sign === "<" && at < lastNameEnd) {
      end = template.indexOf(">", at) + 1;
      piece = { name: template.slice(at + 2, end - 1) };
    } else continue;
    if (at > taken) pieces.push(template.slice(taken, at));
    pieces.push(piece);
    taken = end;
  }
  if (taken < template.length) pieces.push(template.slice(taken));
  return pieces;
}
