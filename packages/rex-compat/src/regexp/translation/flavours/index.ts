import { readUnicodeEscape } from "../escapes.ts";
import type { Flavour, Piece } from "../flavour.ts";
import { Reader } from "../tokens.ts";
import { ONIGURUMA, PCRE2, RE2, RUBY } from "./perl.ts";
import { posixFlavour } from "./posix.ts";

/**
 * For a syntax that is not known to be like JavaScript's: only `\u` and `\/` are rewritten, and the backend is
 * trusted with the flags. `quote` is what makes a punctuation mark stand for itself there.
 */
function plainFlavour(quote: string): Flavour {
  function readPiece(reader: Reader): string {
    const code = readUnicodeEscape(reader);
    if (code !== undefined) return String.fromCodePoint(code).replace(/[!-/:-@[-^`{-~]/, (mark) => quote + mark);
    if (reader.accept("\\/")) return "/";
    return (reader.accept(quote) ? quote : "") + (reader.atEnd ? "" : reader.takeCharacter());
  }
  return {
    translate(source) {
      const pieces: Piece[] = [];
      for (const reader = new Reader(source); !reader.atEnd; ) {
        const { at } = reader;
        reader.countParts(1);
        const run = reader.take(/[^\\%]+/y);
        pieces.push(run ? [run[0], at, true] : [readPiece(reader), at]);
      }
      return { pieces };
    },
    letters: "ims",
    fromRegExp: true,
  };
}

/** The flavour of a backend, by its name. */
export function flavourFor(backend: string): Flavour {
  switch (backend) {
    case "reginold":
    case "onig":
      return RUBY;
    case "onig/vscode":
      return ONIGURUMA;
    case "pcre2":
      return PCRE2;
    case "re2":
      return RE2;
    case "posix":
    case "gnu":
    case "tre":
      return posixFlavour(backend);
    default:
      return plainFlavour(backend === "lua" ? "%" : "\\");
  }
}
