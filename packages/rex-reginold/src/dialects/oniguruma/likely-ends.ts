// Quick guesses at where a class or a group ends, for looking its text up. A wrong guess costs only time: a text is
// cached only if reading it did end there.
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN = 0x28;
const CLOSE = 0x29;

const LONGEST_CLASS = 1000;

/** The place after the class at `start`, or `start` if it seems not to end soon. */
export function likelyEndOfClass(source: string, start: number): number {
  const limit = Math.min(source.length - 1, start + LONGEST_CLASS);
  let depth = 0;
  for (let at = start; at <= limit; at++) {
    const code = source.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === CLOSE_BRACKET && --depth === 0) return at + 1;
    else if (code === OPEN_BRACKET && at + 2 <= limit) {
      depth++;
      if (source[at + 1] === "^") at++;
      if (source[at + 1] === "]") at++;
    }
  }
  return start;
}

/** The place after each group of at least `shortest` units, by its start. There is none if groups nest beyond `deepest`. */
export function likelyEndsOfGroups(source: string, shortest: number, deepest: number): Map<number, number> | undefined {
  let ends: Map<number, number> | undefined;
  const open: number[] = [];
  for (let at = 0; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === OPEN) {
      if (open.push(at) > deepest) return undefined;
    } else if (code === CLOSE) {
      const start = open.pop() ?? at;
      if (at + 1 - start >= shortest) ends = (ends ?? new Map()).set(start, at + 1);
    } else if (code === OPEN_BRACKET) {
      const end = likelyEndOfClass(source, at);
      if (end === at) return ends;
      at = end - 1;
    }
  }
  return ends;
}
