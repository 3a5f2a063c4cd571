// Decides which subjects stay in an engine's heap.
//
// Nothing says when a call is over: an iterator may be abandoned, and finalizers never run inside a
// loop. So a long subject stays until as many bytes as it has itself have been uploaded without it
// being used, and is uploaded again if it turns out to be needed. That second upload costs no more
// than the work that displaced it, and doubles its patience, so that any number of interleaved
// iterators soon all stay. Short subjects share one block, which each simply overwrites.
import type { Search, Subject } from "rex-core/backend";
import type { Heap } from "./heap.ts";
import { RecentStrings } from "./recent-strings.ts";
import { MAX_SUBJECT_BYTES, Upload } from "./upload.ts";

const MAX_SHORT_UNITS = 256;
/** The least patience, and the distance between two sweeps, in units uploaded. */
const SWEEP_UNITS = 2 ** 18;

class Resident extends Upload {
  /** The store's clock at the last search, or -1 before the first. */
  lastUse = -1;
  /** How far the clock may run on from there before this is evicted. */
  patience = 0;
}

export class SubjectStore {
  readonly #short = new Upload();
  /** What `#short` holds: a string, or the subject of some bytes. */
  #shortOwner: string | Subject | undefined = undefined;
  #shortIsUtf8 = false;
  #willDropShortOwner = false;
  readonly #residents = new Set<Resident>();
  readonly #recent = new RecentStrings<Resident>();
  /** The keys of this store's two forms of a subject in `Subject.conversions`. */
  readonly #utf8Key = {};
  readonly #rawKey = {};
  /** The units of all long subjects uploaded so far. */
  #clock = 0;
  #nextSweep = 0;

  /** The bytes of the long subjects now in the heap. */
  get residentBytes(): number {
    let bytes = 0;
    for (const resident of this.#residents) bytes += resident.length;
    return bytes;
  }

  /** The subject of a search, in the heap until the next call of this method. It uses `search.scratch`. */
  upload(heap: Heap, search: Search, isUtf8: boolean): Upload {
    const { subject } = search;
    const { text } = subject;
    if (text.length <= MAX_SHORT_UNITS) return this.#uploadShort(heap, subject, isUtf8);
    search.scratch ??= this.#residentFor(subject, isUtf8);
    const resident = search.scratch as Resident;
    if (resident.pointer === 0) this.#admit(heap, resident, subject, isUtf8);
    resident.lastUse = this.#clock;
    return resident;
  }

  /** Lets go of a heap that must not be used again. */
  forget(): void {
    for (const resident of this.#residents) resident.forget();
    this.#residents.clear();
    this.#short.forget();
    this.#shortOwner = undefined;
  }

  #uploadShort(heap: Heap, subject: Subject, isUtf8: boolean): Upload {
    const owner = typeof subject.text === "string" ? subject.text : subject;
    if (owner !== this.#shortOwner || isUtf8 !== this.#shortIsUtf8) {
      this.#shortOwner = undefined;
      this.#short.write(heap, subject.text, isUtf8);
      this.#shortOwner = owner;
      this.#shortIsUtf8 = isUtf8;
      if (!this.#willDropShortOwner) this.#dropShortOwnerSoon();
    }
    return this.#short;
  }

  /** The owner may be a view of something huge. A copy would slow every call, so it is kept only until the running code yields. */
  #dropShortOwnerSoon(): void {
    this.#willDropShortOwner = true;
    Promise.resolve().then(() => {
      this.#willDropShortOwner = false;
      this.#shortOwner = undefined;
    });
  }

  #residentFor(subject: Subject, isUtf8: boolean): Resident {
    const { text } = subject;
    const key = isUtf8 ? this.#utf8Key : this.#rawKey;
    const known = subject.conversions?.get(key) ?? (typeof text === "string" ? this.#recent.get(text) : undefined);
    if (known !== undefined) return known as Resident;
    const resident = new Resident();
    subject.conversions ??= new Map();
    subject.conversions.set(key, resident);
    return typeof text === "string" ? this.#recent.add(text, resident) : resident;
  }

  #admit(heap: Heap, resident: Resident, { text }: Subject, isUtf8: boolean): void {
    this.#clock += text.length;
    resident.patience =
      resident.lastUse < 0 ? Math.max(text.length, SWEEP_UNITS) : 2 * (this.#clock - resident.lastUse);
    if (this.#clock >= this.#nextSweep) this.#sweep(typeof text === "string" ? 3 * text.length : text.length);
    try {
      resident.write(heap, text, isUtf8);
    } catch (error) {
      resident.free();
      throw error;
    }
    this.#residents.add(resident);
  }

  /** Evicts those that have run out of patience, and then the oldest until `incoming` more bytes fit. */
  #sweep(incoming: number): void {
    this.#nextSweep = this.#clock + SWEEP_UNITS;
    let bytes = incoming + this.residentBytes;
    const evict = (resident: Resident): void => {
      bytes -= resident.length;
      resident.free();
      this.#residents.delete(resident);
    };
    for (const resident of this.#residents) if (this.#clock - resident.lastUse >= resident.patience) evict(resident);
    for (const resident of this.#residents) if (bytes > MAX_SUBJECT_BYTES) evict(resident);
  }
}
