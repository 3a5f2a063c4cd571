// An engine written in JavaScript over a real memory, so that tests can see what the runtime asks of a shim.
import { NEED_SPAN, UTF8 } from "rex-core/backend";
import { DEFAULT_BUDGET, Engine, WasmMatcher } from "../src/index.ts";

const EMPTY_MODULE = Buffer.from("\0asm\x01\0\0\0").toString("base64");
const PAGE = 65536;
const ENGINE_BYTES_ADDRESS = 4;

export const searchOf = (text) => ({
  subject: { text, conversions: undefined },
  flags: 0,
  need: NEED_SPAN,
  deadline: 0,
  scratch: undefined,
});

/** A pattern claims as many bytes as its one option says. A search matches at `from`, unless `onSearch` gives a result. */
export function fakeEngine(budget = DEFAULT_BUDGET) {
  const state = { instances: 0, compiles: 0, allocatedBytes: 0, subject: undefined, onSearch: undefined };

  function instantiate(_module, host) {
    state.instances++;
    const memory = new WebAssembly.Memory({ initial: 1 });
    const sizes = new Map();
    const words = () => new Int32Array(memory.buffer);
    let top = 16;
    function allocate(size) {
      const block = top;
      top += (size + 23) & ~7;
      if (top > memory.buffer.byteLength) memory.grow(Math.ceil(top / PAGE));
      // A block starts dirty, and so do the bytes before it.
      new Uint8Array(memory.buffer).fill(0xed, block - 8, top - 8);
      sizes.set(block, size);
      return block;
    }
    return {
      memory,
      rex_engine_bytes: () => ENGINE_BYTES_ADDRESS,
      rex_resize(old, size) {
        state.allocatedBytes += size;
        const block = allocate(size);
        new Uint8Array(memory.buffer).copyWithin(block, old, old + Math.min(size, sizes.get(old) ?? 0));
        return block;
      },
      rex_free: (block) => sizes.delete(block),
      rex_compile(_pattern, _length, options) {
        state.compiles++;
        const handle = allocate(4);
        words()[handle >> 2] = words()[options >> 2];
        words()[ENGINE_BYTES_ADDRESS >> 2] += words()[handle >> 2];
        return handle;
      },
      rex_release(handle) {
        words()[ENGINE_BYTES_ADDRESS >> 2] -= words()[handle >> 2];
        if (!sizes.delete(handle)) throw new Error("a handle was released twice");
      },
      rex_search(handle, subject, length, from, _flags, _need, spans) {
        if (!sizes.has(handle) || !sizes.has(subject)) throw new Error("a freed block was used");
        state.subject = () => new Uint8Array(memory.buffer, subject, length + 16);
        words().set([from, from], spans >> 2);
        return state.onSearch?.(host) ?? 1;
      },
    };
  }

  const engine = new Engine(() => EMPTY_MODULE, budget, { prepare: (bytes) => bytes, instantiate });
  const compile = (claimedBytes = 0, encoding = UTF8, patternLength = 1) =>
    new WasmMatcher(engine, new Uint8Array(patternLength), { backend: "fake", encoding, options: [claimedBytes] });
  return { engine, state, compile };
}
