// Measures what keeps the npm package re2-wasm from being rex-re2's runtime:
// `node tools/run.mjs tsx tools/re2-wasm-limits.ts`. An abort ruins its instance, so each trial loads a new one.
import { createRequire } from "node:module";
import type { RE2 } from "re2-wasm";

const require = createRequire(import.meta.url);
const SUBJECT_STEP = 100_000;
const GIVE_UP_AT = 100_000_000;

function freshRe2(): typeof RE2 {
  for (const path of Object.keys(require.cache)) if (path.includes("re2-wasm")) delete require.cache[path];
  // Each instance prints its own abort, through the `console.warn` that it finds when it is loaded.
  const { warn } = console;
  console.warn = (): void => {};
  try {
    return require("re2-wasm").RE2;
  } finally {
    console.warn = warn;
  }
}

/** False if the heap runs out. */
function fits(trial: () => void): boolean {
  try {
    trial();
    return true;
  } catch (error) {
    if (String(error).includes("Cannot enlarge memory")) return false;
    throw error;
  }
}

function longestSubject(): number {
  let [good, bad] = [0, GIVE_UP_AT / SUBJECT_STEP];
  while (bad - good > 1) {
    const steps = (good + bad) >> 1;
    const regex = new (freshRe2())("b", "u");
    if (fits(() => regex.test("a".repeat(steps * SUBJECT_STEP)))) good = steps;
    else bad = steps;
  }
  return good * SUBJECT_STEP;
}

function mostPatterns(): number {
  const Re2 = freshRe2();
  let count = 0;
  while (count < GIVE_UP_AT && fits(() => new Re2(`(k)${count}x`, "u").test(`k${count}x`))) count++;
  return count;
}

/** The characters of subject that one global replace hands to WebAssembly, and the milliseconds it takes. */
function replaceCost(length: number): [copied: number, milliseconds: number] {
  const regex = new (freshRe2())("\\d+", "gu");
  const { wrapper } = regex as unknown as { wrapper: { match(subject: string, ...rest: unknown[]): unknown } };
  const match = wrapper.match.bind(wrapper);
  let copied = 0;
  wrapper.match = (subject, ...rest): unknown => {
    copied += subject.length;
    return match(subject, ...rest);
  };
  const start = performance.now();
  regex.replace("word 1234 ".repeat(length / 10), "#");
  return [copied, performance.now() - start];
}

// Each instance adds its own handlers to the process.
process.setMaxListeners(0);
console.log(`longest ASCII subject, to the nearest ${SUBJECT_STEP} below: ${longestSubject()}`);
console.log(`patterns compiled and searched once before the heap is full: ${mostPatterns()}`);
for (const length of [1000, 10_000]) {
  const [copied, milliseconds] = replaceCost(length);
  console.log(`replace in ${length} characters: ${copied} characters copied, ${milliseconds.toFixed(0)} ms`);
}
