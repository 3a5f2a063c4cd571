/** What Lrexlib's bindings call their libraries. A backend that it has no binding for goes by its own name. */
const LIBRARIES: ReadonlyMap<string, string> = new Map([
  ["onig", "Oniguruma"],
  ["onig/vscode", "Oniguruma"],
  ["pcre2", "PCRE2"],
  ["posix", "POSIX regexes"],
  ["gnu", "GNU regexes"],
  ["tre", "TRE regexes"],
]);

/** What `createRex` adds to a `Rex`. It stands apart, so that a `Rex` made in another way need not have it. */
export interface Versioned {
  /** The release of Lrexlib whose API this is, and the library, as in `"Lrexlib 2.9.1 (for PCRE2)"`. */
  readonly _VERSION: string;
}

/** The `_VERSION` of a backend, by its name. */
export function lrexlibVersion(backend: string): string {
  return `Lrexlib 2.9.1 (for ${LIBRARIES.get(backend) ?? backend})`;
}
