import { RexError, type Text } from "rex-core";
import {
  type Encoding,
  type Matcher,
  NEED_CAPTURES,
  NEED_EXISTENCE,
  PatternFault,
  type Search,
  UTF8,
} from "rex-core/backend";
import { stringFromUnits } from "rex-core/internal";
import { type EngineExports, MATCH } from "./abi.ts";
import type { Engine, Groups } from "./engine.ts";
import type { Handle } from "./handles.ts";
import type { Heap } from "./heap.ts";
import type { Upload } from "./upload.ts";

/** How a backend wants one pattern compiled. */
export interface MatcherSettings {
  /** The backend's name, for errors. */
  readonly backend: string;
  /**
   * How bytes are read. Under the core's `UTF8` they reach the engine as WTF-8, as strings always
   * do; under any other encoding they reach it as they are.
   */
  readonly encoding: Encoding;
  /** The numbers that `rex_compile` gets. */
  readonly options: ArrayLike<number>;
  /** True if a search takes time linear in the subject. The default is false. */
  readonly linear?: boolean;
  /** False if the shim does not count its steps. The default is true. */
  readonly interruptible?: boolean;
  /** True if `options` would be the same for a source of the other type. It counts only under `UTF8`. */
  readonly takesBothTypes?: boolean;
  /** As a `Matcher` has it. The default is false. */
  readonly ignoresSearchStart?: boolean;
}

function namesOf({ names }: Groups, encoding: Encoding): Map<string, number[]> | undefined {
  if (names.length === 0) return undefined;
  const byName = new Map<string, number[]>();
  for (const [bytes, group] of names.sort((a, b) => a[1] - b[1])) {
    const name = encoding.decode(bytes) ?? stringFromUnits(bytes);
    const groups = byName.get(name);
    if (groups === undefined) byName.set(name, [group]);
    else groups.push(group);
  }
  return byName;
}

/** A pattern compiled by a WebAssembly engine. A backend uses it as it is, or extends it with its extras. */
export class WasmMatcher<Exports extends EngineExports = EngineExports> implements Matcher {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]> | undefined;
  readonly spans: Int32Array;
  readonly linear: boolean;
  readonly interruptible: boolean;
  readonly takesBothTypes: boolean;
  readonly ignoresSearchStart?: boolean;
  readonly #engine: Engine<Exports>;
  readonly #source: Text;
  readonly #settings: MatcherSettings;
  readonly #isUtf8: boolean;
  readonly #handle: Handle = { pointer: 0, wasUsed: false };

  /** Compiles `source`, which must not change afterwards. A bad pattern is a thrown `PatternFault`. */
  constructor(engine: Engine<Exports>, source: Text, settings: MatcherSettings) {
    this.#engine = engine;
    this.#source = source;
    this.#settings = settings;
    this.#isUtf8 = typeof source === "string" || settings.encoding === UTF8;
    let groups: Groups;
    try {
      groups = this.#compile();
    } catch (error) {
      throw engine.recover(settings.backend, error);
    }
    this.groupCount = groups.count;
    this.groupNames = namesOf(groups, this.#isUtf8 ? UTF8 : settings.encoding);
    this.spans = new Int32Array(2 * (groups.count + 1));
    this.linear = settings.linear ?? false;
    this.interruptible = settings.interruptible ?? true;
    this.takesBothTypes = settings.takesBothTypes === true && settings.encoding === UTF8;
    this.ignoresSearchStart = settings.ignoresSearchStart ?? false;
  }

  search(search: Search, from: number): boolean {
    const engine = this.#engine;
    const { need } = search;
    try {
      const { heap } = engine;
      const handle = this.#pointer();
      const subject = engine.beginSearch(heap, this.#handle, this.#source.length, search, this.#isUtf8);
      const spans = heap.scratch(this.spans.length);
      const start = subject.toBytes(from);
      const result = heap.exports.rex_search(handle, subject.pointer, subject.length, start, search.flags, need, spans);
      engine.endSearch();
      if (result !== MATCH) return this.check(result) === MATCH;
      if (need !== NEED_EXISTENCE) this.readSpans(heap, subject, spans, need === NEED_CAPTURES ? this.groupCount : 0);
      return true;
    } catch (error) {
      throw engine.recover(this.#settings.backend, error);
    }
  }

  /** For extras: runs `body` with the shim's handle of this pattern. A trap becomes a "limit" error. */
  withHandle<Result>(body: (heap: Heap<Exports>, handle: number) => Result): Result {
    return this.#engine.call(this.#settings.backend, (heap) => body(heap, this.#pointer()));
  }

  /** For extras that search: `withHandle`, with the subject in the heap and the budget of `search` running. */
  withSubject<Result>(search: Search, body: (heap: Heap<Exports>, handle: number, subject: Upload) => Result): Result {
    return this.withHandle((heap, handle) => {
      const subject = this.#engine.beginSearch(heap, this.#handle, this.#source.length, search, this.#isUtf8);
      const result = body(heap, handle, subject);
      this.#engine.endSearch();
      return result;
    });
  }

  /** Returns a result of the shim that is not negative, and throws the error that a negative one stands for. */
  check(result: number): number {
    return this.#engine.check(this.#settings.backend, result);
  }

  /** Fills `spans`, for the match and its first `groups` groups, from the byte offsets at `address`. */
  readSpans(heap: Heap, subject: Upload, address: number, groups: number): void {
    const { spans } = this;
    const { words } = heap;
    const first = address >> 2;
    // The match's end comes last: offsets are mapped fastest in rising order, and the next search starts there.
    spans[0] = subject.toUnits(words[first]);
    for (let slot = 2; slot < 2 * groups + 2; slot++) spans[slot] = subject.toUnits(words[first + slot]);
    spans[1] = subject.toUnits(words[first + 1]);
  }

  #compile(): Groups {
    return this.#engine.compile(this, this.#handle, this.#source, this.#isUtf8, this.#settings.options);
  }

  #pointer(): number {
    if (this.#handle.pointer === 0) this.#compileAgain();
    return this.#handle.pointer;
  }

  #compileAgain(): void {
    try {
      this.#compile();
    } catch (error) {
      throw error instanceof PatternFault ? new RexError(error.code, this.#settings.backend, error.message) : error;
    }
  }
}
