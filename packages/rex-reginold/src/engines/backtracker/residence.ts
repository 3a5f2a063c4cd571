// What the patterns keep in the machine's WebAssembly, all of which is bounded: the bytecode of those that ran lately,
// and the own code of the last few hundred that grew hot.
import { toWebAssembly } from "../../code-form/to-webassembly.ts";
import { MAX_COMPILED_PATTERNS } from "../../limits.ts";
import { ANYTHING, type CharSet, drawBits } from "../../unicode/char-set.ts";
import type { Bytecode } from "./assembler.ts";
import { compileInWindow } from "./compiler/in-window.ts";
import { ALL_WIDE, OWN_CODE, WIDE } from "./machine/instructions.ts";
import { ANSWERS, CODE, END, RESULTS, SENTINEL } from "./machine/layout.ts";

/** Memory that was used once stays in use, so more is taken only for patterns that come back. */
const FIRST_BYTES = 4 << 20;
const BITMAP_BYTES = 0x10000 / 8;

export const MAX_BYTECODE_BYTES: number = FIRST_BYTES;

export interface Tenant {
  readonly bytecode: Bytecode;
  /** Where its bytecode lies, if `era` is the residence's. It is 0 until it is first loaded. */
  address: number;
  era: number;
  /** It has no own code, as from now. */
  cool(): void;
}

export class Residence {
  /** When the memory is full, a new era begins, and each pattern is loaded again as it is used. */
  era = 1;
  readonly #words: Int32Array;
  readonly #table: WebAssembly.Table;
  readonly #host: WebAssembly.ModuleImports;
  #free = CODE;
  #end = CODE + FIRST_BYTES;
  /** How much of what this era has loaded had been there before. */
  #returnedBytes = 0;
  #bitmaps = new WeakMap<CharSet, number>();
  /** Whose code each place of the table holds. Place 0 is never used. */
  #compiled: (Tenant | undefined)[] = [];
  #compilations = 0;

  /** @param host - The machine's exports, with what else own code imports. */
  constructor(memory: ArrayBuffer, table: WebAssembly.Table, host: WebAssembly.ModuleImports) {
    this.#words = new Int32Array(memory);
    this.#table = table;
    this.#host = host;
  }

  load(tenant: Tenant): void {
    const { code } = tenant.bytecode;
    if (this.#free + code.byteLength > this.#end && 2 * this.#returnedBytes > this.#free - CODE)
      this.#end = Math.min(END, CODE + 4 * (this.#end - CODE));
    if (this.#free + code.byteLength > this.#end) this.#beginEra();
    if (tenant.era !== 0) this.#returnedBytes += code.byteLength;
    this.#words.set(code, this.#free >> 2);
    tenant.address = this.#free;
    tenant.era = this.era;
    tenant.cool();
    this.#free += code.byteLength;
  }

  /** A word of the machine's copy of a tenant's bytecode. */
  wordOf({ address }: Tenant, index: number): number {
    return this.#words[(address >> 2) + index];
  }

  #beginEra(): void {
    this.era++;
    this.#free = CODE;
    this.#returnedBytes = 0;
    this.#bitmaps = new WeakMap();
    this.#compiled = [];
    this.#words.fill(0, ANSWERS >> 2, RESULTS >> 2);
  }

  /** Gives a tenant own code, if it suits any. It may be in the middle of a search. */
  compile(tenant: Tenant): boolean {
    const { address, bytecode } = tenant;
    if (this.#free + BITMAP_BYTES * (bytecode.sets.length + 1) > END) return false;
    (this.#host.study as (address: number) => void)(address);
    const code = this.#words.subarray(address >> 2, (address >> 2) + bytecode.code.length);
    const bitmapOf = (test: number): number =>
      this.#bitmapOf(code[test + WIDE] === ALL_WIDE ? ANYTHING : bytecode.sets[code[test + WIDE]]);
    const routine = compileInWindow({ code, address, bitmapOf });
    if (routine === undefined) return false;
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(toWebAssembly(routine)), { host: this.#host });
    const index = 1 + (this.#compilations++ % MAX_COMPILED_PATTERNS);
    this.#evict(this.#compiled[index]);
    this.#compiled[index] = tenant;
    this.#table.set(index, exports.run);
    code[OWN_CODE] = index;
    return true;
  }

  /** It must grow hot again, so compiling never costs much more than doing without has. */
  #evict(tenant: Tenant | undefined): void {
    if (tenant === undefined) return;
    this.#words[(tenant.address >> 2) + OWN_CODE] = 0;
    tenant.cool();
  }

  #bitmapOf(set: CharSet): number {
    let address = this.#bitmaps.get(set);
    if (address !== undefined) return address;
    address = this.#free;
    this.#free += BITMAP_BYTES;
    const bitmap = this.#words.subarray(address >> 2, this.#free >> 2).fill(0);
    drawBits(set, SENTINEL - 1, bitmap, 0);
    bitmap.fill(0, 0xd800 >> 5, 0xe000 >> 5);
    this.#bitmaps.set(set, address);
    return address;
  }
}
