import { RexError, type Text } from "rex-core";
import { PatternFault, type Search } from "rex-core/backend";
import { type EngineExports, LIMIT, OVER_BUDGET } from "./abi.ts";
import { type Budget, DEFAULT_BUDGET, Meter } from "./budget.ts";
import { Failure } from "./failure.ts";
import { type Handle, HandleStore } from "./handles.ts";
import { Heap } from "./heap.ts";
import { compileModule, type Loader, SHIM_LOADER } from "./load.ts";
import { SubjectStore } from "./subjects.ts";
import { whenIdle } from "./timer.ts";
import { Upload } from "./upload.ts";

/** WebAssembly memory never shrinks, so an instance that grew past this is dropped once it lies idle... */
const MAX_IDLE_BYTES = 64 * 2 ** 20;
/** ...for this long, or up to twice as long. */
const IDLE_MILLISECONDS = 2000;

/** What a shim reports about the groups of a pattern. */
export interface Groups {
  /** Their number, the whole match not included. */
  count: number;
  /** Each named group: its name's bytes, and its number. */
  readonly names: [name: Uint8Array, group: number][];
}

/** What an engine holds at one moment. */
export interface EngineUsage {
  /** The size of its memory, which is 0 until it is first used. */
  memoryBytes: number;
  /** What compiled patterns and their caches take. */
  engineBytes: number;
  /** What resident subjects take. */
  subjectBytes: number;
  /** The number of compiled patterns. */
  handles: number;
}

/** V8 and JavaScriptCore throw a `RangeError`, and SpiderMonkey an `InternalError`. */
function isStackOverflow(error: unknown): boolean {
  const { name, message } = (error ?? {}) as Partial<Error>;
  return name === "InternalError" || (name === "RangeError" && message?.includes("call stack") === true);
}

/**
 * One WebAssembly module, loaded when it is first used. Whatever it holds can be rebuilt, so an
 * instance that has been left in an unknown state is simply replaced.
 */
export class Engine<Exports extends EngineExports = EngineExports> {
  readonly #content: () => string;
  readonly #loader: Loader;
  readonly #meter: Meter;
  readonly #subjects = new SubjectStore();
  readonly #handles = new HandleStore((handle) => this.#releaseOrphan(handle));
  #module: WebAssembly.Module | undefined = undefined;
  #heap: Heap<Exports> | undefined = undefined;
  #groups: Groups = { count: 0, names: [] };
  /** What the shim last passed to `rex_fail`. */
  #failure: Failure | undefined = undefined;
  #hasIdleTimer = false;
  #usedSinceTimer = false;

  /** `content` gives the module in base64: it is the default export of `#assets/ENGINE.wasm`. */
  constructor(content: () => string, budget: Budget = DEFAULT_BUDGET, loader: Loader = SHIM_LOADER) {
    this.#loader = loader;
    this.#content = content;
    this.#meter = new Meter(budget);
  }

  /** What the engine holds now. */
  get usage(): EngineUsage {
    return {
      memoryBytes: this.#heap?.bytes.length ?? 0,
      engineBytes: this.#heap?.engineBytes ?? 0,
      subjectBytes: this.#subjects.residentBytes,
      handles: this.#handles.size,
    };
  }

  /** Runs `body`, which may call the shim, and turns a trap into a "limit" error of `backend`. */
  call<Result>(backend: string, body: (heap: Heap<Exports>) => Result): Result {
    try {
      return body(this.heap);
    } catch (error) {
      throw this.recover(backend, error);
    }
  }

  /** Returns a result of the shim that is not negative, and throws the error that a negative one stands for. */
  check(backend: string, result: number): number {
    if (result >= 0) return result;
    throw this.#takeFailure(result).toError(backend);
  }

  // The members below serve `WasmMatcher`. Whatever they throw must go through `recover`.

  /** @internal */
  get heap(): Heap<Exports> {
    return this.#heap ?? this.#start();
  }

  /** @internal Compiles a pattern into `handle`, which lives no longer than `owner`. */
  compile(owner: object, handle: Handle, source: Text, isUtf8: boolean, options: ArrayLike<number>): Groups {
    const { heap } = this;
    const pattern = new Upload();
    pattern.write(heap, source, isUtf8);
    const optionsAddress = heap.scratch(options.length);
    heap.words.set(options, optionsAddress >> 2);
    this.#groups = { count: 0, names: [] };
    this.#meter.search = this.#failure = undefined;
    this.#meter.compileSteps = 0;
    let pointer: number;
    try {
      pointer = heap.exports.rex_compile(pattern.pointer, pattern.length, optionsAddress);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.#discard();
      throw error.toFault(pattern);
    }
    if (pointer === 0) {
      const fault = (this.#failure ?? new Failure(OVER_BUDGET)).toFault(pattern);
      pattern.free();
      throw fault;
    }
    pattern.free();
    this.#handles.add(owner, handle, pointer);
    this.#handles.trim(heap, handle);
    return this.#groups;
  }

  /** @internal Puts the subject in the heap, and charges the engine's steps to `search` until `endSearch`. */
  beginSearch(heap: Heap, handle: Handle, patternLength: number, search: Search, isUtf8: boolean): Upload {
    handle.wasUsed = true;
    // Searches grow the caches of some engines.
    this.#handles.trim(heap, handle);
    this.#meter.search = search;
    this.#meter.patternLength = patternLength;
    return this.#subjects.upload(heap, search, isUtf8);
  }

  /** @internal */
  endSearch(): void {
    this.#meter.search = undefined;
    this.#usedSinceTimer = true;
    if (!this.#hasIdleTimer && this.#heap !== undefined && this.#heap.bytes.length > MAX_IDLE_BYTES)
      this.#watchForIdleness();
  }

  /** @internal The error to throw in place of one that came out of a call into the engine. */
  recover(backend: string, error: unknown): unknown {
    this.endSearch();
    if (error instanceof RexError || error instanceof PatternFault) return error;
    // Anything else may have crossed the engine's frames, leaving its stack pointer and its heap half changed.
    this.#discard();
    if (error instanceof Failure) return error.toError(backend);
    if (isStackOverflow(error)) return new Failure(LIMIT, "the engine ran out of stack").toError(backend);
    if ((error as Error | undefined)?.name !== "RuntimeError") return error;
    const reason = `the engine ran out of stack or memory (${(error as Error).message})`;
    return Object.assign(new Failure(LIMIT, reason).toError(backend), { cause: error });
  }

  #takeFailure(result: number): Failure {
    const reported = this.#failure;
    this.#failure = undefined;
    return reported?.result === result ? reported : new Failure(result);
  }

  #start(): Heap<Exports> {
    this.#module ??= compileModule(this.#content, this.#loader);
    const exports = this.#loader.instantiate(this.#module, {
      report_groups: (count: number): void => {
        this.#groups.count = count;
      },
      report_name: (name: number, length: number, group: number): void => {
        this.#groups.names.push([this.heap.bytes.slice(name, name + length), group]);
      },
      fail: (result: number, message: number | string, offset: number): number => {
        const reason = typeof message === "string" ? message : this.heap.readString(message);
        this.#failure = new Failure(result, reason, offset);
        return result;
      },
      abandon: (result: number): never => {
        throw this.#takeFailure(result);
      },
      charge: (steps: number): number => this.#meter.charge(steps),
    });
    this.#heap = new Heap(exports as Exports);
    return this.#heap;
  }

  #watchForIdleness(): void {
    this.#usedSinceTimer = false;
    this.#hasIdleTimer = true;
    whenIdle(IDLE_MILLISECONDS, () => {
      this.#hasIdleTimer = false;
      const { memoryBytes, engineBytes } = this.usage;
      if (memoryBytes <= MAX_IDLE_BYTES) return;
      if (this.#usedSinceTimer) this.#watchForIdleness();
      // Memory that compiled patterns fill is not waste, and they would be slow to rebuild.
      else if (engineBytes < memoryBytes / 4) this.#discard();
    });
  }

  #discard(): void {
    this.#heap = undefined;
    this.#handles.forget();
    this.#subjects.forget();
  }

  #releaseOrphan(handle: Handle): void {
    try {
      if (handle.pointer !== 0) this.#handles.release(this.heap, handle);
    } catch {
      // There is no caller to tell, and a new instance frees the handle just as well.
      this.#discard();
    }
  }
}
