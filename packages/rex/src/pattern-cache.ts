import { interned } from "./kept-strings.ts";
import { MAX_PATTERN_LENGTH, Pattern } from "./pattern.ts";
import type { Backend, Matcher, PatternOptions } from "./seam.ts";
import { stringFromUnits, type Text } from "./text.ts";

/** A generation is full at this many patterns, or at this many units of their keys. Two generations are kept. */
const GENERATION_PATTERNS = 64;
const GENERATION_UNITS = 2 * 1024 * 1024;
/** A short source can compile to something huge. After admitting this much, the cache starts afresh. */
const MAX_ADMITTED_BYTES = 96 * 1024 * 1024;

/** A value may grow after it is added, so a generation is weighed afresh each time it has gained this many keys. */
const KEYS_PER_WEIGHING = 64;

/** A map that forgets what has not been asked for during a whole generation. */
export class Generations<Value> {
  #young = new Map<string, Value>();
  #old = new Map<string, Value>();
  #youngWeight = 0;
  readonly #maxSize: number;
  readonly #maxWeight: number;
  readonly #weigh: (key: string, value: Value) => number;

  /** A generation is full at `maxSize` keys, or once its entries weigh `maxWeight`. */
  constructor(
    maxSize: number = GENERATION_PATTERNS,
    maxWeight: number = GENERATION_UNITS,
    weigh: (key: string, value: Value) => number = (key) => key.length,
  ) {
    this.#maxSize = maxSize;
    this.#maxWeight = maxWeight;
    this.#weigh = weigh;
  }

  /** The value of `key`, unless it has been forgotten. */
  get(key: string): Value | undefined {
    const recent = this.#young.get(key);
    if (recent !== undefined) return recent;
    const older = this.#old.get(key);
    return older === undefined ? undefined : this.add(key, older);
  }

  /** Keeps `value`, and returns it. */
  add(key: string, value: Value): Value {
    if (this.#young.size % KEYS_PER_WEIGHING === 0) {
      this.#youngWeight = 0;
      for (const [held, heldValue] of this.#young) this.#youngWeight += this.#weigh(held, heldValue);
    }
    if (this.#young.size >= this.#maxSize || this.#youngWeight >= this.#maxWeight) {
      this.#old = this.#young;
      this.#young = new Map();
      this.#youngWeight = 0;
    }
    this.#young.set(interned(key), value);
    this.#youngWeight += this.#weigh(key, value);
    return value;
  }
}

interface Shorthand<M extends Matcher> {
  readonly cf: string | number | undefined;
  /** The options of the `rex` that was called. */
  readonly defaults: object | undefined;
  readonly pattern: Pattern<M>;
}

/** The compiled forms of the patterns that one `rex` object was recently given as text. */
export class PatternCache<M extends Matcher> {
  readonly #backend: Backend<M>;
  #defaults: readonly unknown[] | undefined;
  #byOptions = new Generations<Pattern<M>>();
  /** The latest use of each source, so that the usual call builds no key and parses no options. */
  #bySource = new Generations<Shorthand<M>>();
  #newest: Pattern<M> | undefined = undefined;
  #admittedBytes = 0;

  constructor(backend: Backend<M>) {
    this.#backend = backend;
    this.#defaults = backend.defaultArguments;
  }

  /** The pattern for a call with a plain `cf` and no backend arguments, if the last such call on `source` had this `cf`. */
  recall(source: string, cf: string | number | undefined, defaults: object | undefined): Pattern<M> | undefined {
    if (this.#defaults !== this.#backend.defaultArguments) {
      this.#defaults = this.#backend.defaultArguments;
      this.#bySource = new Generations();
    }
    const entry = this.#bySource.get(source);
    return entry !== undefined && entry.cf === cf && entry.defaults === defaults ? entry.pattern : undefined;
  }

  remember(
    source: string,
    cf: string | number | undefined,
    defaults: object | undefined,
    pattern: Pattern<M>,
  ): Pattern<M> {
    if (source.length > MAX_PATTERN_LENGTH) return pattern;
    return this.#bySource.add(source, { cf: typeof cf === "string" ? interned(cf) : cf, defaults, pattern }).pattern;
  }

  obtain(source: Text, options: PatternOptions): Pattern<M> {
    const { flags, letters, fromRegExp, fromUnicodeSets, linear, args } = options;
    // An object among the arguments (a translation table) could change behind our back.
    const mayChange = args.some((arg) => arg !== undefined && typeof arg !== "string" && !Number.isFinite(arg));
    if (mayChange || source.length > MAX_PATTERN_LENGTH) return new Pattern(this.#backend, source, options);
    const isString = typeof source === "string";
    const key =
      JSON.stringify([isString, flags, letters, fromRegExp, fromUnicodeSets, linear, args]) +
      (isString ? source : stringFromUnits(source));
    return this.#byOptions.get(key) ?? this.#admit(key, new Pattern(this.#backend, source, options));
  }

  /** A pattern is compiled after it is admitted, so each is weighed when the next comes. */
  #admit(key: string, pattern: Pattern<M>): Pattern<M> {
    this.#admittedBytes += this.#newest?.heapBytes ?? 0;
    this.#newest = pattern;
    if (this.#admittedBytes > MAX_ADMITTED_BYTES) {
      this.#byOptions = new Generations();
      this.#bySource = new Generations();
      this.#admittedBytes = 0;
    }
    return this.#byOptions.add(key, pattern);
  }
}
