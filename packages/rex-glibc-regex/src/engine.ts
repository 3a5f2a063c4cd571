import type { Text } from "rex-core";
import { type Dialect, type Matcher, type PatternOptions, RAW_BYTES } from "rex-core/backend";
import { DEFAULT_BUDGET, Engine, WasmMatcher } from "rex-wasm";
import content from "#assets/glibc-regex.wasm";
import { SYNTAX_BITS } from "./syntax.ts";

/** A list of 100,000 words in a loop takes most of the steps for compiling. */
const engine = new Engine(content, { ...DEFAULT_BUDGET, perCompile: 110_000_000 });

/** The engine has no version of its own, so this is that of the gnulib release that it is built from. */
export const ENGINE_VERSION = "GNU C Library regex (gnulib 20230209)";

/** How a backend wants its patterns read, before the flag letters have their say. */
export interface GlibcSettings {
  /** The backend's name. It also decides whether the bit 4 of `ef` means a backward search. */
  readonly backend: "posix" | "gnu";
  /** Bits from `SYNTAX_BITS`. */
  readonly syntax: number;
  /** Whether `^` and `$` match at each line. */
  readonly lineAnchors: boolean;
  /** What each of the 256 byte values is compared as. For strings, ASCII must stay ASCII. */
  readonly translation?: Uint8Array | undefined;
}

function syntaxUnder({ letters, fromRegExp }: PatternOptions, base: number): number {
  let syntax = fromRegExp ? base & ~SYNTAX_BITS.DOT_NEWLINE : base;
  if (letters.includes("i")) syntax |= SYNTAX_BITS.ICASE;
  if (letters.includes("s")) syntax |= SYNTAX_BITS.DOT_NEWLINE;
  return syntax;
}

/** The dialect of `settings`, changed by the letters `i`, `m` and `s` in `options`. */
export function glibcDialect(options: PatternOptions, settings: GlibcSettings): Dialect {
  const { backend, translation } = settings;
  const syntax = syntaxUnder(options, settings.syntax);
  const lineAnchors = settings.lineAnchors || options.letters.includes("m");
  return {
    encoding: RAW_BYTES,
    refusesBothTypes: true,
    compile(source: Text): Matcher {
      // In the order of the OPTION constants of native/shim.c.
      const head = [backend === "gnu", typeof source === "string", syntax, lineAnchors, translation !== undefined];
      const numbers = [...head.map(Number), ...(translation ?? [])];
      return new WasmMatcher(engine, source, {
        backend,
        encoding: RAW_BYTES,
        options: numbers,
        ignoresSearchStart: true,
      });
    },
  };
}
