// One instance of vscode-oniguruma's module, with the few imports that its Emscripten build needs.
import { stringFromUnits } from "rex-core/internal";
import { STEP_COUNTER } from "./layout.ts";

/** The module's own 64 KB stack lies above its tables, which a deeply nested pattern would overwrite unnoticed. */
const STACK_BYTES = 32 * 2 ** 20;
const PAGE_BYTES = 2 ** 16;
const BYTES_COPIED_PER_STEP = 4;
/** More steps than any process will take. */
export const UNMETERED = 2 ** 62;

export interface OnigurumaExports {
  readonly memory: WebAssembly.Memory;
  __wasm_call_ctors(): void;
  stackRestore(top: number): void;
  malloc(size: number): number;
  free(block: number): void;
  createOnigScanner(patterns: number, lengths: number, count: number, options: number, syntax: number): number;
  freeOnigScanner(scanner: number): void;
  getLastOnigError(): number;
  onig_search(
    regex: number,
    subject: number,
    end: number,
    start: number,
    range: number,
    region: number,
    options: number,
  ): number;
}

export class Oniguruma {
  readonly exports: OnigurumaExports;
  /** What the module registers when it starts, such as the address of `ONIG_SYNTAX_PERL`. */
  readonly constants = new Map<string, number>();
  /** Views of the memory. Any call may replace them. */
  bytes = new Uint8Array(0);
  #words = new Int32Array(0);

  constructor(module: WebAssembly.Module) {
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    // The rest describe C++ types to the package's JavaScript, or print for its debug mode.
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      imports[from] = { ...imports[from], [name]: (): number => 0 };
    }
    Object.assign(imports.env, {
      emscripten_memcpy_big: (to: number, from: number, size: number): void => {
        this.stepsLeft -= Math.floor(size / BYTES_COPIED_PER_STEP);
        this.bytes.copyWithin(to, from, from + size);
      },
      emscripten_resize_heap: (size: number): boolean => this.#growTo(size >>> 0),
      _embind_register_constant: (name: number, _type: number, value: number): void => {
        this.constants.set(stringFromUnits(this.bytes.subarray(name, this.bytes.indexOf(0, name))), value);
      },
    });
    this.exports = new WebAssembly.Instance(module, imports).exports as unknown as OnigurumaExports;
    this.#renewViews();
    this.stepsLeft = UNMETERED;
    this.exports.__wasm_call_ctors();
    const stack = this.exports.malloc(STACK_BYTES);
    if (stack === 0) throw new WebAssembly.RuntimeError("no room for the stack");
    this.exports.stackRestore((stack + STACK_BYTES) & -16);
  }

  /** The module traps when this falls below 0. */
  get stepsLeft(): number {
    return (this.read(STEP_COUNTER) >>> 0) + this.read(STEP_COUNTER + 4) * 2 ** 32;
  }

  set stepsLeft(steps: number) {
    this.write(STEP_COUNTER, steps);
    this.write(STEP_COUNTER + 4, Math.floor(steps / 2 ** 32));
  }

  read(address: number): number {
    return this.#words[address >> 2];
  }

  write(address: number, value: number): void {
    this.#words[address >> 2] = value;
  }

  #renewViews(): void {
    this.bytes = new Uint8Array(this.exports.memory.buffer);
    this.#words = new Int32Array(this.exports.memory.buffer);
  }

  /** Growing is slow, so it first asks for an eighth more than is needed. */
  #growTo(size: number): boolean {
    for (const wanted of [size + size / 8, size]) {
      try {
        this.exports.memory.grow(Math.ceil((wanted - this.bytes.length) / PAGE_BYTES));
      } catch {
        continue;
      }
      this.#renewViews();
      return true;
    }
    return false;
  }
}
