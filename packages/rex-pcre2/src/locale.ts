import { RexError } from "rex-core";
import { lacks, printable, wrongType } from "rex-core/backend";
import { NAME } from "./engine.ts";

/** The character tables of the C locale, which are built into the engine. Made by `maketables`. */
export class CharTables {
  /** The locale that the tables describe. */
  readonly locale = "C";
}

/** The character tables of the current locale, which in WebAssembly is always C, for the `locale` argument. */
export function maketables(): CharTables {
  return new CharTables();
}

export function checkLocale(locale: unknown): void {
  if (locale === undefined || locale === "C" || locale === "POSIX" || locale instanceof CharTables) return;
  if (typeof locale !== "string") throw wrongType("locale", "a string or the result of maketables()", locale);
  const feature = `the letters of the locale "${printable(locale)}"`;
  const advice = 'with an encoding. pcre2 has only the "C" locale, and the UCP flag for Unicode';
  throw new RexError("unsupported", NAME, `${lacks(NAME, feature, "onig")}, ${advice}`);
}
