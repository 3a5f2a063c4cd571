import type { Text } from "rex-core";
import { NEED_CAPTURES, NEED_EXISTENCE, type Search, type Subject } from "rex-core/backend";
import { type MatcherSettings, maySeeSearchStart, type Upload, WasmMatcher } from "rex-wasm";
import { engine, type OnigmoExports } from "./engine.ts";

type Attempt = (exports: OnigmoExports, handle: number, subject: Upload, spans: number) => number;

/** The subject whose character boundaries the shim may have noted. It is held weakly, and it is the only key. */
let surveyed = new WeakSet<Subject>();

/** A pattern compiled by Onigmo. Offsets are in the subject's own units, and no later than its end. */
export class OnigmoMatcher extends WasmMatcher<OnigmoExports> {
  readonly #needsSurvey: boolean;

  /** `needsSurvey` is true for a multibyte encoding other than UTF-8, where the shim keeps the subject's boundaries. */
  constructor(source: Text, settings: MatcherSettings, needsSurvey: boolean) {
    super(engine, source, { ...settings, ignoresSearchStart: !maySeeSearchStart(source) });
    this.#needsSurvey = needsSurvey;
  }

  override search(search: Search, from: number): boolean {
    if (this.#needsSurvey) this.#announce(search.subject);
    return super.search(search, from);
  }

  /** Like `search`, for a match that starts at `at`, which must be a character boundary. */
  matchAt(search: Search, at: number): boolean {
    return this.#attempt(search, (exports, handle, subject, spans) =>
      exports.onigmo_match(
        handle,
        subject.pointer,
        subject.length,
        subject.toBytes(at),
        search.flags,
        search.need,
        spans,
      ),
    );
  }

  /**
   * Like `search`, trying each start from `start` to `end`, both included, and going backward if `end` is the lower.
   * The match itself may reach past them. In a string, and in UTF-8, both must be character boundaries.
   */
  searchRange(search: Search, start: number, end: number): boolean {
    return this.#attempt(search, (exports, handle, subject, spans) => {
      const { pointer, length } = subject;
      const [from, to] = [subject.toBytes(start), subject.toBytes(end)];
      return exports.onigmo_search_range(handle, pointer, length, from, to, search.flags, search.need, spans);
    });
  }

  #announce(subject: Subject): void {
    if (surveyed.has(subject)) return;
    this.withHandle(({ exports }) => exports.onigmo_forget_subject());
    surveyed = new WeakSet([subject]);
  }

  #attempt(search: Search, attempt: Attempt): boolean {
    if (this.#needsSurvey) this.#announce(search.subject);
    return this.withSubject(search, (heap, handle, subject) => {
      const spans = heap.scratch(this.spans.length);
      if (this.check(attempt(heap.exports, handle, subject, spans)) === 0) return false;
      const { need } = search;
      if (need !== NEED_EXISTENCE) this.readSpans(heap, subject, spans, need === NEED_CAPTURES ? this.groupCount : 0);
      return true;
    });
  }
}
