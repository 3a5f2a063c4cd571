// The host's side of native/rex.h.

/** What a search returns for a match. */
export const MATCH = 1;
export const TIMED_OUT = -1;
export const OVER_BUDGET = -2;
export const OUT_OF_MEMORY = -3;
/** The failure of an engine that met one of its limits. */
export const LIMIT = -4;
/** The failure of a bad pattern. */
export const SYNTAX = -5;
export const UNSUPPORTED = -6;
export const ARGUMENT = -7;

/** The number of zero bytes after every pattern and subject. */
export const PADDING = 16;

/** What every module exports. A backend extends this with the extras of its shim. */
export interface EngineExports {
  /** The heap. */
  readonly memory: WebAssembly.Memory;
  /** Runs the static constructors. */
  _initialize(): void;
  /** A block for the host, or 0. */
  rex_alloc(size: number): number;
  /** The block at a new size, or 0, which leaves it as it was. */
  rex_resize(block: number, size: number): number;
  /** Frees a block of the host. */
  rex_free(block: number): void;
  /** The address of the count of bytes that the engine holds. */
  rex_engine_bytes(): number;
  /** A handle, or 0. */
  rex_compile(pattern: number, length: number, options: number): number;
  /** 1 for a match, 0 for none, and below 0 for a failure. */
  rex_search(
    handle: number,
    subject: number,
    length: number,
    from: number,
    flags: number,
    need: number,
    spans: number,
  ): number;
  /** Frees a handle. */
  rex_release(handle: number): void;
}
