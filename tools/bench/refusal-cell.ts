// One backend's part of bench:refusal. A backend with another syntax reads the patterns in its own way, which serves as well.
import { RexError } from "../../packages/rex/src/errors.ts";
import { builtEntry } from "./engines.ts";
import { LARGE_PATTERNS } from "./large-patterns.ts";

export interface Attempt {
  readonly kind: string;
  readonly count: number;
  readonly isRefused: boolean;
  readonly milliseconds: number;
}

const COUNTS = [30_000, 300_000, 1_500_000];

const rex = await builtEntry(process.argv[2]);

function attempt(kind: string, count: number): Attempt {
  const pattern = LARGE_PATTERNS[kind](count);
  globalThis.gc?.();
  const start = performance.now();
  let isRefused = false;
  try {
    rex.new(pattern);
  } catch (error) {
    if (!(error instanceof RexError)) throw error;
    isRefused = true;
  }
  return { kind, count, isRefused, milliseconds: performance.now() - start };
}

console.log(JSON.stringify(Object.keys(LARGE_PATTERNS).flatMap((kind) => COUNTS.map((count) => attempt(kind, count)))));
