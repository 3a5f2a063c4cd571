import type { Text } from "rex-core";
import { RAW_BYTES, type Search, UTF8 } from "rex-core/backend";
import { maySeeSearchStart, WasmMatcher } from "rex-wasm";
import { engine, NAME, type Pcre2Exports, UNSET } from "./engine.ts";
import { FLAGS } from "./flags.ts";

/** What `dfa_exec` gives. */
export type DfaMatch = [from: number, ends: number[], result: number];

export class Pcre2Matcher extends WasmMatcher<Pcre2Exports> {
  /** The flags that the caller asked for. */
  readonly #flags: number;
  /** Whether the pattern itself turns UTF mode on, with `(*UTF)`. */
  readonly #saysUtf: boolean;

  private constructor(source: Text, flags: number, isUtf: boolean, saysUtf: boolean) {
    super(engine, source, {
      backend: NAME,
      encoding: isUtf ? UTF8 : RAW_BYTES,
      options: [isUtf ? flags | FLAGS.UTF : flags],
      takesBothTypes: saysUtf || (flags & FLAGS.UTF) !== 0,
      ignoresSearchStart: (flags & (FLAGS.ANCHORED | FLAGS.FIRSTLINE)) === 0 && !maySeeSearchStart(source),
    });
    this.#flags = flags;
    this.#saysUtf = saysUtf;
  }

  /** A string is always read in UTF mode; bytes are if the flags or the pattern say so. */
  static compile(source: Text, flags: number): Pcre2Matcher {
    const saysUtf = (flags & FLAGS.LITERAL) === 0 && beginsWithUtfSetting(source);
    return new Pcre2Matcher(source, flags, typeof source === "string" || saysUtf || (flags & FLAGS.UTF) !== 0, saysUtf);
  }

  /** One of `pcre2_pattern_info`'s numbers, or `undefined` if it is not set. Options that we implied are left out. */
  info(what: number): number | undefined {
    if (what === FLAGS.INFO_ARGOPTIONS) return this.#flags >>> 0;
    const value = this.withHandle(({ exports }, handle) => exports.pattern_info(handle, what));
    if (what !== FLAGS.INFO_ALLOPTIONS) return value === UNSET ? undefined : value;
    const implied = (FLAGS.NO_UTF_CHECK | (this.#saysUtf ? 0 : FLAGS.UTF)) & ~this.#flags;
    return (value & ~implied) >>> 0;
  }

  /** Runs PCRE2's other matcher, which finds every match at the leftmost place. */
  searchAll(search: Search, from: number, maxMatches: number, workspaceWords: number): DfaMatch | null {
    return this.withSubject(search, (heap, handle, subject) => {
      const out = heap.scratch(2 + maxMatches);
      const { pointer, length } = subject;
      const start = subject.toBytes(from);
      const count = this.check(
        heap.exports.dfa_exec(handle, pointer, length, start, search.flags, maxMatches, workspaceWords, out),
      );
      if (count === 0) return null;
      const [result, begin, ...ends] = heap.words.subarray(out >> 2, (out >> 2) + 2 + count);
      return [subject.toUnits(begin) + 1, ends.map((end) => subject.toUnits(end)), result];
    });
  }
}

/** Whether `(*UTF)` is among the settings, such as `(*CRLF)`, that may open a pattern. */
function beginsWithUtfSetting(source: Text): boolean {
  const charAt = (at: number): string => (typeof source === "string" ? source[at] : String.fromCharCode(source[at]));
  for (let at = 0; charAt(at) === "(" && charAt(at + 1) === "*"; at++) {
    let name = "";
    for (at += 2; at < source.length && charAt(at) !== ")"; at++) name += charAt(at);
    if (name === "UTF" || name === "UTF8") return true;
  }
  return false;
}
