// Where a lazy DFA keeps its states and transitions. It grows to a limit, and is then emptied.
import { ALL_DFA_CACHES_BYTES } from "../../limits.ts";
import { grown } from "../grown.ts";

/** A state is the offset of its row in the table. Row 0 is no state. */
export type StateId = number;
export const DEAD: StateId = 0;

const INITIAL_ROWS = 8;
/** About what a state takes in the two indices. */
const INDEX_BYTES = 40;
/** A key's record: the previous state with the same hash, the key's length, and the key. */
const KEY_HEADER = 2;

const NO_WORDS = new Int32Array(0);

/**
 * Each cache that has grown, with its size, the least recently grown first. A cache refers to nothing of its
 * pattern's, so being listed keeps alive only what is counted, and that only until the host collects the owner.
 */
const listed = new Map<StateCache, number>();
let listedBytes = 0;
const owners = globalThis.FinalizationRegistry && new FinalizationRegistry<StateCache>((cache) => cache.release());

export class StateCache {
  /** What follows each state in each column; 0 until it is worked out. */
  table!: Int32Array;
  /** Beside `table`, for a DFA that follows captures: each transition's action. */
  actions!: Int32Array;
  /** The states' keys, and the actions' records. Offset 0 holds 0, and is never given out. */
  pool!: Int32Array;
  readonly #stride: number;
  readonly #hasActions: boolean;
  #poolSize = 0;
  #keyOffsets: number[] = [];
  #lastWithHash = new Map<number, StateId>();

  /** The owner calls `clear` before anything else, and again whenever it finds that the cache `isReleased`. */
  constructor(stride: number, hasActions: boolean, owner: object) {
    this.#stride = stride;
    this.#hasActions = hasActions;
    owners?.register(owner, this);
  }

  get stateCount(): number {
    return this.#keyOffsets.length;
  }

  /** In use, with an estimate for the index. */
  get bytes(): number {
    return 4 * this.#poolSize + this.stateCount * (INDEX_BYTES + this.#stride * (this.#hasActions ? 8 : 4));
  }

  /** Every earlier id is then stale. */
  clear(): void {
    this.#unlist();
    this.table = new Int32Array(INITIAL_ROWS * this.#stride);
    this.actions = new Int32Array(this.#hasActions ? this.table.length : 0);
    this.pool = new Int32Array(256);
    this.#poolSize = 1;
    this.#keyOffsets = [0];
    this.#lastWithHash = new Map();
  }

  /** Gives up all its memory. */
  release(): void {
    this.#unlist();
    this.table = this.actions = this.pool = NO_WORDS;
    this.#keyOffsets = [];
    this.#lastWithHash = new Map();
  }

  get isReleased(): boolean {
    return this.table === NO_WORDS;
  }

  /** Reserves `length` places in the pool, which may move, and returns the offset of the first. */
  allocate(length: number): number {
    const offset = this.#poolSize;
    this.#poolSize += length;
    if (this.#poolSize > this.pool.length) {
      this.pool = grown(this.pool, this.#poolSize);
      this.#noteGrowth();
    }
    return offset;
  }

  /** A view that is valid until the cache next changes. */
  keyOf(state: StateId): Int32Array {
    const offset = this.#keyOffsets[state / this.#stride] + KEY_HEADER;
    return this.pool.subarray(offset, offset + this.pool[offset - 1]);
  }

  intern(key: ArrayLike<number>): StateId {
    let hash = 0;
    for (let i = 0; i < key.length; i++) hash = (Math.imul(hash, 0x9e3779b1) + key[i] + (hash >>> 15)) | 0;
    hash >>= 2;
    const head = this.#lastWithHash.get(hash) ?? DEAD;
    for (let state = head; state !== DEAD; ) {
      const record = this.#keyOffsets[state / this.#stride];
      if (this.#holdsKey(record, key)) return state;
      state = this.pool[record];
    }
    const state = this.stateCount * this.#stride;
    const record = this.allocate(KEY_HEADER + key.length);
    this.pool[record] = head;
    this.pool[record + 1] = key.length;
    this.pool.set(key, record + KEY_HEADER);
    this.#keyOffsets.push(record);
    this.#lastWithHash.set(hash, state);
    if (state + this.#stride > this.table.length) {
      this.table = grown(this.table, 0);
      if (this.#hasActions) this.actions = grown(this.actions, 0);
      this.#noteGrowth();
    }
    return state;
  }

  #holdsKey(record: number, key: ArrayLike<number>): boolean {
    if (this.pool[record + 1] !== key.length) return false;
    for (let i = 0; i < key.length; i++) if (this.pool[record + KEY_HEADER + i] !== key[i]) return false;
    return true;
  }

  /** Searches never nest, so no other cache is in use now, and any may be released. */
  #noteGrowth(): void {
    const bytes =
      this.table.byteLength + this.actions.byteLength + this.pool.byteLength + INDEX_BYTES * this.stateCount;
    this.#unlist();
    for (const cache of listed.keys()) {
      if (listedBytes + bytes <= ALL_DFA_CACHES_BYTES) break;
      cache.release();
    }
    listed.set(this, bytes);
    listedBytes += bytes;
  }

  #unlist(): void {
    listedBytes -= listed.get(this) ?? 0;
    listed.delete(this);
  }
}
