// A RegExp's flags and source, as they are checked and as they are shown.
import { printable, RexError, wrongType } from "rex-core";

/** In the order in which `flags` gives them. */
const FLAGS = "dgimsuy";
const LINE_ENDS: Readonly<Record<string, string>> = { "\n": "n", "\r": "r", "\u2028": "u2028", "\u2029": "u2029" };

/** Checks flags, and puts them in order. */
export function readFlags(backend: string, given: unknown): string {
  if (typeof given !== "string") throw wrongType("flags", "a string", given);
  for (const flag of given) {
    if (flag === "v") throw new RexError("unsupported", backend, 'the RegExp flag "v" is not supported; "u" is');
    if (!FLAGS.includes(flag)) {
      throw new RexError("argument", backend, `unknown flag letter "${printable(flag)}"; a RegExp has "${FLAGS}"`);
    }
    if (given.indexOf(flag) !== given.lastIndexOf(flag)) {
      throw new RexError("argument", backend, `the flag "${flag}" is given twice`);
    }
  }
  return Array.from(given).sort().join("");
}

/** A source as it would stand between slashes. */
export function literalSource(source: string): string {
  let isInClass = false;
  const shown = source.replace(/\\?([\n\r\u2028\u2029])|\\.|[[\]/]/gs, (piece, lineEnd: string | undefined) => {
    if (lineEnd !== undefined) return `\\${LINE_ENDS[lineEnd]}`;
    if (piece === "[" || piece === "]") isInClass = piece === "[";
    return piece === "/" && !isInClass ? "\\/" : piece;
  });
  return shown === "" ? "(?:)" : shown;
}
