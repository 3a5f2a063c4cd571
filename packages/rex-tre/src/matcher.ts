import type { Text } from "rex-core";
import { type PatternOptions, RAW_BYTES, type Search } from "rex-core/backend";
import { WasmMatcher } from "rex-wasm";
import type { Edits } from "./approximation.ts";
import { BACKEND_NAME, engine, type TreExports } from "./engine.ts";
import { OPTIONS } from "./flags.ts";

/** The cost and the three counts that come before the spans in the results of `tre_approximate`. */
const EDIT_WORDS = 4;

/** The numbers for `rex_compile`, in the order of the OPTION constants of native/shim.c. */
function shimOptions(source: Text, { flags, letters, fromRegExp, linear }: PatternOptions): number[] {
  let cflags = flags ?? OPTIONS.EXTENDED;
  const lineAnchors = (cflags & OPTIONS.NEWLINE) !== 0 || letters.includes("m");
  if (letters.includes("i")) cflags |= OPTIONS.ICASE;
  // From here on, NEWLINE speaks only of the dot.
  if (fromRegExp) cflags |= OPTIONS.NEWLINE;
  if (letters.includes("s")) cflags &= ~OPTIONS.NEWLINE;
  return [typeof source === "string", cflags, lineAnchors, linear].map(Number);
}

/** A pattern compiled by TRE. */
export class TreMatcher extends WasmMatcher<TreExports> {
  /** Whether the pattern has back references. */
  readonly hasBackrefs: boolean;
  /** Whether the pattern has approximate settings, such as `{~1}`. */
  readonly hasApprox: boolean;
  /** Without back references TRE runs an automaton: one pass over the subject, with work at each character that the pattern bounds. */
  override readonly linear: boolean;

  /** Compiles `source` for subjects of its own type. */
  constructor(source: Text, options: PatternOptions) {
    super(engine, source, {
      backend: BACKEND_NAME,
      encoding: RAW_BYTES,
      options: shimOptions(source, options),
      ignoresSearchStart: true,
    });
    this.hasBackrefs = this.withHandle((heap, handle) => heap.exports.tre_has_backrefs(handle) !== 0);
    this.hasApprox = this.withHandle((heap, handle) => heap.exports.tre_has_approx(handle) !== 0);
    this.linear = !this.hasBackrefs;
  }

  /** Looks for the cheapest match at or after `from`, and leaves it in `spans`. `params` come from `readParams`. */
  approximate(search: Search, from: number, params: readonly number[]): Edits | null {
    return this.withSubject(search, (heap, handle, subject) => {
      const address = heap.scratch(params.length + EDIT_WORDS + this.spans.length);
      const results = address + 4 * params.length;
      heap.words.set(params, address >> 2);
      const { pointer, length } = subject;
      const start = subject.toBytes(from);
      const result = heap.exports.tre_approximate(handle, pointer, length, start, search.flags, address, results);
      if (this.check(result) === 0) return null;
      this.readSpans(heap, subject, results + 4 * EDIT_WORDS, this.groupCount);
      const [cost, num_ins, num_del, num_subst] = heap.words.subarray(results >> 2, (results >> 2) + EDIT_WORDS);
      return { cost, num_ins, num_del, num_subst };
    });
  }
}
