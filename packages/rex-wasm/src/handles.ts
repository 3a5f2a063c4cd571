// Bounds the compiled patterns in an engine's heap. A finalizer frees a handle whose matcher is
// gone, but none runs inside a synchronous loop, so handles are also evicted, by number and by size.
// A matcher whose handle was evicted compiles its pattern again.
import type { Heap } from "./heap.ts";

/** Above the number of patterns in the largest TextMate grammars, which are all in use together. */
const MAX_HANDLES = 8192;
/** What the engine may hold, caches included, before handles are evicted... */
const SOFT_BYTES = 64 * 2 ** 20;
/** ...but not the last few, so that a huge pattern and its neighbours do not keep displacing each other... */
const FEW_HANDLES = 8;
/** ...unless they take this much. */
const HARD_BYTES = 384 * 2 ** 20;
/** Eviction goes on down to this share of a bound, so that it happens in batches. */
const EVICT_TO = 3 / 4;

/** A matcher's compiled pattern. It must not refer to the matcher, or the finalizer would never run. */
export interface Handle {
  /** The shim's own handle, or 0 while the pattern is not in the heap. */
  pointer: number;
  /** Whether it has searched since eviction last came by. */
  wasUsed: boolean;
}

export class HandleStore {
  /** Oldest first. */
  readonly #live = new Set<Handle>();
  readonly #finalizer: FinalizationRegistry<Handle> | undefined;

  /** `onOrphan` is called with each live handle whose owner has been collected. */
  constructor(onOrphan: (handle: Handle) => void) {
    this.#finalizer = typeof FinalizationRegistry === "undefined" ? undefined : new FinalizationRegistry(onOrphan);
  }

  get size(): number {
    return this.#live.size;
  }

  add(owner: object, handle: Handle, pointer: number): void {
    handle.pointer = pointer;
    this.#live.add(handle);
    this.#finalizer?.register(owner, handle, handle);
  }

  release(heap: Heap, handle: Handle): void {
    heap.exports.rex_release(handle.pointer);
    this.#drop(handle);
  }

  /** Lets go of a heap that must not be used again. */
  forget(): void {
    for (const handle of this.#live) this.#drop(handle);
  }

  /** Evicts handles other than `keep` if a bound has been passed. Those in use get a second chance. */
  trim(heap: Heap, keep: Handle): void {
    if (!this.#isOver(heap, 1)) return;
    for (const handle of this.#live) {
      if (!this.#isOver(heap, EVICT_TO)) return;
      if (handle.wasUsed || handle === keep) {
        handle.wasUsed = false;
        this.#live.delete(handle);
        this.#live.add(handle);
      } else {
        this.release(heap, handle);
      }
    }
  }

  #isOver(heap: Heap, share: number): boolean {
    const count = this.#live.size;
    if (count > share * MAX_HANDLES) return true;
    return count > 1 && heap.engineBytes > share * (count > FEW_HANDLES ? SOFT_BYTES : HARD_BYTES);
  }

  #drop(handle: Handle): void {
    handle.pointer = 0;
    this.#live.delete(handle);
    // A registration is itself memory that only a finished finalizer would give back.
    this.#finalizer?.unregister(handle);
  }
}
