import { RexError } from "rex-core";
import { type EngineExports, LIMIT, OUT_OF_MEMORY, UNSUPPORTED } from "./abi.ts";
import { Failure } from "./failure.ts";

const WASI = "wasi_snapshot_preview1";
/** WASI's EBADF. The C library takes it to mean that there are no files. */
const NO_SUCH_FILE = 8;

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  // Reached through `globalThis` so that bundlers add no polyfill.
  const nodeBuffer = globalThis.Buffer;
  if (nodeBuffer !== undefined) return nodeBuffer.from(text, "base64");
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function unavailable(why: string): Failure {
  return new Failure(UNSUPPORTED, `this engine needs WebAssembly, which ${why}; reginold/pure and lua work without it`);
}

/** The imports of `rex.h`. */
export type Host = {
  /** Gives the number of groups of the pattern being compiled. */
  report_groups(count: number): void;
  /** Gives the address and length of a group's name. */
  report_name(name: number, length: number, group: number): void;
  /** Records a failure, with its message or the address of that, and returns `result`. */
  fail(result: number, message: number | string, offset: number): number;
  /** Leaves the engine for good. */
  abandon(result: number): never;
  /** Returns 0 if the engine may go on after these steps. */
  charge(steps: number): number;
};

/** How a module is loaded. One that was built without a shim has its own, which plays the shim's part. */
export interface Loader {
  /** The module to compile, if it is not the asset's bytes as they are. */
  prepare?(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>;
  /** A new instance, ready for use. */
  instantiate(module: WebAssembly.Module, host: Host): EngineExports;
}

/** For a module that implements `rex.h` itself. */
export const SHIM_LOADER: Loader = { instantiate };

function read(content: () => string): string {
  try {
    return content();
  } catch (error) {
    throw error instanceof RexError ? new Failure(UNSUPPORTED, error.message) : error;
  }
}

export function compileModule(content: () => string, loader: Loader): WebAssembly.Module {
  if (typeof WebAssembly === "undefined") throw unavailable("this host lacks");
  const asset = decodeBase64(read(content));
  const bytes = loader.prepare?.(asset) ?? asset;
  try {
    return new WebAssembly.Module(bytes);
  } catch (error) {
    throw unavailable(`this host refuses to compile (${(error as Error).message})`);
  }
}

/** Makes an instance that has no files and an empty environment. */
function instantiate(module: WebAssembly.Module, host: Host): EngineExports {
  const wasi: WebAssembly.ModuleImports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    if (from === WASI) wasi[name] = (): number => NO_SUCH_FILE;
  }
  wasi.environ_sizes_get = (count: number, size: number): number => {
    const words = new Int32Array(exports.memory.buffer);
    words[count >> 2] = words[size >> 2] = 0;
    return 0;
  };
  wasi.proc_exit = (status: number): never => {
    throw new Failure(LIMIT, `the engine gave up (exit status ${status})`);
  };
  let exports: EngineExports;
  try {
    exports = new WebAssembly.Instance(module, { rex: host, [WASI]: wasi }).exports as unknown as EngineExports;
  } catch (error) {
    throw error instanceof RangeError ? new Failure(OUT_OF_MEMORY, `the engine cannot start: ${error.message}`) : error;
  }
  exports._initialize();
  return exports;
}
