import { compileInString } from "../engines/backtracker/compiler/in-string.ts";
import { inWebAssembly } from "../engines/backtracker/in-webassembly.ts";
import { simd } from "../prefilter/simd.ts";
import { SCALAR_TUNING, type Tuning } from "./tuning.ts";

/** Uses WebAssembly and generates code, wherever the host allows. */
export const FASTEST_TUNING: Tuning = { ...SCALAR_TUNING, simd, inWebAssembly, compileInString };
