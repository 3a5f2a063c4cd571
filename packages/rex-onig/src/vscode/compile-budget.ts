// The steps, as `build/meter.ts` counts them, that compiling a pattern and placing its fault may take.

const STEPS_PER_PATTERN = 650_000_000;
/** Ignoring case is costly for every letter, so a list of plain words gets this many more for each `|`... */
const STEPS_PER_WORD = 40_000;
/** ...if it is within these bounds. */
const MAX_WORDS = 120_000;
const MAX_CHARACTERS = 1_400_000;
const MAX_CONSTRUCTS = 100;

const [BAR, BRACKET, PARENTHESIS, BACKSLASH] = Array.from("|[(\\", (char) => char.charCodeAt(0));

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;

/** `pattern` is UTF-8. */
export function compileBudget(pattern: Uint8Array): number {
  let [words, characters, constructs] = [0, 0, 0];
  for (let at = 0; at < pattern.length; at++) {
    const byte = pattern[at];
    if ((byte & 0xc0) !== 0x80) characters++;
    if (byte === BAR) words++;
    else if (byte === BRACKET || byte === PARENTHESIS || (byte === BACKSLASH && isLetter(pattern[++at]))) constructs++;
    if (words > MAX_WORDS || characters > MAX_CHARACTERS || constructs > MAX_CONSTRUCTS) return STEPS_PER_PATTERN;
  }
  return STEPS_PER_PATTERN + STEPS_PER_WORD * words;
}
