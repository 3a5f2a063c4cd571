// One backend's part of bench:refusal. Any but `js` gets Ruby's syntax. One with another reads the patterns in its own way, which serves as well.
import { RexError } from "../../packages/rex/src/errors.ts";
import { builtEntry } from "./engines.ts";
import { LARGE_JS_PATTERNS, LARGE_PATTERNS } from "./large-patterns.ts";

export interface Attempt {
  readonly kind: string;
  readonly count: number;
  readonly isRefused: boolean;
  readonly milliseconds: number;
}

const COUNTS = [30_000, 300_000, 1_500_000];

const backend = process.argv[2];
const rex = await builtEntry(backend);
const kinds = backend === "js" ? LARGE_JS_PATTERNS : LARGE_PATTERNS;

function attempt(kind: string, count: number): Attempt {
  const [flags, patternOf] = backend === "js" ? LARGE_JS_PATTERNS[kind] : [undefined, LARGE_PATTERNS[kind]];
  const pattern = patternOf(count);
  globalThis.gc?.();
  const start = performance.now();
  let isRefused = false;
  try {
    rex.new(pattern, flags);
  } catch (error) {
    if (!(error instanceof RexError)) throw error;
    isRefused = true;
  }
  return { kind, count, isRefused, milliseconds: performance.now() - start };
}

console.log(JSON.stringify(Object.keys(kinds).flatMap((kind) => COUNTS.map((count) => attempt(kind, count)))));
