// Runs the SIMD kernels over windows of a subject. There is one small memory for all patterns, so scratch
// space never grows with the subject; a finder that has lost the memory to another simply scans again.
import type { Text } from "rex-core";
import type { Fingerprint } from "./fingerprint.ts";
import { CHECK_STRIDE, DEPTH, HITS, kernelModule, OFFSETS, TABLE, VECTORS, WINDOW, WINDOW_PLACES } from "./kernel.ts";
import type { Probes } from "./probes.ts";
import type { Finder, Simd } from "./skipper.ts";

/** A search that ends early must not pay for a large window, so windows start at this size and grow. */
const FIRST_WINDOW = 256;
const WINDOW_GROWTH = 4;

type Kernel = (places: number) => number;
type WriteLowBytes = (text: string) => void;

/** Node's `Buffer` copies a string's low bytes in one native call. Elsewhere only ASCII has such a call. */
function lowByteWriter(window: Uint8Array): WriteLowBytes {
  const { Buffer } = globalThis as { Buffer?: typeof globalThis.Buffer };
  if (typeof Buffer?.from === "function") {
    const buffer = Buffer.from(window.buffer, window.byteOffset, window.length);
    return (text) => void buffer.write(text, "latin1");
  }
  const encoder = new TextEncoder();
  return (text) => {
    const { read, written } = encoder.encodeInto(text, window);
    if (read !== text.length || written !== read)
      for (let at = 0; at < text.length; at++) window[at] = text.charCodeAt(at);
  };
}

class Machine {
  readonly #memory = new WebAssembly.Memory({ initial: 1 });
  readonly #bytes = new Uint8Array(this.#memory.buffer);
  readonly #writeLowBytes = lowByteWriter(this.#bytes.subarray(WINDOW, HITS));
  readonly #kernels = new Map<string, Kernel>();
  readonly hits = new Uint16Array(this.#memory.buffer, HITS);
  /** Counts the scans. Whoever made the last one owns `hits`. */
  scans = 0;
  #loaded: Uint8Array | undefined = undefined;

  kernel({ method, offsets }: Probes): Kernel {
    const key = `${method} ${offsets.length}`;
    let kernel = this.#kernels.get(key);
    if (kernel === undefined) {
      const module = new WebAssembly.Module(kernelModule(method, offsets.length));
      kernel = new WebAssembly.Instance(module, { host: { memory: this.#memory } }).exports.run as Kernel;
      this.#kernels.set(key, kernel);
    }
    return kernel;
  }

  /** Lists the hits among `places` places from `from`, and returns their number. */
  scan({ kernel, image, depth }: Scan, text: Text, from: number, places: number): number {
    if (this.#loaded !== image) this.#bytes.set(image);
    this.#loaded = image;
    // Past the end of the text the window holds old bytes. They can add a hit, but never hide one.
    const end = Math.min(text.length, from + places + depth);
    if (typeof text === "string") this.#writeLowBytes(text.slice(from, end));
    else this.#bytes.set(new Uint8Array(text.buffer, text.byteOffset + from, end - from), WINDOW);
    this.scans++;
    let count = kernel(places);
    while (count > 0 && this.hits[count - 1] >= places) count--;
    return count;
  }
}

interface Scan {
  readonly kernel: Kernel;
  /** The start of the kernel's memory. */
  readonly image: Uint8Array;
  readonly depth: number;
}

function imageOf({ table, depth }: Fingerprint, { offsets, vectors }: Probes): Uint8Array {
  const paddedDepth = CHECK_STRIDE * Math.ceil(depth / CHECK_STRIDE);
  const image = new Uint8Array(TABLE + 256 * paddedDepth).fill(0xff, TABLE);
  image.set(vectors, VECTORS);
  for (const [probe, offset] of offsets.entries()) image[OFFSETS + 4 * probe] = offset;
  image[DEPTH] = paddedDepth;
  image.set(table, TABLE);
  return image;
}

class WindowFinder implements Finder {
  readonly #machine: Machine;
  readonly #scan: Scan;
  readonly #text: Text;
  #ownScan = -1;
  #start = 0;
  #end = 0;
  #hit = 0;
  #hitCount = 0;
  #nextSize = FIRST_WINDOW;

  constructor(machine: Machine, scan: Scan, text: Text) {
    this.#machine = machine;
    this.#scan = scan;
    this.#text = text;
  }

  find(from: number, limit: number): number {
    const { hits, scans } = this.#machine;
    if (scans !== this.#ownScan || from < this.#start) {
      this.#start = this.#end = this.#hitCount = 0;
      this.#nextSize = FIRST_WINDOW;
    }
    for (;;) {
      for (let hit = this.#hit; hit < this.#hitCount; hit++) {
        const place = this.#start + hits[hit];
        if (place < from) continue;
        this.#hit = hit;
        return place;
      }
      const start = Math.max(from, this.#end);
      if (start >= limit) return start;
      this.#scanFrom(start);
    }
  }

  #scanFrom(start: number): void {
    const places = Math.min(this.#nextSize, this.#text.length - start);
    this.#hitCount = this.#machine.scan(this.#scan, this.#text, start, places);
    this.#ownScan = this.#machine.scans;
    this.#hit = 0;
    this.#start = start;
    this.#end = start + places;
    this.#nextSize = Math.min(WINDOW_PLACES, WINDOW_GROWTH * this.#nextSize);
  }
}

/** `null` once the host has turned out to lack WebAssembly or its SIMD, or to forbid compiling it. */
let shared: Machine | null | undefined;

export const simd: Simd = (fingerprint, probes) => {
  if (shared === null) return undefined;
  try {
    shared ??= new Machine();
    const machine = shared;
    const scan = { kernel: machine.kernel(probes), image: imageOf(fingerprint, probes), depth: fingerprint.depth };
    return (text) => new WindowFinder(machine, scan, text);
  } catch {
    shared = null;
    return undefined;
  }
};
